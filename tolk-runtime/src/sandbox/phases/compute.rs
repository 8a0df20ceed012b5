//! The compute phase: whether the code runs, with how much gas, and what that costs.

use num_bigint::{BigInt, Sign};
use sha2::{Digest, Sha256};
use tycho_types::cell::{CellSliceParts, HashBytes};
use tycho_types::error::Error as CellError;
use tycho_types::models::ComputePhaseSkipReason::{
    self as Skip, BadState, NoGas, NoState, Suspended,
};
use tycho_types::models::{
    AccountState, ComputePhase, ExecutedComputePhase, SkippedComputePhase, StateInit, StoragePhase,
    TickTock,
};
use tycho_types::num::{SplitDepth, Tokens, VarUint24, VarUint56};
use tycho_vm::{GasParams, OwnedCellSlice, SafeRc, Stack, Tuple, VmException, tuple};

use super::draft::{Draft, Halt, Observations, Status};
use super::incoming::Incoming;
use super::wire::Part;
use crate::Cell;
use crate::tvm::{self, Context, Finished, MessageContext, Task};

#[derive(Clone, Copy)]
pub(super) enum Input<'a> {
    Message(&'a Incoming<'a>),
    TickTock(TickTock),
}

pub(super) struct Computed {
    pub(super) phase: ComputePhase,
    pub(super) gas_fee: u128,
    pub(super) committed: Option<Committed>,
}

/// What a successful run asks the action phase to carry out.
pub(super) struct Committed {
    pub(super) data: Cell,
    pub(super) actions: Cell,
    /// The balance before the run, without the incoming message's value.
    pub(super) original_balance: u128,
}

/// The terms on which the code runs.
struct Terms {
    gas: GasParams,
    /// The gas that is charged whatever the code spends.
    precompiled_gas: Option<u64>,
}

pub(super) fn run(
    draft: &mut Draft<'_>,
    input: Input<'_>,
    storage: &StoragePhase,
    seen: &mut Observations,
) -> Result<Computed, Halt> {
    match terms(draft, input) {
        Ok(terms) => execute(draft, input, &terms, storage, seen),
        Err(_) if input.is_external() => Err(Halt::Rejected),
        Err(reason) => Ok(Computed {
            phase: ComputePhase::Skipped(SkippedComputePhase { reason }),
            gas_fee: 0,
            committed: None,
        }),
    }
}

fn terms(draft: &mut Draft<'_>, input: Input<'_>) -> Result<Terms, Skip> {
    let gas = gas_bought(draft, input);
    if draft.balance == 0 || (gas.limit == 0 && gas.credit == 0) {
        return Err(NoGas);
    }
    let deployed = state_to_deploy(draft, input)?;
    draft.stored_address = draft.address.into();
    let code = deployed.unwrap_or(&draft.state).code.as_ref();
    let precompiled_gas =
        (input.message().and(code)).and_then(|code| draft.block.rules.config.precompiled_gas(code));
    if precompiled_gas.is_some_and(|needed| needed > gas.limit) {
        return Err(NoGas);
    }
    // The account keeps the state even if the code then throws.
    if let Some(state) = deployed {
        (draft.status, draft.state) = (Status::Active, state.clone());
    }
    Ok(Terms {
        gas,
        precompiled_gas,
    })
}

/// A message buys gas with its value. Accepting it raises the limit to what the balance buys.
fn gas_bought(draft: &Draft<'_>, input: Input<'_>) -> GasParams {
    let tariff = draft.tariff();
    let max = match draft.is_special {
        true => tariff.gas.special_gas_limit,
        false => tariff.gas_for(draft.balance),
    };
    let max = max.min(VarUint56::MAX.into_inner());
    GasParams {
        max,
        limit: match input.message().is_some() && !draft.is_special {
            true => tariff.gas_for(draft.incoming_value).min(max),
            false => max,
        },
        credit: if input.is_external() {
            tariff.gas.gas_credit.min(max)
        } else {
            0
        },
        price: tariff.gas.gas_price,
    }
}

/// The message's state if that is to run, or none if the account's own is.
fn state_to_deploy<'a>(
    draft: &mut Draft<'_>,
    input: Input<'a>,
) -> Result<Option<&'a StateInit>, Skip> {
    let Some((cell, state)) = input.message().and_then(|message| message.state.as_ref()) else {
        return if draft.status == Status::Active {
            Ok(None)
        } else {
            Err(NoState)
        };
    };
    let (hash, limits) = (cell.repr_hash(), draft.limits());
    let prefix = state.split_depth.map_or(0, SplitDepth::into_bit_len);
    let is_taken = match draft.status {
        Status::Active if !input.is_external() || *hash == draft.address.hash => return Ok(None),
        Status::Active | Status::Deleted => false,
        Status::Uninitialized => {
            if draft
                .block
                .rules
                .is_suspended(draft.address, draft.block.now)
            {
                return Err(Suspended);
            }
            prefix <= limits.fixed_prefix_length.min(30).into()
                && agree_after(prefix, &hash.0, &draft.address.hash)
                && (draft.version < 15 || state.libraries.is_empty())
                && draft.may_hold(state, 0)
        }
        Status::Frozen(_) => {
            // Only a later transaction can revive it. TON also compares the prefix with the
            // address's anycast, so an account deployed close to another stays frozen for good.
            let before = draft.before.account.as_ref().map(|account| &account.state);
            let anycast = draft.stored_address.anycast.as_ref();
            before == Some(&AccountState::Frozen(*hash))
                && prefix == anycast.map_or(0, |anycast| anycast.depth.into_bit_len())
                && draft.may_hold(state, limits.public_libraries)
        }
    };
    if is_taken {
        Ok(Some(state))
    } else {
        Err(BadState)
    }
}

/// Whether two hashes differ only in their first `bits`, of which there are under 32.
fn agree_after(bits: u16, a: &[u8; 32], b: &[u8; 32]) -> bool {
    let head = |hash: &[u8; 32]| u32::from_be_bytes([hash[0], hash[1], hash[2], hash[3]]) << bits;
    head(a) == head(b) && a[4..] == b[4..]
}

fn execute(
    draft: &mut Draft<'_>,
    input: Input<'_>,
    terms: &Terms,
    storage: &StoragePhase,
    seen: &mut Observations,
) -> Result<Computed, Halt> {
    // Version 15 ended the libraries that only a message or its account can see.
    let carried = input.message().and_then(|message| message.state.as_ref());
    let private = (
        carried.map(|(_, state)| &state.libraries),
        &draft.state.libraries,
    );
    let libraries = (
        Some(private).filter(|_| draft.version < 15),
        &draft.block.libraries.0,
    );
    let (stack, gas) = (stack(draft, input), terms.gas_to_run_with(draft));
    let finished = match draft.state.code.clone() {
        Some(code) => tvm::execute(Task {
            version: draft.version,
            code,
            data: draft.state.data.clone().unwrap_or_default(),
            stack,
            context: context(draft, input, terms, storage).build()?,
            gas,
            libraries: &libraries,
            max_library_loads: draft.limits().library_loads,
            max_data_depth: draft.limits().data_depth,
            debug_log: Some(&mut seen.log),
            observer: seen.observer.take().map(|observer| observer as _),
        }),
        None => without_code(stack, gas),
    };
    let (exit_code, committed) = (finished.exit_code, finished.committed);
    (seen.exit_code, seen.missing_library) = (Some(exit_code), finished.missing_library);
    if !finished.accepted {
        return Err(Halt::Rejected);
    }

    let (gas_used, steps) = match terms.precompiled_gas {
        Some(_) if exit_code == !(VmException::OutOfGas as i32) => {
            return Err(Halt::Impossible(
                "a precompiled contract ran out of gas".to_owned(),
            ));
        }
        Some(gas) => (gas, 0),
        None => (finished.gas_used.min(finished.gas_limit), finished.steps),
    };
    let original_balance = draft.balance - draft.incoming_value;
    let gas_fee = if draft.is_special {
        0
    } else {
        draft.pay(draft.tariff().gas_fee(gas_used))
    };
    let credit = u32::try_from(terms.gas.credit).map_err(|_| CellError::IntOverflow)?;
    Ok(Computed {
        phase: ComputePhase::Executed(ExecutedComputePhase {
            success: committed.is_some(),
            // TON never sets these two, nor the hashes.
            msg_state_used: false,
            account_activated: false,
            gas_fees: Tokens::new(gas_fee),
            gas_used: VarUint56::new(gas_used),
            gas_limit: VarUint56::new(terms.gas.limit),
            gas_credit: (credit != 0).then_some(VarUint24::new(credit)),
            mode: 0,
            exit_code,
            exit_arg: finished
                .stack
                .get_exit_arg()
                .filter(|argument| *argument != 0 && committed.is_none()),
            vm_steps: steps.try_into().unwrap_or(u32::MAX),
            vm_init_state_hash: HashBytes::ZERO,
            vm_final_state_hash: HashBytes::ZERO,
        }),
        gas_fee,
        committed: committed.map(|state| Committed {
            data: state.c4,
            actions: state.c5,
            original_balance,
        }),
    })
}

/// A state may lack its code. TVM then ends with a fatal error before its first step.
fn without_code(stack: Tuple, gas: GasParams) -> Finished {
    Finished {
        exit_code: !(VmException::Fatal as i32),
        stack: SafeRc::new(Stack::with_items(stack)),
        gas_used: 0,
        gas_limit: gas.limit,
        accepted: gas.credit == 0,
        steps: 0,
        committed: None,
        missing_library: None,
    }
}

impl Terms {
    /// A precompiled contract has paid its fixed gas, and may spend all that any contract could.
    fn gas_to_run_with(&self, draft: &Draft<'_>) -> GasParams {
        if self.precompiled_gas.is_none() {
            return self.gas;
        }
        let prices = &draft.tariff().gas;
        let max = if draft.is_special {
            prices.special_gas_limit
        } else {
            prices.gas_limit
        };
        let max = max.min(VarUint56::MAX.into_inner());
        let credit = if self.gas.credit == 0 { 0 } else { max };
        GasParams {
            max,
            limit: max,
            credit,
            ..self.gas
        }
    }
}

fn stack(draft: &Draft<'_>, input: Input<'_>) -> Tuple {
    match input {
        Input::Message(message) => {
            let body = match &message.content.body {
                Part::Inline(slice) => (slice.range(), message.cell.clone()),
                Part::Reference(cell) => CellSliceParts::from(cell.clone()),
            };
            tuple![
                int draft.balance,
                int draft.incoming_value,
                cell message.cell.clone(),
                slice OwnedCellSlice::from(body),
                raw Stack::make_bool(message.is_external),
            ]
        }
        Input::TickTock(kind) => tuple![
            int draft.balance,
            int BigInt::from_bytes_be(Sign::Plus, &draft.address.hash),
            raw Stack::make_bool(kind == TickTock::Tock),
            int -2,
        ],
    }
}

fn context<'a>(
    draft: &'a Draft<'_>,
    input: Input<'a>,
    terms: &Terms,
    storage: &StoragePhase,
) -> Context<'a> {
    let block = draft.block;
    let seed = Sha256::new_with_prefix(block.random_seed).chain_update(draft.address.hash);
    Context {
        config: &block.rules.config,
        now: block.now,
        block_lt: block.lt,
        lt: block.lt,
        random_seed: seed.finalize().into(),
        latest_block: Some(block.latest_masterchain_block),
        address: draft.address,
        code: draft.state.code.as_ref(),
        balance: draft.balance,
        extra_currencies: &draft.extra_currencies,
        storage_fee: storage.storage_fees_collected.into_inner(),
        storage_debt: draft.storage_debt,
        precompiled_gas: terms.precompiled_gas,
        message: input.message().map(|message| MessageContext {
            bounceable: message.bounceable,
            bounced: message.bounced,
            source: (message.source.written.range(), message.cell.clone()),
            forward_fee: message.forward_fee,
            created_lt: message.created_lt,
            created_at: message.created_at,
            original_value: message.value,
            value: draft.incoming_value,
            extra_currencies: &message.extra_currencies,
            state: message.state.as_ref().map(|(cell, _)| cell),
        }),
    }
}

impl<'a> Input<'a> {
    fn message(self) -> Option<&'a Incoming<'a>> {
        match self {
            Self::Message(message) => Some(message),
            Self::TickTock(_) => None,
        }
    }

    fn is_external(self) -> bool {
        self.message().is_some_and(|message| message.is_external)
    }
}
