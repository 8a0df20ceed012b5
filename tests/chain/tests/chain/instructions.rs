//! Instructions that the runtime corrects in tycho-vm. The expected values are the official
//! emulator's; `tests/reference/chain/run` compares many more.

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
fn a_transaction_cannot_store_a_negative_count() {
    let (mut chain, alice, probe) = deployed();
    let trace = chain.send(&alice, order(&probe, Take { amount: 8 }));
    assert_eq!(trace.unwrap().exit_code().unwrap(), 5);
    assert_eq!(chain.get(probe.count()).unwrap(), 7);
}
