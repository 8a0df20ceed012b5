//! The standards' Tolk interfaces, bound by our own macro. `mod.rs` chooses what is public.
//!
//! They have no entry points, so no code is made of them, and the getters' bodies never run.

crate::tolk! {
    contract JettonMinter = "src/standards/tolk/JettonMinter.tolk";
    contract JettonWallet = "src/standards/tolk/JettonWallet.tolk";
    contract NftCollection = "src/standards/tolk/NftCollection.tolk";
    contract NftItem = "src/standards/tolk/NftItem.tolk";
    contract Content = "src/standards/tolk/content.tolk";
}
