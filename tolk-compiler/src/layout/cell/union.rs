//! The prefixes that tell a union's variants apart: their own, or generated ones.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::CellLayout;
use super::fault::Fault;
use crate::types::{Prefix, Ty};

/// A union other than `T?`.
#[derive(Clone, Debug)]
pub(crate) struct UnionEncoding {
    /// In source order, which is also the order in which a reader tries them.
    pub(crate) variants: Vec<Variant>,
    pub(crate) style: UnionStyle,
}

/// Where a union's prefixes come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnionStyle {
    /// Each variant is a struct that writes its own.
    Declared,
    /// Two variants, after a bit. Missing data is a cell underflow, not a wrong prefix.
    Either,
    /// The variants are numbered in the fewest bits; with `null`, that is `0` and the rest follow `1`.
    Generated,
}

#[derive(Clone, Debug)]
pub(crate) struct Variant {
    pub(crate) ty: Ty,
    /// It has no bits for `void`, which is the end of the data, nor for its only alternative.
    pub(crate) prefix: Prefix,
}

impl CellLayout<'_> {
    pub(super) fn union_encoding(&self, all: &[Ty]) -> Result<UnionEncoding, Fault> {
        let (written, void) = self.split_void(all);
        if written.iter().any(|&ty| self.types.unalias(ty) == Ty::VOID) {
            return Err(Fault::VoidNotLast);
        }
        let Some(&prefixed) = written.iter().find(|&&ty| self.prefix(ty).is_some()) else {
            return Ok(self.generated_encoding(all));
        };
        let mut variants = self.declared(written, prefixed)?;
        variants.extend(void.map(|ty| variant(ty, 0, 0)));
        let style = UnionStyle::Declared;
        Ok(UnionEncoding { variants, style })
    }

    /// The prefixes that would be generated if no variant had its own.
    fn generated_encoding(&self, all: &[Ty]) -> UnionEncoding {
        let (written, void) = self.split_void(all);
        let mut variants = generated(written);
        variants.extend(void.map(|ty| variant(ty, 0, 0)));
        let style = match (written, void) {
            ([_, _], None) => UnionStyle::Either,
            _ => UnionStyle::Generated,
        };
        UnionEncoding { variants, style }
    }

    /// The variants before a last `void`, and that `void`.
    fn split_void<'v>(&self, all: &'v [Ty]) -> (&'v [Ty], Option<Ty>) {
        match all.split_last() {
            Some((&last, others)) if self.types.unalias(last) == Ty::VOID => (others, Some(last)),
            _ => (all, None),
        }
    }

    fn declared(&self, variants: &[Ty], prefixed: Ty) -> Result<Vec<Variant>, Fault> {
        let mut owners = FxHashMap::default();
        let with_prefix = |&ty| {
            let prefix = self.prefix(ty).ok_or(Fault::MixedPrefixes(prefixed, ty))?;
            match owners.insert((&prefix.value, prefix.bits), ty) {
                Some(first) => Err(Fault::SamePrefix(first, ty)),
                None => Ok(Variant {
                    ty,
                    prefix: prefix.clone(),
                }),
            }
        };
        variants.iter().map(with_prefix).collect()
    }
}

fn generated(variants: &[Ty]) -> Vec<Variant> {
    let has_null = variants.contains(&Ty::NULL);
    let count = variants.len() - usize::from(has_null);
    let index_bits = count.next_power_of_two().ilog2() as u16;
    let mut next = usize::from(has_null) << index_bits;
    let number = |&ty| {
        if ty == Ty::NULL {
            return variant(ty, 0, 1);
        }
        next += 1;
        variant(ty, next - 1, index_bits + u16::from(has_null))
    };
    variants.iter().map(number).collect()
}

fn variant(ty: Ty, value: usize, bits: u16) -> Variant {
    let value = BigInt::from(value);
    Variant {
        ty,
        prefix: Prefix { value, bits },
    }
}
