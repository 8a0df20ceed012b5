//! The types of an interface, each with its layout in a cell and on the stack.

use num_bigint::BigInt;

/// An index into [`Interface::declarations`](super::Interface::declarations).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DeclarationId(pub(super) usize);

/// An index into [`Interface::types`](super::Interface::types).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(pub(super) usize);

/// A type as it is spelled.
#[derive(Clone, Debug)]
pub struct Type {
    /// What it is made of.
    pub kind: TypeKind,
    /// Whether a type parameter occurs in it. Such a type has no layout: the rest is zero or false.
    pub is_generic: bool,
    /// How many stack slots it takes.
    pub stack_width: usize,
    /// Whether Tolk can write it to a cell.
    pub packs: bool,
    /// Whether Tolk can read it from a cell.
    pub unpacks: bool,
}

/// What a [`Type`] is made of.
#[derive(Clone, Debug)]
pub enum TypeKind {
    /// `int`.
    Int,
    /// `intN`.
    IntN(u16),
    /// `uintN`.
    UintN(u16),
    /// `varintN`.
    VarInt(u16),
    /// `varuintN`.
    VarUint(u16),
    /// `coins`.
    Coins,
    /// `bool`.
    Bool,
    /// `cell`.
    Cell,
    /// `slice`.
    Slice,
    /// `RemainingBitsAndRefs`.
    Remaining,
    /// `builder`.
    Builder,
    /// `continuation`, or a function type.
    Callable,
    /// `string`.
    String,
    /// `address`.
    Address,
    /// `any_address`.
    AnyAddress,
    /// `bitsN` or `bytesN`, with its length in bits.
    Bits(u32),
    /// `null`.
    Null,
    /// `void` or `never`.
    Void,
    /// `unknown`.
    Unknown,
    /// `Cell<T>`.
    CellOf(TypeId),
    /// `array<T>`.
    Array(TypeId),
    /// `lisp_list<T>`.
    List(TypeId),
    /// `map<K, V>`.
    Map(TypeId, TypeId),
    /// `(A, B)`.
    Tensor(Vec<TypeId>),
    /// `[A, B]`.
    Shaped(Vec<TypeId>),
    /// `A | B` or `T?`.
    Union(Union),
    /// A struct, alias or enum.
    Named(Named),
    /// A type parameter.
    Param(String),
}

/// A use of a declaration.
#[derive(Clone, Debug)]
pub struct Named {
    /// The declaration.
    pub declaration: DeclarationId,
    /// The name with its type arguments, as Tolk prints it.
    pub spelling: String,
    /// The type arguments.
    pub args: Vec<TypeId>,
    /// With the arguments in place: a struct's field types, or an alias's target. Empty for an
    /// enum, and for a generic type.
    pub parts: Vec<TypeId>,
    /// Its `packToBuilder`, if it declares one.
    pub custom_pack: Option<CustomMethod>,
    /// Its `unpackFromSlice`, if it declares one.
    pub custom_unpack: Option<CustomMethod>,
}

/// One half of a custom serializer.
#[derive(Clone, Copy, Debug)]
pub struct CustomMethod {
    /// Its id in the separate code that holds the serializers; `None` if it is generic and the
    /// program never instantiates it.
    pub method_id: Option<i32>,
}

/// Two or more variants, none of them a union.
#[derive(Clone, Debug)]
pub struct Union {
    /// In source order, `null` and `void` included.
    pub variants: Vec<Variant>,
    /// Whether the prefixes are the variants' own, and so not written a second time.
    pub has_own_prefixes: bool,
    /// Whether the last stack slot says which variant it is. A one-slot `T?` needs no such slot.
    pub is_tagged: bool,
}

/// A variant of a [`Union`].
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its type.
    pub ty: TypeId,
    /// The bits that select it in a cell.
    pub prefix: Prefix,
    /// The number that selects it on the stack of this contract, if the union is tagged.
    pub stack_id: u32,
}

/// Constant bits in a cell.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prefix {
    /// The bits, as an unsigned number.
    pub value: BigInt,
    /// How many there are.
    pub bits: u16,
}

impl TypeKind {
    /// The types that this one is spelled with.
    pub fn children(&self) -> Vec<TypeId> {
        match self {
            Self::CellOf(item) | Self::Array(item) | Self::List(item) => vec![*item],
            Self::Map(key, value) => vec![*key, *value],
            Self::Tensor(items) | Self::Shaped(items) => items.clone(),
            Self::Union(union) => union.variants.iter().map(|variant| variant.ty).collect(),
            Self::Named(named) => named.args.clone(),
            _ => Vec::new(),
        }
    }
}

impl Named {
    /// Whether it declares either half of a custom serializer.
    pub fn has_custom_serializer(&self) -> bool {
        self.custom_pack.is_some() || self.custom_unpack.is_some()
    }
}
