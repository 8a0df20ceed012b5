//! Builds, tests and opens the values of unions.

use super::Lowerer;
use crate::ir::{Prim, Value, Values};
use crate::layout::UnionForm;
use crate::types::Ty;

impl Lowerer<'_> {
    /// The value of `union` that holds `payload`, of the type `variant`. A type that is no union
    /// counts as its own only variant, here and in the other functions of this file.
    pub(super) fn wrap_variant(&mut self, union: Ty, variant: Ty, payload: &[Value]) -> Values {
        let Some(UnionForm::Tagged { payload: width }) = self.stack.union_form(union) else {
            return payload.to_vec();
        };
        let mut slots = fit(payload, width);
        if self.is_null_type(variant) {
            // The official compiler pads a null at the back, which shows if its slot holds more.
            slots.reverse();
        }
        slots.push(self.tag(variant));
        slots
    }

    /// The slots of a union's value as the `variant` that it is known to be.
    pub(super) fn unwrap_variant(&self, union: Ty, variant: Ty, slots: &[Value]) -> Values {
        // A tag that says null is no proof that the slots hold nulls.
        let is_tagged = matches!(self.stack.union_form(union), Some(UnionForm::Tagged { .. }));
        if self.is_null_type(variant) && !is_tagged {
            return vec![Value::NULL];
        }
        fit(self.payload(union, slots), self.width(variant))
    }

    /// A union's value with another payload of the variant that it is known to be.
    pub(super) fn replace_payload(&self, union: Ty, mut slots: Values, new: &[Value]) -> Values {
        let end = self.payload(union, &slots).len();
        let count = new.len().min(end);
        slots[end - count..end].copy_from_slice(&new[..count]);
        slots
    }

    /// Whether a union's value is of that variant, as a `bool`.
    pub(super) fn is_variant(&mut self, union: Ty, variant: Ty, slots: &[Value]) -> Value {
        let (Some(form), Some(&last)) = (self.stack.union_form(union), slots.last()) else {
            return Value::bool(self.types.same_at_runtime(union, variant));
        };
        if let UnionForm::Bare(_) = form {
            let is_null = self.is_null(last);
            return match self.is_null_type(variant) {
                true => is_null,
                false => self.not(is_null),
            };
        }
        let tag = self.tag(variant);
        match last.is_const() {
            true => Value::bool(last == tag),
            false => self.compute(Prim::Equal, &[last, tag]),
        }
    }

    /// A union's value as another union, which has the variant that the value is.
    pub(super) fn rewrap(&mut self, from: Ty, to: Ty, slots: &[Value]) -> Values {
        let Some(UnionForm::Tagged { payload: width }) = self.stack.union_form(to) else {
            return fit(self.payload(from, slots), 1);
        };
        let mut result = fit(self.payload(from, slots), width);
        result.push(match self.stack.union_form(from) {
            Some(UnionForm::Bare(inner)) => {
                let (is_null, tag) = (self.is_null(slots[0]), self.tag(inner));
                self.branch(is_null, 1, |this| vec![this.tag(Ty::NULL)], |_| vec![tag])[0]
            }
            _ => slots[slots.len() - 1],
        });
        result
    }

    /// It stays a test even on a constant, as it does in the official compiler.
    pub(super) fn is_null(&mut self, slot: Value) -> Value {
        self.compute(Prim::IsNull, &[slot])
    }

    fn is_null_type(&self, ty: Ty) -> bool {
        self.types.unalias(ty) == Ty::NULL
    }

    fn tag(&mut self, variant: Ty) -> Value {
        self.int(self.type_ids.of(variant))
    }

    /// How many slots a value has, besides a union's tag.
    pub(super) fn payload_width(&self, ty: Ty) -> usize {
        match self.stack.union_form(ty) {
            Some(UnionForm::Tagged { payload }) => payload,
            _ => self.width(ty),
        }
    }

    fn payload<'s>(&self, union: Ty, slots: &'s [Value]) -> &'s [Value] {
        match self.stack.union_form(union) {
            Some(UnionForm::Tagged { payload }) => &slots[..payload],
            _ => slots,
        }
    }
}

/// Exactly `width` slots that end as `payload` does: nulls fill the front, or the front is cut.
fn fit(payload: &[Value], width: usize) -> Values {
    let kept = &payload[payload.len().saturating_sub(width)..];
    let mut slots = vec![Value::NULL; width - kept.len()];
    slots.extend(kept);
    slots
}
