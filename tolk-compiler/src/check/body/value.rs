//! Between expressions and constant values: evaluating the one, and spelling out the other.

use super::BodyChecker;
use crate::diagnostic::{Diagnostic, Severity};
use crate::hir::{self, Conversion, EvaluationError, ExprId, ExprKind, Node, Value, ValueKind};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{Ty, TyKind};

/// Parts of one constant. Constants that repeat each other could double at every step.
const CONSTANT_PARTS: usize = 65_536;

impl BodyChecker<'_, '_> {
    /// The value of an expression that must be constant. `None` after an error.
    pub(super) fn constant_expr(
        &mut self,
        syntax: &ast::Expr,
        expected: Option<Ty>,
    ) -> Option<Value> {
        let earlier = self.diagnostics.len();
        let mut expr = self.expr(syntax, expected);
        if let Some(expected) = expected {
            expr = self.coerce(expr, expected, || "this constant".to_owned());
        }
        if self.diagnostics[earlier..]
            .iter()
            .any(|(it, _)| it.severity == Severity::Error)
        {
            return None;
        }
        let value = self.evaluate(expr)?;
        if count_parts(&value) > CONSTANT_PARTS {
            self.error(
                syntax.span,
                format!("this constant has more parts than the limit of {CONSTANT_PARTS}"),
            );
            return None;
        }
        Some(value)
    }

    /// The value of a checked expression, with an error if it has none at compile time.
    pub(super) fn evaluate(&mut self, expr: ExprId) -> Option<Value> {
        let code = &self.frame.code;
        let mut parts = code.nodes_under(vec![Node::Expr(expr)]);
        if parts.any(|part| matches!(part, Node::Expr(part) if self.is_faulty(part))) {
            return None;
        }
        drop(parts);
        let error = match hir::evaluate(self.types(), code, expr) {
            Ok(value) => return Some(value),
            Err(EvaluationError::NotConstant(span)) => Diagnostic::error(span, "this is not a constant expression")
                .note("constants are made of literals, other constants, arithmetic and compile-time functions"),
            Err(EvaluationError::Overflow(span)) => Diagnostic::error(span, "this overflows the 257 bits of an integer"),
            Err(EvaluationError::DivisionByZero(span)) => Diagnostic::error(span, "this divides by zero"),
        };
        self.report(error);
        None
    }

    /// An expression of literals and conversions that has this value.
    pub(super) fn spell_out(&mut self, value: &Value, span: Span) -> ExprId {
        if self.checker.resolver.budget.is_spent {
            return self.faulty(span);
        }
        let kind = match &value.kind {
            ValueKind::Int(number) => ExprKind::Int(number.clone()),
            ValueKind::Bool(truth) => ExprKind::Bool(*truth),
            ValueKind::Null => ExprKind::Null,
            ValueKind::Void => ExprKind::Void,
            ValueKind::String(text) => ExprKind::String(text.to_string()),
            ValueKind::Slice(bits) => ExprKind::Slice(bits.clone()),
            ValueKind::Converted(inner) => ExprKind::Convert {
                value: self.spell_out(inner, span),
                how: Conversion::Implicit,
            },
            ValueKind::Cast(inner) => ExprKind::Convert {
                value: self.spell_out(inner, span),
                how: Conversion::Cast,
            },
            ValueKind::Items(items) => {
                let items = items
                    .iter()
                    .map(|item| self.spell_out(item, span))
                    .collect();
                self.collection(value.ty, items)
            }
        };
        self.add(kind, value.ty, span)
    }

    /// The literal that makes a `ty` of these items or fields.
    pub(super) fn collection(&self, ty: Ty, items: Vec<ExprId>) -> ExprKind {
        match self.types().shape(ty) {
            TyKind::Tensor(_) => ExprKind::Tensor(items),
            TyKind::Shaped(_) => ExprKind::Shaped(items),
            TyKind::Array(_) => ExprKind::Array(items),
            TyKind::Map(..) => ExprKind::EmptyMap,
            _ if self.types().list_item(ty).is_some() => ExprKind::List(items),
            _ => ExprKind::Struct(items.into_iter().enumerate().collect()),
        }
    }
}

fn count_parts(value: &Value) -> usize {
    1 + match &value.kind {
        ValueKind::Items(items) => items.iter().map(count_parts).sum(),
        ValueKind::Converted(inner) | ValueKind::Cast(inner) => count_parts(inner),
        _ => 0,
    }
}
