//! One run of the VM: what goes in, and what comes out.

use std::cell::RefCell;
use std::collections::HashSet;

use tycho_types::cell::{CellBuilder, DynCell, HashBytes};
use tycho_types::error::Error as CellError;
use tycho_vm::{
    CommittedState, GasParams, LibraryProvider, NoLibraries, OwnedCellSlice, RcStackValue, SafeRc,
    Stack, Tuple, VmState, VmVersion,
};

use super::debug_log::DebugLog;
use super::observer::Observer;
use super::steps;
use crate::Cell;
use crate::value::cell::exotic::library_hash;

/// The global versions whose rules are known. Any other runs by the nearest of these.
pub(super) const KNOWN_VERSIONS: std::ops::RangeInclusive<u32> = 12..=15;

/// All that a run starts from.
pub(crate) struct Task<'a> {
    /// The global version.
    pub(crate) version: u32,
    /// It may be a library reference.
    pub(crate) code: Cell,
    /// Register `c4`.
    pub(crate) data: Cell,
    /// The top is last.
    pub(crate) stack: Vec<RcStackValue>,
    /// Register `c7`.
    pub(crate) context: SafeRc<Tuple>,
    pub(crate) gas: GasParams,
    pub(crate) libraries: &'a dyn LibraryProvider,
    /// How many different libraries the run may load.
    pub(crate) max_library_loads: Option<u32>,
    /// How deep the committed data and actions may be.
    pub(crate) max_data_depth: u16,
    pub(crate) debug_log: Option<&'a mut DebugLog>,
    pub(crate) observer: Option<&'a mut dyn Observer>,
}

impl Task<'_> {
    /// A run with no data, context or libraries, under the network's default limits.
    pub(crate) fn new(version: u32, code: Cell, stack: Vec<RcStackValue>, gas_limit: u64) -> Self {
        Self {
            version,
            code,
            data: Cell::default(),
            stack,
            context: SafeRc::default(),
            gas: GasParams {
                max: gas_limit,
                limit: gas_limit,
                ..GasParams::getter()
            },
            libraries: &NoLibraries,
            max_library_loads: None,
            max_data_depth: VmState::MAX_DATA_DEPTH,
            debug_log: None,
            observer: None,
        }
    }
}

/// What a run leaves behind.
#[cfg_attr(not(feature = "sandbox"), allow(dead_code))]
pub(crate) struct Finished {
    /// Running out of gas is -14.
    pub(crate) exit_code: i32,
    pub(crate) stack: SafeRc<Stack>,
    /// It passes the limit when the gas ran out.
    pub(crate) gas_used: u64,
    /// The limit at the end, which `ACCEPT` and `SETGASLIMIT` move.
    pub(crate) gas_limit: u64,
    /// Whether no gas credit is left: there was none, or the code accepted the message.
    pub(crate) accepted: bool,
    pub(crate) steps: u64,
    /// The data and actions of the last commit, explicit or at a normal end.
    pub(crate) committed: Option<CommittedState>,
    /// The last library that was asked for and not found.
    pub(crate) missing_library: Option<[u8; 32]>,
}

/// Runs code to its end, as TON's TVM does.
pub(crate) fn execute(task: Task<'_>) -> Finished {
    let version = task
        .version
        .clamp(*KNOWN_VERSIONS.start(), *KNOWN_VERSIONS.end());
    let libraries = CountedLibraries {
        all: task.libraries,
        limit: task.max_library_loads,
        asked: RefCell::default(),
    };
    let mut builder = VmState::builder()
        .with_version(VmVersion::Ton(version))
        .with_code(entry_point(task.code, task.libraries))
        .with_data(task.data)
        .with_raw_stack(SafeRc::new(Stack::with_items(task.stack)))
        .with_init_selector(false)
        .with_gas(task.gas)
        .with_libraries(&libraries);
    builder.c7 = Some(task.context);
    if let Some(log) = task.debug_log {
        builder = builder.with_debug(log);
    }
    let mut vm = builder.build();
    let exit_code = steps::run(&mut vm, task.max_data_depth, task.observer);
    Finished {
        exit_code,
        gas_used: vm.gas.consumed(),
        gas_limit: vm.gas.limit(),
        accepted: vm.gas.credit() == 0,
        steps: vm.steps,
        missing_library: vm.gas.missing_library().map(|hash| hash.0),
        committed: vm.committed_state,
        stack: vm.stack,
    }
}

/// The code's root is opened for free, even through a library. One that cannot be opened is put
/// behind a jump, so that the run fails in its first step.
fn entry_point(code: Cell, libraries: &dyn LibraryProvider) -> OwnedCellSlice {
    let library = library_hash(&code).and_then(|hash| libraries.find(&HashBytes(hash)).ok()?);
    let root = match library {
        Some(library) if !library.is_exotic() => library,
        _ if !code.is_exotic() => code,
        _ => CellBuilder::build_from(code).unwrap_or_default(),
    };
    OwnedCellSlice::new_allow_exotic(root)
}

/// Finds nothing new once the limit of different libraries has been asked for.
struct CountedLibraries<'a> {
    all: &'a dyn LibraryProvider,
    limit: Option<u32>,
    asked: RefCell<HashSet<HashBytes>>,
}

impl CountedLibraries<'_> {
    fn admits(&self, hash: &HashBytes) -> bool {
        let Some(limit) = self.limit else {
            return true;
        };
        let mut asked = self.asked.borrow_mut();
        asked.contains(hash) || asked.len() < limit as usize && asked.insert(*hash)
    }
}

// A damaged collection of libraries holds none, and does not fail the run.
impl LibraryProvider for CountedLibraries<'_> {
    fn find(&self, hash: &HashBytes) -> Result<Option<Cell>, CellError> {
        let found = self.admits(hash).then(|| self.all.find(hash).ok()?);
        Ok(found.flatten())
    }

    fn find_ref<'a>(&'a self, hash: &HashBytes) -> Result<Option<&'a DynCell>, CellError> {
        let found = self.admits(hash).then(|| self.all.find_ref(hash).ok()?);
        Ok(found.flatten())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tvm::ExitCode;
    use crate::tvm::observer::Step;

    fn task<'a>(code: &str) -> Task<'a> {
        let bytes = hex::decode(code.replace(' ', "")).unwrap();
        let code = CellBuilder::from_raw_data(&bytes, bytes.len() as u16 * 8).unwrap();
        Task::new(15, code.build().unwrap(), Vec::new(), 10_000)
    }

    #[test]
    fn a_curve_runs_or_its_feature_is_named() {
        // CONT:<{ BLS_G1_ZERO }> CONT:<{ }> TRY
        let exit_code = ExitCode::from_embedded_vm(execute(task("93 f93015 90 f2ff")).exit_code);
        if cfg!(feature = "curves") {
            assert_eq!(exit_code, 0);
        } else {
            assert!(exit_code.to_string().contains("`curves`"), "{exit_code}");
        }
    }

    #[test]
    fn a_commit_keeps_to_the_depth_limit() {
        // NEWC ENDC NEWC STREF ENDC c4 POP COMMIT 33 THROW
        let run = |max_data_depth| {
            let finished = execute(Task {
                max_data_depth,
                ..task("c8 c9 c8 cc c9 ed54 f80f f221")
            });
            (finished.exit_code, finished.committed.is_some())
        };
        assert_eq!([run(0), run(1)], [(8, false), (33, true)]);
    }

    #[derive(Default)]
    struct Log {
        gas: u64,
        exceptions: Vec<(usize, i32)>,
    }

    impl Observer for Log {
        fn step(&mut self, step: &Step) {
            self.gas += step.gas;
            self.exceptions
                .extend(step.exception.map(|code| (step.nesting, code)));
        }
    }

    #[test]
    fn an_observer_sees_into_a_child_vm() {
        // 0 PUSHINT x{F221} PUSHSLICE 0 RUNVM NULL INC, where the child throws 33.
        let mut log = Log::default();
        let finished = execute(Task {
            observer: Some(&mut log),
            ..task("70 8b2f2218 db4000 6d a4")
        });
        assert_eq!(log.exceptions, [(1, 33), (0, 7)]);
        assert_eq!(log.gas, finished.gas_used);
    }
}
