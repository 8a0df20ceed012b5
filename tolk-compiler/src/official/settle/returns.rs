//! Writes an `IFRET` that only returns as a return, so that its function can be optimized.
//!
//! ```text
//! asm "IFRET" (c)   →   if (c) { return }
//! ```
//!
//! Only in a function without results, in a block whose end is the function's, and where it leaves
//! nothing on the stack or no one reads the stack.

use crate::ir::{Block, Exit, Function, Op, OpKind};
use crate::tvm::{Effects, Item, Opcode};

pub(super) fn write(function: &mut Function) {
    if function.result_count > 0 || !function.effects().contains(Effects::LEAVES) {
        return;
    }
    let mut plain = function.clone();
    write_in(&mut plain.body, function.stack_is_discarded);
    // Other `asm` might see that the stack is cleaned.
    if !plain.effects().intersects(Effects::EXPOSES) {
        *function = plain;
    }
}

fn write_in(block: &mut Block, stack_is_discarded: bool) {
    let mut live = block.needed_at_exit();
    for op in block.ops.iter_mut().rev() {
        let is_harmless = stack_is_discarded || live.is_empty();
        op.step_back(&mut live, |_| {});
        if let Some(truth) = returns_if(op).filter(|_| is_harmless) {
            let mut arms = [Exit::Yield, Exit::Return].map(|exit| Block::ending(exit, Vec::new()));
            arms.rotate_left(usize::from(truth));
            (op.kind, op.blocks) = (OpKind::If, arms.into());
        } else if matches!(op.kind, OpKind::If) {
            let arms = op.blocks.iter_mut();
            arms.filter(|arm| arm.exit != Exit::Yield)
                .for_each(|arm| write_in(arm, stack_is_discarded));
        }
    }
}

/// Whether the flag must be true for it to return, if the operation is just that instruction.
fn returns_if(op: &Op) -> Option<bool> {
    let (OpKind::Asm(asm), [_], []) = (&op.kind, &op.args[..], &op.results[..]) else {
        return None;
    };
    match &asm.code[..] {
        [Item::Instr(instr)] if instr.opcode == Opcode::IFRET => Some(true),
        [Item::Instr(instr)] if instr.opcode == Opcode::IFNOTRET => Some(false),
        _ => None,
    }
}
