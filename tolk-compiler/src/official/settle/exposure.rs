//! Finds the functions whose shape is part of their meaning.
//!
//! `IFRET` in an `asm` body leaves whatever continuation it stands in, and `c4 SAVE` acts when that
//! ends. `RETALT` goes on to the nearest function that has pointed `c1` at its own return, which
//! the official compiler does at the start of a function that returns from a nested block.

use crate::ir::{Block, Exit, Function, OpKind, Program};
use crate::tvm::Effects;

pub(super) fn mark(program: &mut Program) {
    let effects: Vec<Effects> = program.functions.iter().map(Function::effects).collect();
    let mut is_exposed: Vec<bool> = (effects.iter())
        .map(|effects| effects.intersects(Effects::EXPOSES))
        .collect();
    if effects.iter().any(|it| it.contains(Effects::LEAVES_BY_C1)) {
        // Any call of a value may be one that leaves so.
        let may_leave =
            |&index: &usize| effects[index].intersects(Effects::LEAVES_BY_C1 | Effects::CALLS);
        expose_callers(
            program,
            (0..effects.len()).filter(may_leave),
            &mut is_exposed,
        );
    }
    for (function, is_exposed) in program.functions.iter_mut().zip(is_exposed) {
        function.is_exposed = is_exposed;
        function.returns_by_c1 = is_exposed && returns_from_nested(&function.body, true);
    }
}

/// Marks the `leaving` functions, and all that call them by any chain.
fn expose_callers(program: &Program, leaving: impl Iterator<Item = usize>, marks: &mut [bool]) {
    let mut callers = vec![Vec::new(); marks.len()];
    for (index, function) in program.functions.iter().enumerate() {
        for callee in function.callees() {
            callers[callee.index()].push(index);
        }
    }
    let mut pending: Vec<usize> = leaving.collect();
    while let Some(index) = pending.pop() {
        marks[index] = true;
        pending.append(&mut callers[index]);
    }
}

/// Whether a `return` stands in a block that is called, where a plain `RET` would not do.
/// `ends_function` says that nothing runs after this block.
fn returns_from_nested(block: &Block, ends_function: bool) -> bool {
    let is_void_end = ends_function && block.exit_args.is_empty();
    block.ops.iter().enumerate().any(|(index, op)| {
        let is_last = is_void_end && index + 1 == block.ops.len();
        let has_exit = op.blocks.iter().any(|arm| arm.exit != Exit::Yield);
        if !matches!(op.kind, OpKind::If) || !(is_last || has_exit) {
            return op.returns();
        }
        let is_nested = |arm: &Block| returns_from_nested(arm, is_last || arm.exit != Exit::Yield);
        op.blocks.iter().any(is_nested)
    })
}
