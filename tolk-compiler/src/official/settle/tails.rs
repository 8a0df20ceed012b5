//! Moves a bare `return` into the arms of the `if` or `match` statement just before it.
//!
//! ```text
//! if (c) { a } return   →   if (c) { a; return } else { return }
//! ```
//!
//! The official compiler then jumps to those arms instead of calling them, and tests the condition
//! even if they are empty. It goes no deeper, not even into an `else if`.

use crate::ir::{Block, Exit, Op, OpKind, Probe, Statement};

pub(super) fn sink_returns(block: &mut Block) {
    for inner in block.ops.iter_mut().flat_map(|op| &mut op.blocks) {
        sink_returns(inner);
    }
    if block.exit == Exit::Return
        && block.exit_args.is_empty()
        && let [.., branch, end] = &block.ops[..]
        && let (OpKind::If, &OpKind::EndOf(statement)) = (&branch.kind, &end.kind)
        && statement != Statement::Other
    {
        let probes = block.take_probes(branch.site, None);
        block.ops.pop();
        let branch = block.ops.last_mut().expect("it was just matched");
        if return_from_arms(branch, statement == Statement::Match, &probes) {
            block.probes.extend(probes);
        } else {
            block.exit = Exit::Unreachable;
        }
    }
}

/// The later arms of a `match` are a chain of branches, each the last thing in its block.
/// `probes` count the `return`. Returns whether a path still goes on: that on which no arm matches.
fn return_from_arms(branch: &mut Op, is_chain: bool, probes: &[Probe]) -> bool {
    branch.results.clear();
    let arms = branch.blocks.iter_mut().enumerate();
    for (index, arm) in arms.filter(|(_, arm)| arm.exit == Exit::Yield) {
        arm.exit_args.clear();
        let holds_the_rest = is_chain && index == 1;
        arm.exit = match arm.ops.last_mut() {
            None if holds_the_rest => Exit::Yield,
            Some(link) if holds_the_rest && matches!(link.kind, OpKind::If) => {
                match return_from_arms(link, true, probes) {
                    true => Exit::Yield,
                    false => Exit::Unreachable,
                }
            }
            _ => {
                arm.probes.extend(probes);
                Exit::Return
            }
        };
    }
    branch.blocks[1].exit == Exit::Yield
}
