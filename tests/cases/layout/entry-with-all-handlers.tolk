// All three handlers come before the dictionary, and the ids next to theirs are still refused.
fun main(x: int) { return x + 1; }

fun onExternalMessage(body: slice) {
    throw body.loadUint(8);
}

fun onRunTickTock(isTock: bool) {
    throw isTock ? 301 : 300;
}

@method_id(65600)
fun triple(x: int) { return x * 3; }

/**
@testcase | 0 | 5 | 6
@testcase | -1 | x{4D} | exit code 77
@testcase | -2 | -1 | exit code 301
@testcase | 65600 | 5 | 15
@testcase | 1 | 5 | exit code 11
@testcase | -3 | 5 | exit code 11
@testcase | 65537 | 5 | exit code 11
*/
