// A part of the interface of `deployed/gauge.tolk`. Compiled alone, its type ids would differ.
contract Gauge {
    storage: Storage
    incomingMessages: Reset
}

struct Storage { level: uint16 }

struct (0x00000001) Reset { level: uint16 }

struct Low { level: uint16 }
struct High { level: uint16 }

get fun reading(limit: int): Low | High { throw 1 }
