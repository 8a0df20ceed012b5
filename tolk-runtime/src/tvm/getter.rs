//! Runs one get method of a contract.

use num_bigint::BigInt;
use tycho_types::cell::HashBytes;
use tycho_types::dict::Dict;
use tycho_types::models::{LibDescr, SimpleLib};
use tycho_vm::SafeRc;

use super::context::Context;
use super::debug_log::DebugLog;
use super::exit_code::ExitCode;
use super::machine::{Task, execute};
use super::observer::Observer;
use crate::{Cell, Result, Unknown};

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
    pub(crate) code: &'a Cell,
    pub(crate) data: &'a Cell,
    pub(crate) context: Context<'a>,
    pub(crate) libraries: &'a Libraries,
    /// The libraries in the account's own state.
    pub(crate) own_libraries: &'a Dict<HashBytes, SimpleLib>,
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
    environment: Environment<'_>,
    method_id: i32,
    arguments: &[Unknown],
    debug_log: Option<&mut DebugLog>,
    observer: Option<&mut dyn Observer>,
) -> Result<Outcome> {
    let mut stack = Unknown::all_to_vm(arguments)?;
    stack.push(SafeRc::new_dyn_value(BigInt::from(method_id)));
    let (version, code) = (
        environment.context.config.version(),
        environment.code.clone(),
    );
    let own_libraries = Some(environment.own_libraries).filter(|_| version < 15);
    let libraries = (own_libraries, &environment.libraries.0);
    let finished = execute(Task {
        data: environment.data.clone(),
        context: environment.context.build()?,
        libraries: &libraries,
        debug_log,
        observer: observer.map(|observer| observer as _),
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
