//! Typed getters of the token example in the sandbox, from arguments to a decoded result.
//!
//! `tests/reference/chain/run PEER getter-speed` runs these beside `@ton/sandbox`.

use divan::{Bencher, black_box};
use tolk_examples::{TokenMinter, minter_of};
use tolk_runtime::prelude::*;

fn deployed() -> (Sandbox, TokenMinter, Address) {
    let mut chain = Sandbox::new();
    let admin = chain.wallet("admin");
    let minter = minter_of(admin.address()).unwrap();
    let deploy = minter.deploy().unwrap().value(Coins::ONE);
    assert!(chain.send(&admin, deploy).unwrap().succeeded());
    (chain, minter, admin.address())
}

#[divan::bench(sample_size = 100)]
fn total_supply(bencher: Bencher) {
    let (chain, minter, _) = deployed();
    bencher.bench(|| chain.get(black_box(&minter).total_supply()).unwrap());
}

#[divan::bench(sample_size = 100)]
fn wallet_address(bencher: Bencher) {
    let (chain, minter, owner) = deployed();
    bencher.bench(|| chain.get(minter.wallet_address(black_box(owner))).unwrap());
}
