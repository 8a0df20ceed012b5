// A function whose `asm` leaves has the official one's start, and one slot for each variable.
global g: int
fun leaveIf(c: bool): void asm "IFRET"
fun escapeIf(c: bool): void asm "IFRETALT"
fun restTwice(): void asm "2 PUSHINT REPEATEND"

// The handler of a `try` that is left through `c1` must not catch what is thrown later.
@noinline
fun escapesFromTry() {
    repeat (g & 1) { if (g == 77) { return; } }
    try { escapeIf(g > 0); } catch { g = 50; }
}

@noinline
fun onlyReads(x: int): int {
    repeat (x & 3) {
        leaveIf(x % 3 != 0);
        throw 40 + (x & 1);
    }
    return x;
}

@noinline
fun returnsFromTheRest() {
    restTwice();
    g += 1;
    if (g % 2 == 0) { return; }
    try { return; } catch {}
}

// It leaves `x` on the stack, under all that its caller computes afterwards.
@noinline
fun leavesAValue(x: int) {
    leaveIf(x > 0);
    g += x;
}

@method_id(1001)
fun testTry(x: int) { g = x; escapesFromTry(); assert (g == 50) throw 41; return g; }

@method_id(1002) fun testReads(x: int) { return onlyReads(x); }
@method_id(1003) fun testRest(x: int) { g = x; returnsFromTheRest(); return g; }

@method_id(1004)
fun testValue(x: int) {
    g = contract.getData().hash() % 1009;
    leavesAValue(x);
    return contract.getData().hash() % 1009 - g;
}

fun main() {}

/**
@testcase | 1001 | 2 | exit code 41
@testcase | 1002 | 5 | 5
@testcase | 1002 | 3 | exit code 41
@testcase | 1003 | 0 | 1
@testcase | 1003 | 1 | 3
@testcase | 1004 | 6 | 6 0
@testcase | 1004 | -6 | 6
*/
