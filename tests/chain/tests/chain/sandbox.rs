//! Sending messages in a sandbox, and the traces that come back.

use tolk_chain_tests::*;
use tolk_runtime::prelude::*;
use tycho_types::cell::CellBuilder;
use tycho_types::models::StateInit;

use crate::*;

#[test]
fn only_the_first_message_carries_the_code() {
    let mut chain = Sandbox::new();
    let (alice, probe) = (chain.wallet("alice"), probe(0));
    for is_first in [true, false] {
        let trace = chain
            .send(&alice, order(&probe, Add { amount: 2 }))
            .unwrap();
        let [transaction] = trace.transactions() else {
            panic!("{trace}")
        };
        assert_eq!(transaction.deployed(), is_first);
        assert_eq!(transaction.incoming().unwrap().has_state_init(), is_first);
    }
    assert_eq!(chain.get(probe.count()).unwrap(), 4);
    assert_eq!(chain.storage(&probe).unwrap().count, 4);
}

#[test]
fn an_address_is_the_hash_of_the_state() {
    let data = byte_cell(1);
    let state = StateInit {
        code: Some(Probe::code()),
        data: Some(data.clone()),
        ..Default::default()
    };
    let hash = CellBuilder::build_from(state).unwrap().repr_hash().0;
    let probe = Probe::from_data(data);
    assert_eq!(probe.address(), Address::new(0, hash));
    assert_eq!(probe.in_workchain(-1).address(), Address::new(-1, hash));
}

#[test]
fn a_contract_runs_in_the_masterchain_at_its_prices() {
    let (mut chain, alice, probe) = deployed();
    let mut fees = |probe: &Probe| {
        let trace = chain.send(&alice, order(probe, Add { amount: 1 })).unwrap();
        assert!(trace.succeeded(), "{trace}");
        trace.fees().nano() / u128::from(trace.gas_used())
    };
    assert_eq!(fees(&probe), 400);
    assert_eq!(fees(&probe.in_workchain(-1)), 10_000);
}

#[test]
fn a_handle_with_only_an_address_cannot_deploy() {
    let error = Probe::at(probe(0).address()).deploy().unwrap_err();
    assert!(matches!(error, ChainError::NoInitialState { .. }));
}

#[test]
fn a_wallet_pays_the_value_and_the_fees() {
    let mut chain = Sandbox::new();
    let (alice, stranger) = (chain.wallet("alice"), Address::new(0, [3; 32]));
    let text = "thanks ".repeat(40);
    let payment = Message::transfer(stranger, coins("5")).comment(&text);
    let trace = chain.send(&alice, payment.unwrap()).unwrap();
    assert!(trace.succeeded(), "{trace}");
    let received = trace.transactions()[0].incoming().unwrap();
    assert_eq!(received.comment(), Some(text));
    assert_eq!(chain.balance(stranger), coins("5"));
    let left = chain.balance(alice.address());
    assert!(
        coins("999994.99") < left && left < coins("999995"),
        "{left}"
    );
    assert_eq!(chain.wallet("alice"), alice);
    assert_eq!(chain.balance(alice.address()), left);
}

#[test]
fn a_wallet_cannot_send_more_than_it_has() {
    let (mut chain, alice, probe) = deployed();
    for balance in [coins("0.5"), Coins::ZERO] {
        chain.set_balance(alice.address(), balance).unwrap();
        let result = chain.send(&alice, order(&probe, Add { amount: 1 }));
        assert!(matches!(result, Err(ChainError::NotSent { .. })));
        assert_eq!(chain.balance(alice.address()), balance);
    }
}

#[test]
fn a_refusal_has_its_tolk_name_and_bounces() {
    let (mut chain, alice, probe) = deployed();
    let trace = chain.send(&alice, order(&probe, Refuse {})).unwrap();
    assert!(!trace.succeeded());
    let code = trace.exit_code().unwrap();
    assert_eq!(code, 401);
    assert_eq!(code.to_string(), "401 (ProbeError.Refused)");
    let bounce = &trace.transactions()[1];
    assert_eq!(bounce.address(), alice.address());
    assert!(bounce.incoming().unwrap().is_bounced());
    assert_eq!(trace.received::<Refuse>().count(), 1);
}

#[test]
fn a_message_that_runs_no_code_or_no_action_is_a_failure() {
    let (mut chain, alice, probe) = deployed();
    let add = order(&probe, Add { amount: 1 });
    let nowhere = Probe::at(Address::new(0, [3; 32]));
    let lost = order(&nowhere, Add { amount: 1 }).bounce(false);
    for (message, reason) in [
        (add.value(Coins::ZERO), "too little value to buy gas"),
        (lost, "no contract to run"),
        (order(&probe, Overspend {}), "action code 37 (not enough"),
    ] {
        let trace = chain.send(&alice, message).unwrap();
        assert!(!trace.succeeded(), "{trace}");
        assert!(trace.to_string().contains(reason), "{trace}");
    }
}

#[test]
fn a_trace_prints_as_a_tree() {
    let (mut chain, alice, hub) = deployed();
    let (other, bob) = (probe(1), chain.wallet("bob"));
    chain
        .send(&alice, order(&other, Add { amount: 0 }))
        .unwrap();
    let relay = Relay {
        first: other.address(),
        second: bob.address(),
        body: Refuse {}.to_cell().unwrap(),
    };
    let trace = chain.send(&alice, order(&hub, relay)).unwrap();

    let label = |probe: &Probe| {
        let address = probe.address().to_string();
        format!("Probe({}…{})", &address[..4], &address[44..])
    };
    let (hub, other) = (label(&hub), label(&other));
    let printed = trace.to_string();
    assert!(
        printed.lines().all(|line| line.chars().count() <= 120),
        "{printed}"
    );
    let [relayed, refused, paid, bounced] = [0, 1, 2, 3].map(|index| {
        let transaction = &trace.transactions()[index];
        format!(
            "gas {}, fees {}",
            transaction.gas_used(),
            transaction.fees()
        )
    });
    let expected = [
        (
            format!("alice → {hub}: Relay, value 1"),
            format!("| ok, {relayed}"),
        ),
        ("│  Relay { first: EQ".to_owned(), ",".to_owned()),
        ("│    second: EQ".to_owned(), ",".to_owned()),
        ("│    body: Cell {".to_owned(), "} }".to_owned()),
        (
            format!("├─ {hub} → {other}: Refuse, value 0.09"),
            String::new(),
        ),
        (
            "│  │  FAILED, exit code 401 (ProbeError.Refused)".to_owned(),
            refused,
        ),
        (
            "│  │  at tests/chain/contracts/Probe.tolk:".to_owned(),
            "in onInternalMessage".to_owned(),
        ),
        (
            format!("│  └─ {other} → {hub}: bounce, value"),
            format!("| ok, {bounced}"),
        ),
        (
            format!("└─ {hub} → bob: opcode 0x01000002"),
            format!("| ok, {paid}"),
        ),
    ];
    assert_eq!(printed.lines().count(), expected.len(), "{printed}");
    for (line, (start, end)) in printed.lines().zip(expected) {
        assert!(
            line.starts_with(&start) && line.ends_with(&end),
            "{printed}"
        );
    }
}

#[test]
fn debug_output_and_events_are_captured() {
    let (mut chain, alice, probe) = deployed();
    let announce = order(&probe, Announce { number: -5 });
    let trace = chain.send(&alice, announce).unwrap();
    assert_eq!(trace.debug_output(), ["-5", "announced"]);
    let events: Vec<Announced> = trace.events().collect();
    assert_eq!(events, [Announced { number: -5 }]);
    let notes = "\n   debug: -5\n   debug: announced\n   event: Announced { number: -5 }";
    assert!(trace.to_string().ends_with(notes), "{trace}");
}

#[test]
fn an_external_message_runs_only_if_accepted() {
    let (mut chain, _, probe) = deployed();
    let poke = probe.external(Poke { count: 7 }).unwrap();
    assert!(chain.send_external(poke.clone()).unwrap().succeeded());
    let error = chain.send_external(poke).unwrap_err().to_string();
    assert!(
        error.contains("exit code 402 (ProbeError.Replayed)\n  at "),
        "{error}"
    );
    assert_eq!(chain.get(probe.count()).unwrap(), 8);
}

#[test]
fn an_external_message_deploys_a_funded_address() {
    let (mut chain, probe) = (Sandbox::new(), probe(0));
    let poke = probe.external(Poke { count: 0 }).unwrap();
    let unfunded = chain.send_external(poke.clone());
    assert!(matches!(unfunded, Err(ChainError::Rejected { .. })));
    chain.set_balance(probe.address(), coins("1")).unwrap();
    assert!(chain.send_external(poke).unwrap().transactions()[0].deployed());
}

#[test]
fn an_endless_loop_is_an_error_that_changes_nothing() {
    let (mut chain, alice, probe) = deployed();
    let before = chain.snapshot().to_bytes().unwrap();
    chain.set_transaction_limit(50);
    let error = chain.send(&alice, order(&probe, Loop {})).unwrap_err();
    assert!(matches!(
        error,
        ChainError::TooManyTransactions { limit: 50, .. }
    ));
    assert!(error.to_string().contains(": Loop, value"), "{error}");
    assert_eq!(chain.snapshot().to_bytes().unwrap(), before);
}

#[test]
fn time_moves_only_when_told_and_costs_storage() {
    let (mut chain, alice, probe) = deployed();
    let start = chain.now();
    let mut fees = |seconds| {
        chain.advance(seconds);
        let trace = chain.send(&alice, order(&probe, Add { amount: 1 }));
        trace.unwrap().fees()
    };
    let (at_once, a_day_later) = (fees(0), fees(86_400));
    assert!(at_once < a_day_later);
    let (now, balance, address) = chain.get(probe.context()).unwrap();
    assert_eq!((now, address), (start + 86_400, probe.address()));
    assert_eq!(balance, chain.balance(address));
}

#[test]
fn a_placed_account_pays_the_storage_of_a_deployed_one() {
    let (mut chain, _, probe) = deployed();
    let mut copy = Sandbox::new();
    copy.set_account(chain.account(probe.address())).unwrap();
    let fees = |chain: &mut Sandbox| {
        chain.advance(10_000_000);
        let add = order(&probe, Add { amount: 1 });
        chain.send_as(Address::new(0, [1; 32]), add).unwrap().fees()
    };
    assert_eq!(fees(&mut copy), fees(&mut chain));
}

#[test]
fn data_can_be_replaced_only_where_there_is_a_contract() {
    let (mut chain, _, probe) = deployed();
    let (count, bounces) = (99, 0);
    let data = ProbeStorage { count, bounces }.to_cell().unwrap();
    chain.set_data(probe.address(), data.clone()).unwrap();
    assert_eq!(chain.get(probe.count()).unwrap(), 99);
    let nowhere = chain.set_data(Address::new(0, [3; 32]), data);
    assert!(matches!(nowhere, Err(ChainError::NotDeployed { .. })));
}

#[test]
fn library_code_runs_once_it_is_published() {
    let mut chain = Sandbox::new();
    let (alice, (probe, account)) = (chain.wallet("alice"), probe_behind_library());
    chain.set_account(account).unwrap();
    let trace = chain
        .send(&alice, order(&probe, Add { amount: 1 }))
        .unwrap();
    assert!(trace.to_string().contains("missing library"), "{trace}");

    chain.add_library(Probe::code()).unwrap();
    let trace = chain
        .send(&alice, order(&probe, Add { amount: 1 }))
        .unwrap();
    assert!(trace.succeeded(), "{trace}");
    assert_eq!(chain.get(probe.count()).unwrap(), 8);
}

#[test]
fn a_config_parameter_can_be_set_but_not_broken() {
    let (mut chain, _, probe) = deployed();
    chain.set_config_param(-77, byte_cell(1)).unwrap();
    let parameter = chain.get(probe.parameter(Some((-77).into())));
    assert_eq!(parameter.unwrap(), Some(byte_cell(1)));
    assert!(chain.set_config_param(21, byte_cell(1)).is_err());
    let fee = chain.get(probe.gas_fee(None)).unwrap();
    assert_eq!(fee, Coins::from_nano(400_000));
}

#[test]
fn a_cell_that_is_no_message_is_refused() {
    let result = Sandbox::new().send_raw(byte_cell(1));
    assert!(matches!(result, Err(ChainError::InvalidInput(_))));
}

#[test]
fn the_clock_can_go_back() {
    let (mut chain, alice, probe) = deployed();
    chain.set_now(1_000);
    let trace = chain.send(&alice, order(&probe, Add { amount: 1 }));
    assert_eq!(trace.unwrap().transactions()[0].now(), 1_000);
}

#[test]
fn a_config_of_shared_cells_is_refused_at_once() {
    let fork = |below: Cell| CellBuilder::build_from((false, false, below.clone(), below)).unwrap();
    let every_address = (0..256).fold(byte_cell(0), |below, _| fork(below));
    let parameter = CellBuilder::build_from(Some(every_address)).unwrap();
    assert!(Sandbox::new().set_config_param(31, parameter).is_err());
}

#[test]
fn a_placed_frozen_account_is_revived_by_its_state() {
    let (mut chain, alice, probe) = deployed();
    let frozen = Account::frozen(probe.address(), probe.address().hash);
    let absent = Account::uninitialized(probe.address());
    for account in [frozen, absent] {
        chain.set_account(account.clone()).unwrap();
        assert_eq!(chain.account(probe.address()).status(), account.status());
        let trace = chain.send(&alice, order(&probe, Add { amount: 1 }));
        assert!(trace.unwrap().transactions()[0].deployed());
        assert_eq!(chain.get(probe.count()).unwrap(), 8);
    }
}
