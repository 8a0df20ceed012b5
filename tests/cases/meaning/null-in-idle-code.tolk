// What does nothing does not look at its operand, so a null passes.

@method_id(1001)
fun case1(a: int, b: int, s: slice) { if (a as unknown as bool) { if (b as unknown as bool) { } } return 1; }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { if (a == 0) { if (b == 0) { } } return 1; }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { if (a == 0) { if (b > 1) { } } return 1; }

@method_id(1004)
fun case4(a: int, b: int, s: slice) { if (a == 0) { return 2 } else { if (b == 0) { if (s as unknown as bool) { } } } return 1; }

@method_id(1005)
fun case5(a: int, b: int, s: slice) { s.skipBits(0); return s; }

@method_id(1006)
fun case6(a: int, b: int, s: slice) { s.skipBits(a); return s; }

@method_id(1007)
fun case7(a: int, b: int, s: slice) { repeat (b) { if (a == 0) { } } return 1; }

@method_id(1008)
fun case8(a: int, b: int, s: slice) { if (a > 1) { return 2 } else if (a > 0) { if (b as unknown as bool) { } } return 1; }

@method_id(1009)
fun case9(a: int, b: int, s: slice) { match ((0 ~>> (a & 7)) & 3) { 0 => { return 1 } 1 => { return 3 } } return 2; }

fun main() {}

/**
@testcase | 1001 | null 1 x{} | 1
@testcase | 1002 | null 1 x{} | 1
@testcase | 1003 | null 1 x{} | exit code 7
@testcase | 1004 | null 1 x{} | exit code 7
@testcase | 1004 | 1 null null | 1
@testcase | 1005 | 0 0 null | (null)
@testcase | 1006 | 0 0 null | exit code 7
@testcase | 1007 | null 1 x{} | 1
@testcase | 1008 | 1 null x{} | 1
@testcase | 1009 | null 1 x{} | exit code 7
*/
