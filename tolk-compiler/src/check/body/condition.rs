//! Expressions whose outcome narrows types: `is`, `== null`, `!`, `&&`, `||`, `?:` and `??`.

use super::BodyChecker;
use super::flow::Flow;
use crate::diagnostic::Diagnostic;
use crate::hir::{BinaryOp, ExprId, ExprKind, Omitted, TypeTest, UnaryOp};
use crate::source::Span;
use crate::syntax::ast::{self, ExprKind as Syntax};
use crate::types::Ty;

/// An expression, and what is known after each of its outcomes.
pub(super) struct Test {
    pub(super) value: ExprId,
    pub(super) when_true: Flow,
    pub(super) when_false: Flow,
}

impl Test {
    /// The outcome, if only one is possible.
    pub(super) fn outcome(&self) -> Option<bool> {
        let (never_true, never_false) = (
            self.when_true.is_unreachable,
            self.when_false.is_unreachable,
        );
        (never_true != never_false).then_some(never_false)
    }
}

/// For `x == null` or `null != x`: the `x`, and whether the test is negated.
pub(super) fn null_comparison(expr: &ast::Expr) -> Option<(&ast::Expr, bool)> {
    let Syntax::Binary {
        op: op @ (BinaryOp::Eq | BinaryOp::Ne),
        left,
        right,
        ..
    } = &expr.kind
    else {
        return None;
    };
    match (&left.kind, &right.kind) {
        (_, Syntax::Null) => Some((left, *op == BinaryOp::Ne)),
        (Syntax::Null, _) => Some((right, *op == BinaryOp::Ne)),
        _ => None,
    }
}

impl BodyChecker<'_, '_> {
    /// An expression that must be a `bool`.
    pub(super) fn condition(&mut self, expr: &ast::Expr) -> Test {
        let test = self.test(expr, None);
        self.require_bool(test.value, "a condition");
        test
    }

    /// The condition of an `if`, an `assert` or a `?:`. A selection whose arms decide it counts as
    /// a constant there, as it does in the official compiler.
    pub(super) fn branch_condition(&mut self, expr: &ast::Expr) -> Test {
        let mut test = self.condition(expr);
        if let (Syntax::Ternary { .. }, Some(outcome)) = (&expr.kind, test.outcome()) {
            let known = self.add(ExprKind::Bool(outcome), Ty::BOOL, expr.span);
            test.value = self.add(ExprKind::Sequence(test.value, known), Ty::BOOL, expr.span);
        }
        if test.when_true.is_unreachable && test.when_false.is_unreachable {
            self.frame.code.unreached_conditions.insert(test.value);
        }
        test
    }

    fn require_bool(&mut self, value: ExprId, what: &str) {
        let ty = self.ty(value);
        if self.types().unalias(ty) != Ty::BOOL && !self.is_faulty(value) {
            let message = format!("{what} must be a `bool`, found `{}`", self.show(ty));
            let error = Diagnostic::error(self.span(value), message);
            self.report(match self.types().is_integer(ty) {
                true => error.help("compare it with `0`"),
                false => self.with_null_help(error, &[ty]),
            });
        }
    }

    /// A test whose outcome is only a value.
    pub(super) fn tested_value(&mut self, expr: &ast::Expr, hint: Option<Ty>) -> ExprId {
        let test = self.test(expr, hint);
        self.frame.flow = self.merge(test.when_true, test.when_false);
        test.value
    }

    /// Uses up the current flow.
    fn test(&mut self, expr: &ast::Expr, hint: Option<Ty>) -> Test {
        let span = expr.span;
        if let Some((value, negated)) = null_comparison(expr) {
            let value = self.expr(value, None);
            return self.type_test(value, Ty::NULL, negated, span);
        }
        match &expr.kind {
            Syntax::Is { value, ty, negated } => self.is(value, ty, *negated, span),
            Syntax::Unary {
                op: UnaryOp::Not,
                operand,
            } => {
                let test = self.test(operand, None);
                self.require_bool(test.value, "the operand of `!`");
                self.negate(test, span)
            }
            Syntax::Binary {
                op: op @ (BinaryOp::And | BinaryOp::Or),
                left,
                right,
                ..
            } => self.logical(*op, left, right, span),
            Syntax::Ternary {
                condition,
                then,
                otherwise,
            } => self.ternary(condition, [then, otherwise], hint, span),
            _ => {
                let value = self.expr(expr, hint);
                let known = if let Syntax::Bool(known) = expr.kind {
                    Some(known)
                } else {
                    None
                };
                self.fork(value, known)
            }
        }
    }

    fn fork(&mut self, value: ExprId, outcome: Option<bool>) -> Test {
        let flow = self.take_flow();
        let (when_true, when_false) = match outcome {
            Some(true) => (flow.clone(), flow.ruled_out()),
            Some(false) => (flow.ruled_out(), flow),
            None => (flow.clone(), flow),
        };
        Test {
            value,
            when_true,
            when_false,
        }
    }

    fn negate(&mut self, test: Test, span: Span) -> Test {
        let value = self.add(ExprKind::Unary(UnaryOp::Not, test.value), Ty::BOOL, span);
        Test {
            value,
            when_true: test.when_false,
            when_false: test.when_true,
        }
    }

    fn is(&mut self, value: &ast::Expr, ty: &ast::Type, negated: bool, span: Span) -> Test {
        let value = self.expr(value, None);
        let mut wanted = self.variant_type(ty, self.ty(value), "is");
        let is_unknown = |ty| self.types().unalias(ty) == Ty::UNKNOWN;
        if is_unknown(self.ty(value))
            && !is_unknown(wanted)
            && !matches!(wanted, Ty::NULL | Ty::ERROR)
        {
            let message = "`is` cannot tell what an `unknown` holds, apart from `null`";
            self.report(
                Diagnostic::error(span, message)
                    .help("`as` takes it for a type, without any check"),
            );
            wanted = Ty::ERROR;
        }
        self.type_test(value, wanted, negated, span)
    }

    /// The type after `is` or in a `match` arm, which may leave its arguments to the subject.
    pub(super) fn variant_type(&mut self, written: &ast::Type, subject: Ty, keyword: &str) -> Ty {
        let ty = match &written.kind {
            ast::TypeKind::Named { name, args } => self.hinted_type(*name, args, Some(subject)),
            _ => self.resolve(written),
        };
        if self.types().variants(ty).is_some() {
            let message = format!(
                "`{keyword}` tests for one type, and `{}` is a union",
                self.show(ty)
            );
            self.error(written.span, message);
            return Ty::ERROR;
        }
        ty
    }

    fn type_test(&mut self, value: ExprId, wanted: Ty, negated: bool, span: Span) -> Test {
        let (ty, place) = (self.ty(value), self.tested_place(value));
        let types = self.types();
        let test = match types.equal_variant(ty, wanted) {
            _ if types.has_error(ty) || types.has_error(wanted) => TypeTest::UnknownIsNull,
            Some(variant) if types.variants(ty).is_some() => TypeTest::Variant(variant),
            None if types.unalias(ty) == Ty::UNKNOWN => TypeTest::UnknownIsNull,
            variant => TypeTest::Always(variant.is_some()),
        };
        let outcome = if let TypeTest::Always(outcome) = test {
            Some(outcome)
        } else {
            None
        };
        if let Some(outcome) = outcome.filter(|_| !self.frame.flow.is_unreachable) {
            let (ty, wanted) = (self.show(ty), self.show(wanted));
            let verdict = if outcome { "always" } else { "never" };
            let message = format!(
                "this test is always {}: here the value is `{ty}`, which is {verdict} `{wanted}`",
                outcome != negated
            );
            self.report(Diagnostic::warning(span, message));
        }
        let node = self.add(ExprKind::Is { value, test }, Ty::BOOL, span);
        let mut result = self.fork(node, outcome);
        if let Some(place) = place.filter(|_| test != TypeTest::UnknownIsNull) {
            let types = &mut self.checker.resolver.types;
            match outcome {
                Some(true) => result.when_false.narrow(types, &place, Ty::NEVER),
                Some(false) => result.when_true.narrow(types, &place, Ty::NEVER),
                None => {
                    let rest = types.subtract(ty, wanted);
                    result.when_true.narrow(types, &place, wanted);
                    result.when_false.narrow(types, &place, rest);
                }
            }
        }
        if negated {
            self.negate(result, span)
        } else {
            result
        }
    }

    fn logical(&mut self, op: BinaryOp, left: &ast::Expr, right: &ast::Expr, span: Span) -> Test {
        let split = |test: Test| match op {
            BinaryOp::And => (test.value, test.when_true, test.when_false),
            _ => (test.value, test.when_false, test.when_true),
        };
        let (left, undecided, decided_early) = split(self.test(left, None));
        self.frame.flow = undecided;
        let (right, through, decided_late) = split(self.test(right, None));
        let decided = self.merge(decided_early, decided_late);
        let ty = self.binary_type(op, left, right, span);
        let value = self.add(ExprKind::Binary(op, left, right), ty, span);
        match op {
            BinaryOp::And => Test {
                value,
                when_true: through,
                when_false: decided,
            },
            _ => Test {
                value,
                when_true: decided,
                when_false: through,
            },
        }
    }

    fn ternary(
        &mut self,
        condition: &ast::Expr,
        branches: [&ast::Expr; 2],
        hint: Option<Ty>,
        span: Span,
    ) -> Test {
        let test = self.branch_condition(condition);
        let outcome = test.outcome();
        self.frame.flow = test.when_true;
        let first = self.test(branches[0], hint);
        self.frame.flow = test.when_false;
        let second = self.test(branches[1], hint);
        let mut values = [first.value, second.value];
        let ty = match outcome {
            // The branch that is ruled out has no say in the type.
            Some(outcome) => {
                let (live, dead) = (usize::from(!outcome), usize::from(outcome));
                let omitted = Omitted::Operand(values[dead]);
                values[dead] = self.add(ExprKind::Unreachable, Ty::NEVER, branches[dead].span);
                self.frame.code.omitted.insert(values[dead], omitted);
                self.ty(values[live])
            }
            None => self.join(&mut values, hint, "the branches of `?:`", span),
        };
        let [then, otherwise] = values;
        Test {
            value: self.add(
                ExprKind::Ternary {
                    condition: test.value,
                    then,
                    otherwise,
                },
                ty,
                span,
            ),
            when_true: self.merge(first.when_true, second.when_true),
            when_false: self.merge(first.when_false, second.when_false),
        }
    }

    /// `value ?? fallback`.
    pub(super) fn coalesce(
        &mut self,
        value: &ast::Expr,
        fallback: &ast::Expr,
        hint: Option<Ty>,
        span: Span,
    ) -> ExprId {
        let value = self.expr(value, hint);
        let ty = self.ty(value);
        if ty == Ty::NULL {
            let fallback = self.expr(fallback, hint);
            return self.add(ExprKind::Sequence(value, fallback), self.ty(fallback), span);
        }
        let present = self.types_mut().subtract(ty, Ty::NULL);
        let mut when_present = self.frame.flow.clone();
        if present == ty && self.types().unalias(ty) != Ty::UNKNOWN {
            self.frame.flow.is_unreachable = true;
            let omitted = Omitted::Operand(self.expr(fallback, hint));
            self.frame.flow = when_present;
            let nothing = self.add(ExprKind::Void, Ty::VOID, span);
            self.frame.code.omitted.insert(nothing, omitted);
            return self.add(ExprKind::Sequence(nothing, value), ty, span);
        }
        if let Some(place) = self.place_of(value) {
            when_present.narrow(self.types(), &place, present);
            self.frame
                .flow
                .narrow(&self.checker.resolver.types, &place, Ty::NULL);
        }
        let fallback = self.expr(fallback, hint);
        let when_absent = self.take_flow();
        self.frame.flow = self.merge(when_present, when_absent);
        let ty = self.joined_type(
            &[present, self.ty(fallback)],
            hint,
            "the operands of `??`",
            span,
        );
        if !self.types().accepts(ty, present) {
            self.report_mismatch(self.span(value), present, ty, "one of the operands of `??`");
        }
        // Unlike the branches of `?:`, the two may be different aliases of one type.
        let fallback = match self.types().same_at_runtime(self.ty(fallback), ty) {
            true => fallback,
            false => self.coerce(fallback, ty, || "one of the operands of `??`".to_owned()),
        };
        self.add(
            ExprKind::Coalesce {
                value,
                present,
                fallback,
            },
            ty,
            span,
        )
    }
}
