// Release 0.1.0 wrote another ABI for this source, and gave its unions other type ids.
struct (0x01) Ping {}
struct (0x02) Pong {}
struct (0x03) Short { value: int8 }
struct (0x04) Long { value: int16 }
struct Record { size: Short | Long; tail: int8 }
struct Yes {}
struct No {}
struct Memory {}

type Tagged = address

fun Tagged.packToBuilder(self, mutate b: builder) {
    b.storeUint(7, 3).storeAddress(self);
}

contract Reread {
    storage: Memory
    incomingMessages: (Ping, Pong)
}

@noinline
fun tailOf(s: slice) {
    val record = lazy Record.fromSlice(s);
    return record.tail;
}

fun onInternalMessage(in: InMessage) {}

get fun answer(_: int): Yes | No {
    return No {};
}

get fun owner(): Tagged? {
    return null;
}
