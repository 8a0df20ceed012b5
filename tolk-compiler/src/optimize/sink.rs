//! Moves an operation into the only branch that uses its result, or past a branch that leaves.
//!
//! ```text
//! h = hash(c); if (x) { use(h) }   →   if (x) { h = hash(c); use(h) }
//! ```
//!
//! Only for an operation that cannot throw: the other path would lose the exception. A value made
//! from constants is also made where it is consumed, instead of being carried there.

use std::collections::BTreeSet;

use crate::ir::{Block, Function, Op, OpKind, Prim, Value};
use crate::tvm::Effects;

/// The first and last position that need a value. Positions count operations and block ends in
/// the order of the text.
#[derive(Clone, Copy)]
struct Span {
    first: usize,
    last: usize,
}

struct Sinker {
    spans: Vec<Option<Span>>,
    /// The value is made from constants and the transaction's parameters alone.
    is_free_standing: Vec<bool>,
    is_delayed: Vec<bool>,
    params_are_fixed: bool,
    position: usize,
    /// Where the block that starts at each position ends.
    block_ends: Vec<usize>,
    waiting: Vec<Option<Op>>,
    /// The values that are waiting, by first use.
    queue: BTreeSet<(usize, Value)>,
}

pub(super) fn sink(function: &mut Function, params_are_fixed: bool) {
    let count = function.value_count as usize;
    let mut sinker = Sinker {
        spans: vec![None; count],
        is_free_standing: vec![false; count],
        is_delayed: vec![false; count],
        params_are_fixed,
        position: 1,
        block_ends: Vec::new(),
        waiting: vec![None; count],
        queue: BTreeSet::new(),
    };
    function.body.walk(&mut |op| {
        sinker.position += 1 + op.blocks.len();
        if sinker.is_movable(op)
            && op
                .args
                .iter()
                .all(|arg| arg.is_const() || sinker.is_free_standing[arg.index()])
        {
            sinker.is_free_standing[op.results[0].index()] = true;
        }
    });
    sinker.block_ends.resize(sinker.position, 0);
    sinker.survey(&function.body);
    sinker.rebuild(&mut function.body);
}

impl Sinker {
    fn is_movable(&self, op: &Op) -> bool {
        let is_pure = |prim: Prim| match prim.effects() {
            Effects::READS_PARAMS => self.params_are_fixed,
            effects => effects.is_empty(),
        };
        !op.pinned && op.results.len() == 1 && op.prim().is_some_and(is_pure)
    }

    fn use_within(&mut self, values: &[Value], span: Span) {
        for value in values.iter().filter(|value| !value.is_const()) {
            let known = self.spans[value.index()].get_or_insert(span);
            (known.first, known.last) = (known.first.min(span.first), known.last.max(span.last));
        }
    }

    fn step_back(&mut self) -> Span {
        self.position -= 1;
        Span {
            first: self.position,
            last: self.position,
        }
    }

    /// Walks backwards, so that a delayed operation uses its operands where it will run.
    fn survey(&mut self, block: &Block) {
        let end = self.step_back();
        self.use_within(&block.exit_args, end);
        let mut next_branch = usize::MAX;
        for op in block.ops.iter().rev() {
            op.blocks.iter().rev().for_each(|inner| self.survey(inner));
            let mut span = self.step_back();
            if self.is_movable(op)
                && let Some(uses) = self.spans[op.results[0].index()]
                && (uses.first > next_branch || self.is_free_standing[op.results[0].index()])
            {
                self.is_delayed[op.results[0].index()] = true;
                span = uses;
            } else if matches!(op.kind, OpKind::If) {
                next_branch = span.first;
            }
            self.use_within(&op.args, span);
        }
        self.block_ends[self.position] = end.first;
    }

    fn rebuild(&mut self, block: &mut Block) {
        let mut ops = Vec::with_capacity(block.ops.len());
        for mut op in std::mem::take(&mut block.ops) {
            self.position += 1;
            if let [result] = op.results[..]
                && self.is_delayed[result.index()]
            {
                self.queue.insert((self.span(result).first, result));
                self.waiting[result.index()] = Some(op);
                continue;
            }
            if op.blocks.is_empty() {
                self.release(&op.args, &mut ops);
            } else {
                self.enter(&mut op, &mut ops);
            }
            ops.push(op);
        }
        self.position += 1;
        self.release(&block.exit_args, &mut ops);
        block.ops = ops;
    }

    fn span(&self, value: Value) -> Span {
        self.spans[value.index()].expect("a delayed value is used")
    }

    /// Runs what the blocks of `op` need first, but for what only one arm of a branch needs.
    fn enter(&mut self, op: &mut Op, ops: &mut Vec<Op>) {
        let (mut start, mut early) = (self.position, Vec::new());
        for _ in &op.blocks {
            let end = self.block_ends[start];
            let lowest = Value::variable(0);
            for &(_, value) in self.queue.range((start, lowest)..(end + 1, lowest)) {
                if !matches!(op.kind, OpKind::If) || self.span(value).last > end {
                    early.push(value);
                }
            }
            start = end + 1;
        }
        self.release(&early, ops);
        self.release(&op.args, ops);
        op.blocks.iter_mut().for_each(|block| self.rebuild(block));
    }

    fn release(&mut self, values: &[Value], ops: &mut Vec<Op>) {
        for &value in values.iter().filter(|value| !value.is_const()) {
            if let Some(op) = self.waiting[value.index()].take() {
                self.queue.remove(&(self.span(value).first, value));
                self.release(&op.args, ops);
                ops.push(op);
            }
        }
    }
}
