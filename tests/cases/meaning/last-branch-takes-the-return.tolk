// Only the branch just before a bare `return` is a jump, which tests its condition even if it is
// empty. One inside it is not, nor is one with a `;` after it.
global g: int
fun restTwice(): void asm "2 PUSHINT REPEATEND"

@method_id(1001) fun last(c: bool) { if (c) {} }
@method_id(1002) fun withSemicolon(c: bool) { if (c) {}; }
@method_id(1003) fun nested(a: int, c: bool) { if (a > 0) { g = a; if (c) {} } }
@method_id(1004) fun inABlock(c: bool) { { if (c) {} } }
@method_id(1005) fun inALoop(c: bool) { repeat (2) { if (c) {} return; } }

// These arms are called, so the `return` goes through `c1`, and ends the repeating.
@noinline
fun called() {
    match (g) {
        0 => {}
        1 => {}
        else => { restTwice(); g += 1; return; }
    };
}

@method_id(1006) fun testCalled(x: int) { g = x; called(); return g; }

fun main() {}

/**
@testcase | 1001 | null | exit code 7
@testcase | 1002 | null |
@testcase | 1003 | 1 null |
@testcase | 1004 | null |
@testcase | 1005 | null | exit code 7
@testcase | 1006 | 5 | 6
*/
