// Each function lies just at the weight from which it stays a call, so that the argument that it
// ignores is computed. The last lies just under it.
fun folded(a: int, ignored: int) { val v = ton("1"); return a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a; }
fun semicolon(a: int, ignored: int) { if (a > 0) { }; return a + a + a + a; }
fun ruledOut(a: int, ignored: int) { val v = true ? a : a + 1; return a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a; }
fun comparedToTrue(a: int, ignored: int) { val v = (a > 0) == true; return a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a; }

@method_id(1001)
fun case1(a: int, b: int, s: slice) { return folded(a, a / b) + folded(a, 1) + folded(a, 1) + folded(a, 1) + folded(a, 1); }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { return semicolon(a, a / b) + semicolon(a, 1) + semicolon(a, 1) + semicolon(a, 1) + semicolon(a, 1); }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { return ruledOut(a, a / b) + ruledOut(a, 1) + ruledOut(a, 1) + ruledOut(a, 1) + ruledOut(a, 1); }

@method_id(1004)
fun case4(a: int, b: int, s: slice) { return comparedToTrue(a, a / b) + comparedToTrue(a, 1) + comparedToTrue(a, 1) + comparedToTrue(a, 1) + comparedToTrue(a, 1); }

fun main() {}

/**
@testcase | 1001 | 1 0 x{AB} | exit code 4
@testcase | 1002 | 1 0 x{AB} | exit code 4
@testcase | 1003 | 1 0 x{AB} | exit code 4
@testcase | 1004 | 1 0 x{AB} | 125
*/
