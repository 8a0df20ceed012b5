//! Blocks and statements.

use super::BodyChecker;
use crate::diagnostic::Diagnostic;
use crate::hir::{Block, ExprId, ExprKind, Stmt, StmtId, StmtKind};
use crate::syntax::ast::{self, Ident};
use crate::types::{Ty, TyKind};

impl BodyChecker<'_, '_> {
    pub(super) fn block(&mut self, block: &ast::Block) -> Block {
        self.scoped(|this| this.statements(block))
    }

    /// The statements of a block, in the current scope.
    pub(super) fn statements(&mut self, block: &ast::Block) -> Block {
        if block.empty_statements > 0 {
            (self.frame.code.empty_statements).insert(block.span, block.empty_statements);
        }
        let mut may_warn = !self.frame.flow.is_unreachable;
        let statements = block.stmts.iter().map(|stmt| {
            if may_warn && self.frame.flow.is_unreachable {
                self.report(Diagnostic::warning(stmt.span, "this code is never reached"));
                may_warn = false;
            }
            self.frame.statement_count += 1;
            Stmt {
                precedes_empty: stmt.precedes_empty,
                id: StmtId(self.frame.statement_count),
                kind: self.statement(stmt),
                span: stmt.span,
            }
        });
        statements.collect()
    }

    fn statement(&mut self, stmt: &ast::Stmt) -> StmtKind {
        match &stmt.kind {
            ast::StmtKind::Expr(value) => StmtKind::Expr(self.discarded(value)),
            ast::StmtKind::Var(decl) => self.declaration_statement(decl),
            ast::StmtKind::Block(block) => StmtKind::Block(self.block(block)),
            ast::StmtKind::Return(value) => self.return_statement(value.as_ref(), stmt.span),
            ast::StmtKind::If {
                branches,
                otherwise,
            } => self.if_statement(branches, otherwise.as_ref()),
            ast::StmtKind::While { condition, body } => self.while_loop(condition, body),
            ast::StmtKind::DoWhile { body, condition } => self.do_while_loop(body, condition),
            ast::StmtKind::Repeat { count, body } => self.repeat_loop(count, body),
            ast::StmtKind::Throw { code, argument } => self.throw(code, argument.as_ref()),
            ast::StmtKind::Assert { condition, code } => self.assert(condition, code),
            ast::StmtKind::Try {
                body,
                code,
                argument,
                handler,
            } => self.try_catch(body, *code, *argument, handler),
        }
    }

    /// An expression whose value is not used.
    pub(super) fn discarded(&mut self, expr: &ast::Expr) -> ExprId {
        match &expr.kind {
            ast::ExprKind::Match(matching) => self.match_statement(matching, expr.span),
            ast::ExprKind::Name { .. } => self.mention(expr),
            ast::ExprKind::Underscore => self.add(ExprKind::Void, Ty::VOID, expr.span),
            _ => self.expr(expr, None),
        }
    }

    fn if_statement(
        &mut self,
        branches: &[ast::IfBranch],
        otherwise: Option<&ast::Block>,
    ) -> StmtKind {
        let mut exits = Vec::new();
        let branches = branches.iter().map(|branch| {
            let test = self.branch_condition(&branch.condition);
            self.frame.flow = test.when_true;
            let body = self.block(&branch.body);
            exits.push(std::mem::replace(&mut self.frame.flow, test.when_false));
            (test.value, body)
        });
        let branches = branches.collect();
        let otherwise = otherwise.map(|block| self.block(block)).unwrap_or_default();
        exits.push(self.take_flow());
        self.frame.flow = self.merge_all(exits);
        StmtKind::If {
            branches,
            otherwise,
        }
    }

    fn throw(&mut self, code: &ast::Expr, argument: Option<&ast::Expr>) -> StmtKind {
        let code = self.exit_code(code);
        let argument = argument.map(|argument| {
            let argument = self.expr(argument, None);
            self.convert(argument, Ty::UNKNOWN)
        });
        self.frame.flow.is_unreachable = true;
        StmtKind::Throw { code, argument }
    }

    fn assert(&mut self, condition: &ast::Expr, code: &ast::Expr) -> StmtKind {
        let test = self.branch_condition(condition);
        let always_fails = test.outcome() == Some(false);
        self.frame.flow = test.when_false;
        let code = self.exit_code(code);
        self.frame.flow = test.when_true;
        StmtKind::Assert {
            condition: test.value,
            code,
            always_fails,
        }
    }

    fn exit_code(&mut self, code: &ast::Expr) -> ExprId {
        let code = self.expr(code, None);
        if !matches!(self.types().shape(self.ty(code)), TyKind::Enum(_)) {
            self.require_integer(code, "an exit code");
        }
        code
    }

    pub(super) fn require_integer(&mut self, value: ExprId, what: &str) {
        let ty = self.ty(value);
        if !self.types().is_integer(ty) && !self.is_faulty(value) {
            let message = format!("{what} must be an integer, found `{}`", self.show(ty));
            let error = Diagnostic::error(self.span(value), message);
            self.report(self.with_null_help(error, &[ty]));
        }
    }

    /// An exception restores the locals, so the handler starts with what held before `try`.
    fn try_catch(
        &mut self,
        body: &ast::Block,
        code: Option<Ident>,
        argument: Option<Ident>,
        handler: &ast::Block,
    ) -> StmtKind {
        let before = self.frame.flow.clone();
        let body = self.block(body);
        let after_body = std::mem::replace(&mut self.frame.flow, before);
        let statement = self.scoped(|this| StmtKind::Try {
            body,
            code: code.map(|name| this.declare(name, Ty::INT, false)),
            argument: argument.map(|name| this.declare(name, Ty::UNKNOWN, false)),
            handler: this.statements(handler),
        });
        let after_handler = self.take_flow();
        self.frame.flow = self.merge(after_body, after_handler);
        statement
    }
}
