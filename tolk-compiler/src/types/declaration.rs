//! The declarations of structs, aliases and enums, as written: generic ones mention their parameters.

use num_bigint::BigInt;

use super::Ty;
use crate::source::Span;

/// A struct declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct StructId(pub(super) u32);

/// An alias declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct AliasId(pub(super) u32);

/// An enum declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct EnumId(pub(super) u32);

/// What every top-level declaration has.
#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub(crate) name: String,
    /// The span of the name.
    pub(crate) span: Span,
    /// The `///` lines, joined by line feeds; empty without any.
    pub(crate) doc: String,
    pub(crate) in_stdlib: bool,
}

/// `T` or `T = int`.
#[derive(Clone, Debug)]
pub(crate) struct TypeParam {
    pub(crate) name: String,
    pub(crate) default: Option<Ty>,
}

/// The serialization prefix in `struct (0x12) Name`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Prefix {
    pub(crate) value: BigInt,
    pub(crate) bits: u16,
}

#[derive(Clone, Debug)]
pub(crate) struct StructDef {
    pub(crate) header: Header,
    pub(crate) params: Vec<TypeParam>,
    pub(crate) prefix: Option<Prefix>,
    pub(crate) fields: Vec<FieldDef>,
    /// `@overflow1023_policy("suppress")`.
    pub(crate) may_overflow_cell: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct FieldDef {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) doc: String,
    /// As declared. [`Types::fields`](super::Types::fields) has the types in an instantiation.
    pub(crate) ty: Ty,
    pub(crate) is_private: bool,
    pub(crate) is_readonly: bool,
    pub(crate) has_default: bool,
    /// `@abi.clientType(T)`, with the span of `T`.
    pub(crate) client_type: Option<(Ty, Span)>,
}

#[derive(Clone, Debug)]
pub(crate) struct AliasDef {
    pub(crate) header: Header,
    pub(crate) params: Vec<TypeParam>,
    /// As declared. [`Types::alias_target`](super::Types::alias_target) has an instantiation's.
    pub(crate) target: Ty,
}

#[derive(Clone, Debug)]
pub(crate) struct EnumDef {
    pub(crate) header: Header,
    /// The type in `enum Name: int8`.
    pub(crate) serialized_as: Option<Ty>,
    pub(crate) members: Vec<EnumMember>,
}

#[derive(Clone, Debug)]
pub(crate) struct EnumMember {
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) doc: String,
    pub(crate) value: BigInt,
}
