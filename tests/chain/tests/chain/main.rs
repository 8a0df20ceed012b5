//! The sandbox, accounts, the network client and the wallets, end to end.

mod account;
mod archived_transfer;
mod debugging;
mod delivery;
mod deposits;
mod examples;
mod expectations;
mod faults;
mod history;
mod instructions;
mod messages;
mod outcome;
mod payouts;
mod rehearsal;
mod replies;
mod rules;
mod sandbox;
mod servers;
mod shared;
mod sign_in;
mod signing;
mod snapshot;
mod stale_seqno;
mod standards;
mod tls;
mod toncenter;
mod transfers;

use tolk_chain_tests::{Probe, ProbeStorage};
use tolk_runtime::prelude::*;
use tycho_types::cell::{CellBuilder, CellType};

fn coins(text: &str) -> Coins {
    text.parse().unwrap()
}

/// Each count gives another address.
fn probe(count: u32) -> Probe {
    Probe::from_storage(&ProbeStorage { count, bounces: 0 }).unwrap()
}

/// A message with one coin.
fn order<B: Pack>(probe: &Probe, body: B) -> Message
where
    Probe: Accepts<B>,
{
    probe.message(body).unwrap().value(coins("1"))
}

/// A chain with a deployed probe whose count is 7, and a wallet.
fn deployed() -> (Sandbox, TestWallet, Probe) {
    let mut chain = Sandbox::new();
    let (alice, probe) = (chain.wallet("alice"), probe(7));
    let deploy = probe.deploy().unwrap().value(coins("1"));
    assert!(chain.send(&alice, deploy).unwrap().succeeded());
    (chain, alice, probe)
}

fn byte_cell(byte: u8) -> Cell {
    CellBuilder::build_from(byte).unwrap()
}

fn library_reference(library: &Cell) -> Cell {
    let mut builder = CellBuilder::new();
    builder.set_exotic(true);
    let kind = CellType::LibraryReference.to_byte();
    builder.store_u8(kind).unwrap();
    builder.store_u256(library.repr_hash()).unwrap();
    builder.build().unwrap()
}

/// A funded probe with a count of 7, whose code is a library that it does not come with.
fn probe_behind_library() -> (Probe, Account) {
    let probe = Probe::at(Address::new(0, [9; 32]));
    let (count, bounces) = (7, 0);
    let data = ProbeStorage { count, bounces }.to_cell().unwrap();
    let account = Account::new(probe.address(), library_reference(&Probe::code()), data);
    (probe, account.with_balance(coins("1")))
}

/// Forgets an account with its last transaction, as the network does when one is deleted.
fn erase(chain: &mut Sandbox, address: Address) {
    let vacant = Sandbox::new().shard_account(address).unwrap();
    chain.set_shard_account(address, &vacant).unwrap();
}

/// Runs the probe's storage debt up until the chain freezes it.
fn freeze(chain: &mut Sandbox, probe: &Probe) {
    // An account whose state is still its first is not frozen, but only forgotten.
    chain.set_data(probe.address(), byte_cell(1)).unwrap();
    chain.set_balance(probe.address(), Coins::ZERO).unwrap();
    chain.advance(50 * 365 * 24 * 60 * 60);
    let nudge = Message::new(probe.address()).value(Coins::from_nano(1));
    chain.send_as(Address::new(0, [1; 32]), nudge).unwrap();
    let status = chain.account(probe.address()).status();
    assert_eq!(status, AccountStatus::Frozen);
}
