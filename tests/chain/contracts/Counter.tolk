contract Counter {
    storage: Storage
    incomingMessages: Increase
}

struct Storage { total: uint64, lastBy: map<address, uint32> }
struct (0x7e8764ef) Increase { by: uint32 }
enum Errors { TooMuch = 100 }

fun onInternalMessage(in: InMessage) {
    val msg = lazy Increase.fromSlice(in.body);
    assert (msg.by <= 1000) throw Errors.TooMuch;
    var storage = Storage.fromCell(contract.getData());
    storage.total += msg.by;
    storage.lastBy.set(in.senderAddress, msg.by);
    contract.setData(storage.toCell());
}

get fun total(): uint64 {
    return Storage.fromCell(contract.getData()).total;
}
