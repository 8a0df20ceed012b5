//! The examples' jetton, deployed on a sandbox.

use tolk_runtime::prelude::*;
use tolk_runtime::standards::jetton::{JettonMinter, JettonTransfer, JettonWallet};
use tolk_runtime::standards::{ForwardPayload, Metadata};

tolk! {
    contract Minter = "../../examples/contracts/jetton/Minter.tolk";
    contract Holder = "../../examples/contracts/jetton/Holder.tolk";
}

/// Deploys a jetton of six decimals, and gives `admin` a million of its smallest units.
pub fn issue(chain: &mut Sandbox, admin: &TestWallet, symbol: &str) -> JettonMinter {
    let metadata = Metadata::on_chain([("symbol", symbol), ("decimals", "6")]).unwrap();
    let supply = Supply {
        total: Coins::ZERO,
        admin: admin.address(),
        content: metadata.to_cell().unwrap(),
        wallet_code: Holder::code(),
    };
    let minter = Minter::from_storage(&supply).unwrap();
    let (to, amount) = (admin.address(), Coins::from_nano(1_000_000));
    let issue = minter.message(Issue { to, amount }).unwrap();
    let trace = chain
        .send(admin, issue.value(Coins::from_whole(1)))
        .unwrap();
    assert!(trace.succeeded(), "{trace}");
    JettonMinter::at(minter.address())
}

/// The jetton wallet of `owner`.
pub fn wallet_of(chain: &Sandbox, minter: &JettonMinter, owner: Address) -> JettonWallet {
    JettonWallet::at(chain.get(minter.get_wallet_address(owner)).unwrap())
}

/// A transfer of so many of the smallest units, with a notification of one nanoton.
pub fn transfer(units: u64, to: Address, payload: ForwardPayload) -> JettonTransfer {
    JettonTransfer::new(Coins::from_nano(units), to, None, payload)
}
