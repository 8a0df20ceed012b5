//! Assertions on a trace.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tolk_chain_tests::*;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::Expected;

use crate::*;

/// A probe that refuses to take 8 from 7, and the bounce.
fn overdraft() -> (Trace, Address, Address) {
    let (mut chain, alice, probe) = deployed();
    let trace = chain
        .send(&alice, order(&probe, Take { amount: 8 }))
        .unwrap();
    (trace, alice.address(), probe.address())
}

fn panic_text(assertion: impl FnOnce()) -> String {
    *catch_unwind(AssertUnwindSafe(assertion))
        .unwrap_err()
        .downcast()
        .unwrap()
}

#[test]
fn each_condition_picks_out_its_transaction() {
    let (trace, alice, probe) = overdraft();
    let new = Expected::new;
    for (expected, matches) in [
        (new(), [true, true]),
        (new().from(alice), [true, false]),
        (new().to(alice), [false, true]),
        (new().from(alice).to(alice), [false, false]),
        (new().to(probe).received::<Take>(), [true, false]),
        (new().received::<Add>(), [false, false]),
        (new().body(Take { amount: 8 }), [true, false]),
        (new().body(Take { amount: 9 }), [false, false]),
        (
            new().body_where(|take: &Take| take.amount > 7),
            [true, false],
        ),
        (
            new().body_where(|take: &Take| take.amount > 8),
            [false, false],
        ),
        (new().value(coins("1")), [true, false]),
        (new().value_in(coins("0.9")..coins("1")), [false, true]),
        (new().bounced(true), [false, true]),
        (new().exit_code(5), [true, false]),
        (new().action_code(0), [false, true]),
        (new().succeeded(false), [true, false]),
        (new().deployed(true), [false, false]),
    ] {
        let found = Vec::from_iter(trace.transactions().iter().map(|it| expected.matches(it)));
        assert_eq!(found, matches, "{expected:?}");
    }
    assert_eq!(trace.assert_any(new().bounced(true)).address(), alice);
    trace.assert_none(new().deployed(true));
}

#[test]
fn a_failed_assertion_prints_the_trace_and_the_closest_miss() {
    let (trace, _, probe) = overdraft();
    let expected = Expected::new().to(probe).received::<Take>().exit_code(0);
    let text = panic_text(|| {
        trace.assert_any(expected);
    });
    let start =
        format!("no transaction has [to {probe}, a body of type Take, exit code 0]\n\n{trace}\n");
    assert!(text.starts_with(&start), "{text}");
    assert!(text.contains("The closest lacks [exit code 0]"), "{text}");

    let text = panic_text(|| trace.assert_none(Expected::new().succeeded(false)));
    let start = format!("expected no transaction with [failure]\n\n{trace}\n");
    assert!(text.starts_with(&start), "{text}");
}
