// A handler that other code calls may run where there is no message, and so no standard sender.
fun run(body: slice): void asm "0 PREPAREDICT 2 0 CALLXARGS"

fun onInternalMessage(in: InMessage) {
    contract.setData(beginCell().storeAddress(in.senderAddress).endCell());
}

@method_id(1001) fun test() { run(createEmptySlice()); return 1; }

/**
@testcase | 1001 | | exit code 8
*/
