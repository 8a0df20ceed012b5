// `mulDivFloor` of constants is a constant, and with 1 and 1 it is its operand.
@method_id(101)
fun probe1(a: int, b: int, s: slice) { val x = a / b; if (mulDivFloor(2, 3, 6) == 1) { return 1 } return x; }

@method_id(102)
fun probe2(a: int, b: int, s: slice) { return mulDivFloor(a, 1, 1); }

fun main() {}

/**
@testcase | 101 | 1 0 x{AB} | 1
@testcase | 102 | null 0 x{AB} | (null)
*/
