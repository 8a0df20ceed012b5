//! Branches, loops and `try`. The variables that their bodies assign are merged afterwards.

use std::collections::BTreeSet;

use super::Lowerer;
use super::variables::{Bindings, Var};
use crate::ir::{Block, Exit, Op, OpKind, Value, Values};

/// A block that has been written, before it is known which variables it must hand on.
struct Draft {
    block: Block,
    /// What the body that wrote it returned.
    results: Values,
    assigned: Bindings,
    /// For a loop's block, the variables that it reads.
    params: Bindings,
}

impl Draft {
    fn yields(&self) -> bool {
        self.block.exit == Exit::Yield
    }
}

impl Lowerer<'_> {
    /// Runs `then` if `condition` is not zero, else `otherwise`. Each gives `count` values, or
    /// anything if it throws or returns. On a constant, only the side that runs is called.
    pub(super) fn branch(
        &mut self,
        condition: Value,
        count: usize,
        then: impl FnOnce(&mut Self) -> Values,
        otherwise: impl FnOnce(&mut Self) -> Values,
    ) -> Values {
        if let Some(known) = condition.as_small() {
            let mut results = if known != 0 {
                then(self)
            } else {
                otherwise(self)
            };
            results.resize(count, Value::NULL);
            return results;
        }
        let sides = [self.draft(then), self.draft(otherwise)];
        self.join(OpKind::If, vec![condition], count, sides)
    }

    /// [`Lowerer::branch`] for an expression of the source, whose sides assign its value.
    pub(super) fn choice(
        &mut self,
        condition: Value,
        count: usize,
        then: impl FnOnce(&mut Self) -> Values,
        otherwise: impl FnOnce(&mut Self) -> Values,
    ) -> Values {
        let results = self.branch(condition, count, then, otherwise);
        self.note_copy(&results);
        results
    }

    /// [`Lowerer::branch`] without values.
    pub(super) fn if_else(
        &mut self,
        condition: Value,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        self.branch(condition, 0, no_values(then), no_values(otherwise));
    }

    /// Runs `then` if `condition` is zero. It is written first, as in the source, but is the
    /// second arm.
    pub(super) fn unless_else(
        &mut self,
        condition: Value,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        if condition.as_small().is_some() {
            return self.if_else(condition, otherwise, then);
        }
        let (then, otherwise) = (
            self.draft(no_values(then)),
            self.draft(no_values(otherwise)),
        );
        self.join(OpKind::If, vec![condition], 0, [otherwise, then]);
    }

    /// Runs `body`. If it throws, runs `handler` with the exception's argument and code, and with
    /// the variables as they were before.
    pub(super) fn try_catch(
        &mut self,
        body: impl FnOnce(&mut Self),
        handler: impl FnOnce(&mut Self, Value, Value),
    ) {
        let (argument, code) = (self.writer.fresh(), self.writer.fresh());
        let body = self.draft(no_values(body));
        let mut handler = self.draft(no_values(|this| handler(this, argument, code)));
        handler.block.params = vec![argument, code];
        self.join(OpKind::Try, Vec::new(), 0, [body, handler]);
    }

    /// Runs `body` `count` times.
    pub(super) fn repeat(&mut self, count: Value, body: impl FnOnce(&mut Self)) {
        let body = self.draft_loop(no_values(body));
        self.close_loop(OpKind::Repeat, Some(count), vec![body]);
    }

    /// Runs `body` for as long as `condition` gives anything but zero.
    pub(super) fn repeat_while(
        &mut self,
        condition: impl FnOnce(&mut Self) -> Value,
        body: impl FnOnce(&mut Self),
    ) {
        let test = self.draft_loop(|this| vec![condition(this)]);
        let is_endless = !test.yields() || test.results[0].as_small().is_some_and(|n| n != 0);
        let body = self.draft_loop(no_values(body));
        self.close_loop(OpKind::While, None, vec![test, body]);
        if is_endless {
            self.unreachable();
        }
    }

    /// Runs `body` until it gives anything but zero.
    pub(super) fn repeat_until(&mut self, body: impl FnOnce(&mut Self) -> Value) {
        let body = self.draft_loop(|this| vec![body(this)]);
        let is_endless = !body.yields();
        self.close_loop(OpKind::Until, None, vec![body]);
        if is_endless {
            self.unreachable();
        }
    }

    fn draft(&mut self, body: impl FnOnce(&mut Self) -> Values) -> Draft {
        // Dozens of closures come here, and each would get a copy of the rest.
        let mut body = Some(body);
        self.draft_dyn(&mut |this| body.take().expect("a body runs once")(this))
    }

    fn draft_dyn(&mut self, body: &mut dyn FnMut(&mut Self) -> Values) -> Draft {
        let (outer, mark) = (self.writer.open(), self.variables.mark());
        let results = body(self);
        let mut draft = Draft {
            block: self.writer.close(outer),
            results,
            assigned: self.variables.roll_back(mark),
            params: Bindings::new(),
        };
        if !draft.yields() {
            draft.assigned.clear();
        }
        draft
    }

    fn draft_loop(&mut self, body: impl FnOnce(&mut Self) -> Values) -> Draft {
        self.variables.loops.push(Bindings::new());
        let mut draft = self.draft(body);
        draft.params = self.variables.loops.pop().unwrap_or_default();
        draft
    }

    /// Emits an operation that runs one of two blocks.
    fn join(&mut self, kind: OpKind, mut args: Values, count: usize, sides: [Draft; 2]) -> Values {
        let assigned = sides.iter().flat_map(|side| side.assigned.keys());
        let merged: BTreeSet<Var> = assigned.copied().collect();
        if matches!(kind, OpKind::Try) {
            args = merged.iter().map(|&var| self.get(var)).collect();
        }
        let goes_on = sides.iter().any(Draft::yields);
        let blocks = sides.map(|mut side| {
            if side.yields() {
                side.block.is_implied = count == 0 && side.assigned.is_empty();
                side.results.resize(count, Value::NULL);
                for var in &merged {
                    let last = side.assigned.get(var).copied();
                    side.results.push(last.unwrap_or_else(|| self.get(*var)));
                }
                side.block.exit_args = side.results;
            }
            side.block
        });

        let mut results = self.writer.fresh_values(count + merged.len());
        let op = Op::with_blocks(kind, args, results.clone(), blocks.into());
        self.writer.push(op);
        if !goes_on {
            self.unreachable();
        }
        for (var, value) in merged.into_iter().zip(results.split_off(count)) {
            self.set(var, value);
        }
        results
    }

    /// Emits a loop that carries every variable that its blocks read or assign.
    fn close_loop(&mut self, kind: OpKind, count: Option<Value>, drafts: Vec<Draft>) {
        let assigned = drafts.iter().flat_map(|draft| draft.assigned.keys());
        let assigned: BTreeSet<Var> = assigned.copied().collect();
        let mut carried = assigned.clone();
        carried.extend(drafts.iter().flat_map(|draft| draft.params.keys()));

        let blocks = drafts
            .into_iter()
            .map(|draft| self.loop_block(draft, &carried));
        let blocks = blocks.collect();
        let mut args: Values = carried.iter().map(|&var| self.get(var)).collect();
        args.extend(count);
        let results = self.writer.fresh_values(carried.len());
        self.writer
            .push(Op::with_blocks(kind, args, results.clone(), blocks));
        for (var, value) in carried.into_iter().zip(results) {
            if assigned.contains(&var) {
                self.set(var, value);
            }
        }
    }

    fn loop_block(&mut self, draft: Draft, carried: &BTreeSet<Var>) -> Block {
        let (yields, mut block) = (draft.yields(), draft.block);
        let mut next = Vec::new();
        for var in carried {
            let param = draft.params.get(var).copied();
            let param = param.unwrap_or_else(|| self.writer.fresh());
            block.params.push(param);
            next.push(draft.assigned.get(var).copied().unwrap_or(param));
        }
        if yields {
            next.extend(draft.results);
            block.exit_args = next;
        }
        block
    }
}

fn no_values<T>(body: impl FnOnce(&mut T)) -> impl FnOnce(&mut T) -> Values {
    |this| {
        body(this);
        Vec::new()
    }
}
