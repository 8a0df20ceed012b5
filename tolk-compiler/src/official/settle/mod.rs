//! Settles which operations run. It comes before any rewrite of ours.
//!
//! Tolk drops an operator or a `@pure` call whose result is unused, and with it the exception that
//! it would have thrown. What counts as unused depends on what the official compiler can see: it
//! expands some calls, follows constants and signs, and is cautious in loops and around `try`. This
//! stage sees exactly as much, drops the same, and pins all that is left.

mod bypass;
mod constants;
mod expand;
mod exposure;
mod fragile;
mod neighbours;
mod paste;
mod prune;
mod returns;
mod shifts;
mod signs;
mod tails;
mod unused;

use crate::diagnostic::Diagnostics;
use crate::ir::{Block, Function, FunctionId, OpKind, Program, visit_reachable};
use crate::tvm::Effects;

/// Removing a branch can decide the next one. The official compiler follows so long a chain.
const MOST_ROUNDS: usize = 8;

pub(crate) fn settle(program: &mut Program, diagnostics: &mut Diagnostics) {
    let expanded = expand::choose(program);
    let mut settled: Vec<(FunctionId, Function)> = Vec::new();
    visit_reachable(program.functions.len(), program.methods(), |id| {
        let calls = expand::Calls::AtAnyDepth(&expanded);
        let mut function = expand::expand(id, &program.functions, calls, &mut program.places);
        tails::sink_returns(&mut function.body);
        for _ in 0..MOST_ROUNDS {
            let known = constants::find(&function, &mut program.constants);
            if !prune::prune(&mut function, known, &program.constants) {
                break;
            }
        }
        unused::remove(&mut function);
        neighbours::fuse(&mut function);
        shifts::write(&mut function.body, &program.constants);
        pin(&mut function.body);
        let named = function.functions_named(&program.constants);
        settled.push((id, function));
        named
    });
    for (id, function) in settled {
        program.functions[id.index()] = function;
    }
    bypass::copy_methods(program);
    let reachable = visit_reachable(program.functions.len(), program.methods(), |id| {
        program.functions[id.index()].functions_named(&program.constants)
    });
    program.keep_only(&reachable);
    let effects: Effects = program.functions.iter().map(Function::effects).collect();
    if effects.intersects(Effects::EXPOSES | Effects::HOLDS_RETURN) {
        paste::paste(program, reachable);
        program.functions.iter_mut().for_each(returns::write);
        exposure::mark(program);
        fragile::warn(program, diagnostics);
    }
}

fn pin(block: &mut Block) {
    for op in &mut block.ops {
        op.pinned = match op.kind {
            // Fift drops the condition of an empty branch unseen.
            OpKind::If => !op.is_idle_branch(),
            _ => op.blocks.is_empty(),
        };
        op.blocks.iter_mut().for_each(pin);
    }
    neighbours::remove_branches(block, |op| matches!(op.kind, OpKind::If) && !op.pinned);
}
