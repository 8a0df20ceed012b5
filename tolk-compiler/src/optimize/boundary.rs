//! Carries facts across the calls that stay calls.
//!
//! A caller learns what every return of its callee gives. A function whose callers are all known
//! learns what each of them passes.

use super::calls::CallGraph;
use super::facts::{Fact, unite};
use crate::ir::{Function, FunctionId, OpKind};
use crate::tvm::{Effects, Kinds};

/// What holds whenever control crosses into a function, or out of it.
#[derive(Clone, Default)]
pub(super) struct Boundary {
    /// Of the arguments, or the results. `None` if no crossing is known.
    pub facts: Option<Vec<Fact>>,
    /// The storage may have been replaced: since the run began, or in the function.
    pub data_has_changed: bool,
    /// The function is a handler, and only the network calls it.
    pub takes_message: bool,
}

/// What the rewriter saw in one function.
#[derive(Clone, Default)]
pub(super) struct Crossings {
    pub calls: Vec<(FunctionId, Boundary)>,
    pub returns: Boundary,
}

impl Crossings {
    /// Those of a function that is left as it is.
    pub fn unknown(function: &Function) -> Crossings {
        let mut calls = Vec::new();
        function.body.walk(&mut |op| {
            if let OpKind::Call(callee) = op.kind {
                let facts = Some(vec![Fact::NOTHING; op.args.len()]);
                calls.push((
                    callee,
                    Boundary {
                        facts,
                        ..Boundary::UNKNOWN
                    },
                ));
            }
        });
        Crossings {
            calls,
            returns: Boundary::UNKNOWN,
        }
    }
}

impl Boundary {
    pub const UNKNOWN: Boundary = Boundary {
        facts: None,
        data_has_changed: true,
        takes_message: false,
    };

    /// What holds at the start of a function, whoever calls it.
    pub fn at_start(id: FunctionId, function: &Function, graph: &CallGraph) -> Boundary {
        let starts_a_run = function.method_id.is_some()
            && graph.mentions[id.index()] == 0
            && !graph.asm_effects.contains(Effects::CALLS);
        let takes_message = starts_a_run && function.stack_is_discarded;
        Boundary {
            facts: takes_message.then(|| vec![Fact::from_chain(Kinds::SLICE)]),
            data_has_changed: !starts_a_run,
            takes_message,
        }
    }

    /// Makes it hold for another crossing too.
    pub fn add(&mut self, facts: &[Fact], data_has_changed: bool) {
        unite(&mut self.facts, facts);
        self.data_has_changed |= data_has_changed;
    }
}
