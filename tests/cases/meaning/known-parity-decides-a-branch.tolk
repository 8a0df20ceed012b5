// A division stays if a branch that the official compiler cannot rule out uses its result.

// An odd remainder is not known to differ from zero, though it is known to differ from 2.
@method_id(1001)
fun remainderIsZero(a: int, b: int) { val h = a / b; if ((a * 2 + 1) % 4 == 0) { return h } return 7 }

@method_id(1002)
fun remainderIsTwo(a: int, b: int) { val h = a / b; if ((a * 2 + 1) % 4 == 2) { return h } return 7 }

@method_id(1003)
fun inverted(a: int, b: int) { val h = a / b; if (~(a * 2) == 2) { return h } return 7 }

@method_id(1004)
fun ordered(a: int, b: int) {
    var x = -3;
    if (a > 0) { x = 4 }
    val h = a / b;
    if ((x <=> 0) == 0) { return h }
    return 7
}

@method_id(1005)
fun remainderOfOne(a: int, b: int) { val h = a / b; if (a % -1 != 0) { return h } return 7 }

// Nothing is known of a shift that is sure to throw.
@method_id(1006)
fun shiftedBack(a: int) {
    var by = -3;
    if (a > 0) { by = -4 }
    if ((3 << by) > 0) { return 1 }
    return 7
}

fun main() {}

/**
@testcase | 1001 | 5 0 | exit code 4
@testcase | 1002 | 5 0 | 7
@testcase | 1003 | 5 0 | 7
@testcase | 1004 | 5 0 | exit code 4
@testcase | 1005 | 5 0 | 7
@testcase | 1006 | 5 | exit code 5
*/
