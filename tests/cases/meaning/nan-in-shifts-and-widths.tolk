// A comparison refuses NaN with 4. A width or a count refuses it with 5, and a shift may take it.
@pure fun quietDivide(a: int, b: int): int asm "QDIV"
fun hidden(x: int): int asm "NOP"

@method_id(1001)
fun case1(a: int, b: int, s: slice) { val n = quietDivide(a, b); return n / 2; }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { val n = quietDivide(a, b); return n / hidden(2); }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { val n = quietDivide(a, b); return n * hidden(1 << 200); }

@method_id(1004)
fun case4(a: int, b: int, s: slice) { val n = quietDivide(a, b); val r = n / 2; val t = n ^ 1; if (hidden(a) == 1) { return r } return t; }

@method_id(1005)
fun case5(a: int, b: int, s: slice) { val n = quietDivide(a, b); val r = n ^/ 256; val t = n ^ 1; if (hidden(a) == 1) { return r } return t; }

@method_id(1006)
fun case6(a: int, b: int, s: slice) { val n = quietDivide(a, b); val r = n * (1 << 200); val t = n ^ 1; if (hidden(a) == 1) { return r } return t; }

@method_id(1007)
fun case7(a: int, b: int, s: slice) { val n = quietDivide(a, b); val r = mulDivFloor(n, 3, 4); val t = n ^ 1; if (hidden(a) == 1) { return r } return t; }

@method_id(1008)
fun case8(a: int, b: int, s: slice) { val n = quietDivide(a, b); val t = n == 5; val r = beginCell().storeUint(n, 8).bitsCount(); if (hidden(0) != 0) { return t as int } return r; }

@method_id(1009)
fun case9(a: int, b: int, s: slice) { val n = quietDivide(a, b); val t = n == 5; val r = 1 << n; if (hidden(0) != 0) { return t as int } return r; }

@method_id(1010)
fun case10(a: int, b: int, s: slice) { val n = quietDivide(a, b); val t = n == 5; val r = s.preloadUint(n); if (hidden(0) != 0) { return t as int } return r; }

@method_id(1011)
fun case11(a: int, b: int, s: slice) { val n = quietDivide(a, b); val t = n == 5; val r = n / 2; if (hidden(0) != 0) { return t as int } return r; }

@method_id(1012)
fun maskThenShift(a: int, b: int) { val n = quietDivide(a, b); return ((n & 5) < 8, n >> 1); }

@method_id(1013)
fun maskThenMask(a: int, b: int) { val n = quietDivide(a, b); return ((n & 5) < 8, n & hidden(0)); }

fun unlessNegative(x: int): int { if (x < 0) { return 1; } return x; }

@method_id(1014)
fun factorThatOnlyWeKnow(a: int, b: int) { return mulDivFloor(quietDivide(a, b), unlessNegative(1 << 100), 7); }

@method_id(1015)
fun divisorThatOnlyWeKnow(a: int, b: int) { return mulDivCeil(quietDivide(a, b), 3, unlessNegative(4)); }

@method_id(1016)
fun divisorThatBothKnow(a: int, b: int) { return mulDivFloor(quietDivide(a, b), 8, 4); }

fun main() {}

/**
@testcase | 1001 | 1 0 x{AB} | 0
@testcase | 1002 | 1 0 x{AB} | exit code 4
@testcase | 1003 | 1 0 x{AB} | exit code 4
@testcase | 1004 | 1 0 x{AB} | exit code 4
@testcase | 1005 | 1 0 x{AB} | exit code 4
@testcase | 1006 | 1 0 x{AB} | exit code 4
@testcase | 1007 | 1 0 x{AB} | exit code 4
@testcase | 1008 | 1 0 x{AB} | exit code 4
@testcase | 1009 | 1 0 x{AB} | exit code 4
@testcase | 1010 | 1 0 x{AB} | exit code 4
@testcase | 1011 | 1 0 x{AB} | exit code 4
@testcase | 1012 | 1 0 | exit code 4
@testcase | 1013 | 1 0 | exit code 4
@testcase | 1014 | 1 0 | exit code 4
@testcase | 1015 | 1 0 | exit code 4
@testcase | 1016 | 1 0 | 0
@testcase | 1016 | 7 2 | 6
*/
