// Other negative ids get past the test for an external message.
fun main(x: int) {
    contract.setData(createEmptyCell());
    return x + 1;
}

fun onExternalMessage(body: slice) {
    throw body.loadUint(8);
}

fun onRunTickTock(isTock: bool) {
    throw isTock ? 301 : 300;
}

@method_id(77)
fun method0(x: int) { return x * 2; }

@method_id(65600)
fun method1(x: int) { return x * 3; }

@method_id(131071)
fun callsTheOthers(x: int) { return method0(x) + method1(x); }

/**
@testcase | 0 | 5 | 6
@testcase | -1 | x{4D} | exit code 77
@testcase | -2 | -1 | exit code 301
@testcase | 77 | 5 | 10
@testcase | 65600 | 5 | 15
@testcase | 131071 | 5 | 25
@testcase | 1 | 5 | exit code 11
@testcase | -3 | 5 | exit code 11
@testcase | -65537 | 5 | exit code 11
@testcase | 65537 | 5 | exit code 11
*/
