// None of this `asm` can tell how the code around it is laid out, so that code is optimized.
global g: int
fun leaveIf(c: bool): void asm "IFRET"
fun leaveUnless(c: bool): void asm "IFNOTRET"
fun rawIncrement(x: int): int asm "x{A4} @addop"
fun doubleInACell(x: int): int asm "<{ DUP ADD }>c CALLREF"
fun halveUntilOdd(x: int): int asm "9 PUSHINT REPEATBRK:<{ DUP 1 PUSHINT AND IFRETALT 1 RSHIFT# }>"
fun shareOrZero(a: int, b: int): int
    asm "CONT:<{ TRY:<{ DIV }>CATCH<{ 2DROP ZERO }> }> 2 1 CALLXARGS"

@noinline
fun onlyReturns() {
    leaveIf(g > 9);
    g += 100;
    if (g > 103) {
        leaveUnless(g > 106);
        g += 1000;
    }
}

@method_id(1001) fun testReturns(x: int) { g = x; onlyReturns(); return g; }

@method_id(1002)
fun testInside(a: int, b: int) {
    var sum = 0;
    repeat (2) { sum += rawIncrement(a) + doubleInACell(b) + halveUntilOdd(a) + shareOrZero(a, b); }
    return (sum, a, b);
}

fun main() {}

/**
@testcase | 1001 | 1 | 101
@testcase | 1001 | 5 | 105
@testcase | 1001 | 8 | 1108
@testcase | 1001 | 10 | 10
@testcase | 1002 | 24 5 | 84 24 5
@testcase | 1002 | 24 0 | 56 24 0
*/
