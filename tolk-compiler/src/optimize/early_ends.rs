//! Finds the functions in which `asm` may end a block early, with code still to run after it, or
//! may repeat the code that follows.
//!
//! ```text
//! if (c) { i += 100; asm "IFRET"; i &= 7 }  assert (i < 8)
//! ```
//!
//! Every rewrite takes a block's results and its exit from its last line, and each line to run once,
//! so none is safe there.

use crate::ir::{Asm, Block, Exit, Function, OpKind};
use crate::tvm::{Effects, Item};

pub(super) fn occur_in(function: &Function) -> bool {
    if !function.is_exposed {
        return false;
    }
    // `asm` that edits the frame may point `c1` at the end of any block.
    let mut ends = Effects::LEAVES;
    ends.set(
        Effects::LEAVES_BY_C1,
        function.effects().contains(Effects::USES_FRAME),
    );
    let repeats = |item: &Item| matches!(item, Item::Instr(it) if it.opcode.repeats_the_rest());
    has_asm(&function.body, |asm| asm.code.iter().any(repeats))
        || under(&function.body, false, ends)
}

/// For a block whose early end is the function's. `yield_is_last` says that nothing follows its
/// yield.
fn under(block: &Block, yield_is_last: bool, ends: Effects) -> bool {
    let returns = block.exit == Exit::Return || (block.exit == Exit::Yield && yield_is_last);
    block.ops.iter().enumerate().any(|(index, op)| {
        let is_last = returns && block.exit_args.is_empty() && index + 1 == block.ops.len();
        op.blocks.iter().any(|inner| match op.kind {
            OpKind::If if is_last || inner.exit != Exit::Yield => under(inner, is_last, ends),
            _ => has_asm(inner, |asm| asm.effects.intersects(ends)),
        })
    })
}

fn has_asm(block: &Block, is_sought: impl Fn(&Asm) -> bool) -> bool {
    let mut found = false;
    block.walk(&mut |op| {
        found |= matches!(&op.kind, OpKind::Asm(asm) if is_sought(asm));
    });
    found
}
