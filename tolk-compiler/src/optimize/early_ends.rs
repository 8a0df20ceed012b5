//! Finds the functions in which `asm` may end a block early, with code still to run after it, or
//! may repeat the code that follows.
//!
//! ```text
//! if (c) { i += 100; asm "IFRET"; i &= 7 }  assert (i < 8)
//! ```
//!
//! Every rewrite takes a block's results and its exit from its last line, and each line to run once,
//! so none is safe there.

use crate::ir::{Asm, Block, Exit, Function, OpKind, Program};
use crate::tvm::{Effects, Item};

pub(super) fn occur_in(function: &Function) -> bool {
    let repeats = |item: &Item| matches!(item, Item::Instr(it) if it.opcode.repeats_the_rest());
    function.is_exposed
        && (has_asm(&function.body, |asm| asm.code.iter().any(repeats))
            || under(&function.body, false))
}

/// Whether some `asm` takes hold of a return continuation. Any function may then jump to it.
pub(super) fn may_occur_anywhere(program: &Program) -> bool {
    let mut functions = program.functions.iter();
    functions.any(|function| has_asm(&function.body, |asm| takes_a_return(&asm.code)))
}

fn takes_a_return(code: &[Item]) -> bool {
    code.iter().any(|item| match item {
        Item::Instr(instr) => instr.takes_a_return(),
        Item::PushCont(body, _) | Item::If { body, .. } => takes_a_return(body),
        Item::IfElse {
            then, otherwise, ..
        } => takes_a_return(then) || takes_a_return(otherwise),
        _ => false,
    })
}

/// For a block whose early end is the function's. `yield_is_last` says that nothing follows its
/// yield.
fn under(block: &Block, yield_is_last: bool) -> bool {
    let returns = block.exit == Exit::Return || (block.exit == Exit::Yield && yield_is_last);
    block.ops.iter().enumerate().any(|(index, op)| {
        let is_last = returns && block.exit_args.is_empty() && index + 1 == block.ops.len();
        op.blocks.iter().any(|inner| match op.kind {
            OpKind::If if is_last || inner.exit != Exit::Yield => under(inner, is_last),
            _ => has_asm(inner, |asm| asm.effects.contains(Effects::LEAVES)),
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
