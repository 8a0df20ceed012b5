//! Wallets with the real contracts' code, which comes from the `tonlib-core` crate.

use tolk_runtime::prelude::*;
use tonlib_core::tlb_types::tlb::TLB;
use tonlib_core::wallet::version_helper::VersionHelper;
use tonlib_core::wallet::wallet_version::WalletVersion as Published;

/// Every version that [`Wallet`] has.
pub const VERSIONS: [WalletVersion; 2] = [WalletVersion::V4R2, WalletVersion::V5R1];

/// The published code of a wallet contract.
pub fn code(version: WalletVersion) -> Cell {
    let published = match version {
        WalletVersion::V4R2 => Published::V4R2,
        _ => Published::V5R1,
    };
    let code = VersionHelper::get_code(published).unwrap();
    Cell::from_boc(code.to_boc(false).unwrap()).unwrap()
}

/// A wallet whose key's seed is 32 times `byte`.
pub fn wallet(version: WalletVersion, byte: u8) -> Wallet {
    let key = SecretKey::from_bytes(&[byte; 32]).unwrap();
    Wallet::new(version, key)
}
