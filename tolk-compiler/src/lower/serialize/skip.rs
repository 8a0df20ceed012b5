//! Moves past a value. Prefixes and addresses are checked on the way. Enums are not, except inside
//! a union with prefixes or with more than two variants, which is read in full.

use super::Source;
use crate::ir::Prim;
use crate::layout::cell::{Encoding, UnionStyle};
use crate::lower::Lowerer;
use crate::types::Ty;

impl Lowerer<'_> {
    pub(in crate::lower) fn skip(&mut self, source: Source, ty: Ty) {
        match self.cells.encoding(ty) {
            Some(Encoding::Enum(int, _)) => _ = self.load_int(source, int),
            Some(Encoding::Sequence { prefix, .. }) => {
                self.expect_prefix(source, prefix);
                self.skip_components(source, ty);
            }
            Some(Encoding::Shaped(_)) => self.skip_components(source, ty),
            Some(Encoding::Array(_)) => {
                self.skip_bits(source, 8);
                self.load(source, Prim::LoadMaybeRef);
            }
            Some(Encoding::Maybe(inner)) if !self.is_bare_ref(inner) => {
                let is_present = self.load_sized(source, Prim::LoadUint, 1);
                self.if_else(is_present, |this| this.skip(source, inner), |_| {});
            }
            Some(Encoding::Union(union)) if union.style == UnionStyle::Either => {
                self.dispatch(source, &union, 0, &|this, variant, _| {
                    this.skip(source, variant);
                    Vec::new()
                });
            }
            _ => drop(self.unpack(source, ty)),
        }
    }

    pub(in crate::lower) fn skip_bits(&mut self, source: Source, bits: u32) {
        if bits > 0 {
            self.load_sized(source, Prim::LoadBits, bits);
        }
    }

    fn skip_components(&mut self, source: Source, ty: Ty) {
        for &part in self.types.components(ty) {
            self.skip(source, part);
        }
    }
}
