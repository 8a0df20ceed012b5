//! The bounce phase: what is left of a failed message's value goes back to its sender.

use tycho_types::cell::CellBuilder;
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    BouncePhase, ComputePhase, ComputePhaseSkipReason, ExecutedBouncePhase, NoFundsBouncePhase,
};
use tycho_types::num::Tokens;

use super::action::Actions;
use super::compute::Computed;
use super::draft::{Draft, Halt};
use super::incoming::Incoming;
use super::wire::{Content, Part, RICH, WHOLE_BODY, append, currencies, require};
use crate::sandbox::cells::Size;
use crate::{Address, Cell, SentMessage};

/// How much of the body a bounce that is not rich returns.
const SHORT_BODY_BITS: u16 = 256;

/// What a rich bounce tells.
struct Failure {
    /// 0 if the code did not run, 1 if it failed, 2 if an action did.
    phase: u8,
    code: i32,
    gas_and_steps: Option<(u32, u32)>,
}

/// The fields in which a bounce differs from the message.
struct Return {
    value: u128,
    forward_fee: u128,
    lt: u64,
    now: u32,
    body: CellBuilder,
}

pub(super) fn run(
    draft: &mut Draft<'_>,
    message: &Incoming<'_>,
    computed: &Computed,
    actions: Option<&Actions>,
) -> Result<BouncePhase, Halt> {
    let rules = draft.block.rules;
    let sender = (message.source.account)
        .filter(|sender| rules.is_reachable(sender.workchain, sender.id.size_bits()))
        .ok_or_else(|| {
            Halt::Impossible("the message must bounce to a workchain that takes none".to_owned())
        })?;
    let body = match message.flags as u8 & RICH != 0 || rules.bounces_carry_body() {
        true => body(message, &Failure::of(computed, actions))?,
        false => CellBuilder::new(),
    };
    let charged_currencies = message
        .extra_currencies
        .as_dict()
        .root()
        .iter()
        .filter(|_| draft.version < 13);
    let children = body.references().iter().chain(charged_currencies);
    let size = Size::of(children.map(Cell::as_ref), u64::MAX);
    let tariff = draft.tariff_to(sender.workchain);
    let fee = tariff.forward_fee(size);

    let spent = computed.gas_fee + actions.map_or(0, |actions| actions.fine);
    let Some(value) = draft.incoming_value.checked_sub(spent + fee) else {
        return Ok(BouncePhase::NoFunds(NoFundsBouncePhase {
            msg_size: size.into(),
            req_fwd_fees: Tokens::new(fee),
        }));
    };
    let collected = tariff.collected_part(fee);
    let forward_fee = fee - collected;
    draft.pay(collected);
    draft.balance -= value + forward_fee;
    draft.extra_currencies = draft
        .extra_currencies
        .checked_sub(&message.extra_currencies)?;
    let (lt, now) = (draft.next_lt(), draft.block.now);
    let bounce = Return {
        value,
        forward_fee,
        lt,
        now,
        body,
    };
    draft.sent.push(bounce.build(message, draft.address)?);
    Ok(BouncePhase::Executed(ExecutedBouncePhase {
        msg_size: size.into(),
        msg_fees: Tokens::new(collected),
        fwd_fees: Tokens::new(forward_fee),
    }))
}

/// The bounce of an internal message whose receiver threw `exit_code` at no cost.
pub(crate) fn forge(sent: &SentMessage, exit_code: i32) -> Result<SentMessage, CellError> {
    let message = Incoming::parse(sent.cell())?;
    require(!message.is_external)?;
    let failure = Failure {
        phase: 1,
        code: exit_code,
        gas_and_steps: Some((0, 0)),
    };
    let bounce = Return {
        value: message.value,
        forward_fee: 0,
        lt: message.created_lt + 1,
        now: message.created_at,
        body: body(&message, &failure)?,
    };
    let receiver = sent.destination().ok_or(CellError::InvalidData)?;
    SentMessage::parse(bounce.build(&message, receiver)?)
}

fn body(message: &Incoming<'_>, failure: &Failure) -> Result<CellBuilder, CellError> {
    let (flags, original) = (message.flags as u8, message.content.body.as_slice()?);
    let mut body = CellBuilder::new();
    if flags & RICH == 0 {
        append(
            &mut body,
            (u32::MAX, original.get_prefix(SHORT_BODY_BITS, 0)),
        )?;
        return Ok(body);
    }
    let returned = if flags & WHOLE_BODY == 0 {
        original.without_references()
    } else {
        original
    };
    let value = currencies(message.value, &message.extra_currencies);
    let header = CellBuilder::build_from((value, message.created_lt, message.created_at))?;
    append(
        &mut body,
        (u32::MAX - 1, CellBuilder::build_from(returned)?, header),
    )?;
    append(
        &mut body,
        (failure.phase, failure.code, failure.gas_and_steps),
    )?;
    Ok(body)
}

impl Failure {
    fn of(computed: &Computed, actions: Option<&Actions>) -> Self {
        match &computed.phase {
            ComputePhase::Skipped(skipped) => Self {
                phase: 0,
                code: match skipped.reason {
                    ComputePhaseSkipReason::NoState => -1,
                    ComputePhaseSkipReason::BadState => -2,
                    ComputePhaseSkipReason::NoGas => -3,
                    ComputePhaseSkipReason::Suspended => -4,
                },
                gas_and_steps: None,
            },
            ComputePhase::Executed(run) => Self {
                phase: if actions.is_some() { 2 } else { 1 },
                code: actions.map_or(run.exit_code, |actions| actions.phase.result_code),
                gas_and_steps: Some((run.gas_used.into_inner() as u32, run.vm_steps)),
            },
        }
    }
}

impl Return {
    fn build(self, message: &Incoming<'_>, receiver: Address) -> Result<Cell, CellError> {
        let (is_external, ihr_disabled, bounceable, bounced) = (false, true, false, true);
        let mut root = CellBuilder::new();
        append(&mut root, (is_external, ihr_disabled, bounceable, bounced))?;
        root.store_slice(message.destination.written)?;
        let sender = message.source.account.ok_or(CellError::InvalidData)?;
        sender.store(&mut root, receiver)?;
        let value = currencies(self.value, &message.extra_currencies);
        let flags = Tokens::new(message.flags & u128::from(RICH | WHOLE_BODY));
        append(
            &mut root,
            (
                value,
                flags,
                Tokens::new(self.forward_fee),
                self.lt,
                self.now,
            ),
        )?;
        let body = match root.has_capacity(2 + self.body.size_bits(), self.body.size_refs()) {
            true => Part::Inline(self.body.as_full_slice()),
            false => Part::Reference(self.body.clone().build()?),
        };
        Content { state: None, body }.store(&mut root)?;
        root.build()
    }
}
