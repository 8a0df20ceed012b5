//! Makes the IR cheaper to run, without changing what it does.
//!
//! `settle` has pinned every operation that must run. One rule then holds for every pass: a pinned
//! operation keeps its place among the other pinned ones. It is unpinned only when the facts prove
//! that it cannot throw, or when the next pinned operation throws the same.
//!
//! An exposed function is left just as it is: every pass takes a block to run from its first line
//! to its last, once, and to hand on nothing but its results.

mod algebra;
mod boundary;
mod builders;
mod calls;
mod checks;
mod control;
mod copies;
mod dead;
mod emit;
mod facts;
mod globals;
mod hashes;
mod inline;
mod invariants;
mod kept_tests;
mod knowledge;
mod last_calls;
mod literals;
mod loops;
mod outcome;
mod range;
mod recognize;
mod rewrite;
mod signature;
mod sink;
mod sites;
mod slices;
mod thread;

use crate::ir::{Function, FunctionId, Program};
use boundary::{Boundary, Crossings};
use calls::CallGraph;
use inline::{Templates, Verdict};
use rewrite::{Premises, Rewriter};

/// Rewriting stops when a round gains nothing, or after this many.
const MOST_ROUNDS: usize = 5;

pub(crate) fn optimize(program: &mut Program) {
    let graph = CallGraph::new(program);
    let mut optimizer = Optimizer {
        templates: Templates::new(program),
        crossings: vec![None; program.functions.len()],
        only_level_zero: graph.only_level_zero.clone(),
        params_are_fixed: graph.params_are_fixed(),
        program,
    };
    optimizer.improve_callees_first(&graph);
    optimizer.improve_callers_first();
    let graph = CallGraph::new(program);
    program.keep_only(&graph.callees_first);
    for id in &graph.callees_first {
        let function = &mut program.functions[id.index()];
        if function.is_exposed {
            continue;
        }
        if copies::copy_unchanged_fields(function) {
            dead::remove(function);
        }
        builders::pick_constant_forms(&mut function.body, &mut program.constants);
        sink::sink(function, graph.params_are_fixed());
        kept_tests::branch_on_them(function);
    }
    last_calls::discard_their_stacks(program, &graph);
}

struct Optimizer<'a> {
    program: &'a mut Program,
    templates: Templates,
    /// What the latest rewrite of each function saw.
    crossings: Vec<Option<Crossings>>,
    only_level_zero: Vec<bool>,
    params_are_fixed: bool,
}

impl Optimizer<'_> {
    /// Each function is improved before it is inlined, and before its results are reasoned about.
    fn improve_callees_first(&mut self, graph: &CallGraph) {
        for &id in &graph.callees_first {
            let mut function = std::mem::take(&mut self.program.functions[id.index()]);
            let start = Boundary::at_start(id, &function, graph);
            self.improve(id, &mut function, &start);
            if self.templates.consider(id, &function, graph) == Verdict::Called {
                self.call_a_narrowed_copy(id, &mut function);
            }
            self.program.functions[id.index()] = function;
        }
    }

    /// Improves again the functions that are still called, with what their callers pass.
    fn improve_callers_first(&mut self) {
        let graph = CallGraph::new(self.program);
        let mut starts = vec![Boundary::default(); self.program.functions.len()];
        for &id in graph.callees_first.iter().rev() {
            let mut function = std::mem::take(&mut self.program.functions[id.index()]);
            let has_unseen_callers = function.method_id.is_some()
                || graph.is_value[id.index()]
                || graph.recurs[id.index()];
            if !has_unseen_callers && starts[id.index()].facts.is_some() {
                self.improve(id, &mut function, &starts[id.index()]);
            }
            self.program.functions[id.index()] = function;
            let seen = self.crossings[id.index()].iter();
            for (callee, call) in seen.flat_map(|seen| &seen.calls) {
                let facts = call.facts.as_deref().unwrap_or_default();
                starts[callee.index()].add(facts, call.data_has_changed);
            }
        }
    }

    fn call_a_narrowed_copy(&mut self, id: FunctionId, function: &mut Function) {
        let next = FunctionId(self.program.functions.len() as u32);
        let Some(mut narrowed) = signature::split_off_narrowed(function, next) else {
            return;
        };
        self.templates.add(id, function);
        self.crossings.push(None);
        self.only_level_zero.push(self.only_level_zero[id.index()]);
        self.rewrite(next, &mut narrowed, &Boundary::UNKNOWN);
        self.program.functions.push(narrowed);
        // If it is taken as a value, what is left of it stays, and is one more caller.
        self.rewrite(id, function, &Boundary::UNKNOWN);
    }

    fn improve(&mut self, id: FunctionId, function: &mut Function, start: &Boundary) {
        if function.is_exposed {
            self.crossings[id.index()] = Some(Crossings::unknown(function));
            return;
        }
        let mut size = usize::MAX;
        for round in 0..MOST_ROUNDS {
            self.rewrite(id, function, start);
            let threaded = round + 1 < MOST_ROUNDS && thread::thread_branches(function);
            let before = std::mem::replace(&mut size, function.body.size());
            if !threaded && round > 0 && size + size / 16 >= before {
                break;
            }
        }
    }

    fn rewrite(&mut self, id: FunctionId, function: &mut Function, start: &Boundary) {
        let premises = Premises {
            templates: &self.templates,
            crossings: &self.crossings,
            start,
            params_are_fixed: self.params_are_fixed,
            only_level_zero: self.only_level_zero[id.index()],
        };
        let Program {
            constants, places, ..
        } = &mut *self.program;
        let mut crossings;
        (*function, crossings) = Rewriter::new(constants, places, premises).function(function);
        dead::remove(function);
        checks::leave_to_the_next(function, places);
        // An upgrade may replace a method.
        if function.method_id.is_some() {
            crossings.returns = Boundary::UNKNOWN;
        }
        self.crossings[id.index()] = Some(crossings);
    }
}
