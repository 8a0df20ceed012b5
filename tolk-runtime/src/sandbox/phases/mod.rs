//! One transaction, by TON's rules for global versions 12 to 15.
//!
//! ```text
//! storage, credit → compute → action → bounce → record
//! ```
//!
//! Each phase changes a [`Draft`] of the account. [`run`] touches nothing else, and gives the
//! transaction and the account after it, equal to TON's in every bit.

mod action;
mod bounce;
mod compute;
mod draft;
mod incoming;
mod record;
mod storage;
mod wire;

pub(super) use bounce::forge as forge_bounce;
pub(super) use draft::{Block, Halt, Observations, public_libraries};
pub(super) use wire::{RICH, WHOLE_BODY};

use tycho_types::models::{CreditPhase, OrdinaryTxInfo, TickTock, TickTockTxInfo, TxInfo};

use self::action::Actions;
use self::compute::{Computed, Input};
use self::draft::Draft;
use self::incoming::Incoming;
use super::entry::Entry;
use crate::{Address, SentMessage, Transaction};

/// What starts a transaction.
#[derive(Clone, Copy)]
pub(super) enum Cause<'a> {
    Message(&'a SentMessage),
    TickTock(TickTock),
}

pub(super) fn run(
    block: &Block<'_>,
    address: Address,
    before: &Entry,
    cause: Cause<'_>,
    seen: &mut Observations,
) -> Result<(Transaction, Entry), Halt> {
    let mut draft = Draft::new(block, address, before);
    let (info, message) = match cause {
        Cause::Message(message) => (ordinary(&mut draft, message, seen)?, Some(message)),
        Cause::TickTock(kind) => (tick_tock(&mut draft, kind, seen)?, None),
    };
    Ok(record::finish(draft, message, info)?)
}

fn ordinary(
    draft: &mut Draft<'_>,
    message: &SentMessage,
    seen: &mut Observations,
) -> Result<TxInfo, Halt> {
    let message = Incoming::receive(draft, message)?;

    // The value of a message that may bounce does not pay the account's storage debt.
    let credit_first = !message.bounceable;
    let (storage, credit);
    if credit_first {
        credit = credit_phase(draft, &message)?;
        storage = storage::charge(draft)?;
        draft.incoming_value = draft.incoming_value.min(draft.balance);
    } else {
        storage = storage::charge(draft)?;
        credit = credit_phase(draft, &message)?;
    }

    let computed = compute::run(draft, Input::Message(&message), &storage, seen)?;
    let actions = action_phase(draft, &computed, seen);
    let bounces = message.bounceable && actions.as_ref().is_none_or(|actions| actions.bounces);
    let bounce = bounces.then(|| bounce::run(draft, &message, &computed, actions.as_ref()));
    Ok(TxInfo::Ordinary(OrdinaryTxInfo {
        credit_first,
        storage_phase: Some(storage),
        credit_phase: credit,
        compute_phase: computed.phase,
        aborted: is_aborted(actions.as_ref()),
        action_phase: actions.map(|actions| actions.phase),
        bounce_phase: bounce.transpose()?,
        destroyed: draft.is_destroyed,
    }))
}

fn tick_tock(
    draft: &mut Draft<'_>,
    kind: TickTock,
    seen: &mut Observations,
) -> Result<TxInfo, Halt> {
    let storage = storage::charge(draft)?;
    let computed = compute::run(draft, Input::TickTock(kind), &storage, seen)?;
    let actions = action_phase(draft, &computed, seen);
    Ok(TxInfo::TickTock(TickTockTxInfo {
        kind,
        storage_phase: storage,
        compute_phase: computed.phase,
        aborted: is_aborted(actions.as_ref()),
        action_phase: actions.map(|actions| actions.phase),
        destroyed: draft.is_destroyed,
    }))
}

fn credit_phase(
    draft: &mut Draft<'_>,
    message: &Incoming<'_>,
) -> Result<Option<CreditPhase>, Halt> {
    if message.is_external {
        return Ok(None);
    }
    draft.balance += draft.incoming_value;
    draft.extra_currencies = match draft.extra_currencies.is_empty() {
        true => message.extra_currencies.clone(),
        false => (draft.extra_currencies).checked_add(&message.extra_currencies)?,
    };
    Ok(Some(CreditPhase {
        due_fees_collected: None,
        credit: wire::currencies(draft.incoming_value, &message.extra_currencies),
    }))
}

fn action_phase(
    draft: &mut Draft<'_>,
    computed: &Computed,
    seen: &mut Observations,
) -> Option<Actions> {
    let committed = computed.committed.as_ref()?;
    Some(action::run(draft, committed, computed.gas_fee, seen))
}

fn is_aborted(actions: Option<&Actions>) -> bool {
    !actions.is_some_and(|actions| actions.phase.success)
}
