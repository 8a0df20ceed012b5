// An exit counts as nested in a first arm that goes on, even if the other arm exits. A nested
// `return` sets `c1`, and any nested exit gives an `@inline` function a continuation of its own.
global g: int
fun leaveIf(c: bool): void asm "IFRET"
fun escapeIf(c: bool): void asm "IFRETALT"

@inline
fun throwsInALoop() { leaveIf(g == 1); if (g > 9) { return } repeat (2) { if (g == 2) { throw 77 } } }

@inline
fun returnsInTheFirstArm() { leaveIf(g == 1); if (g > 1) { if (g == 2) { return } g = 7 } else { return } g += 2 }

@inline
fun returnsInTheSecondArm() { leaveIf(g == 1); if (!(g > 1)) { if (g == 2) { return } g = 7 } else { return } g += 2 }

@noinline
fun setsC1() { escapeIf(g == 1); if (g > 1) { if (g == 2) { return } g = 7 } else { return } g += 2 }

@noinline fun first() { throwsInALoop(); g += 100 }
@noinline fun second() { returnsInTheFirstArm(); g += 100 }
@noinline fun third() { returnsInTheSecondArm(); g += 100 }

@method_id(1001) fun testThrow(x: int) { g = x; first(); return g }
@method_id(1002) fun testFirstArm(x: int) { g = x; second(); return g }
@method_id(1003) fun testSecondArm(x: int) { g = x; third(); return g }
@method_id(1004) fun testC1(x: int) { g = x; setsC1(); return g + 100 }

fun main() {}

/**
@testcase | 1001 | 1 | 101
@testcase | 1002 | 1 | 101
@testcase | 1003 | 1 | 1
@testcase | 1004 | 1 | 101
*/
