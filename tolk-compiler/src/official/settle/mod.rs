//! Settles which operations run. It comes before any rewrite of ours.
//!
//! Tolk drops an operator or a `@pure` call whose result is unused, and with it the exception that
//! it would have thrown. What counts as unused depends on what the official compiler can see: it
//! expands some calls, follows constants and signs, and is cautious in loops and around `try`. This
//! stage sees exactly as much, drops the same, and pins all that is left.

mod constants;
mod expand;
mod exposure;
mod neighbours;
mod prune;
mod shifts;
mod signs;
mod unused;

use crate::ir::{Block, Function, FunctionId, OpKind, Program, visit_reachable};

/// Removing a branch can decide the next one. The official compiler follows so long a chain.
const MOST_ROUNDS: usize = 8;

pub(crate) fn settle(program: &mut Program) {
    let expanded = expand::choose(program);
    let mut settled: Vec<(FunctionId, Function)> = Vec::new();
    let reachable = visit_reachable(program.functions.len(), program.methods(), |id| {
        let mut function = expand::expand(id, &program.functions, &expanded, &mut program.places);
        for _ in 0..MOST_ROUNDS {
            let known = constants::find(&function, &mut program.constants);
            if !prune::prune(&mut function, known, &program.constants) {
                break;
            }
        }
        unused::remove(&mut function);
        neighbours::fuse(&mut function);
        shifts::write(&mut function.body, &program.constants);
        pin(&mut function.body, true);
        let named = function.functions_named(&program.constants);
        settled.push((id, function));
        named
    });
    for (id, function) in settled {
        program.functions[id.index()] = function;
    }
    program.keep_only(&reachable);
    exposure::mark(program);
}

/// `ends_function` says that nothing runs after the block.
fn pin(block: &mut Block, ends_function: bool) {
    let count = block.ops.len();
    for (index, op) in block.ops.iter_mut().enumerate() {
        let is_last = ends_function && index + 1 == count && block.exit_args.is_empty();
        op.pinned = match op.kind {
            // Fift drops the condition of an empty branch unseen, unless the branch is a jump.
            OpKind::If => is_last || !op.is_idle_branch(),
            _ => op.blocks.is_empty(),
        };
        let arms_end_function = is_last && matches!(op.kind, OpKind::If);
        for inner in &mut op.blocks {
            pin(inner, arms_end_function);
        }
    }
    neighbours::remove_branches(block, |op| matches!(op.kind, OpKind::If) && !op.pinned);
}
