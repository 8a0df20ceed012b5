use tolk_runtime::tolk;

tolk! {
    #[code = "files/gauge.json"]
    contract Gauge {
        storage: Storage
        incomingMessages: Reset | Stop
    }

    struct Storage { level: uint32 }
    struct (0x00000002) Reset { level: uint16 }
    struct (0x00000003) Stop {}
    struct Low { level: uint16, spare: bool }
    struct High { level: uint16 }

    get fun reading(limit: int): Low | High { throw 1 }
    get fun activity(verbose: bool): int { throw 1 }
    get fun added(): int { throw 1 }
}

fn main() {}
