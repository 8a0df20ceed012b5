//! Rewrites loops: drops those that run at most once, and the carried slots that never change.
//!
//! ```text
//! repeat (1) { x += 1 }   →   x += 1
//! ```
//!
//! Only where constants give the number of turns.

use super::facts::unite;
use super::rewrite::{Flow, Frame, Rewriter};
use crate::ir::{Block, Exit, Op, OpKind, Renaming, Value, Values, evaluate};

impl Rewriter<'_> {
    pub fn any_loop(&mut self, op: &Op, mut args: Values, frame: &mut Frame) -> Flow<Values> {
        let carried = op.results.len();
        let is_skipped = matches!(op.kind, OpKind::While)
            && self.first_test(&op.blocks[0], &args, frame) == Some(Value::FALSE);
        if let Some(turns) = fixed_turns(op, &args).or(is_skipped.then_some(1)) {
            args.truncate(carried);
            for _ in 0..turns {
                args = self.continue_with(&op.blocks[0], &args, frame)?;
                args.truncate(carried);
            }
            return Ok(args);
        }
        if op.is_endless() && op.blocks[1].exit != Exit::Yield {
            return self.continue_with(&op.blocks[1], &args, frame);
        }
        let mut writes_data = false;
        for block in &op.blocks {
            block.walk(&mut |inner| writes_data |= self.may_write_data(inner));
        }
        // A `repeat` may end before its first turn.
        let first = &args[..carried];
        self.constants.note_loop_entry(first);
        self.forget_globals(op);
        let mut last = matches!(op.kind, OpKind::Repeat).then(|| self.facts(first));
        let (invariants, mut blocks) = (self.invariants(op, first, frame), Vec::new());
        self.known.loop_depth += 1;
        for (source, params) in op.blocks.iter().zip(invariants) {
            if writes_data {
                self.data_changes();
            }
            let arm = self.arm(source, None, &params, frame);
            if blocks.is_empty() && arm.block.exit == Exit::Yield {
                unite(&mut last, &arm.facts);
            }
            blocks.push(arm.block);
        }
        if writes_data {
            self.data_changes();
        }
        self.known.loop_depth -= 1;
        let mut is_endless = false;
        if let Some(test) = blocks[0]
            .exit_args
            .get(carried)
            .copied()
            .filter(|_| blocks[0].exit == Exit::Yield)
        {
            let truth = self.constants.as_int(test).map(|n| n != 0.into());
            is_endless = truth == Some(matches!(op.kind, OpKind::While));
            std::mem::swap(&mut self.ops, &mut blocks[0].ops);
            let simplest = self.condition(test);
            std::mem::swap(&mut self.ops, &mut blocks[0].ops);
            blocks[0].exit_args[carried] = match (truth, simplest) {
                (Some(truth), _) => Value::bool(truth),
                (None, (simpler, true)) => simpler,
                (None, _) => test,
            };
        }
        let (results, _) = self.values_with(carried, &last.unwrap_or_default());
        let mut rewritten = Op::with_blocks(op.kind.clone(), args, results, blocks);
        let values = rewritten.drop_unchanged_slots();
        self.ops.push(rewritten);
        if is_endless {
            Err((Exit::Unreachable, Vec::new()))
        } else {
            Ok(values.iter().map(|&it| self.or_constant(it)).collect())
        }
    }

    /// A header's condition on the first turn, if constants decide it.
    fn first_test(&mut self, header: &Block, first: &[Value], frame: &Frame) -> Option<Value> {
        let mut known: Renaming = header
            .params
            .iter()
            .copied()
            .zip(first.iter().copied())
            .collect();
        self.foresee(header, &mut known, frame)?.pop()
    }

    /// What a block yields, if all its operations are on constants.
    fn foresee(&mut self, block: &Block, known: &mut Renaming, frame: &Frame) -> Option<Values> {
        let lookup = |values: &[Value], known: &Renaming| -> Values {
            let copy = |value: &Value| {
                known
                    .get(value)
                    .copied()
                    .unwrap_or_else(|| frame.copy_of(*value))
            };
            values.iter().map(copy).collect()
        };
        for op in &block.ops {
            let args = lookup(&op.args, known);
            let results = match op.kind {
                OpKind::Prim(prim) => evaluate(prim, &args, self.constants)?,
                OpKind::If => self.foresee(
                    &op.blocks[usize::from(args[0].as_small()? == 0)],
                    known,
                    frame,
                )?,
                _ => return None,
            };
            known.extend(op.results.iter().copied().zip(results));
        }
        (block.exit == Exit::Yield).then(|| lookup(&block.exit_args, known))
    }
}

/// How often the loop's first block runs, if that is known to be once or never.
fn fixed_turns(op: &Op, args: &[Value]) -> Option<i32> {
    let first = &op.blocks[0];
    let test = first.exit_args.last().and_then(|test| test.as_small());
    match op.kind {
        OpKind::Repeat => args
            .last()?
            .as_small()
            .filter(|&count| count <= 1)
            .map(|count| count.max(0)),
        _ if first.exit != Exit::Yield => Some(1),
        OpKind::While => (test? == 0).then_some(1),
        _ => (test? != 0).then_some(1),
    }
}
