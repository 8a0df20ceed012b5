//! Rearranges a value's slots when its type changes: by assignment, a smart cast, `!` or `as`.

use super::Lowerer;
use crate::ir::{Prim, Value, Values};
use crate::layout::UnionForm;
use crate::types::{Ty, TyKind};

impl Lowerer<'_> {
    /// A value of `from` as a value of `to`.
    pub(super) fn convert(&mut self, slots: Values, from: Ty, to: Ty) -> Values {
        use TyKind as K;
        if self.keeps_slots(from, to) {
            return slots;
        }
        let types = self.types;
        match (types.shape(from), types.shape(to)) {
            (K::Never, _) | (_, K::Never) => self.nulls(to),
            (_, K::Unknown) => vec![self.boxed(&slots)],
            (K::Unknown, _) => self.unboxed(slots[0], to),
            (K::Union(_), K::Union(_)) => self.rewrap(from, to, &slots),
            (K::Union(_), _) => self.unwrap_variant(from, to, &slots),
            (_, K::Union(_)) => {
                let variant = types.variant_for(to, from).unwrap_or(from);
                let payload = self.convert(slots, from, variant);
                self.wrap_variant(to, variant, &payload)
            }
            (K::Array(from), K::Array(to)) => vec![self.convert_array(slots[0], *from, *to)],
            _ => self.convert_components(&slots, from, to),
        }
    }

    /// Slots that stand for a value that is never read.
    pub(super) fn nulls(&self, ty: Ty) -> Values {
        vec![Value::NULL; self.width(ty)]
    }

    /// Whether the conversion does nothing at run time.
    fn keeps_slots(&self, from: Ty, to: Ty) -> bool {
        use TyKind as K;
        let types = self.types;
        if types.same_at_runtime(from, to) {
            return true;
        }
        match (types.shape(from), types.shape(to)) {
            (K::Never, _) | (_, K::Never) => false,
            (_, K::Unknown) => self.width(from) == 1,
            (K::Unknown, _) => self.width(to) == 1,
            (K::Union(_), _) => false,
            (_, K::Union(_)) => match self.stack.union_form(to) {
                Some(UnionForm::Bare(inner)) => {
                    types.unalias(from) == Ty::NULL || self.keeps_slots(from, inner)
                }
                _ => false,
            },
            (K::Tensor(from), K::Tensor(to)) => {
                pairs(from, to).all(|(from, to)| self.keeps_slots(from, to))
            }
            (K::Shaped(from), K::Shaped(to)) => {
                pairs(from, to).all(|(from, to)| self.keeps_item(from, to))
            }
            (K::Array(from), K::Array(to)) => self.keeps_item(*from, *to),
            _ => true,
        }
    }

    /// Whether the conversion does nothing to an item of a tuple, which is boxed already.
    fn keeps_item(&self, from: Ty, to: Ty) -> bool {
        let is_unknown = |ty| self.types.unalias(ty) == Ty::UNKNOWN;
        is_unknown(from) || is_unknown(to) || self.keeps_slots(from, to)
    }

    fn convert_components(&mut self, slots: &[Value], from: Ty, to: Ty) -> Values {
        let types = pairs(self.types.components(from), self.types.components(to));
        let parts = self.components(slots, from).into_iter().zip(types);
        let parts: Vec<Values> = parts
            .map(|(part, (from, to))| self.convert(part, from, to))
            .collect();
        self.compose(&parts, to)
    }

    fn convert_array(&mut self, array: Value, from: Ty, to: Ty) -> Value {
        let empty = self.tuple(&[]);
        let converted = self.variable(empty);
        let length = self.compute(Prim::TupleLength, &[array]);
        self.repeat(length, |this| {
            let so_far = this.get(converted);
            let index = this.compute(Prim::TupleLength, &[so_far]);
            let item = this.compute(Prim::Index, &[array, index]);
            let item = this.unboxed(item, from);
            let item = this.convert(item, from, to);
            let item = this.boxed(&item);
            let longer = this.compute(Prim::TuplePush, &[so_far, item]);
            this.set(converted, longer);
        });
        self.get(converted)
    }
}

fn pairs<'t>(from: &'t [Ty], to: &'t [Ty]) -> impl Iterator<Item = (Ty, Ty)> + 't {
    from.iter().copied().zip(to.iter().copied())
}
