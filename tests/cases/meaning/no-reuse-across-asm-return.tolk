// `asm` that returns leaves every live value to the caller, so none may be kept for reuse.
fun leaveIf(c: bool): void asm "IFRET"
struct Flags { first: bool, second: bool, count: int }
global g: int
global flags: Flags

@noinline fun sameTest() { leaveIf(g <= g); leaveIf(g <= g); }
@noinline fun sameGlobal() { leaveIf(flags.first); leaveIf(flags.second); }
@noinline fun inLoop() { leaveIf(g * g == 9); repeat (2) { leaveIf(g * g == 1); } }

@method_id(1001)
fun case1(a: int, b: int, s: slice) { g = a; sameTest(); return (b, g); }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { flags = { first: a > 0, second: true, count: 3 }; sameGlobal(); return (b, a); }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { g = a; inLoop(); return (b, g); }

fun main() {}

/**
@testcase | 1001 | 1 9 x{} | 9 1
@testcase | 1002 | 1 9 x{} | 9 1
@testcase | 1003 | 1 9 x{} | 9 1
@testcase | 1003 | 3 9 x{} | 9 3
*/
