//! `match`, by type or by value: a chain of tests in source order.

use super::Lowerer;
use crate::hir::{Arm, BinaryOp, ExprId, ExprKind, Pattern};
use crate::ir::{Value, Values};
use crate::types::{Ty, TyKind};

/// What a `match` throws on an integer that is no member of its enum: "integer out of range".
const NOT_A_MEMBER: Value = Value::small(5);

/// An evaluated subject.
struct Subject {
    slots: Values,
    ty: Ty,
    /// The last arm takes all that the others leave, and so needs no test.
    last_arm_is_default: bool,
}

impl Lowerer<'_> {
    pub(super) fn match_expr(&mut self, subject: ExprId, arms: &[Arm], ty: Ty) -> Values {
        let subject = Subject {
            slots: self.expr(subject),
            ty: self.code[subject].ty,
            last_arm_is_default: match arms.last().map(|arm| arm.pattern) {
                Some(Pattern::Value(_)) => self.covers_both_bools(subject, arms),
                _ => true,
            },
        };
        match arms {
            [] => self.nulls(ty),
            _ => self.try_arms(&subject, arms, ty),
        }
    }

    /// The body of an arm, as a value of the `match`'s type `ty`.
    pub(super) fn arm_body(&mut self, arm: &Arm, ty: Ty) -> Values {
        if self.types.unalias(ty) != Ty::VOID {
            return self.operand(arm.body, ty);
        }
        self.expr(arm.body);
        Vec::new()
    }

    fn try_arms(&mut self, subject: &Subject, arms: &[Arm], ty: Ty) -> Values {
        let Some((arm, rest)) = arms.split_first() else {
            if let TyKind::Enum(_) = self.types.shape(subject.ty) {
                self.throw(NOT_A_MEMBER);
            }
            return Vec::new();
        };
        let matches = match arm.pattern {
            _ if rest.is_empty() && subject.last_arm_is_default => Value::TRUE,
            Pattern::Else => Value::TRUE,
            Pattern::Type(variant) => self.is_variant(subject.ty, variant, &subject.slots),
            Pattern::Value(value) => {
                let found = subject.slots.first().copied().unwrap_or(Value::NULL);
                let expected = self.slot(value);
                self.apply(BinaryOp::Eq, subject.ty, found, expected)
            }
        };
        self.choice(
            matches,
            self.width(ty),
            |this| this.in_arm(arm, |this| this.arm_body(arm, ty)),
            |this| this.try_arms(subject, rest, ty),
        )
    }

    fn covers_both_bools(&self, subject: ExprId, arms: &[Arm]) -> bool {
        let covers = |truth| arms.iter().any(|arm| self.bool_pattern(arm) == Some(truth));
        self.types.unalias(self.code[subject].ty) == Ty::BOOL && covers(true) && covers(false)
    }

    fn bool_pattern(&self, arm: &Arm) -> Option<bool> {
        let Pattern::Value(mut id) = arm.pattern else {
            return None;
        };
        loop {
            match self.code[id].kind {
                ExprKind::Bool(truth) => return Some(truth),
                ExprKind::Constant(_, value) | ExprKind::Convert { value, .. } => id = value,
                _ => return None,
            }
        }
    }
}
