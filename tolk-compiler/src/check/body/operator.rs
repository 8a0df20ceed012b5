//! Arithmetic, bitwise and comparison operators.

use super::BodyChecker;
use crate::diagnostic::Diagnostic;
use crate::hir::{BinaryOp, ExprId, ExprKind, UnaryOp};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{Ty, TyKind, Types};

impl BodyChecker<'_, '_> {
    /// `-x`, `+x` or `~x`.
    pub(super) fn unary(&mut self, op: UnaryOp, operand: &ast::Expr, span: Span) -> ExprId {
        let operand = self.expr(operand, None);
        if self.is_faulty(operand) {
            return self.faulty(span);
        }
        self.require_integer(operand, &format!("the operand of `{}`", op.as_str()));
        self.add(ExprKind::Unary(op, operand), Ty::INT, span)
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: &ast::Expr,
        right: &ast::Expr,
        span: Span,
    ) -> ExprId {
        let left = self.expr(left, None);
        let right = self.expr(right, None);
        let ty = self.binary_type(op, left, right, span);
        self.add(ExprKind::Binary(op, left, right), ty, span)
    }

    /// The type of an operator's result, with an error if it does not take these operands.
    pub(super) fn binary_type(
        &mut self,
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
        span: Span,
    ) -> Ty {
        if self.is_faulty(left) || self.is_faulty(right) {
            return Ty::ERROR;
        }
        let (left, right) = (self.ty(left), self.ty(right));
        result_type(self.types(), op, left, right).unwrap_or_else(|| {
            let (symbol, a, b) = (op.as_str(), self.show(left), self.show(right));
            let error = Diagnostic::error(
                span,
                format!("`{symbol}` does not apply to `{a}` and `{b}`"),
            );
            let is_equality = matches!(op, BinaryOp::Eq | BinaryOp::Ne);
            self.report(match self.types().shape(left) {
                TyKind::Slice if is_equality => error.help("`bitsEqual` compares slices"),
                TyKind::String if is_equality => {
                    error.help("`equalTo`, from `@stdlib/strings`, compares strings")
                }
                _ => self.with_null_help(error, &[left, right]),
            });
            Ty::ERROR
        })
    }
}

fn result_type(types: &Types, op: BinaryOp, left: Ty, right: Ty) -> Option<Ty> {
    use BinaryOp as Op;
    let both = |is: &dyn Fn(Ty) -> bool| is(left) && is(right);
    let is_bool = |ty| types.unalias(ty) == Ty::BOOL;
    let integers = both(&|ty| types.is_integer(ty));
    match op {
        Op::And | Op::Or => both(&|ty| is_bool(ty) || types.is_integer(ty)).then_some(Ty::BOOL),
        Op::Eq | Op::Ne => comparable(types, left, right).then_some(Ty::BOOL),
        Op::Lt | Op::Le | Op::Gt | Op::Ge => integers.then_some(Ty::BOOL),
        Op::BitAnd | Op::BitOr | Op::BitXor if both(&is_bool) => Some(Ty::BOOL),
        Op::Add | Op::Sub if types.unalias(left) == Ty::COINS => integers.then_some(Ty::COINS),
        _ => integers.then_some(Ty::INT),
    }
}

/// Whether `==` takes values of these types.
pub(super) fn comparable(types: &Types, left: Ty, right: Ty) -> bool {
    let is_cell = |ty| types.unalias(ty) == Ty::CELL || types.cell_payload(ty).is_some();
    match (types.shape(left), types.shape(right)) {
        (TyKind::Bool, TyKind::Bool) => true,
        (TyKind::Enum(a), TyKind::Enum(b)) => a == b,
        (TyKind::Address | TyKind::AnyAddress, TyKind::Address | TyKind::AnyAddress) => true,
        _ => {
            (types.is_integer(left) && types.is_integer(right)) || (is_cell(left) && is_cell(right))
        }
    }
}
