// A branch that the known sign of an operand decides is gone, and with it the last use of a value.
@method_id(101)
fun probe1(a: int, b: int, s: slice) { val x = a / b; if ((a | 1) != 0) { return 1 } return x; }

@method_id(102)
fun probe2(a: int, b: int, s: slice) { val x = a / b; var k = 1; if (a > 0) { k = 2 } if (k > 0) { return 1 } return x; }

@method_id(103)
fun probe3(a: int, b: int, s: slice) { val x = a / b; var k = 0; repeat (3) { k += 1 } if (k >= 0) { return 1 } return x; }

@method_id(104)
fun probe4(a: int, b: int, s: slice) { val x = a / b; if (((a > 0) as int) <= 0) { return 1 } return x; }

@method_id(105)
fun probe5(a: int, b: int, s: slice) { val x = a / b; if (s.preloadUint(1) >= 0) { return 1 } return x; }

fun main() {}

/**
@testcase | 101 | 1 0 x{AB} | 1
@testcase | 102 | 1 0 x{AB} | 1
@testcase | 103 | 1 0 x{AB} | 1
@testcase | 104 | 1 0 x{AB} | 1
@testcase | 105 | 1 0 x{AB} | 1
*/
