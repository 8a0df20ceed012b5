//! Rewrites loops: drops those that run at most once, and the carried slots that never change.

use super::evaluate::evaluate;
use super::rewrite::{Flow, Frame, Rewriter};
use crate::ir::{Block, Exit, Op, OpKind, Renaming, Value, Values};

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
        self.data_changes();
        let mut blocks = Vec::new();
        for source in &op.blocks {
            blocks.push(self.arm(source, None, frame).block);
            self.data_changes();
        }
        let mut is_endless = false;
        if let Some(test) = blocks[0]
            .exit_args
            .get(carried)
            .copied()
            .filter(|_| blocks[0].exit == Exit::Yield)
        {
            let truth = self.constants.as_int(test).map(|n| n != 0.into());
            is_endless = truth == Some(matches!(op.kind, OpKind::While));
            blocks[0].exit_args[carried] = match (truth, self.condition(test)) {
                (Some(truth), _) => Value::bool(truth),
                (None, (simpler, true)) => simpler,
                (None, _) => test,
            };
        }
        let results = self.unknown_values(carried);
        let mut rewritten = Op::with_blocks(op.kind.clone(), args, results, blocks);
        let values = drop_unchanged_slots(&mut rewritten);
        self.ops.push(rewritten);
        if is_endless {
            Err((Exit::Unreachable, Vec::new()))
        } else {
            Ok(values)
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

/// Returns the loop's results as they were, with its first value for each slot that is dropped.
fn drop_unchanged_slots(op: &mut Op) -> Values {
    let is_unchanged = |slot: usize| {
        let keeps = |block: &Block| {
            block.exit != Exit::Yield
                || [block.params[slot], op.args[slot]].contains(&block.exit_args[slot])
        };
        op.blocks.iter().all(keeps)
    };
    let changes: Vec<bool> = (0..op.results.len())
        .map(|slot| !is_unchanged(slot))
        .collect();
    let (mut values, mut renaming) = (op.results.clone(), Renaming::default());
    for slot in (0..values.len()).filter(|&slot| !changes[slot]) {
        values[slot] = op.args[slot];
        renaming.extend(
            op.blocks
                .iter()
                .map(|block| (block.params[slot], op.args[slot])),
        );
    }
    if !renaming.is_empty() {
        op.retain_slots(&changes);
        op.blocks
            .iter_mut()
            .for_each(|block| block.replace_uses(&renaming));
    }
    values
}
