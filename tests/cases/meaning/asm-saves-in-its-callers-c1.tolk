// A callee's `SAVEALT` acts when its caller returns through `c1`.
global g: int
fun keepOnEscape(): void asm "c7 SAVEALT"

@noinline fun mark() { keepOnEscape(); }

@noinline
fun changes(a: int) {
    g = 1;
    mark();
    g = 2;
    repeat (1) { if (a > 0) { return; } }
}

@method_id(1001) fun test(a: int) { changes(a); return g; }

fun main() {}

/**
@testcase | 1001 | 1 | 1
@testcase | 1001 | 0 | 2
*/
