// Defaults and constants of each kind, as the ABI writes them.
contract Defaults { storage: Storage }

const OWNER = address("EQCD39VS5jcptHL8vMjEXrzGaRcCVYto7HUn4bpAOg8xqB2N")
const PAIR = (3, 4)
const SAME = 1 == 1

struct Settings {
    owner: address = OWNER
    pair: (int8, int8) = PAIR
    second: int8 = PAIR.1
    negative: int8 = -PAIR.0
    masked: uint8 = 0xf7 & 0x3c
    cast: uint8 = 5 as uint8
    shaped: [int8, bool] = [1, SAME]
    order: (bool, bool, bool, bool) = (1 != 2, 2 < 2, 2 <= 2, 1 >= 2 || SAME)
    positions: map<uint8, bool> = []
}

struct Storage { settings: Cell<Settings> }

fun onInternalMessage(_: InMessage) {}

get fun sum(pair: (int, int) = (1, 2), owner: address = OWNER): int { return pair.0 + pair.1; }
