use tolk_runtime::tolk;

tolk! {
    contract Twins {}

    struct Storage { lastBy: uint8, last_by: uint8 }

    get fun getData(): int { return 1 }
    get fun get_data(): int { return 2 }
}

tolk! {
    contract JettonWallet = "files/plain.tolk";
    contract Jetton_Wallet = "files/plain.tolk";
}

fn main() {}
