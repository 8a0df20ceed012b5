//! A transaction's compute phase, on the corrected VM.

use std::rc::Rc;

use tycho_executor::phase::{
    ComputePhaseContext, ComputePhaseFull, ComputePhaseSmcInfo, ReceivedMessage, TransactionInput,
};
use tycho_executor::{ExecutorInspector, ExecutorState, TxError};
use tycho_types::cell::HashBytes;
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    AccountState, AccountStatus, ComputeGasParams, ComputePhase, ExecutedComputePhase, StateInit,
};
use tycho_types::num::{Tokens, VarUint24, VarUint56};
use tycho_vm::{GasParams, VmState, VmVersion, tuple};

use crate::tvm::{self, DebugLog};

/// What a run of the contract's code leaves behind, apart from the transaction.
#[derive(Default)]
pub(super) struct Observations {
    pub(super) log: DebugLog,
    pub(super) exit_code: Option<i32>,
    pub(super) missing_library: Option<[u8; 32]>,
}

/// The executor decides whether the code runs, deploys it and builds its context. It has no way to
/// run another VM, so it is stopped at the hook just before its own.
pub(super) fn compute_phase(
    account: &mut ExecutorState<'_>,
    message: &ReceivedMessage,
    storage_fee: Tokens,
    observations: &mut Observations,
) -> Result<ComputePhaseFull, TxError> {
    let was_active = matches!(account.state, AccountState::Active(_));
    let context = Rc::new(std::cell::Cell::new(None));
    let slot = context.clone();
    let mut stop = move |context: &mut ComputePhaseSmcInfo| {
        slot.set(Some(std::mem::take(context)));
        Err(CellError::Cancelled.into())
    };
    let skipped = account.compute_phase(ComputePhaseContext {
        input: TransactionInput::Ordinary(message),
        storage_fee,
        force_accept: false,
        stop_on_accept: false,
        inspector: Some(&mut ExecutorInspector {
            modify_smc_info: Some(&mut stop),
            ..Default::default()
        }),
    });
    let (Some(context), AccountState::Active(state)) = (context.take(), &account.state) else {
        return Ok(skipped?);
    };
    let state = state.clone();
    let run = Run::new(account, message, &state, context, observations);
    Ok(run.settle(account, message, state, !was_active)?)
}

/// How the VM ended.
struct Run {
    phase: ExecutedComputePhase,
    accepted: bool,
    committed: Option<tycho_vm::CommittedState>,
}

impl Run {
    fn new(
        account: &ExecutorState<'_>,
        message: &ReceivedMessage,
        state: &StateInit,
        context: ComputePhaseSmcInfo,
        observations: &mut Observations,
    ) -> Self {
        let gas = gas_params(account, message);
        let carried = message.init.as_ref().map(|init| &init.parsed.libraries);
        let libraries = (carried, &state.libraries, &account.params.libraries);
        let mut vm = VmState::builder()
            .with_version(VmVersion::LATEST_TON)
            .with_smc_info(context)
            .with_code(state.code.clone())
            .with_data(state.data.clone().unwrap_or_default())
            .with_libraries(&libraries)
            .with_init_selector(false)
            .with_stack(tuple![
                int account.balance.tokens,
                int message.balance_remaining.tokens,
                cell message.root.clone(),
                slice message.body.clone(),
                int -i32::from(message.is_external),
            ])
            .with_gas(gas)
            .with_debug(&mut observations.log)
            .build();
        let exit_code = tvm::run_to_end(&mut vm);
        observations.exit_code = Some(exit_code);
        observations.missing_library = vm.gas.missing_library().map(|hash| hash.0);

        let accepted = vm.gas.credit() == 0;
        let committed = vm.committed_state.take().filter(|_| accepted);
        let exit_argument = vm.stack.get_exit_arg().filter(|argument| *argument != 0);
        let credit = u32::try_from(gas.credit).map_or(VarUint24::MAX, VarUint24::new);
        Self {
            phase: ExecutedComputePhase {
                success: committed.is_some(),
                msg_state_used: false,
                account_activated: false,
                gas_fees: Tokens::ZERO,
                gas_used: VarUint56::new(vm.gas.consumed().min(vm.gas.limit())),
                gas_limit: VarUint56::new(gas.limit).min(VarUint56::MAX),
                gas_credit: (gas.credit != 0).then(|| credit.min(VarUint24::MAX)),
                mode: 0,
                exit_code,
                exit_arg: exit_argument.filter(|_| committed.is_none()),
                vm_steps: vm.steps.try_into().unwrap_or(u32::MAX),
                vm_init_state_hash: HashBytes::ZERO,
                vm_final_state_hash: HashBytes::ZERO,
            },
            accepted,
            committed,
        }
    }

    /// Charges for the gas, and activates an account that the message deployed.
    fn settle(
        mut self,
        account: &mut ExecutorState<'_>,
        message: &ReceivedMessage,
        mut new_state: StateInit,
        used_message_state: bool,
    ) -> Result<ComputePhaseFull, CellError> {
        let original_balance = account.balance.checked_sub(&message.balance_remaining)?;
        if self.accepted && !account.is_special {
            let prices = account.config.gas_prices(account.address.is_masterchain());
            self.phase.gas_fees = prices.compute_gas_fee(self.phase.gas_used.into_inner());
            account.balance.try_sub_assign_tokens(self.phase.gas_fees)?;
            account.total_fees.try_add_assign(self.phase.gas_fees)?;
        }
        self.phase.msg_state_used = used_message_state;
        if self.accepted && used_message_state {
            self.phase.account_activated = account.orig_status != AccountStatus::Active;
            account.end_status = AccountStatus::Active;
        }
        let (data, actions) = self.committed.map(|it| (it.c4, it.c5)).unzip();
        new_state.data = data.or(new_state.data);
        Ok(ComputePhaseFull {
            compute_phase: ComputePhase::Executed(self.phase),
            accepted: self.accepted,
            original_balance,
            new_state,
            actions: actions.unwrap_or_default(),
        })
    }
}

fn gas_params(account: &ExecutorState<'_>, message: &ReceivedMessage) -> GasParams {
    let prices = account.config.gas_prices(account.address.is_masterchain());
    let bought = prices.compute_gas_params(ComputeGasParams {
        account_balance: &account.balance.tokens,
        message_balance: &message.balance_remaining.tokens,
        is_special: account.is_special,
        is_tx_ordinary: true,
        is_in_msg_external: message.is_external,
    });
    GasParams {
        max: bought.max,
        limit: bought.limit,
        credit: bought.credit,
        price: prices.gas_price,
    }
}
