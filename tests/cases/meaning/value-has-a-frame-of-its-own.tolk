// A function value calls its function, however `asm` runs it.
fun underTryArgs(x: int, f: int -> int): int asm "CONT:<{ NIP NEGATE }> 1 1 TRYARGS"
fun underTry(x: int, f: int -> int): int asm "CONT:<{ CONT:<{ NIP NEGATE }> TRY }> 2 1 CALLXARGS"
fun jump(x: int, f: int -> int): int asm "JMPX"

fun withTry(x: int): int {
    try { if (x > 5) { return 100 / x; } x = 10 / x; } catch { x = 77; }
    return x + 1;
}

@method_id(1001) fun testTryArgs(x: int) { return underTryArgs(x, withTry); }
@method_id(1002) fun testTry(x: int) { return underTry(x, withTry); }
@method_id(1003) fun testJump(x: int) { repeat (2) { if (x == 99) { return 0; } } return jump(x, withTry); }

fun main() {}

/**
@testcase | 1001 | 2 | 6
@testcase | 1002 | 2 | 6
@testcase | 1003 | 2 | 6
*/
