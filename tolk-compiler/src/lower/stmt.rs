//! Statements.

use super::Lowerer;
use crate::hir::{self, Block, ExprId, ExprKind, LocalId, Node, Stmt, StmtKind};
use crate::ir::{Exit, OpKind, Statement};
use crate::source::Span;
use crate::types::Ty;

impl Lowerer<'_> {
    pub(super) fn block(&mut self, block: &[Stmt]) {
        for stmt in block {
            self.in_statement(stmt.span, |this| {
                this.read_lazily_before(Node::Stmt(stmt));
                this.stmt(stmt);
                this.note_end(stmt);
            });
        }
    }

    /// Tells `settle` which branches a `return` after them may move into.
    fn note_end(&mut self, stmt: &Stmt) {
        let is_match = |id: ExprId| matches!(self.code[id].kind, ExprKind::Match { .. });
        let statement = match stmt.kind {
            StmtKind::Expr(id) if !is_match(id) => return,
            _ if stmt.precedes_empty => Statement::Other,
            StmtKind::If { .. } => Statement::If,
            StmtKind::Expr(_) => Statement::Match,
            _ => Statement::Other,
        };
        if self.writer.ends_with_branch() {
            self.emit(OpKind::EndOf(statement), &[], 0, false);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Expr(value) => drop(self.expr(*value)),
            StmtKind::Declare(local) => self.declare(*local, &self.nulls(self.code[*local].ty)),
            StmtKind::Block(block) => {
                self.note_end(stmt);
                self.block(block);
            }
            StmtKind::If {
                branches,
                otherwise,
            } => self.if_chain(branches, otherwise),
            StmtKind::While { condition, body } => {
                self.while_stmt(*condition, body);
            }
            StmtKind::DoWhile { body, condition } => self.do_while(body, *condition),
            StmtKind::Repeat { count, body } => {
                let count = self.slot(*count);
                self.repeat(count, |this| this.block(body));
            }
            StmtKind::Return(value) => {
                let results = self.returned(*value);
                self.writer.end(Exit::Return, results);
            }
            StmtKind::Throw { code, argument } => self.throw_stmt(*code, *argument),
            StmtKind::Assert {
                condition,
                code,
                always_fails,
            } => self.assert(stmt.span, *condition, *code, *always_fails),
            StmtKind::Try {
                body,
                code,
                argument,
                handler,
            } => {
                self.try_stmt(body, *code, *argument, handler);
            }
        }
    }

    fn assert(&mut self, span: Span, condition: ExprId, code: ExprId, always_fails: bool) {
        let holds = self.condition(condition);
        if let Some(code) = self.constant_code(code).filter(|_| !always_fails) {
            let code = self.int(code);
            self.take_side_if(span, 0, holds, true);
            self.take_side_if(span, 1, holds, false);
            return self.require(holds, code);
        }
        let fail = |this: &mut Self| {
            this.take_side(span, 1);
            this.throw_stmt(code, None);
        };
        self.if_else(holds, |this| this.take_side(span, 0), fail);
    }

    /// The value of a constant expression, if it is an exit code.
    fn constant_code(&self, id: ExprId) -> Option<u16> {
        let value = hir::evaluate(self.types, self.code, id).ok()?;
        value.to_integer()?.try_into().ok()
    }

    fn if_chain(&mut self, branches: &[(ExprId, Block)], otherwise: &[Stmt]) {
        let Some(((condition, then), rest)) = branches.split_first() else {
            return self.block(otherwise);
        };
        let span = self.code[*condition].span;
        self.at(span, |this| {
            this.read_lazily_before(Node::Expr(*condition));
            let (condition, is_negated) = this.if_condition(*condition);
            let then = |this: &mut Self| {
                this.take_side(span, 0);
                this.block(then);
            };
            let otherwise = |this: &mut Self| {
                this.take_side(span, 1);
                this.if_chain(rest, otherwise);
            };
            match is_negated {
                false => this.if_else(condition, then, otherwise),
                true => this.unless_else(condition, then, otherwise),
            }
        });
    }

    fn while_stmt(&mut self, condition: ExprId, body: &[Stmt]) {
        let span = self.code[condition].span;
        self.repeat_while(
            |this| this.condition(condition),
            |this| {
                this.take_side(span, 0);
                this.block(body);
            },
        );
        if !matches!(self.code[condition].kind, ExprKind::Bool(_)) {
            self.take_side(span, 1);
        }
    }

    fn do_while(&mut self, body: &[Stmt], condition: ExprId) {
        self.repeat_until(|this| {
            this.block(body);
            this.at(this.code[condition].span, |this| {
                let goes_on = this.slot(condition);
                this.invert(goes_on)
            })
        });
    }

    fn throw_stmt(&mut self, code: ExprId, argument: Option<ExprId>) {
        let code = self.slot(code);
        let mut thrown = argument.map_or_else(Vec::new, |value| self.operand(value, Ty::UNKNOWN));
        thrown.push(code);
        self.writer.end(Exit::Throw, thrown);
    }

    fn try_stmt(
        &mut self,
        body: &[Stmt],
        code_local: Option<LocalId>,
        argument_local: Option<LocalId>,
        handler: &[Stmt],
    ) {
        self.try_catch(
            |this| this.block(body),
            |this, argument, code| {
                for (local, value) in [(code_local, code), (argument_local, argument)] {
                    if let Some(local) = local {
                        this.declare(local, &[value]);
                    }
                }
                this.block(handler);
            },
        );
    }
}
