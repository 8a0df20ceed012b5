//! Expressions, evaluated from left to right into their slots.

use super::Lowerer;
use crate::hir::{Conversion, ExprId, ExprKind, TypeTest, UnaryOp};
use crate::ir::{Prim, Value, Values};
use crate::types::Ty;

impl Lowerer<'_> {
    /// The slots of an expression's value: as many as its type is wide.
    pub(super) fn expr(&mut self, id: ExprId) -> Values {
        self.at(self.code[id].span, |this| this.evaluate(id))
    }

    fn evaluate(&mut self, id: ExprId) -> Values {
        use ExprKind as E;
        let code = self.code;
        let ty = code[id].ty;
        let mut slots = match &code[id].kind {
            E::Int(n) => vec![self.int(n.clone())],
            E::Bool(truth) => vec![Value::bool(*truth)],
            E::Null | E::EmptyMap => vec![Value::NULL],
            E::Void | E::Declare(_) | E::Discard => Vec::new(),
            E::String(text) => vec![self.string(text, code[id].span)],
            E::Slice(bits) => vec![self.slice_literal(bits, code[id].span)],
            E::EnumMember(index) => vec![self.enum_member(ty, *index)],
            E::Constant(_, value) | E::Convert { value, .. } => self.operand(*value, ty),
            E::Lazy(_) => self.begin_lazy(id),
            E::Local(_) | E::Global(_) | E::Field { .. } | E::Call { .. } => self.locate(id).slots,
            E::Tensor(items) | E::Shaped(items) => self.row_literal(items, ty),
            E::Array(items) => vec![self.array_literal(items)],
            E::List(items) => vec![self.list_literal(items)],
            E::Struct(fields) => self.struct_literal(fields, ty),
            E::Unary(op, operand) => vec![self.unary(*op, *operand)],
            E::Binary(..) => vec![self.binary(id)],
            E::Is { value, test } => vec![self.type_test(*value, *test)],
            E::Coalesce {
                value,
                present,
                fallback,
            } => self.coalesce(*value, *present, *fallback, ty),
            E::Ternary {
                condition,
                then,
                otherwise,
            } => self.ternary(*condition, *then, *otherwise, ty),
            E::Match { subject, arms } => self
                .lazy_match(id, *subject, arms)
                .unwrap_or_else(|| self.match_expr(*subject, arms, ty)),
            E::Block(block) => {
                self.block(block);
                Vec::new()
            }
            E::Assign { target, value } => {
                let slots = self.expr(*value);
                self.assign(*target, slots.clone(), code[*value].ty);
                slots
            }
            E::CompoundAssign { op, target, value } => {
                vec![self.compound_assign(*op, *target, *value)]
            }
            E::CallValue { callee, args } => self.call_value(*callee, args, ty),
            E::Function(function) => vec![self.function_value(*function)],
            E::Lambda { function, captures } => vec![self.lambda(*function, captures)],
            E::Sequence(first, second) => {
                self.expr(*first);
                self.operand(*second, ty)
            }
            E::Unreachable => {
                self.unreachable();
                Vec::new()
            }
        };
        // They differ only where a part is `never`, so that the value is not used.
        slots.resize(self.width(ty), Value::NULL);
        slots
    }

    /// An expression's value as a `ty`.
    pub(super) fn operand(&mut self, id: ExprId, ty: Ty) -> Values {
        let slots = self.expr(id);
        self.convert(slots, self.code[id].ty, ty)
    }

    /// The value of an expression that takes one slot, or is `never`.
    pub(super) fn slot(&mut self, id: ExprId) -> Value {
        self.expr(id).first().copied().unwrap_or(Value::NULL)
    }

    fn type_test(&mut self, value: ExprId, test: TypeTest) -> Value {
        let slots = self.expr(value);
        match test {
            TypeTest::Always(truth) => Value::bool(truth),
            TypeTest::Variant(variant) => self.is_variant(self.code[value].ty, variant, &slots),
            TypeTest::UnknownIsNull => self.is_null(slots[0]),
        }
    }

    fn coalesce(&mut self, value: ExprId, present: Ty, fallback: ExprId, ty: Ty) -> Values {
        let (slots, nullable) = (self.expr(value), self.code[value].ty);
        let is_null = match self.types.unalias(nullable) {
            Ty::UNKNOWN => self.is_null(slots[0]),
            _ => self.is_variant(nullable, Ty::NULL, &slots),
        };
        let span = self.code[value].span;
        self.choice(
            is_null,
            self.width(ty),
            |this| {
                this.take_side(span, 1);
                this.operand(fallback, ty)
            },
            |this| {
                this.take_side(span, 0);
                let narrowed = this.convert(slots, nullable, present);
                this.convert(narrowed, present, ty)
            },
        )
    }

    fn ternary(&mut self, condition: ExprId, then: ExprId, otherwise: ExprId, ty: Ty) -> Values {
        let (span, condition) = (self.code[condition].span, self.condition(condition));
        // Unlike a branch, a selection goes away with its condition if its value is not used.
        if self.is_at_hand(then) && self.is_at_hand(otherwise) && self.width(ty) == 1 {
            let (then, otherwise) = (self.slot(then), self.slot(otherwise));
            self.take_side_if(span, 0, condition, true);
            self.take_side_if(span, 1, condition, false);
            return vec![self.compute(Prim::Select, &[condition, then, otherwise])];
        }
        self.choice(
            condition,
            self.width(ty),
            |this| {
                this.take_side(span, 0);
                this.operand(then, ty)
            },
            |this| {
                this.take_side(span, 1);
                this.operand(otherwise, ty)
            },
        )
    }

    /// Whether an expression is a literal, a constant, or a local or its field, in one slot.
    fn is_at_hand(&self, id: ExprId) -> bool {
        self.width(self.code[id].ty) == 1 && self.needs_no_code(id)
    }

    fn needs_no_code(&self, id: ExprId) -> bool {
        use ExprKind as E;
        match self.code[id].kind {
            E::Int(_) | E::Bool(_) | E::Null | E::String(_) | E::Slice(_) => true,
            E::Local(_) | E::Constant(..) => true,
            E::Unary(UnaryOp::Neg | UnaryOp::Plus, operand) => {
                matches!(self.code[operand].kind, E::Int(_))
            }
            E::Convert { value, how } => how != Conversion::Cast && self.needs_no_code(value),
            E::Field { object, .. } => {
                let is_message = self.is_message(object);
                !is_message && !self.is_shaped(self.code[object].ty) && self.needs_no_code(object)
            }
            _ => false,
        }
    }
}
