// `asm` that leaves, or saves a register, acts on the very block or function that it is written in.
fun leaveIf(c: bool): void asm "IFRET"
fun leaveUnless(c: bool): void asm "IFNOTRET"
fun leaveAltIf(c: bool): void asm "IFRETALT"
fun leave(): void asm "RET"
fun jumpIf(c: bool): void asm "IFJMP:<{ }>"
fun rawLeaveIf(c: bool): void asm "x{DC} @addop"
fun keepGlobals(): void asm "c7 SAVE"
fun atExit(): void asm "CONT:<{ 77 PUSHINT 1 SETGLOB }> ATEXIT"
global g: int
fun guard(c: bool) { leaveIf(c); }

@noinline fun inBranch(n: int) { if (n > 0) { leaveIf(n == 1); g += 1; } g += 10; }
@noinline fun inLoop(n: int) { repeat (3) { leaveIf(g == n); g += 1; } g += 10; }
@noinline fun expandedGuard(n: int) { guard(n == 1); g += 10; }
fun afterEarlyReturn(n: int) { if (n == 5) { return; } leaveUnless(n > 0); g += 10; }
@noinline fun inKnownBranch(n: int) { val k = n & 1; if (k < 2) { leaveIf(n == 1); g += 1; } g += 10; }
@noinline fun inSingleTurn(n: int) { repeat (1) { leaveIf(n == 1); g += 1; } g += 10; }
@noinline fun savedInBranch(n: int) { if (n > 0) { keepGlobals(); g = 5; } g += 10; }
@noinline fun inner(n: int) { leaveAltIf(n == 1); g += 1; }
@noinline fun outer(n: int) { inner(n); repeat (2) { if (g > 100) { return; } g += 10; } }
fun rawBytes(n: int) { if (n == 5) { return; } rawLeaveIf(n == 1); g += 10; }
fun emptyJump(n: int) { if (n == 5) { return; } jumpIf(n == 1); g += 10; }
fun withExitHook(n: int) { if (n == 5) { return; } atExit(); g = n; }
@noinline fun plainRet(n: int) { if (n > 0) { leave(); } else { g += 1; } g += 10; }
@noinline fun withResults(x: int, y: int) { leaveIf(x > y); return (y, x); }
@noinline fun inBranchWithResults(x: int, y: int) { if (x > 0) { leaveIf(y > 0); x += 5; } return (x, y); }
@noinline fun skipsATurn(n: int) { var t = 0; repeat (4) { leaveIf(t == n); t += 1; } return t; }
@noinline fun inTry(n: int) { try { leaveIf(n == 1); g += 1; } catch { } g += 10; }
@noinline fun savedInEmptyBranch(n: int) { if (n > 0) { keepGlobals(); } g = 5; }
@noinline fun savedMidway(n: int) { g = 3; if (n > 0) { g = 4; keepGlobals(); g = 5; } return g; }
@noinline fun savedBeforeCall(n: int) { keepGlobals(); g = 9; inner(0); }
fun savedAfterReturn(n: int) { if (n == 5) { return; } keepGlobals(); g = 9; }
@noinline fun callsOneThatSaves(n: int) { savedAfterReturn(n); }

fun main(which: int, n: int): (int, int, int) {
    g = 0;
    var (y, z) = (0, 0);
    match (which) {
        1 => inBranch(n),
        2 => inLoop(n),
        3 => expandedGuard(n),
        4 => afterEarlyReturn(n),
        5 => inKnownBranch(n),
        6 => inSingleTurn(n),
        7 => savedInBranch(n),
        8 => outer(n),
        9 => rawBytes(n),
        10 => emptyJump(n),
        11 => withExitHook(n),
        12 => plainRet(n),
        13 => { (y, z) = withResults(n, 0) },
        14 => { (y, z) = inBranchWithResults(3, n) },
        16 => { y = skipsATurn(n) },
        17 => inTry(n),
        18 => savedInEmptyBranch(n),
        19 => { y = savedMidway(n) },
        21 => savedBeforeCall(n),
        22 => callsOneThatSaves(n),
    }
    return (g, y, z);
}

/**
@testcase | 0 | 1 0 | 10 0 0
@testcase | 0 | 1 1 | 10 0 0
@testcase | 0 | 2 0 | 10 0 0
@testcase | 0 | 2 1 | 11 0 0
@testcase | 0 | 3 0 | 10 0 0
@testcase | 0 | 3 1 | 0 0 0
@testcase | 0 | 4 0 | 0 0 0
@testcase | 0 | 4 1 | 10 0 0
@testcase | 0 | 5 0 | 11 0 0
@testcase | 0 | 5 1 | 10 0 0
@testcase | 0 | 6 0 | 11 0 0
@testcase | 0 | 6 1 | 10 0 0
@testcase | 0 | 7 0 | 10 0 0
@testcase | 0 | 7 1 | 10 0 0
@testcase | 0 | 8 0 | 21 0 0
@testcase | 0 | 8 1 | 0 0 0
@testcase | 0 | 9 0 | 10 0 0
@testcase | 0 | 9 1 | 0 0 0
@testcase | 0 | 10 0 | 10 0 0
@testcase | 0 | 10 1 | 0 0 0
@testcase | 0 | 11 0 | 77 0 0
@testcase | 0 | 11 1 | 77 0 0
@testcase | 0 | 12 0 | 11 0 0
@testcase | 0 | 12 1 | 10 0 0
@testcase | 0 | 13 0 | 0 0 0
@testcase | 0 | 13 1 | 0 1 0
@testcase | 0 | 14 0 | 0 8 0
@testcase | 0 | 14 1 | 0 3 1
@testcase | 0 | 16 0 | 0 0 0
@testcase | 0 | 16 1 | 0 1 0
@testcase | 0 | 17 0 | 11 0 0
@testcase | 0 | 17 1 | 10 0 0
@testcase | 0 | 18 0 | 5 0 0
@testcase | 0 | 18 1 | 5 0 0
@testcase | 0 | 19 0 | 3 3 0
@testcase | 0 | 19 1 | 4 4 0
@testcase | 0 | 21 0 | 0 0 0
@testcase | 0 | 21 1 | 0 0 0
@testcase | 0 | 22 0 | 0 0 0
@testcase | 0 | 22 1 | 0 0 0
*/
