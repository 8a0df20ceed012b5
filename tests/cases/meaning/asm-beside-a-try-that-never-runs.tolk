// Any `try` that the official compiler translates gives its function a stack of its own.
fun depth(): int asm "DEPTH"
const DEBUG = false

@noinline fun underConstant(): int { if (DEBUG) { try { throw 5; } catch {} } return depth(); }
@noinline fun afterReturn(): int { return depth(); try { throw 5; } catch {} return 0; }
@noinline fun underLiteral(): int { if (false) { try { throw 5; } catch {} } return depth(); }

fun main(a: int, b: int) { return (underConstant(), afterReturn(), a, b); }
@method_id(1001) fun shared(a: int, b: int) { return (underLiteral() > 0, a, b); }

/**
@testcase | 0 | 1 2 | 0 0 1 2
@testcase | 1001 | 1 2 | -1 1 2
*/
