//! What a `Message` can be made from, and what it carries.

use tolk_chain_tests::*;
use tolk_runtime::prelude::*;

use crate::*;

fn amount(units: u32) -> VarUint<32> {
    units.try_into().unwrap()
}

#[test]
fn a_borrowed_body_gives_the_same_message() {
    let (probe, add, poke) = (probe(0), Add { amount: 1 }, Poke { count: 2 });
    let borrowed = (
        probe.message_ref(&add).unwrap().to_cell().unwrap(),
        probe.external_ref(&poke).unwrap().to_cell().unwrap(),
    );
    let owned = (
        probe.message(add).unwrap().to_cell().unwrap(),
        probe.external(poke).unwrap().to_cell().unwrap(),
    );
    assert_eq!(borrowed, owned);
}

#[test]
fn a_handle_that_is_already_deployed_leaves_out_its_code() {
    let cell = |probe: &Probe| order(probe, Add { amount: 1 }).to_cell().unwrap();
    let (fresh, deployed) = (probe(0), probe(0).already_deployed());
    assert_eq!(deployed.address(), fresh.address());
    assert_eq!(
        (
            cell(&fresh).reference_count(),
            cell(&deployed).reference_count()
        ),
        (2, 0)
    );
}

#[test]
fn extra_currencies_travel_and_come_back() {
    let (mut chain, alice, probe) = deployed();
    chain
        .set_extra_currency(alice.address(), 239, amount(100))
        .unwrap();
    let kept = order(&probe, Add { amount: 1 }).extra_currency(239, amount(30));
    let refused = order(&probe, Refuse {}).extra_currency(239, amount(70));
    for (message, carried) in [(kept, 30), (refused, 70)] {
        let trace = chain
            .send(&alice, message.extra_currency(5, amount(0)))
            .unwrap();
        let received = trace.transactions()[0].incoming().unwrap();
        assert_eq!(received.extra_currency(239), amount(carried));
    }
    let held = [alice.address(), probe.address()].map(|at| chain.account(at).extra_currency(239));
    assert_eq!(held, [amount(70), amount(30)]);

    let too_much = order(&probe, Add { amount: 1 }).extra_currency(239, amount(71));
    let error = chain.send(&alice, too_much).unwrap_err().to_string();
    assert!(
        error.ends_with("too little of an extra currency"),
        "{error}"
    );
}

#[test]
fn mainnet_lets_no_message_carry_an_extra_currency() {
    let mut chain = Sandbox::mainnet();
    let alice = chain.wallet("alice");
    chain
        .set_extra_currency(alice.address(), 239, amount(1))
        .unwrap();
    let payment = Message::transfer(probe(0).address(), coins("1")).extra_currency(239, amount(1));
    let error = chain.send(&alice, payment).unwrap_err().to_string();
    assert!(error.ends_with("carry 0 extra currencies"), "{error}");
}

#[test]
fn an_external_message_over_the_size_that_nodes_take_is_refused() {
    let mut chain = Sandbox::mainnet();
    let snake = |byte| Cell::from_snake_bytes(&vec![byte; 33_000]).unwrap();
    let message = ExternalMessage::new(
        chain.wallet("alice").address(),
        (snake(1), snake(2)).to_cell().unwrap(),
    );
    let error = chain.send_external(message).unwrap_err().to_string();
    assert!(error.ends_with("at most 65535"), "{error}");
}
