// Does whatever a test of the sandbox or the network client needs a contract to do.

import "@stdlib/gas-payments"
import "@stdlib/lisp-lists"

contract Probe {
    storage: ProbeStorage
    incomingMessages: Order
    incomingExternal: Poke
}

enum ProbeError {
    Refused = 401
    Replayed = 402
}

struct ProbeStorage {
    count: uint32
    bounces: uint8
}

struct (0x01000001) Add { amount: uint32 }
struct (0x01000002) Refuse {}
struct (0x01000003) Relay { first: address, second: address, body: cell }
struct (0x01000004) Loop {}
struct (0x01000005) Announce { number: int32 }
struct (0x01000006) Overspend {}
struct (0x01000007) Poke { count: uint32 }
struct (0x01000008) Announced { number: int32 }
struct (0x01000009) Take { amount: uint32 }

type Order = Add | Take | Refuse | Relay | Loop | Announce | Overspend

fun ProbeStorage.load() {
    return ProbeStorage.fromCell(contract.getData());
}

fun add(amount: int) {
    var storage = ProbeStorage.load();
    storage.count += amount;
    contract.setData(storage.toCell());
}

fun relay(dest: address, body: cell) {
    createMessage({ bounce: BounceMode.Only256BitsOfBody, dest, value: grams("0.1"), body })
        .send(SEND_MODE_REGULAR);
}

fun onInternalMessage(in: InMessage) {
    if (in.body.isEmpty()) {
        return;
    }
    val msg = Order.fromSlice(in.body);
    match (msg) {
        Add => add(msg.amount),
        Take => add(-msg.amount),
        Refuse => throw ProbeError.Refused,
        Relay => {
            relay(msg.first, msg.body);
            relay(msg.second, msg.body);
        }
        Loop => {
            add(1);
            createMessage({ bounce: false, dest: contract.getAddress(), value: 0, body: Loop {} })
                .send(SEND_MODE_CARRY_ALL_BALANCE);
        }
        Announce => {
            debug.print(msg.number);
            debug.printString("announced");
            createExternalLogMessage({ dest: createAddressNone(), body: Announced { number: msg.number } })
                .send(SEND_MODE_REGULAR);
        }
        Overspend => {
            createMessage({ bounce: false, dest: in.senderAddress, value: grams("100000000") })
                .send(SEND_MODE_REGULAR);
        }
    }
}

fun onBouncedMessage(in: InMessageBounced) {
    var storage = ProbeStorage.load();
    storage.bounces += 1;
    contract.setData(storage.toCell());
}

fun onExternalMessage(body: slice) {
    assert (Poke.fromSlice(body).count == ProbeStorage.load().count) throw ProbeError.Replayed;
    acceptExternalMessage();
    add(1);
}

get fun count(): uint32 {
    return ProbeStorage.load().count;
}

get fun context(): (uint32, coins, address) {
    return (blockchain.now(), contract.getOriginalBalance(), contract.getAddress());
}

get fun refuse(): int {
    throw ProbeError.Refused;
}

get fun spin(): int {
    var turns = 0;
    while (turns >= 0) {
        turns += 1;
    }
    return turns;
}

get fun shout(number: int): int {
    debug.print(number);
    return number;
}

get fun negate(number: int): int {
    return -number;
}

get fun nothing(): int? {
    return null;
}

get fun orZero(number: int?): int {
    return number == null ? 0 : number;
}

get fun swap(pair: [int8, [cell, address]]): [[address, cell], int8] {
    return [[pair.1.1, pair.1.0], pair.0];
}

get fun countdown(from: int): lisp_list<int32> {
    var list: lisp_list<int32> = [];
    var next = 1;
    repeat (from) {
        list.prependHead(next);
        next += 1;
    }
    return list;
}

get fun written(number: uint8): builder {
    return beginCell().storeUint(number, 8);
}

get fun gasFee(gas: int?): coins {
    return calculateGasFee(0, gas == null ? 1000 : gas);
}

get fun parameter(number: int?): cell? {
    return blockchain.configParam(number == null ? 77 : number);
}

get fun firstByte(library: cell, unused: int?): uint8 {
    return library.beginParse().preloadUint(8);
}

fun blsZero(): slice
    asm "BLS_G1_ZERO"

get fun curve(): slice {
    return blsZero();
}
