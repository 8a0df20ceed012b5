//! Where a token transfer's gas goes, and where a transfer fails on damaged storage.
//!
//! `cargo run --example profile --features flamegraph -- gas.svg` also draws the flame graph.

use tolk_examples::{Mint, TokenWallet, Transfer, minter_of};
use tolk_runtime::debug::Profile;
use tolk_runtime::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[cfg(not(test))]
fn main() -> Result<()> {
    let profile = transfer_twice()?;
    if let Some(path) = std::env::args_os().nth(1) {
        std::fs::write(path, profile.flame_graph())?;
    }
    Ok(())
}

fn transfer_twice() -> Result<Profile> {
    let mut chain = Sandbox::mainnet();
    let [admin, alice, bob] = ["admin", "alice", "bob"].map(|name| chain.wallet(name));
    let (amount, fee) = (Coins::from_nano(500), "0.05".parse()?);
    let minter = minter_of(admin.address())?;
    let to = alice.address();
    chain.send(&admin, minter.message(Mint { to, amount })?.value(fee))?;

    let wallet = TokenWallet::at(chain.get(minter.wallet_address(to))?);
    let to = bob.address();
    let transfer = wallet.message(Transfer { to, amount })?.value(fee);
    let trace = chain.send(&alice, transfer.clone())?;
    let profile = trace.profile();
    println!("{trace}\n\n{profile}\n");
    assert_eq!(profile.gas_used(), trace.gas_used());

    chain.set_data(wallet.address(), Cell::default())?;
    let trace = chain.send(&alice, transfer)?;
    println!("{trace}");
    let frames = trace.backtrace().ok_or("nothing failed")?.frames();
    assert_eq!(frames[0].function, "WalletStorage.load");
    Ok(profile)
}

#[test]
fn runs() {
    let svg = transfer_twice().unwrap().flame_graph();
    assert!(svg.contains("WalletStorage.load"));
}
