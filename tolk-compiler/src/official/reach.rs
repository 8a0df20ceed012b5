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
    catching: FxHashSet<FuncId>,
}

impl Reach {
    pub(super) fn new(program: &Program, trace: &Trace) -> Reach {
        let methods = program
            .all_functions()
            .filter(|(_, each)| each.method_id.is_some());
        let mut pending: Vec<FuncId> = methods.map(|(id, _)| id).collect();
        let (mut units, mut globals) = (FxHashSet::default(), FxHashSet::default());
        let (mut called, mut catching) = (FxHashSet::default(), FxHashSet::default());
        while let Some(function) = pending.pop() {
            if !called.insert(function) {
                continue;
            }
            let mut own = FxHashSet::default();
            trace.walk(function, &mut own, |event| match *event {
                Event::Try => _ = catching.insert(function),
                Event::Refer(other) => pending.push(other),
                Event::Global(global) => _ = globals.insert(global),
                _ => {}
            });
            units.extend(own);
        }
        let functions = units.into_iter().filter_map(|unit| match unit {
            Unit::Body(id) | Unit::LazyMethod(id, _) => Some(id),
            Unit::LazyWrapper(_) | Unit::Serializer(..) => None,
        });
        Reach {
            functions: functions.collect(),
            globals,
            catching,
        }
    }

    /// Whether the function is in the bytecode, by itself or expanded in another.
    pub(crate) fn has_function(&self, function: FuncId) -> bool {
        self.functions.contains(&function)
    }

    /// Whether a `try` is translated as part of the function, even one that can never run.
    pub(crate) fn has_try_in(&self, function: FuncId) -> bool {
        self.catching.contains(&function)
    }

    pub(super) fn has_global(&self, global: GlobalId) -> bool {
        self.globals.contains(&global)
    }
}
