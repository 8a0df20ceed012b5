// A test for zero swaps the arms, also from an expanded function, unless the first ends with its
// own `return`. That decides whether an exit goes through `c1`, and so skips what `SAVE` restores.
global g: int
fun keepGlobals(): void asm "c7 SAVE"
fun asBool(x: int): bool asm "NOP"
fun isZero(x: int) { return x == 0 }

@noinline
fun afterAnInnerBranch(h: int, a: int) {
    if (h == 0) {
        if (a == 1) { g = 7; }
        return;
    } else if (a == 5) {
        keepGlobals();
        g = 9;
        return;
    }
    g = 2;
}

@noinline
fun throughACall(h: int, a: int) {
    if (!isZero(h)) {
        return;
    } else if (a == 5) {
        keepGlobals();
        g = 9;
        return;
    }
    g = 2;
}

@method_id(1001) fun testInner(h: int, a: int) { g = 1; afterAnInnerBranch(h, a); return g; }
@method_id(1002) fun testCall(h: int, a: int) { g = 1; throughACall(h, a); return g; }

// A negated literal is a literal, so this flips the bits.
@method_id(1003) fun testLiteral(x: int) { return asBool(x) == !true; }

fun main() {}

/**
@testcase | 1001 | 3 5 | 9
@testcase | 1002 | 0 5 | 1
@testcase | 1003 | 1 | -2
*/
