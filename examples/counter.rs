//! A counter: a contract written inline, deployed by its first message, and read back.

use tolk_runtime::prelude::*;

tolk! {
    contract Counter {
        storage: Storage
        incomingMessages: Increase
    }

    struct Storage {
        total: uint64
        lastBy: map<address, uint32>
    }

    struct (0x7e8764ef) Increase { by: uint32 }

    fun onInternalMessage(in: InMessage) {
        val msg = lazy Increase.fromSlice(in.body);
        var storage = Storage.fromCell(contract.getData());
        storage.total += msg.by;
        storage.lastBy.set(in.senderAddress, msg.by);
        contract.setData(storage.toCell());
    }

    get fun total(): uint64 {
        return Storage.fromCell(contract.getData()).total;
    }
}

#[rustfmt::skip]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut chain = Sandbox::mainnet();
    let alice = chain.wallet("alice");
    let counter = Counter::from_storage(&Storage { total: 0, last_by: Map::new() })?;

    let trace = chain.send(&alice, counter.message(Increase { by: 5 })?.value("0.05".parse()?))?;
    assert!(trace.succeeded());
    assert_eq!(chain.get(counter.total())?, 5);
    assert_eq!(chain.storage(&counter)?.last_by.get(&alice.address())?, Some(5));
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
