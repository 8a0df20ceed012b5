// Integers of every encoding, at their edges, and with too little or too much data.
struct Widths { small: int3, flag: bool, wide: uint12 }
struct Variable { amount: coins, signed: varint16, long: varuint32, longSigned: varint32 }

@method_id(101)
fun packFixed(small: int, wide: int) {
    return Widths { small, flag: true, wide }.toCell().beginParse();
}

@method_id(102)
fun unpackFixed(s: slice) { return Widths.fromSlice(s); }

@method_id(103)
fun packCoins(amount: coins) { return amount.toCell().beginParse(); }

@method_id(104)
fun roundTripVariable(n: int) {
    val c = Variable { amount: n, signed: -n, long: n << 200, longSigned: -n << 200 }.toCell();
    val back = c.load();
    return (c.beginParse().remainingBitsCount(), back.signed, back.long >> 200, back.longSigned >> 200);
}

@method_id(105)
fun widest() {
    val least = -(1 << 255) * 2;
    return int257.fromCell((least as int257).toCell()) == least;
}

@method_id(106)
fun leftoversAllowed(s: slice) { return Widths.fromSlice(s, { assertEndAfterReading: false }); }

@method_id(107)
fun leftoversAllowedAtRunTime(s: slice, strict: bool) {
    return Widths.fromSlice(s, { assertEndAfterReading: strict }).wide;
}

@method_id(108)
fun loadAndSkipMoveOn(s: slice) {
    val first = s.loadAny<uint8>();
    s.skipAny<Widths>();
    return (first, s);
}

fun main() {}

/**
@testcase | 101 | 3 4095 | x{7FFF}
@testcase | 101 | -4 0 | x{9000}
@testcase | 101 | 4 0 | exit code 5
@testcase | 101 | 0 4096 | exit code 5
@testcase | 101 | 0 -1 | exit code 5
@testcase | 102 | x{9FFF} | -4 -1 4095
@testcase | 102 | x{6001} | 3 0 1
@testcase | 102 | x{9FF} | exit code 9
@testcase | 102 | x{9FFF0} | exit code 9
@testcase | 103 | 0 | x{0}
@testcase | 103 | 255 | x{1FF}
@testcase | 103 | 256 | x{20100}
@testcase | 103 | -1 | exit code 5
@testcase | 103 | (1<<120)-1 | x{FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF}
@testcase | 104 | 0 | 18 0 0 0
@testcase | 104 | 127 | 450 -127 127 -127
@testcase | 104 | 128 | 450 -128 128 -128
@testcase | 105 | | -1
@testcase | 106 | x{9FFF0} | -4 -1 4095
@testcase | 107 | x{9FFF0} 0 | 4095
@testcase | 107 | x{9FFF0} -1 | exit code 9
@testcase | 108 | x{0102030405} | 1 x{0405}
@testcase | 108 | x{0102} | exit code 9
*/
