//! Finds the functions in which `asm` may end a block early, with code still to run after it.
//!
//! ```text
//! if (c) { i += 100; asm "IFRET"; i &= 7 }  assert (i < 8)
//! ```
//!
//! Every rewrite takes a block's results and its exit from its last line, so none is safe there.

use crate::ir::{Block, Exit, Function, OpKind};
use crate::tvm::Effects;

pub(super) fn occur_in(function: &Function) -> bool {
    function.is_exposed && under(&function.body, false)
}

/// For a block whose early end is the function's. `yield_is_last` says that nothing follows its
/// yield.
fn under(block: &Block, yield_is_last: bool) -> bool {
    let returns = block.exit == Exit::Return || (block.exit == Exit::Yield && yield_is_last);
    block.ops.iter().enumerate().any(|(index, op)| {
        let is_last = returns && block.exit_args.is_empty() && index + 1 == block.ops.len();
        op.blocks.iter().any(|inner| match op.kind {
            OpKind::If if is_last || inner.exit != Exit::Yield => under(inner, is_last),
            _ => may_leave(inner),
        })
    })
}

fn may_leave(block: &Block) -> bool {
    let mut found = false;
    block.walk(&mut |op| {
        found |= matches!(&op.kind, OpKind::Asm(asm) if asm.effects.contains(Effects::LEAVES));
    });
    found
}
