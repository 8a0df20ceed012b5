//! Loops. A body is checked again until the smart casts at its start hold on every iteration.

use rustc_hash::FxHashMap;

use super::BodyChecker;
use super::flow::Flow;
use crate::hir::StmtKind;
use crate::source::Span;
use crate::syntax::ast;

/// Passes multiply as loops nest. From this depth on, a loop starts from where it settled the last
/// time, which may lose a smart cast but keeps the work polynomial.
const EXACT_DEPTH: usize = 6;

#[derive(Default)]
pub(super) struct Loops {
    depth: usize,
    settled: FxHashMap<Span, Flow>,
}

/// One pass over a loop.
struct Pass {
    statement: StmtKind,
    /// Where the next iteration starts.
    again: Flow,
    exit: Flow,
}

impl BodyChecker<'_, '_> {
    pub(super) fn while_loop(&mut self, condition: &ast::Expr, body: &ast::Block) -> StmtKind {
        self.settle(body.span, |this| {
            let test = this.condition(condition);
            this.frame.flow = test.when_true;
            let statement = StmtKind::While {
                condition: test.value,
                body: this.block(body),
            };
            Pass {
                statement,
                again: this.take_flow(),
                exit: test.when_false,
            }
        })
    }

    pub(super) fn do_while_loop(&mut self, body: &ast::Block, condition: &ast::Expr) -> StmtKind {
        self.settle(body.span, |this| {
            let body = this.block(body);
            let test = this.condition(condition);
            let statement = StmtKind::DoWhile {
                body,
                condition: test.value,
            };
            Pass {
                statement,
                again: test.when_true,
                exit: test.when_false,
            }
        })
    }

    pub(super) fn repeat_loop(&mut self, count: &ast::Expr, body: &ast::Block) -> StmtKind {
        let count = self.expr(count, None);
        self.require_integer(count, "the count of `repeat`");
        self.settle(body.span, |this| {
            let exit = this.frame.flow.clone();
            let statement = StmtKind::Repeat {
                count,
                body: this.block(body),
            };
            Pass {
                statement,
                again: this.take_flow(),
                exit,
            }
        })
    }

    fn settle(&mut self, span: Span, pass: impl Fn(&mut Self) -> Pass) -> StmtKind {
        let mut start = self.take_flow();
        if let Some(settled) = self.loops.settled.remove(&span) {
            start = self.merge(start, settled);
        }
        let (diagnostics, returns) = (self.diagnostics.len(), self.frame.returns.count());
        self.loops.depth += 1;
        let last = loop {
            self.frame.flow = start.clone();
            let outcome = pass(self);
            let wider = self.merge(start.clone(), outcome.again);
            if start.is_same_as(&wider, self.types()) || self.checker.resolver.budget.is_spent {
                break (outcome.statement, outcome.exit);
            }
            start = wider;
            self.diagnostics.truncate(diagnostics);
            self.frame.returns.truncate(returns);
        };
        if self.loops.depth > EXACT_DEPTH {
            self.loops.settled.insert(span, start);
        }
        self.loops.depth -= 1;
        self.frame.flow = last.1;
        last.0
    }
}
