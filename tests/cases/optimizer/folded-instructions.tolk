// Each instruction on constants, which the optimizer computes itself, and on arguments.
@pure fun shiftRound(x: int, bits: int): int asm "RSHIFTR"
@pure fun shiftCeil(x: int, bits: int): int asm "RSHIFTC"
@pure fun divideRound(x: int, y: int): int asm "DIVR"
@pure fun compare(x: int, y: int): int asm "CMP"
@pure fun atMost(x: int, y: int): bool asm "LEQ"

@inline
fun roundings(x: int, y: int) {
    return [divMod(x, y).0, divMod(x, y).1, divideRound(x, y), mulDivRound(x, 3, y), mulDivCeil(x, 3, y)];
}

@inline
fun others(x: int, y: int) {
    return [abs(x), sign(x), max(x, y), compare(x, y), atMost(x, y) as int, shiftRound(x, 1), shiftCeil(x, 2)];
}

@method_id(101)
fun halvesRoundUp() { return (roundings(7, 2), roundings(-7, 2), roundings(7, -2), roundings(-7, -2), roundings(-8, 5)); }

@method_id(102)
fun signs() { return (others(7, 2), others(-7, 2), others(0, 0), others(-5, -6)); }

@method_id(103)
fun faultsAreNotFolded(which: int) {
    if (which == 0) { return divideRound(1, 0); }
    if (which == 1) { return divideRound(-1 << 256, -1); }
    if (which == 2) { return abs(-1 << 256); }
    return shiftRound(1, 257);
}

@method_id(104)
fun byPowersOfTwo(x: int, y: int) {
    return (mulDivFloor(x, y, 8), mulDivRound(x, y, 8), mulDivCeil(x, y, 8), x ~>> 2, x ^>> 2, mulDivFloor(x, 16, y));
}

@method_id(105)
fun byMinusOne(x: int) { return (x ^ -1, (x + 1) | -1, x * -1); }

@method_id(106)
fun decidedByRanges(s: slice) {
    val byte = s.loadUint(8);
    return (min(byte, 255), max(byte, 255), min(byte, -1), max(byte, 0), min(byte, 254), max(byte, 1));
}

@method_id(107)
fun negatedFlags(a: int, b: int) {
    val (low, high) = (a < 5, b > 5);
    return (low ? false : true, (!low) | (!high), ~a | ~b, ~a & ~b);
}

@pure fun slice.withoutA(self): (slice, bool) asm "x{A} SDBEGINSQ"

@method_id(108)
fun constantSlices() {
    val (some, none) = ("AB".hexToSlice(), "".hexToSlice());
    return (some.isEndOfBits(), some.isEndOfRefs(), none.isEndOfBits(), some.withoutA(), "BA".hexToSlice().withoutA(), none.withoutA());
}

fun main() {}

/**
@testcase | 101 | | [ 3 1 4 11 11 ] [ -4 1 -3 -10 -10 ] [ -4 -1 -3 -10 -10 ] [ 3 -1 4 11 11 ] [ -2 2 -2 -5 -4 ]
@testcase | 102 | | [ 7 1 7 1 0 4 2 ] [ 7 -1 2 -1 -1 -3 -1 ] [ 0 0 0 0 -1 0 0 ] [ 5 -1 -5 1 0 -2 -1 ]
@testcase | 103 | 0 | exit code 4
@testcase | 103 | 1 | exit code 4
@testcase | 103 | 2 | exit code 4
@testcase | 103 | 3 | exit code 5
@testcase | 104 | 6 2 | 1 2 2 2 2 48
@testcase | 104 | -6 2 | -2 -1 -1 -1 -1 -48
@testcase | 104 | -5 -7 | 4 4 5 -1 -1 11
@testcase | 104 | 1 0 | exit code 4
@testcase | 105 | 5 | -6 -1 -5
@testcase | 105 | -1<<256 | exit code 4
@testcase | 106 | x{00} | 0 255 -1 0 0 1
@testcase | 106 | x{FF} | 255 255 -1 255 254 255
@testcase | 107 | 4 6 | 0 0 -5 -7
@testcase | 107 | 5 6 | -1 -1 -5 -8
@testcase | 107 | 4 5 | 0 -1 -5 -6
@testcase | 108 | | 0 -1 -1 x{B} -1 x{BA} 0 x{} 0
*/
