//! Sends each kind of expression to its checker.

use super::BodyChecker;
use crate::diagnostic::Diagnostic;
use crate::hir::{BinaryOp, ExprId, ExprKind, UnaryOp};
use crate::source::Span;
use crate::syntax::ast::{self, ExprKind as Syntax};
use crate::types::{Ty, TyKind};

impl BodyChecker<'_, '_> {
    pub(super) fn expr(&mut self, expr: &ast::Expr, hint: Option<Ty>) -> ExprId {
        let span = expr.span;
        match &expr.kind {
            Syntax::Int(value) => self.add(ExprKind::Int(value.clone()), Ty::INT, span),
            Syntax::Str(text) => self.add(ExprKind::String(text.clone()), Ty::STRING, span),
            Syntax::Bool(value) => self.add(ExprKind::Bool(*value), Ty::BOOL, span),
            Syntax::Null => self.add(ExprKind::Null, Ty::NULL, span),
            Syntax::Underscore => self.fail(Diagnostic::error(
                span,
                "`_` has no value: it can only be assigned to",
            )),
            Syntax::Name { .. } | Syntax::Dot { .. } => self.named_value(expr, hint),
            Syntax::Call { callee, args } => self.call(callee, args, hint, span),
            Syntax::Tensor(items) => self.tensor(items, hint, span),
            Syntax::Brackets { ty, items } => self.brackets(ty.as_ref(), items, hint, span),
            Syntax::Object { ty, fields } => self.object(ty.as_ref(), fields, hint, span),
            _ if steers_flow(expr) => self.tested_value(expr, hint),
            Syntax::Unary { op, operand } => self.unary(*op, operand, span),
            Syntax::Binary {
                op, left, right, ..
            } => self.binary(*op, left, right, span),
            Syntax::Is { .. } | Syntax::Ternary { .. } => self.tested_value(expr, hint),
            Syntax::Assign {
                op: None,
                target,
                value,
                ..
            } => self.assignment(target, value, span),
            Syntax::Assign {
                op: Some(op),
                target,
                value,
                ..
            } => self.compound_assignment(*op, target, value, span),
            Syntax::Coalesce { value, fallback } => self.coalesce(value, fallback, hint, span),
            Syntax::As { value, ty } => self.cast(value, ty, span),
            Syntax::NotNull(value) => self.not_null(value, span),
            Syntax::Lazy(operand) => self.lazy(operand, hint, span),
            Syntax::Match(matching) => self.match_expression(matching, hint, span),
            Syntax::Lambda(lambda) => self.lambda(lambda, hint, span),
        }
    }

    fn lazy(&mut self, operand: &ast::Expr, hint: Option<Ty>, span: Span) -> ExprId {
        let operand = self.expr(operand, hint);
        self.add(ExprKind::Lazy(operand), self.ty(operand), span)
    }

    fn tensor(&mut self, items: &[ast::Expr], hint: Option<Ty>, span: Span) -> ExprId {
        let fits =
            |kind: &TyKind| matches!(kind, TyKind::Tensor(types) if types.len() == items.len());
        let hint = hint.and_then(|hint| self.types().find_kind(hint, fits));
        let (items, types) = self.items(items, hint);
        let ty = self.types_mut().tensor(types);
        self.add(ExprKind::Tensor(items), ty, span)
    }

    /// The items of a tensor or shaped tuple, each hinted by its component of `hint`.
    pub(super) fn items(
        &mut self,
        items: &[ast::Expr],
        hint: Option<Ty>,
    ) -> (Vec<ExprId>, Vec<Ty>) {
        let checked = items.iter().enumerate().map(|(index, item)| {
            let hint = hint.and_then(|hint| self.types().components(hint).get(index).copied());
            let item = self.expr(item, hint);
            (item, self.ty(item))
        });
        checked.unzip()
    }
}

/// Whether an operator can make its true and false outcomes know different things.
fn steers_flow(expr: &ast::Expr) -> bool {
    match &expr.kind {
        Syntax::Unary { op, .. } => *op == UnaryOp::Not,
        Syntax::Binary {
            op: BinaryOp::And | BinaryOp::Or,
            ..
        } => true,
        _ => super::condition::null_comparison(expr).is_some(),
    }
}
