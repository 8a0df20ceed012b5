//! The functions and globals that end up in the official compiler's bytecode.
//!
//! What only `if (false)` or an uncalled function mentions is left out.

use rustc_hash::FxHashSet;

use super::trace::{Event, Trace, Unit};
use crate::hir::{FuncId, GlobalId, Program};

/// All that a program's methods lead to.
pub(crate) struct Reach {
    functions: FxHashSet<FuncId>,
    globals: FxHashSet<GlobalId>,
}

impl Reach {
    pub(super) fn new(program: &Program, trace: &Trace) -> Reach {
        let methods = program
            .all_functions()
            .filter(|(_, each)| each.method_id.is_some());
        let mut pending: Vec<FuncId> = methods.map(|(id, _)| id).collect();
        let (mut units, mut globals) = (FxHashSet::default(), FxHashSet::default());
        while let Some(function) = pending.pop() {
            trace.walk(function, &mut units, |event| match *event {
                Event::Refer(other) => pending.push(other),
                Event::Global(global) => _ = globals.insert(global),
                _ => {}
            });
        }
        let functions = units.into_iter().filter_map(|unit| match unit {
            Unit::Body(id) | Unit::LazyMethod(id, _) => Some(id),
            Unit::LazyWrapper(_) | Unit::Serializer(..) => None,
        });
        Reach {
            functions: functions.collect(),
            globals,
        }
    }

    /// Whether the function is in the bytecode, by itself or expanded in another.
    pub(crate) fn has_function(&self, function: FuncId) -> bool {
        self.functions.contains(&function)
    }

    pub(super) fn has_global(&self, global: GlobalId) -> bool {
        self.globals.contains(&global)
    }
}
