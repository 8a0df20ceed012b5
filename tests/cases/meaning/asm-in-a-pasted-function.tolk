// An `@inline` function that returns early is pasted, so its `asm` acts on its caller's block,
// unless an early exit comes first or the function needs `c1`.
global g: int
fun leaveIf(c: bool): void asm "IFRET"

@inline fun before() { leaveIf(g > 5); if (g == 1) { return; } g += 10; }
@inline fun afterReturn() { if (g == 1) { return; } leaveIf(g > 5); g += 10; }
@inline fun afterThrow() { if (g == 1) { throw 40; } leaveIf(g > 5); if (g == 2) { return; } g += 10; }
@inline fun withLoop() { leaveIf(g > 5); repeat (g) { if (g == 1) { return; } } g += 10; }
@inline fun nested() { before(); if (g == 1) { return; } g += 20; }

@noinline fun first() { before(); g += 100; }
@noinline fun second() { afterReturn(); g += 100; }
@noinline fun third() { afterThrow(); g += 100; }
@noinline fun fourth() { withLoop(); g += 100; }
@noinline fun fifth() { nested(); g += 100; }

@method_id(1001)
fun test(x: int) {
    g = x;
    first();
    second();
    return g;
}

@method_id(1002) fun testSecond(x: int) { g = x; second(); return g; }
@method_id(1003) fun testThird(x: int) { g = x; third(); return g; }
@method_id(1004) fun testFourth(x: int) { g = x; fourth(); return g; }
@method_id(1005) fun testFifth(x: int) { g = x; fifth(); return g; }

fun main() {}

/**
@testcase | 1001 | 1 | 201
@testcase | 1001 | 2 | 212
@testcase | 1001 | 9 | 109
@testcase | 1002 | 9 | 109
@testcase | 1003 | 9 | 109
@testcase | 1004 | 9 | 109
@testcase | 1005 | 9 | 9
@testcase | 1005 | 2 | 132
*/
