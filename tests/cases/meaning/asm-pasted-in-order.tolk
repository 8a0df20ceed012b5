// Fift pastes an `@inline` function only into those that come after it, and calls it from the rest.
// A generic function comes after all others.
global g: int
fun leaveIf(c: bool): void asm "IFRET"

@noinline fun before() { middle(); g += 100; }
@inline fun middle() { leaveIf(g > 0); if (g == -1) { return; } g += 10; }
@noinline fun after() { middle(); g += 100; }

@inline fun generic<T>(x: T) { leaveIf(g > 0); if (g == -1) { return; } g += 10; }
@noinline fun callsGeneric() { generic(1); g += 100; }

@inline fun recurs(): void { leaveIf(g > 20); g += 7; recurs(); g += 1000; }
@noinline fun callsRecursive() { recurs(); g += 100; }

@method_id(1001) fun testBefore(x: int) { g = x; before(); return g; }
@method_id(1002) fun testAfter(x: int) { g = x; after(); return g; }
@method_id(1003) fun testGeneric(x: int) { g = x; callsGeneric(); return g; }
@method_id(1004) fun testRecursive(x: int) { g = x; callsRecursive(); return g; }

fun main() {}

/**
@testcase | 1001 | 1 | 101
@testcase | 1002 | 1 | 1
@testcase | 1003 | 1 | 101
@testcase | 1004 | 1 | 3122
@testcase | 1004 | 30 | 30
*/
