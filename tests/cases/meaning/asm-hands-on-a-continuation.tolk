// A loop that `c1` breaks does not catch the `RETALT` of a block that it only pushes.
fun escape(x: int): int asm "1 PUSHINT REPEATBRK:<{ CONT:<{ RETALT }> }> EXECUTE"

@noinline
fun escapes(a: int): int {
    repeat (1) { if (a == 5) { return 1; } }
    return escape(a) + 10;
}

@method_id(1001) fun test(a: int) { return escapes(a) + 100; }

fun main() {}

/**
@testcase | 1001 | 8 | 108
*/
