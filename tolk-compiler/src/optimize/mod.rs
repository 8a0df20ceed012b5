//! Makes the IR cheaper to run, without changing what it does.
//!
//! Tolk drops a pure operation whose result is unused, and with it the exception that it would
//! have thrown. That is part of a program's meaning, so it is settled first, with no more insight
//! than the language has. From then on, whatever may throw stays.

mod algebra;
mod builders;
mod calls;
mod control;
mod copies;
mod dead;
mod evaluate;
mod facts;
mod hashes;
mod inline;
mod knowledge;
mod last_calls;
mod loops;
mod range;
mod recognize;
mod rewrite;
mod signature;
mod sink;
mod sites;
mod slices;
mod thread;

use crate::ir::{Block, Function, FunctionId, Program};
use calls::CallGraph;
use dead::Rules;
use inline::{Templates, Verdict};
use rewrite::{Insight, Premises, Rewriter};

/// Rewriting stops when a round gains nothing, or after this many.
const MOST_ROUNDS: usize = 5;

pub(crate) fn optimize(program: &mut Program) {
    let graph = CallGraph::new(program);
    let mut templates = Templates::new(program);
    for &id in &graph.callees_first {
        let mut function = std::mem::take(&mut program.functions[id.index()]);
        let mut context = Context {
            program,
            templates: &templates,
            premises: Premises {
                params_are_fixed: graph.params_are_fixed,
                only_level_zero: graph.only_level_zero[id.index()],
            },
        };
        context.improve(&mut function);
        if templates.consider(id, &function, &graph) == Verdict::Called {
            call_a_narrowed_copy(id, &mut function, program, &mut templates);
        }
        program.functions[id.index()] = function;
    }
    let graph = CallGraph::new(program);
    keep_only(program, &graph.callees_first);
    last_calls::discard_their_stacks(program, &graph);
}

/// A method keeps its own body for the dictionary, which its callers here must not go through.
fn call_a_narrowed_copy(
    id: FunctionId,
    function: &mut Function,
    program: &mut Program,
    templates: &mut Templates,
) {
    let mut copy = function.method_id.map(|_| function.clone());
    let wrapper = copy.as_mut().unwrap_or(function);
    let next = FunctionId(program.functions.len() as u32);
    if let Some(narrowed) = signature::split_off_narrowed(wrapper, next) {
        program.functions.push(narrowed);
        templates.add(id, wrapper);
    }
}

/// Expands the calls that Tolk expands, folds constants, drops what is unused and pins the rest.
pub(crate) fn settle_meaning(program: &mut Program) {
    let templates = Templates::expanded_by_tolk(program);
    let mut settled: Vec<(FunctionId, Function)> = Vec::new();
    calls::visit_reachable(program.functions.len(), calls::methods(program), |id| {
        let source = &program.functions[id.index()];
        let rewriter = Rewriter::new(
            &mut program.constants,
            &mut program.places,
            &templates,
            Insight::Constants,
        );
        let mut function = rewriter.function(source);
        dead::remove(&mut function, Rules::Tolk);
        pin_all(&mut function.body);
        let named = calls::functions_named(&function, &program.constants);
        settled.push((id, function));
        named
    });
    keep_only(program, &[]);
    for (id, function) in settled {
        program.functions[id.index()] = function;
    }
}

fn pin_all(block: &mut Block) {
    for op in &mut block.ops {
        op.pinned = op.blocks.is_empty();
        op.blocks.iter_mut().for_each(pin_all);
    }
}

/// Empties every other function, which keeps the indices as they are.
fn keep_only(program: &mut Program, kept: &[FunctionId]) {
    let mut is_kept = vec![false; program.functions.len()];
    kept.iter().for_each(|id| is_kept[id.index()] = true);
    for (function, is_kept) in program.functions.iter_mut().zip(is_kept) {
        if !is_kept {
            function.body = Block::default();
        }
    }
}

struct Context<'a> {
    program: &'a mut Program,
    templates: &'a Templates,
    premises: Premises,
}

impl Context<'_> {
    fn improve(&mut self, function: &mut Function) {
        let mut size = usize::MAX;
        for round in 0..MOST_ROUNDS {
            self.rewrite(function);
            let threaded = round + 1 < MOST_ROUNDS && thread::thread_branches(function);
            let before = std::mem::replace(&mut size, function.body.size());
            if !threaded && round > 0 && size + size / 16 >= before {
                break;
            }
        }
        if copies::copy_unchanged_fields(function) {
            dead::remove(function, Rules::Exact);
        }
        builders::pick_constant_forms(&mut function.body, &mut self.program.constants);
        sink::sink(function, self.premises.params_are_fixed);
    }

    fn rewrite(&mut self, function: &mut Function) {
        let insight = Insight::Full(self.premises);
        let Program {
            constants, places, ..
        } = &mut *self.program;
        *function = Rewriter::new(constants, places, self.templates, insight).function(function);
        dead::remove(function, Rules::Exact);
    }
}
