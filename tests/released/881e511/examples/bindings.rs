//! The bindings of the token that several examples use.

use tolk_runtime::prelude::*;

tolk! {
    contract TokenMinter = "contracts/token/TokenMinter.tolk";
    contract TokenWallet = "contracts/token/TokenWallet.tolk";
}

/// The minter that `admin` deploys.
pub fn minter_of(admin: Address) -> tolk_runtime::Result<TokenMinter> {
    TokenMinter::from_storage(&MinterStorage {
        supply: Coins::ZERO,
        admin,
        wallet_code: TokenWallet::code(),
    })
}
