// A `NOT` from `asm` does not join the `THROWIFNOT` after it.
@pure
fun negated(x: bool): bool asm "NOT"

@method_id(101)
fun probe1(a: int, b: int, s: slice) { assert (negated(a as unknown as bool)) throw 50; return 2; }

fun main() {}

/**
@testcase | 101 | 1 0 x{AB} | 2
*/
