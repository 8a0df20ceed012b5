// With no other method there is no lookup, and any other id is still refused.
fun main(x: int) {
    contract.setData(createEmptyCell());
    return x + 1;
}

/**
@testcase | 0 | 5 | 6
@testcase | 1 | 5 | exit code 11
@testcase | -1 | 5 | exit code 11
@testcase | -2 | 5 | exit code 11
@testcase | 65536 | 5 | exit code 11
@testcase | 85143 | 5 | exit code 11
*/
