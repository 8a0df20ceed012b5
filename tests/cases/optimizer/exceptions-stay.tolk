// An unused operator is dropped with its exception. One that is used throws, whatever we know.
fun ignore(x: int) { return 1; }

fun firstOrTwo(x: int, unused: int) {
    if (x > 1) { return x; }
    return 2;
}

@method_id(1001)
fun unusedDivision(x: int, y: int) {
    val quotient = x / y;
    return ignore(x % y);
}

@method_id(1002)
fun passedToACall(x: int, y: int) { return firstOrTwo(x, x / y); }

@method_id(1003)
fun emptyBranch(x: int, y: int) {
    if (x / y > 2) {}
    return 0;
}

@method_id(1004)
fun growsInALoop(x: int) {
    var product = 1;
    repeat (10) { product *= x; }
    return 0;
}

@method_id(1005)
fun beforeAnEarlyReturn(x: int, y: int) {
    val quotient = x / y;
    if (x > 3) { return 0; }
    return quotient;
}

@method_id(1006)
fun sumsAtTheEdge(x: int) { return (x + 1) + 1; }

@method_id(1007)
fun firstFailureWins(x: int, tail: slice) {
    return beginCell().storeUint(x, 4).storeUint(1, 256).storeUint(2, 256).storeUint(3, 256).storeSlice(tail).storeUint(4, 250).bitsCount();
}

@method_id(1008)
fun feedsOnlyASkippedLoop(x: int) {
    x <<= 4;
    var i = 0;
    while (i < 0 && x > 5) {
        x += 1;
        i += 1;
    }
    return 1;
}

@method_id(1009)
fun feedsOnlyAnEmptyRepeat(x: int) {
    x <<= 4;
    repeat (0) { x += 1; }
    return 1;
}

fun main() {}

/**
@testcase | 1001 | 1 0 | 1
@testcase | 1002 | 5 0 | exit code 4
@testcase | 1002 | 5 1 | 5
@testcase | 1003 | 1 0 | exit code 4
@testcase | 1004 | 1<<100 | exit code 4
@testcase | 1004 | 3 | 0
@testcase | 1005 | 5 0 | exit code 4
@testcase | 1005 | 2 1 | 2
@testcase | 1006 | (1<<256)-3 | 115792089237316195423570985008687907853269984665640564039457584007913129639935
@testcase | 1006 | (1<<256)-2 | exit code 4
@testcase | 1007 | 15 x{C_} | 1023
@testcase | 1007 | 15 x{E_} | exit code 8
@testcase | 1007 | 16 x{FF} | exit code 5
@testcase | 1008 | (1<<256)-1 | 1
@testcase | 1009 | (1<<256)-1 | 1
*/
