// An operation that took over another's exception keeps it, even once the two look the same.
global g: int

@method_id(1001)
fun sameGlobal(x: int, y: int) {
    g = x;
    val copy = g;
    val isValid = (copy >= 0) | ((y & 1) >= 0);
    val (first, second) = (g < 5, copy < 5);
    if (y == 1) { return (isValid, first, second); }
    return (false, false, false);
}

@noinline
fun compare(x: int, y: int, keep: bool) {
    val limit = y & 255;
    val isValid = (x >= 0) | (limit >= 0);
    val (first, second) = (x < limit, x < 5);
    if (keep) { return (isValid, first, second); }
    return (false, false, false);
}

@method_id(1002) fun sameLimit(x: int, keep: bool) { return compare(x, 5, keep); }

fun storeZeros(b: builder, count: int): builder asm "STZEROES"

@noinline
fun pad(x: int, start: builder, keep: bool): int {
    assert (x == 0) throw 50;
    var a = start;
    a.storeUint(0, 8);
    var b = a;
    b.storeUint(x, 0);
    if (keep) { return a.bitsCount() + b.bitsCount(); }
    return 9;
}

@method_id(1003) fun sameStore(count: int, keep: bool) { return pad(0, storeZeros(beginCell(), count), keep); }

fun nan(): int asm "PUSHNAN"

// The null is found first, though the test of the NaN comes before the next use of both.
@method_id(1005)
fun both(a: int, b: int) {
    var r = 0;
    if (a < b) { r = 1 } else { r = 1 }
    return (r, a > 5, a - b);
}

@method_id(1004) fun nanAndNull(b: int) { return both(nan(), b); }

fun main() {}

/**
@testcase | 1001 | null 0 | exit code 7
@testcase | 1001 | 3 1 | -1 -1 -1
@testcase | 1002 | null 0 | exit code 7
@testcase | 1002 | 3 -1 | -1 -1 -1
@testcase | 1003 | 1023 0 | exit code 8
@testcase | 1003 | 3 -1 | 22
@testcase | 1004 | null | exit code 7
@testcase | 1004 | 1 | exit code 4
*/
