//! The action phase: the sends, reserves and changes of code and libraries that a run asked for.
//!
//! They take effect together or not at all. Only fines and changes of libraries outlast a failure.

mod library;
mod list;
mod progress;
mod reserve;
mod send;

use tycho_types::models::{AccountStatusChange, ActionPhase, StateInit};

use self::list::{Action, Chain};
use self::progress::{Fault, Progress, Stop};
use super::compute::Committed;
use super::draft::{Draft, Observations, Status};
use super::wire::unless_zero;

pub(super) struct Actions {
    pub(super) phase: ActionPhase,
    /// What a failed phase was fined.
    pub(super) fine: u128,
    /// Whether the phase failed in a way that bounces the incoming message.
    pub(super) bounces: bool,
}

pub(super) fn run(
    draft: &mut Draft<'_>,
    committed: &Committed,
    gas_fee: u128,
    seen: &mut Observations,
) -> Actions {
    let mut progress = Progress::new(draft, committed.original_balance, gas_fee);
    let chain = Chain::unlink(&committed.actions);
    let total_actions = chain.as_ref().map_or(0, Chain::len);
    let checked = chain.and_then(|chain| chain.check(&mut progress));
    let valid = checked.is_ok();
    let ending = checked
        .and_then(|actions| carry_out(draft, &mut progress, actions, total_actions, committed));
    seen.skipped_for = progress.skipped_for.map(|fault| fault as i32);

    let stop = ending.err();
    let (fine, action_fees) = match stop {
        None => (0, progress.collected_fees + progress.fines),
        Some(_) => {
            let fine = draft.pay(progress.fines + progress.fines_if_undone);
            (fine, fine)
        }
    };
    let deletes_account = stop.is_none() && progress.deletes_account;
    let phase = ActionPhase {
        success: stop.is_none(),
        valid,
        no_funds: progress.has_lacked_funds,
        status_change: match deletes_account {
            true => AccountStatusChange::Deleted,
            false => AccountStatusChange::Unchanged,
        },
        total_fwd_fees: unless_zero(progress.forward_fees),
        total_action_fees: unless_zero(action_fees),
        result_code: stop.map_or(0, |stop| stop.fault as i32),
        result_arg: stop
            .map(|stop| stop.position as i32)
            .filter(|position| *position != 0),
        total_actions: total_actions as u16,
        special_actions: progress.special_actions,
        skipped_actions: progress.skipped_actions,
        messages_created: progress.sent.len() as u16,
        action_list_hash: *committed.actions.repr_hash(),
        total_message_size: progress.sent_size.into(),
    };

    if deletes_account {
        (draft.status, draft.is_destroyed) = (Status::Deleted, true);
    }
    // Before version 14, value that an undone message would have carried on is not bounced either.
    if stop.is_none() || draft.version < 14 {
        draft.incoming_value = progress.incoming_value;
    }
    if stop.is_none() {
        draft.balance = progress.available + progress.reserved;
        draft.extra_currencies = progress.extra_currencies;
        draft.fees += action_fees;
        draft.sent = progress.sent;
    }
    let bounces = stop.is_some_and(|stop| stop.bounces);
    Actions {
        phase,
        fine,
        bounces,
    }
}

/// Runs the actions, and gives the account the state that they leave.
fn carry_out(
    draft: &mut Draft<'_>,
    progress: &mut Progress,
    actions: Vec<(usize, Action<'_>)>,
    total_actions: usize,
    committed: &Committed,
) -> Result<(), Stop> {
    let mut new_code = None;
    let mut libraries = draft.state.libraries.clone();
    let last_position = actions
        .last()
        .map_or(total_actions.saturating_sub(1), |(position, _)| *position);
    let ending = actions.into_iter().try_for_each(|(position, action)| {
        let bounces = action.bounces_on_failure();
        let is_special = !matches!(action, Action::Send { .. });
        let result = match action {
            Action::Send { mode, message } => send::run(draft, progress, mode, message),
            Action::Reserve { mode, amount } => reserve::run(progress, mode, &amount),
            Action::ChangeLibrary { mode, library } => {
                library::change(draft, &mut libraries, mode, library)
            }
            Action::SetCode(code) => {
                new_code = Some(code);
                Ok(())
            }
        };
        progress.special_actions += u16::from(is_special && result.is_ok());
        progress.has_lacked_funds = matches!(
            result,
            Err(Fault::NotEnoughCoins | Fault::NotEnoughExtraCurrency)
        );
        result.map_err(|fault| Stop {
            fault,
            position,
            bounces,
        })
    });

    let mut state = StateInit {
        libraries,
        ..draft.state.clone()
    };
    if ending.is_ok() {
        state.code = new_code.or(state.code);
        state.data = Some(committed.data.clone());
    }
    if draft.is_special || draft.may_hold(&state, draft.limits().public_libraries) {
        draft.state = state;
        return ending;
    }
    Err(Stop {
        fault: Fault::StateTooLarge,
        position: ending.err().map_or(last_position, |stop| stop.position),
        bounces: true,
    })
}
