//! Removes the operations, results and carried slots that nothing needs.
//!
//! A pinned operation is needed for its own sake. So is a loop, which might not end.

use crate::ir::{Block, Exit, Function, Op, OpKind, Value};

/// Where a value comes from.
#[derive(Clone, Copy)]
enum Origin<'a> {
    Outside,
    /// A result of the operation, by position; for a loop, also its blocks' parameters.
    Slot(&'a Op, usize),
}

struct Marker<'a> {
    origins: Vec<Origin<'a>>,
    needed: Vec<bool>,
    pending: Vec<Value>,
}

pub(super) fn remove(function: &mut Function) {
    let count = function.value_count as usize;
    let mut marker = Marker {
        origins: vec![Origin::Outside; count],
        needed: vec![false; count],
        pending: Vec::new(),
    };
    marker.survey(&function.body);
    marker.propagate();
    let needed = marker.needed;
    sweep(&mut function.body, &needed);
}

impl<'a> Marker<'a> {
    fn need(&mut self, values: &[Value]) {
        for &value in values {
            if !value.is_const() && !std::mem::replace(&mut self.needed[value.index()], true) {
                self.pending.push(value);
            }
        }
    }

    /// Records origins and what is needed for its own sake. Returns whether the block must run.
    fn survey(&mut self, block: &'a Block) -> bool {
        let mut must_run = block.exit != Exit::Yield;
        if must_run {
            self.need(&block.exit_args);
        }
        for op in &block.ops {
            self.define(&op.results, op);
            let mut op_must_run = op.pinned;
            for inner in &op.blocks {
                op_must_run |= self.survey(inner);
            }
            if op.is_loop() {
                self.survey_loop(op);
            } else if op_must_run {
                self.need(&op.args);
            }
            must_run |= op_must_run || op.is_loop();
        }
        must_run
    }

    fn survey_loop(&mut self, op: &'a Op) {
        let carried = op.results.len();
        self.need(&op.args[carried..]);
        for block in &op.blocks {
            self.define(&block.params, op);
            if block.exit == Exit::Yield {
                self.need(&block.exit_args[carried..]);
            }
        }
    }

    fn define(&mut self, values: &[Value], op: &'a Op) {
        for (slot, value) in values.iter().enumerate() {
            self.origins[value.index()] = Origin::Slot(op, slot);
        }
    }

    fn propagate(&mut self) {
        while let Some(value) = self.pending.pop() {
            let Origin::Slot(op, slot) = self.origins[value.index()] else {
                continue;
            };
            if op.is_loop() {
                self.need(&[op.args[slot], op.results[slot]]);
            } else {
                self.need(&op.args);
            }
            for block in op.blocks.iter().filter(|block| block.exit == Exit::Yield) {
                self.need(&[block.exit_args[slot]]);
            }
        }
    }
}

/// A loop's slot is needed exactly when its result is marked.
fn sweep(block: &mut Block, needed: &[bool]) {
    block.ops.retain_mut(|op| {
        if op.blocks.is_empty() {
            return op.pinned || op.results.iter().any(|result| needed[result.index()]);
        }
        let kept: Vec<bool> = op
            .results
            .iter()
            .map(|result| needed[result.index()])
            .collect();
        op.retain_slots(&kept);
        op.blocks.iter_mut().for_each(|inner| sweep(inner, needed));
        let does_nothing = match op.kind {
            OpKind::If | OpKind::Try => {
                op.results.is_empty() && op.blocks.iter().all(Block::is_bare)
            }
            _ => false,
        };
        if op.pinned || !does_nothing {
            return true;
        }
        let condition = op.args.first().copied().unwrap_or(Value::NULL);
        for (inner, truth) in op.blocks.iter().zip([true, false]) {
            let probes = inner.probes.iter();
            block
                .probes
                .extend(probes.map(|probe| probe.under(condition, truth, op.site)));
        }
        false
    });
    block.probes.sort_by_key(|probe| probe.site.order);
}
