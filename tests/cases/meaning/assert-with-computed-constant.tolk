// With any constant expression for its code, an `assert` that is sure to fail ends no path, so
// what follows it still uses its operands.
const BASE = 100

@method_id(1001)
fun case1(a: int, b: int, s: slice) { val x = a / b; assert (5 == 1) throw BASE + 1; return x; }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { val x = a / b; assert (5 == 1) throw 100 + (9 & 7); return x; }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { val x = a / b; assert (5 == 1) throw BASE + a; return x; }

@method_id(1004)
fun case4(a: int, b: int, s: slice) { while (a > 0) { s.skipBits(256); assert (5 == 1) throw BASE * 2; } return 1; }

@method_id(1005)
fun case5(a: int, b: int, s: slice) { assert (a > 0) throw BASE * 600; return 1; }

fun main() {}

/**
@testcase | 1001 | 1 0 x{AB} | exit code 4
@testcase | 1002 | 1 0 x{AB} | exit code 4
@testcase | 1003 | 1 0 x{AB} | exit code 101
@testcase | 1004 | 1 0 x{AB} | exit code 9
@testcase | 1005 | 1 0 x{AB} | 1
@testcase | 1005 | 0 0 x{AB} | exit code 60000
*/
