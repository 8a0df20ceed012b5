// An `assert` on a constant false with a long exit code does not end the path.
@method_id(101)
fun probe1(a: int, b: int, s: slice) { val x = a / b; assert (2 < 1) throw 5000; return x; }

fun main() {}

/**
@testcase | 101 | 1 0 x{AB} | exit code 4
*/
