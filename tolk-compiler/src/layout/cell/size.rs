//! Bounds on the bits and references that a value takes.

use super::{CellLayout, Encoding, IntEncoding, UnionEncoding, UnionStyle};
use crate::tvm::encode;
use crate::types::Ty;

/// What `reflect.estimateSerializationOf` returns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) min_bits: u32,
    pub(crate) max_bits: u32,
    pub(crate) min_refs: u32,
    pub(crate) max_refs: u32,
}

/// The number of bits that stands for "any".
const UNBOUNDED: u32 = 9999;

impl Size {
    pub(crate) const CELL_BITS: u32 = encode::CELL_BITS as u32;
    pub(crate) const CELL_REFS: u32 = encode::CELL_REFS as u32;

    const ANY: Size = Size::bits(0, UNBOUNDED).with_refs(0, Size::CELL_REFS);

    const fn bits(min_bits: u32, max_bits: u32) -> Size {
        Size {
            min_bits,
            max_bits,
            min_refs: 0,
            max_refs: 0,
        }
    }

    fn exactly(bits: u16) -> Size {
        Size::bits(bits.into(), bits.into())
    }

    const fn with_refs(self, min_refs: u32, max_refs: u32) -> Size {
        Size {
            min_refs,
            max_refs,
            ..self
        }
    }

    /// One value and then the other.
    fn then(self, next: Size) -> Size {
        Size {
            min_bits: self.min_bits.saturating_add(next.min_bits),
            max_bits: (self.max_bits + next.max_bits).min(UNBOUNDED),
            min_refs: self.min_refs.saturating_add(next.min_refs),
            max_refs: self.max_refs.saturating_add(next.max_refs),
        }
    }

    /// One value or the other.
    fn or(self, other: Size) -> Size {
        Size {
            min_bits: self.min_bits.min(other.min_bits),
            max_bits: self.max_bits.max(other.max_bits),
            min_refs: self.min_refs.min(other.min_refs),
            max_refs: self.max_refs.max(other.max_refs),
        }
    }

    /// Whether a part of the value, such as a `slice`, can be of any size.
    pub(crate) fn is_unbounded(self) -> bool {
        self.max_bits >= UNBOUNDED
    }

    /// The width, if all values have the same one and no references.
    pub(crate) fn fixed_bits(self) -> Option<u32> {
        (self.min_bits == self.max_bits && self.max_refs == 0 && !self.is_unbounded())
            .then_some(self.min_bits)
    }

    /// Whether some value takes no room at all.
    pub(crate) fn may_be_empty(self) -> bool {
        self.min_bits == 0 && self.min_refs == 0
    }

    /// How many array items of this size go in a cell, beside the link to the next cell.
    pub(crate) fn items_per_cell(self) -> u32 {
        let by_bits = (Size::CELL_BITS - 1).checked_div(self.max_bits);
        let by_refs = (Size::CELL_REFS - 1).checked_div(self.max_refs);
        by_bits.into_iter().chain(by_refs).min().unwrap_or(1).max(1)
    }
}

impl CellLayout<'_> {
    /// The size of a value. A type with no encoding can be of any size.
    pub(crate) fn size(&self, ty: Ty) -> Size {
        if let Some(&known) = self.sizes.borrow().get(&ty) {
            return known;
        }
        // A type that contains itself meets this entry, and so the walk ends.
        self.sizes.borrow_mut().insert(ty, Size::ANY);
        let size = self
            .encoding(ty)
            .map_or(Size::ANY, |encoding| self.measure(&encoding));
        self.sizes.borrow_mut().insert(ty, size);
        size
    }

    fn measure(&self, encoding: &Encoding) -> Size {
        let after = |start: Size, parts: &[Ty]| {
            let sizes = parts.iter().map(|&part| self.size(part));
            sizes.fold(start, Size::then)
        };
        match encoding {
            Encoding::Int(int) | Encoding::Enum(int, _) => int_size(*int),
            Encoding::Bool => Size::exactly(1),
            Encoding::Bits(bits) => Size::exactly(*bits),
            Encoding::Address => Size::exactly(267),
            Encoding::MaybeAddress => Size::bits(2, 267),
            Encoding::AnyAddress => Size::bits(2, 522),
            Encoding::Ref => Size::exactly(0).with_refs(1, 1),
            Encoding::MaybeRef => Size::exactly(1).with_refs(0, 1),
            Encoding::Array(_) => Size::exactly(9).with_refs(0, 1),
            Encoding::Sequence { prefix, parts } => {
                after(Size::exactly(prefix.map_or(0, |prefix| prefix.bits)), parts)
            }
            Encoding::Shaped(items) => after(Size::default(), items),
            Encoding::Maybe(inner) => Size::exactly(1).then(self.size(*inner).or(Size::default())),
            Encoding::Union(union) => self.union_size(union),
            Encoding::Remainder | Encoding::Slice | Encoding::Builder | Encoding::Custom(..) => {
                Size::ANY
            }
        }
    }

    fn union_size(&self, union: &UnionEncoding) -> Size {
        let sizes = union.variants.iter().map(|variant| {
            let prefix = Size::exactly(variant.prefix.bits);
            match union.style {
                _ if variant.ty == Ty::NULL => prefix,
                UnionStyle::Declared => self.size(variant.ty),
                UnionStyle::Either | UnionStyle::Generated => prefix.then(self.size(variant.ty)),
            }
        });
        sizes.reduce(Size::or).unwrap_or_default()
    }
}

fn int_size(int: IntEncoding) -> Size {
    match int {
        IntEncoding::Fixed { bits, .. } => Size::exactly(bits),
        IntEncoding::Variable { bytes, .. } => {
            let length_bits = bytes.ilog2();
            Size::bits(length_bits, length_bits + (u32::from(bytes) - 1) * 8)
        }
    }
}
