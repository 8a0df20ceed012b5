// `&&` and `||` evaluate their right side only when they must; `&` and `|` always do.
global calls: int

fun note(result: bool) {
    calls += 1;
    return result;
}

@method_id(101)
fun shortCircuits(a: bool, b: bool) {
    calls = 0;
    return (note(a) && note(b), calls, note(a) || note(b), calls, note(a) & note(b), calls);
}

@method_id(102)
fun guardsADivision(n: int) { return (n != 0 && 100 / n > 10) || n == 20; }

@method_id(103)
fun truthTables(a: bool, b: bool) { return (!a, a == b, a != b, a ^ b, a as int); }

@method_id(104)
fun assignsOnTheRight(flag: bool) {
    var steps = 0;
    val result = (flag && (steps += 1) > 0) || (steps += 10) > 100;
    return (result, steps);
}

@method_id(105)
fun nestedTernaries(n: int) { return n < 0 ? -1 : n == 0 ? 0 : 1000 / n; }

fun main() {}

/**
@testcase | 101 | 0 0   | 0 1 0 3 0 5
@testcase | 101 | 0 -1  | 0 1 -1 3 0 5
@testcase | 101 | -1 0  | 0 2 -1 3 0 5
@testcase | 101 | -1 -1 | -1 2 -1 3 -1 5
@testcase | 102 | 0     | 0
@testcase | 102 | 4     | -1
@testcase | 102 | 20    | -1
@testcase | 103 | 0 -1  | -1 0 -1 -1 0
@testcase | 103 | -1 -1 | 0 -1 0 0 -1
@testcase | 104 | 0     | 0 10
@testcase | 104 | -1    | -1 1
@testcase | 105 | -5    | -1
@testcase | 105 | 0     | 0
@testcase | 105 | 5     | 200
*/
