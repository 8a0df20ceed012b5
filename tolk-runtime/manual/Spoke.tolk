import "common"

contract Spoke {
    storage: Storage
    incomingMessages: Ping
}

struct Storage { owner: address }

fun onInternalMessage(in: InMessage) {
    assert (in.senderAddress == Storage.fromCell(contract.getData()).owner) throw Errors.NotOwner;
}
