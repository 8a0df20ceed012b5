// Small ids beside those of getters.
fun main(x: int) {
    contract.setData(createEmptyCell());
    return x + 1;
}

@method_id(1001)
fun method0(x: int) { return x * 2; }

@method_id(2)
fun method1(x: int) { return x * 3; }

@method_id(70000)
fun method2(x: int) { return x * 4; }

@method_id(131071)
fun callsTheOthers(x: int) { return method0(x) + method1(x); }

/**
@testcase | 0 | 5 | 6
@testcase | 1001 | 5 | 10
@testcase | 2 | 5 | 15
@testcase | 70000 | 5 | 20
@testcase | 131071 | 5 | 25
@testcase | 3 | 5 | exit code 11
@testcase | -1 | 5 | exit code 11
@testcase | 65536 | 5 | exit code 11
*/
