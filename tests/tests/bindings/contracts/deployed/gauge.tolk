// The source of the artifacts beside it. `official.json` is the official compiler's build,
// `gauge.boc` is that build's code, and `tolkc.json` is the first release's build.
contract Gauge {
    storage: Storage
    incomingMessages: Reset
}

struct Storage { level: uint16 }

struct (0x00000001) Reset { level: uint16 }

struct Idle {}
struct Busy {}
struct Low { level: uint16 }
struct High { level: uint16 }

enum Errors { TooHigh = 450 }

fun onInternalMessage(in: InMessage) {
    val level = Reset.fromSlice(in.body).level;
    assert (level < 1000) throw Errors.TooHigh;
    contract.setData(Storage { level }.toCell());
}

get fun activity(): Idle | Busy { return Busy {} }

get fun reading(limit: int): Low | High {
    val level = Storage.fromCell(contract.getData()).level;
    if (level < limit) { return Low { level } }
    return High { level };
}
