// `IFRET` ends only the block around it, so what that block does later has not happened.
global g: int
fun leaveIf(c: bool): void asm "IFRET"

@method_id(1001)
fun inLoop(b: int) {
    var i = b & 7;
    repeat (2) { i += 100; leaveIf(i > 102); i &= 7; }
    assert (i < 8) throw 99;
    return i;
}

@method_id(1002)
fun inBranch(i: int) {
    if (i > 0) { i += 100; leaveIf(i > 102); i &= 7; } else { i &= 3 }
    assert (i < 8) throw 99;
    return i;
}

@method_id(1003)
fun extraSlot(i: int) {
    if (i > 0) { i += 100; leaveIf(i > 102); i &= 7; } else { i &= 3 }
    return i < 8;
}

fun five(): int asm "5 PUSHINT"

@method_id(1004)
fun armThatWouldThrow(b: int) {
    g = b;
    if (g > 0) { leaveIf(g > 1); assert (five() == 0) throw 8; }
    return 7;
}

@noinline fun isSmall(i: int) { return i < 8; }

@method_id(1005)
fun callsAfterIt(i: int) {
    if (i > 0) { i += 100; leaveIf(i > 102); i &= 7; } else { i &= 3 }
    return isSmall(i);
}

@method_id(1006)
fun anotherCaller() { return isSmall(1); }

fun twice(): void asm "2 PUSHINT" "REPEATEND"
@noinline fun countTwice() { g = 0; twice(); g += 1; }

@method_id(1008)
fun restIsRepeated() { countTwice(); return g; }

fun keepData(): void asm "c4 SAVE"
@noinline fun inner() { keepData(); }
@noinline fun outer() { keepData(); inner(); }

@method_id(1009)
fun lastCallSavesToo() { outer(); return 1; }

fun main() {}

/**
@testcase | 1001 | 0 | exit code 99
@testcase | 1002 | 3 | exit code 99
@testcase | 1003 | 3 | 0
@testcase | 1004 | 3 | 7
@testcase | 1004 | 1 | exit code 8
@testcase | 1005 | 3 | 0
@testcase | 1006 | | -1
@testcase | 1008 | | 2
@testcase | 1009 | | 1
*/
