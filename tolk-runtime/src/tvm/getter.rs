//! Runs one get method of a contract.

use num_bigint::BigInt;
use tycho_types::cell::HashBytes;
use tycho_types::dict::Dict;
use tycho_types::models::{CurrencyCollection, LibDescr, StdAddr};
use tycho_vm::{SafeRc, SmcInfo, SmcInfoBase, Tuple};

use super::config::Config;
use super::debug_log::DebugLog;
use super::exit_code::ExitCode;
use super::machine::{KNOWN_VERSIONS, Task, execute};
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
    let mut stack = Unknown::all_to_vm(arguments)?;
    stack.push(SafeRc::new_dyn_value(BigInt::from(method_id)));
    let (version, code) = (*KNOWN_VERSIONS.start(), environment.code.clone());
    let finished = execute(Task {
        data: environment.data.clone(),
        context: context(environment),
        libraries: &environment.libraries.0,
        debug_log,
        ..Task::new(version, code, stack, environment.gas_limit)
    });
    let exit_code = ExitCode::from_embedded_vm(finished.exit_code);
    Ok(Outcome {
        result: if exit_code.is_success() {
            Ok(Unknown::all_from_vm(&finished.stack.items)?)
        } else {
            Err(exit_code)
        },
        gas_used: finished.gas_used,
        missing_library: finished.missing_library,
    })
}

fn context(environment: &Environment<'_>) -> SafeRc<Tuple> {
    let address = StdAddr::from(environment.address);
    SmcInfoBase::new()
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
        .require_ton_v11()
        .build_c7()
}
