// Operands that Fift computes: literals, arithmetic, cells and raw bytecode.
fun computed(): int asm "2 3 + 0x10 * 0b11 - PUSHINT"

fun tagged(): slice asm "x{A4_} PUSHSLICE"

fun joined(): slice asm "b{101} x{F} |+ PUSHSLICE"

fun built(): cell asm """
    <b 5 4 u, -1 4 i, "A" $, B{BEEF} B, x{C} s, <b b> ref, b> PUSHREF /* one reference */
"""

fun rawIncrement(x: int): int asm "x{A4} @addop"

fun wideOperands(x: int): (int, bool) asm "1000 ADDCONST DUP 100000000000 LESSINT"

fun withLongConstant(b: builder): builder asm "x{0123456789ABCDEF0123} STSLICECONST"

fun aliases(): (int, int) asm "ONE TWO PAIR DUP SECOND SWAP FIRST 3 SUBCONST"

@method_id(101)
fun literals() { return (computed(), tagged(), joined()); }

@method_id(102)
fun cells() {
    var s = built().beginParse();
    return (s.loadUint(36), s.remainingRefsCount(), withLongConstant(beginCell()).toSlice());
}

fun main(x: int) { return (rawIncrement(x), wideOperands(x), aliases()); }

/**
@testcase | 101 | | 77 x{A4_} x{BF_}
@testcase | 102 | | 25570307836 1 x{0123456789ABCDEF0123}
@testcase | 0 | 1 | 2 1001 -1 2 -2
*/
