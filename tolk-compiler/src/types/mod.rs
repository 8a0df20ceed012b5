//! Tolk's types, interned: a [`Ty`] is an index into [`Types`].
//!
//! Aliases are kept, because methods, custom serializers and the ABI depend on them. Two `Ty` are
//! equal only when they are spelled alike; [`Types::identity`] tells whether they are one type at
//! run time.

mod assign;
mod declaration;
mod deduce;
mod join;
mod print;
mod query;
mod table;
mod union;

pub(crate) use declaration::{
    AliasDef, AliasId, EnumDef, EnumId, EnumMember, FieldDef, Header, Prefix, StructDef, StructId,
    TypeParam,
};
pub(crate) use deduce::Deduction;
pub(crate) use table::{Identity, MAX_DEPTH, MAX_SIZE, Problem, Types};

/// An interned type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Ty(u32);

/// What a type is made of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TyKind {
    Int,
    /// `intN` and `uintN`.
    IntN {
        signed: bool,
        bits: u16,
    },
    /// `varintN` and `varuintN`; `bytes` is N, 16 or 32.
    VarInt {
        signed: bool,
        bytes: u16,
    },
    Coins,
    Bool,
    Cell,
    Slice,
    Builder,
    Continuation,
    String,
    Address,
    AnyAddress,
    /// `bitsN`.
    Bits(u16),
    /// `bytesN`.
    Bytes(u16),
    Null,
    Void,
    Never,
    Unknown,
    /// `(A, B)`, never of one item.
    Tensor(Vec<Ty>),
    /// `[A, B]`.
    Shaped(Vec<Ty>),
    /// `array<T>`.
    Array(Ty),
    /// `map<K, V>`.
    Map(Ty, Ty),
    /// `(A, B) -> R`.
    Function(Vec<Ty>, Ty),
    /// Two or more variants in source order, none of them a union. `T?` is `T | null`.
    Union(Vec<Ty>),
    /// A struct with its type arguments. `Cell<T>` and `lisp_list<T>` are structs.
    Struct(StructId, Vec<Ty>),
    /// An alias with its type arguments.
    Alias(AliasId, Vec<Ty>),
    Enum(EnumId),
    /// A type parameter. It occurs in generic declarations, never in a function of the hir.
    Param(String),
    /// The type of what has been reported as wrong. A checked program has none.
    Error,
}

macro_rules! primitives {
    ($($index:literal $name:ident $kind:ident)*) => {
        impl Ty {
            $(pub(crate) const $name: Ty = Ty($index);)*
        }

        const PRIMITIVES: &[TyKind] = &[$(TyKind::$kind),*];
    };
}

primitives! {
    0 INT Int
    1 COINS Coins
    2 BOOL Bool
    3 CELL Cell
    4 SLICE Slice
    5 BUILDER Builder
    6 CONTINUATION Continuation
    7 STRING String
    8 ADDRESS Address
    9 ANY_ADDRESS AnyAddress
    10 NULL Null
    11 VOID Void
    12 NEVER Never
    13 UNKNOWN Unknown
    14 ERROR Error
}

impl Ty {
    /// A dense index, in order of creation, for side tables.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl TyKind {
    /// The types that this one is spelled with.
    pub(crate) fn children(&self) -> Vec<Ty> {
        match self {
            Self::Tensor(items) | Self::Shaped(items) | Self::Union(items) => items.clone(),
            Self::Struct(_, args) | Self::Alias(_, args) => args.clone(),
            Self::Array(item) => vec![*item],
            Self::Map(key, value) => vec![*key, *value],
            Self::Function(params, result) => params.iter().chain([result]).copied().collect(),
            _ => Vec::new(),
        }
    }

    /// The same constructor over other children.
    fn map_children(&self, mut map: impl FnMut(Ty) -> Ty) -> TyKind {
        let mut all = |items: &[Ty]| items.iter().map(|&item| map(item)).collect::<Vec<_>>();
        match self {
            Self::Tensor(items) => Self::Tensor(all(items)),
            Self::Shaped(items) => Self::Shaped(all(items)),
            Self::Union(items) => Self::Union(all(items)),
            Self::Struct(id, args) => Self::Struct(*id, all(args)),
            Self::Alias(id, args) => Self::Alias(*id, all(args)),
            Self::Function(params, result) => Self::Function(all(params), map(*result)),
            Self::Array(item) => Self::Array(map(*item)),
            Self::Map(key, value) => Self::Map(map(*key), map(*value)),
            other => other.clone(),
        }
    }
}
