use tolk_runtime::prelude::*;

tolk! {
    contract Door { incomingMessages: Open }

    struct (0x01) Open {}
    struct (0x02) Close {}
}

fn main() {
    let _ = Door::at(Address::new(0, [0; 32])).message(Close {});
}
