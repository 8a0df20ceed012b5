// A loop whose body never comes back is plain code, so what it assigns is not used for that.

@method_id(1001)
fun case1(a: int, b: int, s: slice) { val x = a / b; var y = 0; while (true) { y = x; return 1 } }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { val x = a / b; var y = 0; while (true) { y = x; throw 44 } }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { val x = a / b; var y = 0; while (a > -9) { y = x; return 1 } return y; }

@method_id(1004)
fun case4(a: int, b: int, s: slice) { val x = a / b; var y = 0; repeat (3) { y = x; return 1 } return y; }

@method_id(1005)
fun case5(a: int, b: int, s: slice) { val x = a / b; var y = 0; repeat (a + 9) { y = x; return 1 } return 2; }

@method_id(1006)
fun case6(a: int, b: int, s: slice) { val x = a / b; var y = 0; do { y = x; return 1 } while (a > 0); return y; }

fun main() {}

/**
@testcase | 1001 | 1 0 x{AB} | 1
@testcase | 1002 | 1 0 x{AB} | exit code 44
@testcase | 1003 | 1 0 x{AB} | 1
@testcase | 1004 | 1 0 x{AB} | 1
@testcase | 1005 | 1 0 x{AB} | exit code 4
@testcase | 1006 | 1 0 x{AB} | 1
*/
