//! Finds the functions that only ever run as the last thing in a transaction.
//!
//! ```text
//! handle(); 3 BLKDROP   →   handle()
//! ```
//!
//! No one reads the stack that a transaction leaves, so they need neither give results nor clean up.

use super::calls::CallGraph;
use super::dead;
use crate::ir::{Block, Exit, OpKind, Program, Value};

pub(super) fn discard_their_stacks(program: &mut Program, graph: &CallGraph) {
    let mut other_mentions = graph.mentions.clone();
    for &id in graph.callees_first.iter().rev() {
        let function = &mut program.functions[id.index()];
        if function.is_exposed {
            continue;
        }
        // A function that catches has a stack of its own, from which a count of results is taken.
        let is_plain = function.method_id.is_none() && !function.catches();
        if other_mentions[id.index()] == 0 && is_plain {
            function.stack_is_discarded = true;
            function
                .body
                .for_each_return(&mut |values| values.fill(Value::NULL));
            dead::remove(function);
        }
        if function.stack_is_discarded {
            count_last_calls(&function.body, false, &mut other_mentions);
        }
    }
}

/// `yield_is_last` says that nothing follows the block's yield.
fn count_last_calls(block: &Block, yield_is_last: bool, other_mentions: &mut [usize]) {
    let ends = block.exit == Exit::Return || (block.exit == Exit::Yield && yield_is_last);
    for (index, op) in block.ops.iter().enumerate() {
        let is_last = ends && index + 1 == block.ops.len();
        match op.kind {
            OpKind::Call(callee) if is_last => other_mentions[callee.index()] -= 1,
            OpKind::If => op
                .blocks
                .iter()
                .for_each(|arm| count_last_calls(arm, is_last, other_mentions)),
            _ => {}
        }
    }
}
