// Rules that save a few units of gas, each beside the inputs that it must not change.

@method_id(1001)
fun flagAndReference(padding: int, isNull: bool) {
    val child = (isNull ? null : createEmptyCell())!;
    return beginCell().storeUint(0, 256).storeUint(0, 256).storeUint(0, 256).storeUint(0, padding)
        .storeBool(true).storeRef(child).bitsCount();
}

@method_id(1002)
fun flagAndKnownCell(padding: int) {
    val child = contract.getData();
    return beginCell().storeUint(0, 256).storeUint(0, 256).storeUint(0, 256).storeUint(0, padding)
        .storeBool(true).storeRef(child).bitsCount();
}

@method_id(1003)
fun constantsAroundADifference(s: slice) {
    return (1000 - s.loadInt(8)) + 24;
}

@method_id(1004)
fun differenceThatMayOverflow(x: int) {
    return (1000 - x) + -2000;
}

@method_id(1005)
fun testThatIsKept(x: int) {
    val isZero = x == 0;
    var r = 0;
    if (isZero) { r = 100; }
    return (r, isZero);
}

@method_id(1006)
fun constantInTheCountsSlot(n: int) {
    val step = n > 3 ? 2 : 1;
    var sum = 0;
    repeat (n) { sum += step; }
    return sum;
}

fun main() {}

/**
@testcase | 1001 | 254 0 | 1023
@testcase | 1001 | 255 0 | exit code 8
@testcase | 1001 | 1 -1 | exit code 7
@testcase | 1001 | 255 -1 | exit code 8
@testcase | 1002 | 254 | 1023
@testcase | 1002 | 255 | exit code 8
@testcase | 1003 | x{80} | 1152
@testcase | 1004 | 5 | -1005
@testcase | 1004 | 1000-(1<<256) | exit code 4
@testcase | 1005 | 0 | 100 -1
@testcase | 1005 | 7 | 0 0
@testcase | 1005 | null | exit code 7
@testcase | 1006 | 0 | 0
@testcase | 1006 | 5 | 10
*/
