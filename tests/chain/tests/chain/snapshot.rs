//! Saving and restoring a sandbox.

use tolk_chain_tests::*;
use tolk_runtime::Snapshot;
use tolk_runtime::prelude::*;
use tycho_types::cell::CellBuilder;

use crate::*;

/// Written by the first release. It must open in every later one, so it is never regenerated.
const VERSION_1: &[u8] = include_bytes!("../../stored/snapshot-v1.boc");

#[test]
fn restoring_undoes_everything_since() {
    let (mut chain, alice, probe) = deployed();
    let (snapshot, now) = (chain.snapshot(), chain.now());
    let add = order(&probe, Add { amount: 1 });
    let first = chain.send(&alice, add.clone()).unwrap();
    chain.advance(100);
    chain.add_library(byte_cell(1)).unwrap();

    let stored = Snapshot::from_bytes(&snapshot.to_bytes().unwrap()).unwrap();
    for snapshot in [snapshot, stored] {
        chain.restore(&snapshot);
        assert_eq!((chain.now(), chain.get(probe.count()).unwrap()), (now, 7));
        assert_eq!(chain.library(byte_cell(1).repr_hash().0), None);
        let again = chain.send(&alice, add.clone()).unwrap();
        assert_eq!(again.transactions()[0].id(), first.transactions()[0].id());
    }
}

#[test]
fn a_snapshot_of_version_1_opens() {
    let mut chain = Sandbox::new();
    chain.restore(&Snapshot::from_bytes(VERSION_1).unwrap());
    let (alice, payee) = (chain.wallet("alice"), Address::new(0, [3; 32]));
    assert_eq!(chain.now(), 1_800_000_000);
    assert_eq!(chain.balance(payee), coins("5"));
    assert!(chain.balance(alice.address()) < coins("999995"));
    assert_eq!(
        chain.library(byte_cell(1).repr_hash().0),
        Some(byte_cell(1))
    );
    assert_eq!(chain.snapshot().to_bytes().unwrap(), VERSION_1);

    let payment = Message::transfer(payee, coins("1"));
    assert!(chain.send(&alice, payment).unwrap().succeeded());
}

#[test]
fn a_later_version_is_refused_by_number() {
    let later = CellBuilder::build_from((0x7473_6e70_u32, 2_u8)).unwrap();
    let error = Snapshot::from_bytes(&later.to_boc()).unwrap_err();
    assert!(error.to_string().contains("has version 2"), "{error}");
}

#[test]
fn damaged_bytes_are_refused() {
    for index in 0..VERSION_1.len() {
        assert!(Snapshot::from_bytes(&VERSION_1[..index]).is_err());
        let mut damaged = VERSION_1.to_vec();
        damaged[index] ^= 0x10;
        assert!(Snapshot::from_bytes(&damaged).is_err(), "byte {index}");
    }
}
