// With no method left for the dictionary, the last test refuses any other id.
fun main(x: int) { return x + 1; }

fun onExternalMessage(body: slice) {
    throw body.loadUint(8);
}

/**
@testcase | 0 | 5 | 6
@testcase | -1 | x{4D} | exit code 77
@testcase | 1 | 5 | exit code 11
@testcase | -2 | 5 | exit code 11
@testcase | 85143 | 5 | exit code 11
*/
