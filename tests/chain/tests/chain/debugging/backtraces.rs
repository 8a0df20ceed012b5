//! Where a transaction or a getter failed.

use tolk_runtime::debug::Backtrace;

use super::*;

fn places(backtrace: Option<&Backtrace>) -> Vec<(&str, u32)> {
    let frames = backtrace.expect("a backtrace").frames().iter();
    frames.map(|frame| (frame.function, frame.line)).collect()
}

#[test]
fn a_failed_transaction_prints_its_place_and_every_call() {
    let trace = send(split(100, 0));
    let printed = trace.to_string();
    let lines: Vec<&str> = printed
        .lines()
        .map(|it| it.trim_start_matches(['│', ' ']))
        .collect();
    let expected = [
        "a division by zero, or a result that does not fit 257 bits".to_owned(),
        format!("at {VAULT_FILE}:{}:12, in share", line("divide")),
        format!("at {VAULT_FILE}:{}:16, in checkedShare", line("call share")),
        format!("at {VAULT_FILE}:{}:24, in onInternalMessage", line("split")),
    ];
    assert!(lines.windows(4).any(|lines| lines == expected), "{printed}");
    let alone = trace.failure().unwrap().to_string();
    assert!(alone.ends_with(&expected.join("\n  ")), "{alone}");
    assert!(send(split(100, 2)).transactions()[0].backtrace().is_none());
}

#[test]
fn a_failed_action_names_its_message_and_the_line_that_sent_it() {
    let (first, second) = (coins("0.1"), coins("50"));
    let trace = send(PayOut { first, second });
    let action = trace.failure().unwrap().failed_action().unwrap();
    assert_eq!(action.index, 1);
    let message = action.message.as_ref().unwrap();
    assert_eq!(message.decode(), Some(Payment { amount: second }));
    let sent_at = [
        ("pay", line("send")),
        ("onInternalMessage", line("second payment")),
    ];
    assert_eq!(places(trace.backtrace()), sent_at);
    let named = ": Payment { amount: 50000000000 }, value 50\n";
    assert!(trace.to_string().contains(named), "{trace}");

    let (first, second) = (second, first);
    let trace = send(PayOut { first, second });
    assert_eq!(places(trace.backtrace())[1].1, line("second payment") - 1);
}

#[test]
fn running_out_of_gas_has_a_place_too() {
    let trace = send(Spin {});
    assert_eq!(trace.exit_code().unwrap(), -14);
    assert_eq!(
        places(trace.backtrace()),
        [("onInternalMessage", line("spin"))]
    );
}

#[test]
fn a_rejected_message_tells_where_it_threw() {
    let mut chain = Sandbox::mainnet();
    let account = account().with_balance(coins("1"));
    chain.set_account(account).unwrap();
    let message = vault().external(split(9, 1)).unwrap();
    let error = chain.send_external(message).unwrap_err();
    let thrown_at = [
        ("checkedShare", line("assert")),
        ("onExternalMessage", line("external")),
    ];
    assert_eq!(places(error.backtrace()), thrown_at);
    assert!(
        error.to_string().contains("700 (TOO_SMALL)\n  at "),
        "{error}"
    );
}

#[test]
fn a_backtrace_follows_an_upgrade_into_inline_source() {
    let code = Successor::code();
    let trace = send(Upgrade { code });
    let thrown_at = line_in(include_str!("mod.rs"), "inline throw");
    let expected = [
        ("afterUpgrade", thrown_at),
        ("onInternalMessage", line("upgrade")),
    ];
    assert_eq!(places(trace.backtrace()), expected);
    let frame = trace.backtrace().unwrap().frames()[0];
    assert_eq!(frame.file, file!().replace("backtraces.rs", "mod.rs"));
    assert_eq!(frame.column, 9);
}

#[test]
fn a_failed_getter_has_its_calls() {
    let error = account()
        .get(vault().share_of(9.into(), 1.into()))
        .unwrap_err();
    let thrown_at = [
        ("checkedShare", line("assert")),
        ("shareOf", line("getter")),
    ];
    assert_eq!(places(error.backtrace()), thrown_at);
}

#[test]
fn an_instruction_that_does_the_work_of_two_lines_names_both() {
    let error = account()
        .get(vault().third_byte(Default::default()))
        .unwrap_err();
    let frame = error.backtrace().unwrap().frames()[0];
    let first = line("first skip");
    assert_eq!((frame.merged_from, frame.line), (Some(first), first + 1));
}

#[test]
fn a_deep_recursion_keeps_every_call_and_prints_both_ends() {
    let error = account().get(vault().count_down(500.into())).unwrap_err();
    assert_eq!(places(error.backtrace()).len(), 502);
    let printed = error.to_string();
    assert!(printed.contains("\n  … 478 more calls\n"), "{printed}");
    assert!(printed.ends_with("in countDown"), "{printed}");
}

#[test]
fn code_without_a_map_fails_in_one_line() {
    let getter = Getter::untyped(vault().address(), "countDown", vec![0.into()]);
    let error = account().get(getter).unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("`countDown` failed with exit code 701")
    );
}

#[test]
fn a_sandbox_finds_the_map_by_the_code() {
    let mut chain = Sandbox::mainnet();
    chain.set_account(account()).unwrap();
    chain.register(&vault());
    let getter = Getter::untyped(vault().address(), "countDown", vec![0.into()]);
    assert_eq!(places(chain.get(getter).unwrap_err().backtrace()).len(), 2);
}

#[test]
fn every_getter_error_names_the_getter_and_the_address() {
    let (address, data) = (vault().address(), Cell::default());
    let library = crate::library_reference(&Vault::code());
    let getter = || vault().share_of(9.into(), 1.into());
    let errors = [
        account().get(getter()),
        account().get(vault().share_of(BigInt::from(1) << 300, 1.into())),
        Account::uninitialized(address).get(getter()),
        Account::frozen(address, [0; 32]).get(getter()),
        Account::uninitialized(Address::new(0, [1; 32])).get(getter()),
        Account::new(address, library, data.clone()).get(getter()),
        // Empty code returns the arguments and the method's id, which are no result.
        Account::new(address, data.clone(), data).get(getter()),
    ];
    for error in errors.map(|result| result.unwrap_err().to_string()) {
        let names_both = error.contains("`shareOf`") && error.contains(&address.to_string());
        assert!(names_both, "{error}");
    }
}
