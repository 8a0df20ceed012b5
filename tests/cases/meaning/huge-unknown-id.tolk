// The tests for the handlers' ids do not overflow.
fun call(id: int): int asm "c3 PUSH 1 1 CALLXARGS"

fun onInternalMessage() {}
fun onExternalMessage(body: slice) { body.skipBits(3).assertEnd(); }
fun onRunTickTock(isTock: bool) {}

@method_id(70000) fun callAny(id: int) { return call(id); }

/**
@testcase | 70000 | (1<<256)-1 | exit code 11
@testcase | 70000 | -(1<<256) | exit code 11
*/
