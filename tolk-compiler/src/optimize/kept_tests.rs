//! Branches on a test that is kept anyway, so that its operand need not be.
//!
//! ```text
//! c = x != 0; if (x) { … } return c   →   c = x != 0; if (c) { … } return c
//! ```
//!
//! The test has run before the branch, so it has thrown whatever the branch would.

use crate::ir::{Block, Function, Op, OpKind, Prim, Value};

pub(super) fn branch_on_them(function: &mut Function) {
    let uses = function.body.use_counts(function.value_count);
    in_block(&mut function.body, &uses);
}

fn in_block(block: &mut Block, uses: &[u32]) {
    // The latest test against zero whose operand has one other use.
    let mut latest = None;
    for op in &mut block.ops {
        op.blocks.iter_mut().for_each(|inner| in_block(inner, uses));
        match (&op.kind, &op.args[..], latest) {
            (OpKind::Prim(prim @ (Prim::Equal | Prim::NotEqual)), &[x, Value::FALSE], _)
                if !x.is_const() && uses[x.index()] == 2 && uses[op.results[0].index()] > 0 =>
            {
                latest = Some((*prim, x, op.results[0]));
            }
            (OpKind::If, &[condition], Some((prim, x, test))) if condition == x => {
                branch_on(op, prim, test);
            }
            _ => {}
        }
    }
}

fn branch_on(branch: &mut Op, prim: Prim, test: Value) {
    branch.args[0] = test;
    if prim == Prim::Equal {
        branch.blocks.swap(0, 1);
    }
}
