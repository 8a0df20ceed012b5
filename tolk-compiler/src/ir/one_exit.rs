//! Gives a function one way out, so that its body can stand in place of a call.
//!
//! ```text
//! if (c) { return a } rest; return b   →   r = c ? a : (rest; b)
//! ```

use super::{Block, Exit, Function, Op, OpKind};

impl Function {
    /// A copy that returns only at its very end. What follows an operation that `exits` moves into
    /// its arms, and into both only if it has at most `most_copied` operations.
    pub fn with_one_exit(&self, exits: fn(&Op) -> bool, most_copied: usize) -> Option<Function> {
        let mut function = self.clone();
        let mut body = std::mem::take(&mut function.body);
        if !yield_instead_of_returning(&mut body, &mut function, exits, most_copied) {
            return None;
        }
        if body.exit == Exit::Yield {
            body.exit = Exit::Return;
        }
        Some(Function { body, ..function })
    }
}

/// Makes a block that ends the function yield the function's results, by moving what follows an
/// early return into the other arm. Fails on a return in a loop, or in an arm that also goes on.
fn yield_instead_of_returning(
    block: &mut Block,
    function: &mut Function,
    exits: fn(&Op) -> bool,
    most_copied: usize,
) -> bool {
    let Some(index) = block.ops.iter().position(exits) else {
        if block.exit == Exit::Return {
            block.exit = Exit::Yield;
        }
        return true;
    };
    let rest = Block {
        ops: block.ops.split_off(index + 1),
        exit: block.exit,
        exit_args: std::mem::take(&mut block.exit_args),
        exit_site: block.exit_site,
        probes: block.take_probes(block.ops[index].site, None),
        ..Block::default()
    };
    let branch = &mut block.ops[index];
    if !matches!(branch.kind, OpKind::If) {
        return false;
    }
    let going_on = branch
        .blocks
        .iter()
        .filter(|arm| arm.exit == Exit::Yield)
        .count();
    if going_on == 2 && rest.size() > most_copied {
        return false;
    }
    branch.absorb(rest, function);
    branch.results = (0..function.result_count)
        .map(|_| function.fresh())
        .collect();
    (block.exit, block.exit_args) = (Exit::Yield, branch.results.clone());
    branch
        .blocks
        .iter_mut()
        .all(|arm| yield_instead_of_returning(arm, function, exits, most_copied))
}
