// Getters that call one another are looked up again on each call.
fun main(x: int) {
    contract.setData(createEmptyCell());
    return x + 1;
}

@method_id(65536)
fun method0(x: int) { return x * 2; }

@method_id(85143)
fun method1(x: int) { return x * 3; }

@method_id(131071)
fun callsTheOthers(x: int) { return method0(x) + method1(x); }

/**
@testcase | 0 | 5 | 6
@testcase | 65536 | 5 | 10
@testcase | 85143 | 5 | 15
@testcase | 131071 | 5 | 25
@testcase | 1 | 5 | exit code 11
@testcase | -1 | 5 | exit code 11
@testcase | 65537 | 5 | exit code 11
@testcase | 131072 | 5 | exit code 11
*/
