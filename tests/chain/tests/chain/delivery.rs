//! Running a send one transaction at a time, and forging bounces.

use tolk_chain_tests::*;
use tolk_runtime::SentMessage;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::{Bounce, Delivery};
use tycho_types::models::NewBounceBody;

use crate::*;

/// A hub that has passed `Add { amount: 1 }` on to two probes, whose counts are 10 and 20.
fn relayed() -> (Sandbox, TestWallet, Delivery, [Probe; 3]) {
    let (mut chain, alice, hub) = deployed();
    let (first, second) = (probe(10), probe(20));
    for probe in [&first, &second] {
        chain
            .send(&alice, probe.deploy().unwrap().value(coins("1")))
            .unwrap();
    }
    let relay = Relay {
        first: first.address(),
        second: second.address(),
        body: Add { amount: 1 }.to_cell().unwrap(),
    };
    let mut delivery = chain.begin(&alice, order(&hub, relay)).unwrap();
    let transaction = chain.step(&mut delivery).unwrap().unwrap();
    assert_eq!(
        (transaction.address(), delivery.pending().len()),
        (hub.address(), 2)
    );
    (chain, alice, delivery, [hub, first, second])
}

fn to(probe: &Probe) -> impl Fn(&SentMessage) -> bool {
    move |message| message.destination() == Some(probe.address())
}

fn receivers(trace: &Trace) -> Vec<Address> {
    trace
        .transactions()
        .iter()
        .map(Transaction::address)
        .collect()
}

#[test]
fn stepping_gives_the_transactions_of_a_send() {
    let (mut chain, alice, probe) = deployed();
    let mut copy = chain.clone();
    let whole = copy.send(&alice, order(&probe, Refuse {})).unwrap();

    let mut delivery = chain.begin(&alice, order(&probe, Refuse {})).unwrap();
    assert!(delivery.trace().transactions().is_empty());
    for expected in whole.transactions() {
        assert_eq!(
            chain.step(&mut delivery).unwrap().unwrap().id(),
            expected.id()
        );
    }
    assert!(chain.step(&mut delivery).unwrap().is_none());
    assert_eq!(delivery.trace().to_string(), whole.to_string());
}

#[test]
fn a_held_message_is_overtaken_by_a_later_send() {
    let (mut chain, alice, mut delivery, [hub, first, second]) = relayed();
    assert_eq!(delivery.hold(to(&first)), 1);
    let trace = chain.finish(&mut delivery).unwrap();
    assert_eq!(receivers(&trace), [hub.address(), second.address()]);

    // Taking 11 would have worked had the held message arrived.
    let early = chain
        .send(&alice, order(&first, Take { amount: 11 }))
        .unwrap();
    assert_eq!(early.exit_code().unwrap(), 5);

    assert_eq!(delivery.held().len(), 1);
    assert_eq!(delivery.release(), 1);
    let trace = chain.finish(&mut delivery).unwrap();
    assert_eq!(chain.get(first.count()).unwrap(), 11);
    assert!(trace.transactions()[2].id().lt > early.transactions()[0].id().lt);
}

#[test]
fn messages_can_be_reordered_and_dropped() {
    let (mut chain, _, mut delivery, [hub, first, second]) = relayed();
    let (mut other_chain, mut other) = (chain.clone(), delivery.clone());

    assert_eq!(delivery.put_first(to(&second)), 1);
    let trace = chain.finish(&mut delivery).unwrap();
    assert_eq!(
        receivers(&trace),
        [&hub, &second, &first].map(Probe::address)
    );

    assert_eq!(
        (other.discard(to(&second)), other.discard(to(&hub))),
        (1, 0)
    );
    other_chain.finish(&mut other).unwrap();
    let counts = [first, second].map(|probe| other_chain.get(probe.count()).unwrap());
    assert_eq!(counts, [11, 20]);
}

#[test]
fn stepping_stops_at_an_awaited_message() {
    let (mut chain, alice, probe) = deployed();
    let mut delivery = chain.begin(&alice, order(&probe, Refuse {})).unwrap();
    assert!(
        chain
            .step_until(&mut delivery, SentMessage::is_bounced)
            .unwrap()
    );
    assert_eq!(delivery.trace().transactions().len(), 1);
    assert!(!chain.step_until(&mut delivery, to(&probe)).unwrap());
    assert_eq!(delivery.trace().transactions().len(), 2);
}

#[test]
fn an_error_leaves_the_chain_and_the_delivery_as_they_were() {
    let (mut chain, alice, probe) = deployed();
    let mut delivery = chain.begin(&alice, order(&probe, Loop {})).unwrap();
    chain.step(&mut delivery).unwrap();
    let state = |chain: &Sandbox, delivery: &Delivery| {
        (
            chain.snapshot().to_bytes().unwrap(),
            format!("{delivery:?}"),
        )
    };
    let before = state(&chain, &delivery);
    chain.set_transaction_limit(20);
    let error = chain.finish(&mut delivery).unwrap_err();
    assert!(matches!(error, ChainError::TooManyTransactions { .. }));
    assert_eq!(state(&chain, &delivery), before);
}

#[test]
fn a_pending_message_bounces_without_its_receiver() {
    let (mut chain, _, mut delivery, [hub, first, second]) = relayed();
    let sent = delivery.pending().next().unwrap().clone();
    assert_eq!(delivery.bounce(401, to(&first)).unwrap(), 1);
    let trace = chain.finish(&mut delivery).unwrap();

    assert_eq!(receivers(&trace), [&hub, &hub, &second].map(Probe::address));
    let bounce = trace.transactions()[1].incoming().unwrap();
    assert_eq!(
        (bounce.source(), bounce.value()),
        (Some(first.address()), sent.value())
    );
    assert_eq!(
        *bounce.body(),
        (u32::MAX, Add { amount: 1 }).to_cell().unwrap()
    );
    assert_eq!(chain.storage(&hub).unwrap().bounces, 1);
    assert_eq!(chain.get(first.count()).unwrap(), 10);
}

#[test]
fn a_payment_cannot_be_made_to_bounce() {
    let (mut chain, alice, probe) = deployed();
    let payment = Message::transfer(probe.address(), coins("1"));
    let mut delivery = chain.begin(&alice, payment).unwrap();
    assert!(delivery.bounce(401, |_| true).is_err());
    assert!(!delivery.pending().next().unwrap().is_bounced());
}

#[test]
fn a_forged_bounce_has_the_format_asked_for() {
    let (mut chain, _, probe) = deployed();
    let body = (7_u8, byte_cell(1)).to_cell().unwrap();
    let message = Message::new(Address::new(0, [3; 32]))
        .body(body.clone())
        .value(coins("1"));
    let mut bounce = |format| {
        let trace = chain
            .send_bounce(probe.address(), message.clone(), format)
            .unwrap();
        assert!(trace.succeeded(), "{trace}");
        trace.transactions()[0].incoming().unwrap().body().clone()
    };
    assert_eq!(bounce(Bounce::Short), (u32::MAX, 7_u8).to_cell().unwrap());
    for (format, returned) in [
        (Bounce::Rich(401), body),
        (Bounce::RichRoot(401), byte_cell(7)),
    ] {
        let rich: NewBounceBody = bounce(format).parse().unwrap();
        assert_eq!(
            (rich.original_body, rich.bounced_by_phase, rich.exit_code),
            (returned, 1, 401)
        );
    }
    assert_eq!(chain.storage(&probe).unwrap().bounces, 3);
}
