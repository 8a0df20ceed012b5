//! Getters on an account's state.

use tolk_chain_tests::*;
use tolk_runtime::prelude::*;

use crate::*;

fn account() -> (Account, Probe) {
    let (chain, _, probe) = deployed();
    (chain.account(probe.address()), probe)
}

#[test]
fn one_account_serves_many_threads() {
    let (account, probe) = account();
    std::thread::scope(|scope| {
        for thread in 0..8 {
            let (account, probe) = (&account, &probe);
            scope.spawn(move || {
                for number in thread * 250..(thread + 1) * 250 {
                    let negated = account.get(probe.negate(number.into())).unwrap();
                    assert_eq!(negated, BigInt::from(-number));
                }
            });
        }
    });
}

#[test]
fn a_failure_names_the_getter_and_the_code() {
    let (account, probe) = account();
    let error = account.get(probe.refuse()).unwrap_err().to_string();
    let failure = "the getter `refuse` failed with exit code 401 (ProbeError.Refused)";
    let first_line = format!("{}: {failure}", probe.address());
    assert_eq!(error.lines().next(), Some(&*first_line));
    let unknown = account.get(Getter::untyped(probe.address(), "absent", Vec::new()));
    assert!(
        unknown
            .unwrap_err()
            .to_string()
            .ends_with("11 (no such method)")
    );
}

#[test]
fn an_endless_getter_runs_out_of_gas() {
    let (account, probe) = account();
    let error = account.with_gas_limit(50_000).get(probe.spin());
    assert!(
        error
            .unwrap_err()
            .to_string()
            .contains("-14 (out of gas)\n")
    );
}

#[test]
fn an_argument_out_of_range_fails_when_the_getter_runs() {
    let (account, probe) = account();
    let error = account
        .get(probe.negate(BigInt::from(1) << 256))
        .unwrap_err();
    assert!(matches!(error, ChainError::Value(_)));
    assert!(error.to_string().contains("number"), "{error}");
}

#[test]
fn another_contract_s_getter_is_refused() {
    let (account, _) = account();
    let (getter, storage) = (account.get(probe(1).count()), account.storage(&probe(1)));
    assert!(matches!(getter, Err(ChainError::WrongAccount { .. })));
    assert!(matches!(storage, Err(ChainError::WrongAccount { .. })));
}

#[test]
fn an_account_without_a_contract_says_why() {
    let (mut chain, _, frozen) = deployed();
    let absent = chain.get(probe(1).count());
    assert!(matches!(absent, Err(ChainError::NotDeployed { .. })));
    freeze(&mut chain, &frozen);
    let result = chain.get(frozen.count());
    assert!(matches!(result, Err(ChainError::Frozen { .. })));
}

#[test]
fn a_missing_library_is_named_and_can_be_added() {
    let (probe, account) = probe_behind_library();
    let missing = account.get(probe.count());
    assert!(
        matches!(missing, Err(ChainError::MissingLibrary { hash, .. }) if hash == Probe::CODE_HASH)
    );
    let account = account.with_library(Probe::code()).unwrap();
    assert_eq!(account.get(probe.count()).unwrap(), 7);
}

#[test]
fn inspecting_gives_gas_and_debug_output() {
    let (account, probe) = account();
    let run = account.inspect(probe.shout(12.into()));
    assert_eq!(run.result.unwrap(), 12.into());
    assert_eq!(run.debug_output, ["12"]);
    let short = account.with_gas_limit(run.gas_used - 1);
    assert!(short.get(probe.shout(12.into())).is_err());
    let exact = short.with_gas_limit(run.gas_used);
    assert!(exact.get(probe.shout(12.into())).is_ok());
}
