//! Computes the value of a constant expression.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{BinaryOp, Code, Conversion, Expr, ExprId, ExprKind, UnaryOp, Value, ValueKind};
use crate::source::Span;
use crate::types::{Ty, TyKind, Types};

/// Why an expression has no value at compile time, and the part that is at fault.
#[derive(Clone, Copy, Debug)]
pub(crate) enum EvaluationError {
    NotConstant(Span),
    Overflow(Span),
    DivisionByZero(Span),
}

type Evaluated<T> = Result<T, EvaluationError>;

/// The value of an expression made of literals, constants, operators and casts.
pub(crate) fn evaluate(types: &Types, code: &Code, expr: ExprId) -> Evaluated<Value> {
    Evaluator { types, code }.value(expr)
}

struct Evaluator<'a> {
    types: &'a Types,
    code: &'a Code,
}

impl Evaluator<'_> {
    fn value(&self, id: ExprId) -> Evaluated<Value> {
        let expr = &self.code[id];
        let kind = match &expr.kind {
            ExprKind::Int(value) => ValueKind::Int(value.clone()),
            ExprKind::Bool(value) => ValueKind::Bool(*value),
            ExprKind::Null => ValueKind::Null,
            ExprKind::Void => ValueKind::Void,
            ExprKind::String(text) => ValueKind::String(text.as_str().into()),
            ExprKind::Slice(bits) => ValueKind::Slice(bits.clone()),
            ExprKind::Constant(_, value) => self.value(*value)?.kind,
            ExprKind::EnumMember(index) => self.member(expr, *index)?,
            ExprKind::EmptyMap => self.items([])?,
            ExprKind::Tensor(items)
            | ExprKind::Shaped(items)
            | ExprKind::Array(items)
            | ExprKind::List(items) => self.items(items.iter().copied())?,
            ExprKind::Struct(fields) => {
                let mut fields = fields.clone();
                fields.sort();
                self.items(fields.into_iter().map(|(_, value)| value))?
            }
            ExprKind::Field { object, index } => return self.component(expr, *object, *index),
            ExprKind::Convert {
                value,
                how: Conversion::Implicit,
            } => ValueKind::Converted(Arc::new(self.value(*value)?)),
            ExprKind::Convert {
                value,
                how: Conversion::Cast,
            } => ValueKind::Cast(Arc::new(self.value(*value)?)),
            ExprKind::Unary(op, operand) => {
                self.number(expr, unary(*op, self.integer(*operand)?))?
            }
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.integer(*left)?, self.integer(*right)?);
                self.number(expr, binary(*op, left, right, expr.span)?)?
            }
            _ => return Err(EvaluationError::NotConstant(expr.span)),
        };
        Ok(Value { ty: expr.ty, kind })
    }

    fn items(&self, items: impl IntoIterator<Item = ExprId>) -> Evaluated<ValueKind> {
        let items: Evaluated<_> = items.into_iter().map(|item| self.value(item)).collect();
        items.map(ValueKind::Items)
    }

    fn member(&self, expr: &Expr, index: usize) -> Evaluated<ValueKind> {
        let TyKind::Enum(id) = self.types.shape(expr.ty) else {
            return Err(EvaluationError::NotConstant(expr.span));
        };
        Ok(ValueKind::Int(
            self.types.enum_def(*id).members[index].value.clone(),
        ))
    }

    /// A conversion of the whole converts each component.
    fn component(&self, expr: &Expr, object: ExprId, index: usize) -> Evaluated<Value> {
        self.project(&self.value(object)?, index)
            .ok_or(EvaluationError::NotConstant(expr.span))
    }

    fn project(&self, whole: &Value, index: usize) -> Option<Value> {
        let ty = *self.types.components(whole.ty).get(index)?;
        let part = match &whole.kind {
            ValueKind::Items(items) => items.get(index)?.clone(),
            ValueKind::Converted(inner) | ValueKind::Cast(inner) => self.project(inner, index)?,
            _ => return None,
        };
        Some(match self.types.same_at_runtime(part.ty, ty) {
            true => Value {
                ty,
                kind: part.kind,
            },
            false => Value {
                ty,
                kind: ValueKind::Converted(Arc::new(part)),
            },
        })
    }

    /// An integer, enum or `bool` as TVM holds it.
    fn integer(&self, id: ExprId) -> Evaluated<BigInt> {
        self.value(id)?
            .to_integer()
            .ok_or(EvaluationError::NotConstant(self.code[id].span))
    }

    fn number(&self, expr: &Expr, value: BigInt) -> Evaluated<ValueKind> {
        if !Value::fits_tvm(&value) {
            return Err(EvaluationError::Overflow(expr.span));
        }
        Ok(match self.types.unalias(expr.ty) {
            Ty::BOOL => ValueKind::Bool(!value.is_zero()),
            _ => ValueKind::Int(value),
        })
    }
}

impl Value {
    /// An integer, an enum or a `bool`, as TVM holds it.
    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        match &self.unconverted().kind {
            ValueKind::Int(value) => Some(value.clone()),
            ValueKind::Bool(value) => Some(truth(*value)),
            _ => None,
        }
    }

    /// Whether the number has at most 257 bits, its sign included.
    pub(crate) fn fits_tvm(value: &BigInt) -> bool {
        if value.is_negative() {
            (!value).bits() <= 256
        } else {
            value.bits() <= 256
        }
    }
}

fn truth(value: bool) -> BigInt {
    BigInt::from(-i8::from(value))
}

fn unary(op: UnaryOp, value: BigInt) -> BigInt {
    match op {
        UnaryOp::Plus => value,
        UnaryOp::Neg => -value,
        UnaryOp::BitNot => !value,
        UnaryOp::Not => truth(value.is_zero()),
    }
}

fn binary(op: BinaryOp, a: BigInt, b: BigInt, span: Span) -> Evaluated<BigInt> {
    let divisor = || {
        if b.is_zero() {
            Err(EvaluationError::DivisionByZero(span))
        } else {
            Ok(&b)
        }
    };
    let shift = || {
        b.to_u16()
            .filter(|&bits| bits <= 1023)
            .ok_or(EvaluationError::Overflow(span))
    };
    Ok(match op {
        BinaryOp::Add => a + b,
        BinaryOp::Sub => a - b,
        BinaryOp::Mul => a * b,
        BinaryOp::Div => a.div_floor(divisor()?),
        BinaryOp::Mod => a.mod_floor(divisor()?),
        BinaryOp::Shl => a << shift()?,
        BinaryOp::Shr => a >> shift()?,
        BinaryOp::BitAnd => a & b,
        BinaryOp::BitOr => a | b,
        BinaryOp::BitXor => a ^ b,
        BinaryOp::Eq => truth(a == b),
        BinaryOp::Ne => truth(a != b),
        BinaryOp::Lt => truth(a < b),
        BinaryOp::Le => truth(a <= b),
        BinaryOp::Gt => truth(a > b),
        BinaryOp::Ge => truth(a >= b),
        BinaryOp::And => truth(!a.is_zero() && !b.is_zero()),
        BinaryOp::Or => truth(!a.is_zero() || !b.is_zero()),
        BinaryOp::DivCeil
        | BinaryOp::DivRound
        | BinaryOp::ShrCeil
        | BinaryOp::ShrRound
        | BinaryOp::Compare => return Err(EvaluationError::NotConstant(span)),
    })
}
