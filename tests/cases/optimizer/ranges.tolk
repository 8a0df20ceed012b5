// What is known of a value's range decides tests, and never one that can go either way.
@method_id(1001)
fun loaded(s: slice) {
    val byte = s.loadUint(8);
    val signed = s.loadInt(8);
    return (byte < 0, byte <= 255, byte < 255, byte > 0, signed >= -128, signed > -128, signed < 127, byte + signed > 381);
}

@method_id(1002)
fun narrowed(x: int) {
    if (x < 10) { return x < 9 ? 1 : x == 9 ? 2 : 3; }
    if (x != 10) { return x > 11 ? 4 : x >= 11 ? 5 : 6; }
    return x == 10 ? 7 : 8;
}

@method_id(1003)
fun quotients(s: slice) {
    val x = s.loadInt(8);
    val y = s.loadUint(4);
    return (x / y < 0, x % y < 14, (x >> y) == -1, x ^/ y > 0, x ~/ y <= 0, min(x, y) == y, max(x, 0) >= 0, abs(x) > 127);
}

@method_id(1004)
fun storedNarrower(s: slice) {
    val x = s.loadUint(8);
    return beginCell().storeUint(0, 4).storeUint(x, 7).endCell().beginParse().preloadUint(11);
}

@method_id(1005)
fun storedAsWide(s: slice) {
    val x = s.loadUint(8);
    return beginCell().storeUint(0, 4).storeUint(x, 8).storeInt(x, 8).endCell().beginParse().preloadUint(20);
}

@method_id(1006)
fun guardedByNull(x: int?, y: int) {
    return (x != null && x > 5, x == null || x == y, !(x == null) & !(y > 0));
}

@method_id(1007)
fun truthOfAnInteger(x: int, y: int) {
    val low = x & 6;
    return (low != 0 && y != 0, low == 0 ? y : 0, (x != 0) == (y != 0));
}

fun main() {}

/**
@testcase | 1001 | x{FF7F} | 0 -1 0 -1 -1 -1 0 -1
@testcase | 1001 | x{0080} | 0 -1 -1 0 -1 0 -1 0
@testcase | 1002 | 8 | 1
@testcase | 1002 | 9 | 2
@testcase | 1002 | 10 | 7
@testcase | 1002 | 11 | 5
@testcase | 1002 | 1<<200 | 4
@testcase | 1003 | x{80F} | -1 -1 -1 0 -1 0 -1 -1
@testcase | 1003 | x{FFF} | -1 0 -1 0 -1 0 -1 0
@testcase | 1003 | x{0EF} | 0 0 0 -1 0 0 -1 0
@testcase | 1003 | x{010} | exit code 4
@testcase | 1004 | x{7F} | 127
@testcase | 1004 | x{80} | exit code 5
@testcase | 1005 | x{7F} | 32639
@testcase | 1005 | x{80} | exit code 5
@testcase | 1006 | null 0 | 0 -1 0
@testcase | 1006 | 6 6 | -1 -1 0
@testcase | 1006 | 5 -1 | 0 0 -1
@testcase | 1007 | 4 2 | -1 0 -1
@testcase | 1007 | 1 7 | 0 7 -1
*/
