// This is a shift in an encoding that Fift does not write, and then `RETALT`.
fun escape(x: int): int asm "<b x{A93400DB31} s, b> PUSHREFCONT EXECUTE"

@noinline
fun escapes(a: int): int {
    repeat (1) { if (a == 5) { return 1; } }
    return escape(a) + 10;
}

@method_id(1001) fun test(a: int) { return escapes(a) + 100; }

fun main() {}

/**
@testcase | 1001 | 8 | 104
*/
