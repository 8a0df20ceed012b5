//! Runs one get method of a contract on the embedded TVM.

mod config;
mod corrections;
mod debug_log;
mod exit_code;
mod steps;

pub(crate) use config::Config;
pub(crate) use debug_log::DebugLog;
pub use exit_code::ExitCode;
pub use steps::run_to_end;

use num_bigint::BigInt;
use tycho_types::cell::HashBytes;
use tycho_types::dict::Dict;
use tycho_types::models::{CurrencyCollection, LibDescr, StdAddr};
use tycho_vm::{GasParams, SafeRc, SmcInfoBase, VmState, VmStateBuilder, VmVersion};

use crate::{Address, Cell, Result, Unknown};

/// The gas that a method may spend unless told otherwise; `@ton/sandbox` allows as much.
pub(crate) const GAS_LIMIT: u64 = 10_000_000;

/// Library cells by hash. A clone shares them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Libraries(pub(crate) Dict<HashBytes, LibDescr>);

impl Libraries {
    pub(crate) fn add(&mut self, library: Cell) -> Result<(), tycho_types::error::Error> {
        // The format has no way to write a library that nobody publishes.
        let mut publishers = Dict::new();
        publishers.set(HashBytes::ZERO, ())?;
        let hash = *library.repr_hash();
        let lib = library;
        self.0.set(hash, LibDescr { lib, publishers })?;
        Ok(())
    }
}

/// All that a get method can see.
pub(crate) struct Environment<'a> {
    pub(crate) address: Address,
    pub(crate) code: &'a Cell,
    pub(crate) data: &'a Cell,
    pub(crate) balance: CurrencyCollection,
    pub(crate) now: u32,
    pub(crate) lt: u64,
    pub(crate) random_seed: [u8; 32],
    pub(crate) config: &'a Config,
    pub(crate) libraries: &'a Libraries,
    pub(crate) gas_limit: u64,
}

/// How a run ended.
pub(crate) struct Outcome {
    /// The stack, with the top last, or the code that was thrown.
    pub(crate) result: Result<Vec<Unknown>, ExitCode>,
    pub(crate) gas_used: u64,
    pub(crate) missing_library: Option<[u8; 32]>,
}

pub(crate) fn run(
    environment: &Environment<'_>,
    method_id: i32,
    arguments: &[Unknown],
    debug_log: Option<&mut DebugLog>,
) -> Result<Outcome> {
    let method_id = SafeRc::new_dyn_value(BigInt::from(method_id));
    let stack = Unknown::all_to_vm(arguments)?
        .into_iter()
        .chain([method_id]);
    let mut builder = prepare(environment)
        .with_stack(stack)
        .with_libraries(&environment.libraries.0);
    if let Some(log) = debug_log {
        builder = builder.with_debug(log);
    }
    let mut vm = builder.build();
    let exit_code = ExitCode::from_embedded_vm(run_to_end(&mut vm));
    Ok(Outcome {
        result: if exit_code.is_success() {
            Ok(Unknown::all_from_vm(&vm.stack.items)?)
        } else {
            Err(exit_code)
        },
        gas_used: vm.gas.consumed(),
        missing_library: vm.gas.missing_library().map(|hash| hash.0),
    })
}

fn prepare<'a>(environment: &Environment<'_>) -> VmStateBuilder<'a> {
    let address = StdAddr::from(environment.address);
    let context = SmcInfoBase::new()
        .with_now(environment.now)
        .with_block_lt(environment.lt)
        .with_tx_lt(environment.lt)
        .with_raw_rand_seed(HashBytes(environment.random_seed))
        .with_account_balance(environment.balance.clone())
        .with_account_addr(address.into())
        .with_config(environment.config.params.clone())
        .require_ton_v4()
        .with_code(environment.code.clone())
        .require_ton_v6()
        .with_unpacked_config(environment.config.prices.as_tuple())
        .require_ton_v11();
    let gas_limit = environment.gas_limit.min(GasParams::MAX_GAS);
    VmState::builder()
        // The context has not changed since TVM 11, and would select that version.
        .with_version(VmVersion::LATEST_TON)
        .with_smc_info(context)
        .with_code(environment.code.clone())
        .with_data(environment.data.clone())
        .with_init_selector(false)
        .with_gas(GasParams {
            max: gas_limit,
            limit: gas_limit,
            ..GasParams::getter()
        })
}

/// The hash that `cell` refers to, if it is a library reference.
#[cfg(any(feature = "sandbox", feature = "http"))]
pub(crate) fn library_hash(cell: &Cell) -> Option<[u8; 32]> {
    let hash = cell
        .data()
        .get(1..)
        .filter(|_| cell.descriptor().is_library())?;
    hash.try_into().ok()
}
