// An `assert` that literals or types decide ends its path, so what only the rest needs is dropped.
const NO = false

@method_id(1001)
fun byLiterals(a: int, b: int) { val x = 1 / a; assert (b > 0 && false) throw 41; return x; }

@method_id(1002)
fun byTypes(a: int) { val x = 1 / a; assert (!(a is int)) throw 41; return x; }

@method_id(1003)
fun byBothArms(a: int, b: int) { val x = 1 / a; assert (b > 0 ? false : false) throw 41; return x; }

@method_id(1004)
fun notByAConstant(a: int) { val x = 1 / a; assert (NO) throw 41; return x; }

@method_id(1005)
fun caught(a: int) {
    val x = 1 / a;
    try { assert (false && true) throw 41; return x; } catch { return 7; }
}

@method_id(1006)
fun likewiseAnIf(a: int, b: int) { val x = 1 / a; if (b > 0 ? false : false) { return x; } return 3; }

fun main() {}

/**
@testcase | 1001 | 0 1 | exit code 41
@testcase | 1002 | 0 | exit code 41
@testcase | 1003 | 0 1 | exit code 41
@testcase | 1004 | 0 | exit code 4
@testcase | 1005 | 0 | 7
@testcase | 1006 | 0 1 | 3
*/
