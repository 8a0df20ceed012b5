// A function that is called as a value sees only its arguments, even if the value is known.
fun depth(): int asm "DEPTH"
@noinline fun inner(): int { return depth(); }
@noinline fun outer(): int { return inner(); }

@method_id(1001) fun direct(a: int, b: int) { val f = inner; return (f(), a, b); }
@method_id(1002) fun nested(a: int, b: int) { val f = outer; return (f(), a, b); }

fun main() {}

/**
@testcase | 1001 | 1 2 | 0 1 2
@testcase | 1002 | 1 2 | 0 1 2
*/
