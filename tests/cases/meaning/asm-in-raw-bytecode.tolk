// Raw bytecode and the code in a reference do what their instructions do, control flow included.
global g: int
fun restTwice(): void asm "x{72E5} @addop"
fun leaveIf(c: bool): void asm "x{DC} @addop"
fun escapeIf(c: bool): void asm "<{ IFRETALT }>c CALLREF"
fun replaceData(c: cell): void asm "<{ c4 POP }>c CALLREF"

@noinline
fun repeated() {
    g = 1;
    restTwice();
    g = g * 3 + 1;
}

@noinline
fun skipped(x: int): int {
    if (x > 0) {
        x += 100;
        leaveIf(x > 105);
        x &= 7;
    }
    return x < 8 ? x : -x;
}

@noinline
fun escaped() {
    repeat (g & 1) { if (g == 77) { return; } }
    escapeIf(g > 5);
    g += 100;
}

@method_id(1001) fun testRepeated() { repeated(); return g; }
@method_id(1002) fun testSkipped(x: int) { return skipped(x); }
@method_id(1003) fun testEscaped(x: int) { g = x; escaped(); return g; }

@method_id(1004)
fun testData(x: int) {
    val before = contract.getData().beginParse().remainingBitsCount();
    replaceData(beginCell().storeUint(x, 24).endCell());
    return contract.getData().beginParse().remainingBitsCount() - before;
}

fun main() {}

/**
@testcase | 1001 | | 13
@testcase | 1002 | 3 | 7
@testcase | 1002 | 9 | -109
@testcase | 1003 | 3 | 103
@testcase | 1003 | 9 | 9
@testcase | 1004 | 9 | 24
*/
