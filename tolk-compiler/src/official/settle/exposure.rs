//! Finds the functions whose shape is part of their meaning.
//!
//! `IFRET` in an `asm` body leaves whatever continuation it stands in, and `c4 SAVE` acts when that
//! ends. `RETALT` goes on to the nearest function that has pointed `c1` at its own return, which
//! the official compiler does at the start of a function that returns from a nested block.

use crate::ir::{Block, Exit, Function, Program, Renaming};
use crate::tvm::Effects;

/// Such `asm` may skip its callers, leave them more than its results, or lose their values.
const REACHES_CALLERS: Effects = Effects::LEAVES
    .union(Effects::LEAVES_BY_C1)
    .union(Effects::DROPS_STACK);

pub(super) fn mark(program: &mut Program) {
    let effects: Vec<Effects> = program.functions.iter().map(Function::effects).collect();
    let anywhere: Effects = effects.iter().copied().collect();
    let mut is_exposed: Vec<bool> = (effects.iter())
        .map(|own| own.intersects(Effects::EXPOSES) || anywhere.contains(Effects::HOLDS_RETURN))
        .collect();
    if anywhere.intersects(REACHES_CALLERS) {
        // A call of a value, or one in `asm`, may lead to any function.
        let reaches = |&index: &usize| effects[index].intersects(REACHES_CALLERS | Effects::CALLS);
        expose_callers(program, (0..effects.len()).filter(reaches), &mut is_exposed);
    }
    for (function, _) in (program.functions.iter_mut().zip(is_exposed)).filter(|it| it.1) {
        function.is_exposed = true;
        // `REPEATEND` and `ATEXIT` run more code on the stack that a handler leaves.
        function.stack_is_discarded = false;
        function.returns_by_c1 = has_nested_exit(&function.body, |exit| exit == Exit::Return);
        let mut renaming = Renaming::default();
        carry_only_changes(&mut function.body, &mut renaming);
        function.body.replace_uses(&renaming);
    }
}

/// A variable that a loop carries without changing it would be on the stack twice.
fn carry_only_changes(block: &mut Block, renaming: &mut Renaming) {
    for op in &mut block.ops {
        if op.is_loop() {
            for arg in &mut op.args {
                *arg = *renaming.get(arg).unwrap_or(arg);
            }
            let results = op.results.clone();
            renaming.extend(results.into_iter().zip(op.drop_unchanged_slots()));
        }
        for inner in &mut op.blocks {
            carry_only_changes(inner, renaming);
        }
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

/// Whether such an exit stands in a block that is called, where a plain `RET` would not do.
pub(super) fn has_nested_exit(block: &Block, is_sought: fn(Exit) -> bool) -> bool {
    block.ops.iter().any(|op| {
        let jumps = op.is_early_exit();
        op.blocks
            .iter()
            .any(|arm| match jumps && !arm.counts_as_nested {
                true => has_nested_exit(arm, is_sought),
                false => has_exit(arm, is_sought),
            })
    })
}

fn has_exit(block: &Block, is_sought: fn(Exit) -> bool) -> bool {
    let mut inner = block.ops.iter().flat_map(|op| &op.blocks);
    is_sought(block.exit) || inner.any(|it| has_exit(it, is_sought))
}
