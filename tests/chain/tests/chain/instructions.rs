//! The embedded VM gives what the official emulator gives. `tests/reference/chain/run` generates
//! many more cases.

use tolk_chain_tests::instructions::difference;
use tolk_chain_tests::*;
use tolk_runtime::prelude::*;
use tycho_types::cell::CellBuilder;

use crate::*;

/// The exit code and stack of code that has one reference, which pushes 2.
fn run(hex: &str) -> Result<Vec<Unknown>, i32> {
    let drop_method_id = "30";
    let bits: Slice = format!("x{{{drop_method_id}{hex}}}").parse().unwrap();
    let code = CellBuilder::build_from((bits.as_cell_slice(), byte_cell(0x72))).unwrap();
    let account = Account::new(Address::new(0, [0; 32]), code, Cell::default());
    let result = account.get(Getter::untyped(account.address(), "", Vec::new()));
    result.map_err(|error| match error {
        ChainError::GetterFailed { exit_code, .. } => exit_code.code(),
        error => panic!("{error}"),
    })
}

#[test]
fn failures_have_the_official_exit_codes() {
    for (assembly, hex, code) in [
        ("-1 NEWC 8 STU", "7fc8cb07", 5),
        ("NEWC -1 8 STUXR", "c87f78cf03", 5),
        ("NEWC -1 STGRAMS", "c87ffa02", 5),
        ("NEWC 120 PUSHPOW2 STGRAMS", "c88377fa02", 5),
        ("NEWC -1 NULL 8 DICTUSETB", "c87f6d78f443", 5),
        ("NEWC 255 NULL 8 DICTISETB", "c88100ff6d78f442", 5),
        ("-1 NULL 8 DICTUDEL", "7f6d78f45b", 5),
        ("b{00} LDSTDADDR", "8b02fa48", 9),
        ("b{} 1 SCHKBITS", "8b0871d741", 9),
    ] {
        assert_eq!(run(hex), Err(code), "{assembly}");
    }
}

#[test]
fn results_are_the_official_ones() {
    for (assembly, hex, stack) in [
        ("-1 NEWC 8 STUQ NIP", "7fc8cf0d0731", &[-1, 1, 2][..]),
        ("b{00} 32 PLDUZ SWAP SBITS", "8b02d71001d749", &[0, 2, 2]),
        ("2 1 IFBITJMPREF 7", "72e3c177", &[2, 2]),
        ("2 1 IFNBITJMPREF 7", "72e3e177", &[2, 7]),
    ] {
        let expected = stack.iter().map(|number| Unknown::Int((*number).into()));
        assert_eq!(run(hex), Ok(expected.collect()), "{assembly}");
    }
}

#[test]
fn the_native_emulators_answers_are_ours() {
    let cases = include_str!("../../stored/instructions.txt").lines();
    assert!(cases.clone().count() > 1_000);
    let differences: Vec<_> = cases.filter_map(difference).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn a_getter_can_use_the_curves() {
    let (chain, _, probe) = deployed();
    let identity: Slice = format!("x{{C{}}}", "0".repeat(95)).parse().unwrap();
    assert_eq!(chain.get(probe.curve()).unwrap(), identity);
}

#[test]
fn code_behind_a_library_costs_no_more_gas() {
    let (probe, behind) = probe_behind_library();
    let data = behind.data().unwrap().clone();
    let direct = Account::new(probe.address(), Probe::code(), data);
    let behind = behind.with_library(Probe::code()).unwrap();
    let [behind, direct] = [behind, direct].map(|it| it.inspect(probe.count()).gas_used);
    assert_eq!(behind, direct);
}

#[test]
fn a_getter_may_handle_an_absent_library() {
    // DROP PUSHREF XLOADQ
    let absent = library_reference(&byte_cell(1));
    let code = CellBuilder::build_from((0x3088_d73b_u32, absent)).unwrap();
    let account = Account::new(Address::new(0, [0; 32]), code, Cell::default());
    let result = account.get(Getter::untyped(account.address(), "", Vec::new()));
    assert_eq!(result.unwrap(), [Unknown::Int(0.into())]);
}

#[test]
fn a_transaction_cannot_store_a_negative_count() {
    let (mut chain, alice, probe) = deployed();
    let trace = chain.send(&alice, order(&probe, Take { amount: 8 }));
    assert_eq!(trace.unwrap().exit_code().unwrap(), 5);
    assert_eq!(chain.get(probe.count()).unwrap(), 7);
}
