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

fun main() {}

/**
@testcase | 101 | null | 1
@testcase | 102 | 1 null | exit code 7
@testcase | 102 | 0 null | 1
@testcase | 103 | 0 null | exit code 7
@testcase | 103 | 1 null | 1
*/
