//! One transaction: the executor's phases in their order, around our own compute phase.

use tycho_executor::phase::{
    ActionPhaseContext, ActionPhaseFull, BouncePhaseContext, ReceivedMessage, StoragePhaseContext,
};
use tycho_executor::{ExecutorInspector, ExecutorState, TxError};
use tycho_types::models::{
    AccountStatus, BouncePhase, BounceReason, ComputePhase, CreditPhase, NewBounceComputePhaseInfo,
    OrdinaryTxInfo, StoragePhase,
};
use tycho_types::num::Tokens;

use super::compute::{Observations, compute_phase};
use crate::chain::transaction::SentMessage;

/// An external message that is not accepted is [`TxError::Skipped`].
pub(super) fn run_transaction(
    account: &mut ExecutorState<'_>,
    message: &SentMessage,
    inspector: &mut ExecutorInspector<'_>,
    observations: &mut Observations,
) -> Result<OrdinaryTxInfo, TxError> {
    let mut message = match account.receive_in_msg(message.cell().clone()) {
        Err(_) if message.source().is_none() => return Err(TxError::Skipped),
        received => received?,
    };
    let (storage, credit) = storage_and_credit(account, &mut message)?;
    let compute = compute_phase(
        account,
        &message,
        storage.storage_fees_collected,
        observations,
    )?;
    if message.is_external && !compute.accepted {
        return Err(TxError::Skipped);
    }
    let action = match &compute.compute_phase {
        ComputePhase::Executed(phase) if phase.success => {
            Some(account.action_phase(ActionPhaseContext {
                received_message: Some(&mut message),
                original_balance: compute.original_balance,
                new_state: compute.new_state,
                actions: compute.actions,
                compute_phase: phase,
                inspector: Some(inspector),
            })?)
        }
        _ => None,
    };
    Ok(OrdinaryTxInfo {
        credit_first: !message.bounce_enabled,
        storage_phase: Some(storage),
        credit_phase: credit,
        aborted: !action.as_ref().is_some_and(|it| it.action_phase.success),
        destroyed: action.is_some() && account.end_status == AccountStatus::NotExists,
        bounce_phase: bounce(account, &message, &compute.compute_phase, action.as_ref())?,
        compute_phase: compute.compute_phase,
        action_phase: action.map(|it| it.action_phase),
    })
}

/// The value of a message that may bounce does not pay the account's storage debt.
fn storage_and_credit(
    account: &mut ExecutorState<'_>,
    message: &mut ReceivedMessage,
) -> Result<(StoragePhase, Option<CreditPhase>), TxError> {
    let credit_first = !message.bounce_enabled;
    let mut credit = None;
    if credit_first && !message.is_external {
        credit = Some(account.credit_phase(message)?);
    }
    let storage = account.storage_phase(StoragePhaseContext {
        adjust_msg_balance: credit_first,
        received_message: Some(message),
        inspector: None,
    })?;
    if !credit_first {
        credit = Some(account.credit_phase(message)?);
    }
    Ok((storage, credit))
}

fn bounce(
    account: &mut ExecutorState<'_>,
    message: &ReceivedMessage,
    compute: &ComputePhase,
    action: Option<&ActionPhaseFull>,
) -> Result<Option<BouncePhase>, TxError> {
    let is_due = action.is_none_or(|action| action.bounce || action.state_exceeds_limits);
    if !(message.bounce_enabled && is_due) {
        return Ok(None);
    }
    let (reason, executed) = match (compute, action) {
        (ComputePhase::Skipped(phase), _) => {
            (BounceReason::ComputePhaseSkipped(phase.reason), None)
        }
        (ComputePhase::Executed(phase), None) => {
            let exit_code = phase.exit_code;
            (BounceReason::ComputePhaseFailed { exit_code }, Some(phase))
        }
        (ComputePhase::Executed(phase), Some(action)) => {
            let result_code = action.action_phase.result_code;
            (BounceReason::ActionPhaseFailed { result_code }, Some(phase))
        }
    };
    Ok(Some(account.bounce_phase(BouncePhaseContext {
        gas_fees: executed.map_or(Tokens::ZERO, |phase| phase.gas_fees),
        action_fine: action.map_or(Tokens::ZERO, |action| action.action_fine),
        received_message: message,
        reason,
        compute_phase_info: executed.map(|phase| NewBounceComputePhaseInfo {
            gas_used: phase.gas_used.into_inner().try_into().unwrap_or(u32::MAX),
            vm_steps: phase.vm_steps,
        }),
    })?))
}
