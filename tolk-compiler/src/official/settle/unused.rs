//! Removes the operations that Tolk takes to be unused.
//!
//! A value is used if a pinned operation, a condition, a return or a throw needs it. Tolk is more
//! cautious than that in three places:
//!
//! - A variable whose value a loop goes on to assign, to any variable, is used at the top of the
//!   loop, even if nothing reads the assignment.
//! - A variable that is used after a `try` is used before it, even if both blocks overwrite it.
//! - So is one that is used after `do … while`.

use rustc_hash::FxHashSet;

use crate::ir::{Block, Exit, Function, Op, OpKind, Value};

pub(super) fn remove(function: &mut Function) {
    let mut uses = Uses {
        origins: vec![Origin::Outside; function.value_count as usize],
        roots: Vec::new(),
    };
    uses.survey(&function.body, &mut Vec::new());
    let mut is_used = vec![false; function.value_count as usize];
    let mut pending = std::mem::take(&mut uses.roots);
    while let Some(value) = pending.pop() {
        if !value.is_const() && !std::mem::replace(&mut is_used[value.index()], true) {
            uses.sources(value, &mut pending);
        }
    }
    sweep(&mut function.body, &is_used);
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    Outside,
    /// By its position among the results.
    Result(&'a Op, usize),
    /// A parameter of one of a loop's blocks.
    Param {
        of: &'a Op,
        block: usize,
        slot: usize,
    },
}

struct Uses<'a> {
    origins: Vec<Origin<'a>>,
    /// What is used for its own sake.
    roots: Vec<Value>,
}

impl<'a> Uses<'a> {
    /// Notes where values come from, and adds those that the block assigns to `assigned`.
    fn survey(&mut self, block: &'a Block, assigned: &mut Vec<Value>) {
        for op in &block.ops {
            let first_inside = assigned.len();
            for (index, inner) in op.blocks.iter().enumerate() {
                for (slot, param) in inner.params.iter().enumerate().filter(|_| op.is_loop()) {
                    let (of, block) = (op, index);
                    self.origins[param.index()] = Origin::Param { of, block, slot };
                }
                self.survey(inner, assigned);
            }
            for (slot, result) in op.results.iter().enumerate() {
                self.origins[result.index()] = Origin::Result(op, slot);
            }
            match op.kind {
                OpKind::Copied => assigned.extend(&op.args),
                _ if op.is_loop() => self.survey_loop(op, &assigned[first_inside..]),
                _ if op.pinned || matches!(op.kind, OpKind::If) => self.roots.extend(&op.args),
                _ => {}
            }
        }
        if block.exit != Exit::Yield {
            self.roots.extend(&block.exit_args);
        }
    }

    /// The count and the condition are used, and so is what leads to the loop's assignments.
    fn survey_loop(&mut self, op: &Op, assigned: &[Value]) {
        let carried = op.results.len();
        self.roots.extend(&op.args[carried..]);
        if op.blocks[0].exit == Exit::Yield {
            self.roots.extend(&op.blocks[0].exit_args[carried..]);
        }
        let mut inside = FxHashSet::<Value>::default();
        for block in op.blocks.iter().filter(|_| !assigned.is_empty()) {
            inside.extend(&block.params);
            block.walk(&mut |inner| {
                inside.extend(&inner.results);
                inside.extend(inner.blocks.iter().flat_map(|it| &it.params));
            });
        }
        // For a `while`, the top is where its body starts.
        let at_top = &op.blocks[op.blocks.len() - 1].params;
        let mut pending = assigned.to_vec();
        while let Some(value) = pending.pop() {
            if inside.remove(&value) {
                self.sources(value, &mut pending);
                self.roots.extend(at_top.contains(&value).then_some(value));
            }
        }
    }

    /// Adds the values that `value` is made from.
    fn sources(&self, value: Value, found: &mut Vec<Value>) {
        let yielded =
            |block: &Block, slot: usize| (block.exit == Exit::Yield).then(|| block.exit_args[slot]);
        match self.origins[value.index()] {
            Origin::Outside => {}
            Origin::Param { of, block: 0, slot } => {
                found.push(of.args[slot]);
                found.extend(yielded(&of.blocks[of.blocks.len() - 1], slot));
            }
            Origin::Param { of, slot, .. } => found.extend(yielded(&of.blocks[0], slot)),
            Origin::Result(op, slot) => match op.kind {
                OpKind::While => found.extend(yielded(&op.blocks[0], slot)),
                OpKind::Repeat | OpKind::Until => found.push(op.blocks[0].params[slot]),
                OpKind::If | OpKind::Try => {
                    found.extend(op.blocks.iter().filter_map(|arm| yielded(arm, slot)));
                    found.extend(op.args.get(slot).filter(|_| matches!(op.kind, OpKind::Try)));
                }
                _ => found.extend(&op.args),
            },
        }
    }
}

fn sweep(block: &mut Block, is_used: &[bool]) {
    let is_used_value = |value: &Value| is_used.get(value.index()) != Some(&false);
    block.ops.retain_mut(|op| {
        if op.blocks.is_empty() {
            return op.pinned || op.results.iter().any(is_used_value);
        }
        let mut kept: Vec<bool> = op.results.iter().map(is_used_value).collect();
        for inner in op.blocks.iter().filter(|_| op.is_loop()) {
            let slots = kept.iter_mut().zip(&inner.params);
            slots.for_each(|(kept, param)| *kept |= is_used_value(param));
        }
        op.retain_slots(&kept);
        if matches!(op.kind, OpKind::Try) {
            op.args.clear();
        }
        // A `while` may need a slot on only part of its way round.
        let yielded = op.blocks.iter_mut().flat_map(|inner| &mut inner.exit_args);
        for value in yielded.chain(&mut op.args) {
            if !is_used_value(value) {
                *value = Value::NULL;
            }
        }
        op.blocks.iter_mut().for_each(|inner| sweep(inner, is_used));
        true
    });
    for probe in &mut block.probes {
        if !is_used_value(&probe.condition) {
            probe.condition = Value::NULL;
        }
    }
}
