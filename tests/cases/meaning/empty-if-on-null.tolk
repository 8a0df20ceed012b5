// A comparison with 0 that only an empty branch tests checks nothing.
@method_id(101)
fun probe(a: int) {
    if (a != 0) {} else {}
    return 1;
}

// The right side of `&&` and `||` is checked all the same.
@method_id(102)
fun both(a: int, b: int) {
    if (a && b) {}
    return 1;
}

@method_id(103)
fun either(a: int, b: int) {
    if (a || b) {}
    return 1;
}

// A branch is empty too once the code that never runs has gone from it.
@method_id(104)
fun noTurns(a: bool, n: int) {
    if (a) { repeat (0) { n += 1; } }
    return n;
}

@method_id(105)
fun ruledOut(a: bool, n: int) {
    val isOn = false;
    if (a) { if (isOn) { n = 7; } }
    return n;
}

fun main() {}

/**
@testcase | 101 | null | 1
@testcase | 102 | 1 null | exit code 7
@testcase | 102 | 0 null | 1
@testcase | 103 | 0 null | exit code 7
@testcase | 103 | 1 null | 1
@testcase | 104 | null 5 | 5
@testcase | 105 | null 5 | 5
*/
