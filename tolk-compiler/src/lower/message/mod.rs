//! `createMessage` and `createExternalLogMessage`: an outgoing message, field by field.
//!
//! The options are unions whose variants are nearly always known here, so that the branches on
//! them vanish and the constant fields run together.

mod body;
mod deploy;
mod external;
mod internal;

use super::Lowerer;
use crate::ir::{Value, Values};
use crate::types::Ty;

/// A value with its type.
#[derive(Clone)]
struct Typed {
    ty: Ty,
    slots: Values,
}

impl Lowerer<'_> {
    /// The `N` fields of one of the standard library's structs, or the items of a tensor.
    fn parts<const N: usize>(&mut self, ty: Ty, slots: &[Value]) -> [Typed; N] {
        let types = self.types.components(ty);
        let mut parts = self.components(slots, ty);
        std::array::from_fn(|index| Typed {
            ty: types[index],
            slots: std::mem::take(&mut parts[index]),
        })
    }

    /// Branches on whether a union holds its variant with this index, which `then` is given.
    fn if_variant(
        &mut self,
        (union, index): (&Typed, usize),
        count: usize,
        then: impl FnOnce(&mut Self, Typed) -> Values,
        otherwise: impl FnOnce(&mut Self) -> Values,
    ) -> Values {
        let variant = self.variant(union, index);
        let holds = self.is_variant(union.ty, variant.ty, &union.slots);
        self.branch(holds, count, |this| then(this, variant), otherwise)
    }

    /// Runs `write` on the variant that a union holds, with its index.
    fn on_variant(&mut self, union: &Typed, write: &dyn Fn(&mut Self, usize, Typed)) {
        self.on_variant_from(0, union, write);
    }

    fn on_variant_from(
        &mut self,
        index: usize,
        union: &Typed,
        write: &dyn Fn(&mut Self, usize, Typed),
    ) {
        let variant = self.variant(union, index);
        let holds = match index + 1 == self.types.variants_or_self(&union.ty).len() {
            true => Value::TRUE,
            false => self.is_variant(union.ty, variant.ty, &union.slots),
        };
        self.if_else(
            holds,
            |this| write(this, index, variant),
            |this| this.on_variant_from(index + 1, union, write),
        );
    }

    /// A union's payload, supposing that it is the variant with this index.
    fn variant(&self, union: &Typed, index: usize) -> Typed {
        let ty = self.types.variants_or_self(&union.ty)[index];
        let slots = self.unwrap_variant(union.ty, ty, &union.slots);
        Typed { ty, slots }
    }
}
