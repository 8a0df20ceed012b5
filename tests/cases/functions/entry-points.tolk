// The method ids of entry points and getters.
fun main(n: int) { return n + 1; }

fun onExternalMessage() { return 10; }

fun onRunTickTock(isTock: bool) { return !isTock; }

fun onSplitPrepare() { return 30; }

fun onSplitInstall() { return 40; }

get fun seqno() { return 50; }

@method_id(101)
fun callsAGetter() { return seqno() + 1; }

/**
@testcase | 0 | 4  | 5
@testcase | -1 |    | 10
@testcase | -2 | -1 | 0
@testcase | -3 |    | 30
@testcase | -4 |    | 40
@testcase | 85143 |    | 50
@testcase | 101 |    | 51
*/
