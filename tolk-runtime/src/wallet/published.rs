//! The standard wallets' code, as the `tonlib-core` crate publishes it.

use tonlib_core::TonHash;
use tonlib_core::tlb_types::tlb::TLB;
use tonlib_core::wallet::version_helper::VersionHelper;
use tonlib_core::wallet::wallet_version::WalletVersion as Published;

use super::WalletVersion;
use crate::{Cell, CellExt};

/// The caller checks its hash.
pub(super) fn code(version: WalletVersion) -> Option<Cell> {
    let code = VersionHelper::get_code(match version {
        WalletVersion::V4R2 => Published::V4R2,
        WalletVersion::V5R1 => Published::V5R1,
    });
    Cell::from_boc(code.ok()?.to_boc(false).ok()?).ok()
}

/// The key that `data` holds, if `code` is that of a wallet from v1r1 to v5r1.
pub(super) fn public_key(code: &Cell, data: &Cell) -> Option<[u8; 32]> {
    use Published::{V1R1, V1R2, V1R3, V2R1, V2R2, V3R1, V3R2, V4R1, V4R2, V5R1};

    let (flag, seqno, wallet_id) = (1, 32, 32);
    let hash = TonHash::from(code.repr_hash().0);
    let bits_before_key = match VersionHelper::get_version(&hash).ok()? {
        V1R1 | V1R2 | V1R3 | V2R1 | V2R2 => seqno,
        V3R1 | V3R2 | V4R1 | V4R2 => seqno + wallet_id,
        V5R1 => flag + seqno + wallet_id,
        _ => return None,
    };
    Some(data.as_slice().ok()?.get_u256(bits_before_key).ok()?.0)
}
