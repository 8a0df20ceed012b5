//! The encoding of one type, a level at a time: its parts are types again.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::fault::Fault;
use super::{CellLayout, UnionEncoding};
use crate::hir::Serializers;
use crate::types::{EnumDef, Prefix, Ty, TyKind};

/// How a value is written.
#[derive(Clone, Debug)]
pub(crate) enum Encoding<'p> {
    Int(IntEncoding),
    /// An integer, which on reading must be a member's value.
    Enum(IntEncoding, &'p EnumDef),
    Bool,
    Bits(u16),
    /// `addr_std` without anycast.
    Address,
    /// An [`Encoding::Address`], or `addr_none` for `null`.
    MaybeAddress,
    AnyAddress,
    /// `cell`, `Cell<T>` and `string`.
    Ref,
    /// `cell?`, `Cell<T>?` and maps: a bit, and a reference if it is set.
    MaybeRef,
    /// `RemainingBitsAndRefs`.
    Remainder,
    /// Can only be written.
    Slice,
    /// Can only be written.
    Builder,
    /// A struct, a tensor or `void`: the prefix, then each part.
    Sequence {
        prefix: Option<&'p Prefix>,
        parts: &'p [Ty],
    },
    /// The items of a shaped tuple, one after another.
    Shaped(&'p [Ty]),
    /// An 8-bit length, and a chain of cells that each start with a "maybe" reference to the next.
    Array(Ty),
    /// A bit, and the value if it is set.
    Maybe(Ty),
    Union(UnionEncoding),
    /// By `packToBuilder` and `unpackFromSlice`, which the given type declares.
    Custom(Ty, Serializers),
}

impl Encoding<'_> {
    /// The types that are written in the course of writing this one.
    pub(crate) fn parts(&self) -> Vec<Ty> {
        match self {
            Self::Sequence { parts, .. } | Self::Shaped(parts) => parts.to_vec(),
            Self::Array(inner) | Self::Maybe(inner) => vec![*inner],
            Self::Union(union) => {
                let variants = union.variants.iter().map(|variant| variant.ty);
                variants.filter(|&ty| ty != Ty::NULL).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// How an integer is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IntEncoding {
    Fixed {
        signed: bool,
        bits: u16,
    },
    /// A length below `bytes`, then that many bytes. `coins` is the unsigned one of 16.
    Variable {
        signed: bool,
        bytes: u16,
    },
}

impl IntEncoding {
    /// The least and the greatest value that can be written.
    pub(crate) fn range(self) -> (BigInt, BigInt) {
        let (signed, bits) = match self {
            Self::Fixed { signed, bits } => (signed, bits),
            Self::Variable { signed, bytes } => (signed, (bytes - 1) * 8),
        };
        if signed && bits > 0 {
            let half = BigInt::one() << (bits - 1);
            (-&half, half - 1)
        } else {
            (BigInt::zero(), (BigInt::one() << bits) - 1)
        }
    }

    /// The narrowest fixed encoding of all the values, unsigned if it can be.
    fn narrowest<'v>(values: impl Iterator<Item = &'v BigInt> + Clone) -> Self {
        let signed = values.clone().any(Signed::is_negative);
        let magnitude = |value: &BigInt| match value.is_negative() {
            true => (!value).bits(),
            false => value.bits(),
        };
        let widest = values.map(magnitude).max().unwrap_or(0);
        let bits = (widest as u16 + u16::from(signed)).max(1);
        Self::Fixed { signed, bits }
    }
}

impl<'p> CellLayout<'p> {
    /// The type's encoding, if it has one. Its parts may still have none: see
    /// [`CellLayout::is_serializable`].
    pub(crate) fn encoding(&self, ty: Ty) -> Option<Encoding<'p>> {
        self.encoding_or_fault(ty).ok()
    }

    pub(super) fn encoding_or_fault(&self, ty: Ty) -> Result<Encoding<'p>, Fault> {
        if let Some((owner, serializers)) = self.custom_serializers(ty) {
            return Ok(Encoding::Custom(owner, serializers));
        }
        if let Some(int) = self.int_encoding(ty) {
            return Ok(Encoding::Int(int));
        }
        let types = self.types;
        let sequence = |prefix, parts| Encoding::Sequence { prefix, parts };
        Ok(match types.shape(ty) {
            TyKind::Bool => Encoding::Bool,
            TyKind::Bits(bits) => Encoding::Bits(*bits),
            TyKind::Bytes(bytes) => Encoding::Bits(bytes.saturating_mul(8)),
            TyKind::Address => Encoding::Address,
            TyKind::AnyAddress => Encoding::AnyAddress,
            TyKind::Cell | TyKind::String => Encoding::Ref,
            TyKind::Map(..) => Encoding::MaybeRef,
            TyKind::Slice if self.is_remainder(ty) => Encoding::Remainder,
            TyKind::Slice => Encoding::Slice,
            TyKind::Builder => Encoding::Builder,
            TyKind::Void => sequence(None, &[]),
            TyKind::Tensor(items) => sequence(None, items),
            TyKind::Shaped(items) => Encoding::Shaped(items),
            TyKind::Array(item) => Encoding::Array(*item),
            TyKind::Struct(..) if types.cell_payload(ty).is_some() => Encoding::Ref,
            TyKind::Struct(..) if types.list_item(ty).is_some() => return Err(Fault::ListModule),
            TyKind::Struct(id, _) => {
                sequence(types.struct_def(*id).prefix.as_ref(), types.fields(ty))
            }
            TyKind::Enum(id) => {
                let def = types.enum_def(*id);
                Encoding::Enum(self.enum_encoding(def).ok_or(Fault::EmptyEnum)?, def)
            }
            TyKind::Union(variants) => match types.optional_inner(ty) {
                Some(inner) => self.optional_encoding(inner)?,
                None => Encoding::Union(self.union_encoding(variants)?),
            },
            TyKind::Int => return Err(Fault::NoWidth),
            _ => return Err(Fault::NoEncoding),
        })
    }

    fn optional_encoding(&self, inner: Ty) -> Result<Encoding<'p>, Fault> {
        Ok(match self.types.shape(inner) {
            _ if self.custom_serializers(inner).is_some() => Encoding::Maybe(inner),
            _ if self.is_cell(inner) => Encoding::MaybeRef,
            TyKind::Address => Encoding::MaybeAddress,
            TyKind::Void => return Err(Fault::NullOrVoid),
            _ => Encoding::Maybe(inner),
        })
    }

    /// How the members of an enum are written. An enum with no members cannot be.
    pub(crate) fn enum_encoding(&self, def: &EnumDef) -> Option<IntEncoding> {
        let values = def.members.iter().map(|member| &member.value);
        match def.serialized_as {
            _ if def.members.is_empty() => None,
            Some(ty) => self.int_encoding(ty),
            None => Some(IntEncoding::narrowest(values)),
        }
    }

    fn int_encoding(&self, ty: Ty) -> Option<IntEncoding> {
        match *self.types.shape(ty) {
            TyKind::IntN { signed, bits } => Some(IntEncoding::Fixed { signed, bits }),
            TyKind::VarInt { signed, bytes } => Some(IntEncoding::Variable { signed, bytes }),
            TyKind::Coins => Some(IntEncoding::Variable {
                signed: false,
                bytes: 16,
            }),
            _ => None,
        }
    }

    /// The first type along the chain of aliases that declares a serializer of its own.
    pub(crate) fn custom_serializers(&self, ty: Ty) -> Option<(Ty, Serializers)> {
        self.alias_chain(ty)
            .find_map(|link| Some((link, *self.program.serializers.get(&link)?)))
    }

    /// The prefix that a struct is written with.
    pub(crate) fn prefix(&self, ty: Ty) -> Option<&'p Prefix> {
        match self.custom_serializers(ty) {
            Some(_) => None,
            None => self.types.as_struct(ty)?.prefix.as_ref(),
        }
    }

    /// Whether the type is `cell` or `Cell<T>`, written as the reference that it is.
    pub(crate) fn is_cell(&self, ty: Ty) -> bool {
        (self.types.unalias(ty) == Ty::CELL || self.types.cell_payload(ty).is_some())
            && self.custom_serializers(ty).is_none()
    }

    fn is_remainder(&self, ty: Ty) -> bool {
        self.alias_chain(ty)
            .any(|link| self.types.is_stdlib(link, "RemainingBitsAndRefs"))
    }

    fn alias_chain(&self, ty: Ty) -> impl Iterator<Item = Ty> {
        std::iter::successors(Some(ty), |&link| self.types.alias_target(link))
    }
}
