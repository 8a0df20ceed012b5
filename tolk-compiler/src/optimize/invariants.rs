//! Finds what holds for a loop's carried values on every turn.
//!
//! It supposes the facts of the first values, follows the loop once with them, and gives up what
//! the next turn would break, until nothing breaks.

use rustc_hash::FxHashMap;

use super::facts::{Fact, unite};
use super::outcome::outcome;
use super::rewrite::{Frame, Rewriter};
use crate::ir::{Block, Exit, Op, OpKind, Value};

/// Facts that still change after this many passes are all given up.
const MOST_PASSES: usize = 5;
/// Each loop is followed once for every loop around it, so the deepest are not.
const DEEPEST: u32 = 6;

impl Rewriter<'_> {
    /// The facts of the parameters of each of a loop's blocks. `first` are its first values.
    pub fn invariants(&self, op: &Op, first: &[Value], frame: &Frame) -> Vec<Vec<Fact>> {
        let mut walk = Walk {
            rewriter: self,
            frame,
            facts: FxHashMap::default(),
        };
        let mut top: Vec<Fact> = first.iter().map(|&value| self.fact(value)).collect();
        for _ in (0..MOST_PASSES).filter(|_| self.known.loop_depth < DEEPEST) {
            let (mut starts, mut next) = (Vec::new(), top.clone());
            for block in &op.blocks {
                starts.push(next.clone());
                next = walk.block(block, &next).unwrap_or_else(|| top.clone());
            }
            let widened: Vec<Fact> = top.iter().zip(&next).map(|(a, b)| a.widened(b)).collect();
            if widened == top {
                return starts;
            }
            top = widened;
        }
        vec![Vec::new(); op.blocks.len()]
    }
}

struct Walk<'a, 'r> {
    rewriter: &'a Rewriter<'r>,
    frame: &'a Frame<'a>,
    /// Of the values that the loop defines, as the function being copied from names them.
    facts: FxHashMap<Value, Fact>,
}

impl Walk<'_, '_> {
    fn get(&self, values: &[Value]) -> Vec<Fact> {
        let outside = |value: Value| self.rewriter.fact(self.frame.copy_of(value));
        let get =
            |value: &Value| (self.facts.get(value).copied()).unwrap_or_else(|| outside(*value));
        values.iter().map(get).collect()
    }

    fn set(&mut self, values: &[Value], facts: &[Fact]) {
        for (index, &value) in values.iter().enumerate() {
            let fact = facts.get(index).unwrap_or(&Fact::NOTHING);
            self.facts.insert(value, *fact);
        }
    }

    /// The facts of what the block yields, if it does.
    fn block(&mut self, block: &Block, params: &[Fact]) -> Option<Vec<Fact>> {
        self.set(&block.params, params);
        for op in &block.ops {
            let results = self.op(op).unwrap_or_default();
            self.set(&op.results, &results);
        }
        (block.exit == Exit::Yield).then(|| self.get(&block.exit_args))
    }

    fn op(&mut self, op: &Op) -> Option<Vec<Fact>> {
        let args = self.get(&op.args);
        let (mut results, blocks) = match op.kind {
            OpKind::Prim(prim) => return Some(outcome(prim, &args).results.into()),
            OpKind::Call(callee) => return self.rewriter.returns_of(callee).facts.clone(),
            OpKind::If | OpKind::Try => (None, &op.blocks[..]),
            OpKind::While | OpKind::Until => (None, &op.blocks[..1]),
            OpKind::Repeat => (Some(args), &op.blocks[..]),
            _ => return None,
        };
        for block in blocks {
            if let Some(yielded) = self.block(block, &[]) {
                unite(&mut results, &yielded);
            }
        }
        results
    }
}
