// Nothing runs after a `repeat` that has a turn and whose body leaves.
@method_id(101)
fun probe1(a: int, b: int, s: slice) { val x = a / b; repeat (1) { return 1 } return x; }

@method_id(102)
fun probe2(a: int, b: int, s: slice) { val x = a / b; repeat (2) { throw 50 } return x; }

fun main() {}

/**
@testcase | 101 | 1 0 x{AB} | 1
@testcase | 102 | 1 0 x{AB} | exit code 50
*/
