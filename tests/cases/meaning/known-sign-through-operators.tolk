// Signs and parities are followed through these operators, so the last use of `x` is gone.

@method_id(1001)
fun case1(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((p << a) > 0) { return 1 } return x; }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((a << p) != 7) { return 1 } return x; }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((p >> a) >= 0) { return 1 } return x; }

@method_id(1004)
fun case4(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((n ^>> a) <= 0) { return 1 } return x; }

@method_id(1005)
fun case5(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if (p / n <= 0) { return 1 } return x; }

@method_id(1006)
fun case6(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if (n ~/ n >= 0) { return 1 } return x; }

@method_id(1007)
fun case7(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if (a % n <= 0) { return 1 } return x; }

@method_id(1008)
fun case8(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if (n % p != 4) { return 1 } return x; }

@method_id(1009)
fun case9(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if (~p <= 0) { return 1 } return x; }

@method_id(1010)
fun case10(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((n & n) != 0) { return 1 } return x; }

@method_id(1011)
fun case11(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((a | n) != 4) { return 1 } return x; }

@method_id(1012)
fun case12(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((p ^ p) != 7) { return 1 } return x; }

@method_id(1013)
fun case13(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((p <=> n) > 0) { return 1 } return x; }

@method_id(1014)
fun case14(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if (mulDivFloor(p, n, 7) <= 0) { return 1 } return x; }

@method_id(1015)
fun case15(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if (s.loadInt(1) <= 0) { return 1 } return x; }

@method_id(1016)
fun case16(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if (((a as int?) == null) as int <= 0) { return 1 } return x; }

@method_id(1017)
fun case17(a: int, b: int, s: slice) { val x = a / b; var (p, n) = (2, -1); if (a > 5) { (p, n) = (4, -3) } if ((p & a) != 7) { return 1 } return x; }

fun main() {}

/**
@testcase | 1001 | 1 0 x{AB} | 1
@testcase | 1002 | 1 0 x{AB} | 1
@testcase | 1003 | 1 0 x{AB} | 1
@testcase | 1004 | 1 0 x{AB} | 1
@testcase | 1005 | 1 0 x{AB} | 1
@testcase | 1006 | 1 0 x{AB} | 1
@testcase | 1007 | 1 0 x{AB} | 1
@testcase | 1008 | 1 0 x{AB} | 1
@testcase | 1009 | 1 0 x{AB} | 1
@testcase | 1010 | 1 0 x{AB} | 1
@testcase | 1011 | 1 0 x{AB} | 1
@testcase | 1012 | 1 0 x{AB} | 1
@testcase | 1013 | 1 0 x{AB} | 1
@testcase | 1014 | 1 0 x{AB} | 1
@testcase | 1015 | 1 0 x{AB} | 1
@testcase | 1016 | 1 0 x{AB} | 1
@testcase | 1017 | 1 0 x{AB} | exit code 4
*/
