use tolk_runtime::tolk;

tolk! {
    struct Storage { total: uint64 }

    fun onInternalMessage(in: InMessage) {
        val storage = Storage.fromCell(contract.getData());
        val flag: bool = storage.total + 1;
        debug.print(storage.totl);
    }
}

fn main() {}
