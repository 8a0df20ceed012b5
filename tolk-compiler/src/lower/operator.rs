//! Unary and binary operators.

use super::Lowerer;
use crate::hir::{BinaryOp, ExprId, ExprKind, UnaryOp};
use crate::ir::{Prim, Value};
use crate::types::{Ty, TyKind};

impl Lowerer<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: ExprId) -> Value {
        let operand = self.slot(operand);
        match op {
            UnaryOp::Neg => match operand.as_small() {
                Some(n) => self.int(-n),
                None => self.compute(Prim::Negate, &[operand]),
            },
            UnaryOp::Not => self.invert(operand),
            UnaryOp::BitNot => match operand.as_small() {
                Some(n) => self.int(!n),
                None => self.compute(Prim::Not, &[operand]),
            },
            UnaryOp::Plus => operand,
        }
    }

    /// `!x` flips the bits: a `bool` is taken to be -1 or 0, unless it is a constant.
    pub(super) fn invert(&mut self, value: Value) -> Value {
        match value.as_small() {
            Some(n) => Value::bool(n == 0),
            None => self.compute(Prim::LogicalNot, &[value]),
        }
    }

    /// An expression of which it only matters whether it is zero.
    pub(super) fn condition(&mut self, id: ExprId) -> Value {
        self.at(self.code[id].span, |this| {
            let truth = this.binary(id);
            this.retested(truth)
        })
    }

    /// Where a condition is an earlier `x == 0` or `x != 0` of the same block, the official
    /// compiler branches on `x` itself. A null in `x` then throws here, and not at the comparison.
    fn retested(&mut self, truth: Value) -> Value {
        let Some((prim, args)) = self.writer.earlier_prim(truth) else {
            return truth;
        };
        match (prim, &args[..]) {
            (Prim::Equal | Prim::NotEqual, &[x, Value::FALSE] | &[Value::FALSE, x])
                if !self.variables.has_replaced(x) =>
            {
                self.compute(prim, &args)
            }
            _ => truth,
        }
    }

    /// The condition of an `if`, and whether it is negated. Only here does a `!` at the top swap
    /// the arms, which differs from flipping the bits on a `bool` that is neither -1 nor 0.
    pub(super) fn if_condition(&mut self, id: ExprId) -> (Value, bool) {
        let (operand, negates) = match self.code[id].kind {
            ExprKind::Unary(UnaryOp::Not, operand) => (operand, true),
            ExprKind::Binary(op @ (BinaryOp::Eq | BinaryOp::Ne), left, right)
                if let Some(truth) = self.literal_truth(right) =>
            {
                (left, truth != (op == BinaryOp::Eq))
            }
            _ => return (self.condition(id), false),
        };
        let (truth, is_negated) = self.if_condition(operand);
        (truth, is_negated != negates)
    }

    /// The value of `true`, `false`, or a negation of one.
    fn literal_truth(&self, id: ExprId) -> Option<bool> {
        match self.code[id].kind {
            ExprKind::Bool(truth) => Some(truth),
            ExprKind::Unary(UnaryOp::Not, operand) => self.literal_truth(operand).map(|it| !it),
            _ => None,
        }
    }

    /// A chain of binary operators, which nests leftwards and may be very long.
    pub(super) fn binary(&mut self, id: ExprId) -> Value {
        let (mut first, mut links) = (id, Vec::new());
        while let ExprKind::Binary(op, left, right) = self.code[first].kind {
            links.push((op, self.code[left].ty, right));
            first = left;
        }
        let first = self.slot(first);
        links
            .into_iter()
            .rfold(first, |left, (op, ty, right)| match op {
                BinaryOp::And | BinaryOp::Or => self.short_circuit(op, left, right),
                BinaryOp::Eq | BinaryOp::Ne if let Some(truth) = self.literal_truth(right) => {
                    match truth == (op == BinaryOp::Eq) {
                        true => left,
                        false => self.invert(left),
                    }
                }
                _ => {
                    let right = self.slot(right);
                    self.apply(op, ty, left, right)
                }
            })
    }

    /// `left && right` or `left || right`. A null in `right` throws even if nothing tests the result.
    fn short_circuit(&mut self, op: BinaryOp, left: Value, right: ExprId) -> Value {
        let left = self.retested(left);
        let undecided = |this: &mut Self| {
            let truth = this.condition(right);
            vec![this.compute(Prim::NotEqual, &[truth, Value::FALSE])]
        };
        let result = match op {
            BinaryOp::And => self.choice(left, 1, undecided, |_| vec![Value::FALSE]),
            _ => self.choice(left, 1, |_| vec![Value::TRUE], undecided),
        };
        result[0]
    }

    /// Applies an operator that needs both operands. `ty` is the type of the left one.
    pub(super) fn apply(&mut self, op: BinaryOp, ty: Ty, left: Value, right: Value) -> Value {
        let prim = match op {
            BinaryOp::Eq => return self.equality(Prim::Equal, ty, left, right),
            BinaryOp::Ne => return self.equality(Prim::NotEqual, ty, left, right),
            BinaryOp::Add => Prim::Add,
            BinaryOp::Sub => Prim::Sub,
            BinaryOp::Mul => Prim::Mul,
            BinaryOp::Div => Prim::Div,
            BinaryOp::DivCeil => Prim::DivCeil,
            BinaryOp::DivRound => Prim::DivRound,
            BinaryOp::Mod => Prim::Mod,
            BinaryOp::Shl => Prim::ShiftLeft,
            BinaryOp::Shr => Prim::ShiftRight,
            BinaryOp::ShrCeil => Prim::ShiftRightCeil,
            BinaryOp::ShrRound => Prim::ShiftRightRound,
            BinaryOp::BitAnd | BinaryOp::And => Prim::And,
            BinaryOp::BitOr | BinaryOp::Or => Prim::Or,
            BinaryOp::BitXor => Prim::Xor,
            BinaryOp::Lt => Prim::Less,
            BinaryOp::Le => Prim::LessOrEqual,
            BinaryOp::Gt => Prim::Greater,
            BinaryOp::Ge => Prim::GreaterOrEqual,
            BinaryOp::Compare => Prim::Compare,
        };
        self.compute(prim, &[left, right])
    }

    /// Addresses compare by their bits, and cells by their hashes.
    fn equality(&mut self, prim: Prim, ty: Ty, left: Value, right: Value) -> Value {
        match self.types.shape(ty) {
            TyKind::Address | TyKind::AnyAddress => {
                let same = self.compute(Prim::BitsEqual, &[left, right]);
                if prim == Prim::Equal {
                    same
                } else {
                    self.not(same)
                }
            }
            TyKind::Cell | TyKind::Struct(..) => {
                let hashes = [left, right].map(|cell| self.compute(Prim::HashCell, &[cell]));
                self.compute(prim, &hashes)
            }
            _ => self.compute(prim, &[left, right]),
        }
    }
}
