//! A Rust type, as a tree that can be compared and instantiated before it is written.

/// An index into [`Plan::items`](super::Plan::items).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ItemId(pub usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RustType {
    /// `i8` to `u128`.
    Primitive {
        signed: bool,
        bits: u16,
    },
    Bool,
    String,
    /// A type of `tolk-runtime`, with its type arguments.
    Runtime(Runtime, Vec<RustType>),
    Option(Box<RustType>),
    Boxed(Box<RustType>),
    Tuple(Vec<RustType>),
    /// A generated type, with its type arguments.
    Item(ItemId, Vec<RustType>),
    /// A type parameter, by its Tolk name.
    Param(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Runtime {
    BigInt,
    Int(u16),
    Uint(u16),
    VarInt(u16),
    VarUint(u16),
    Coins,
    Fix64,
    UFix64,
    Bits(u32),
    Address,
    AnyAddress,
    Cell,
    Slice,
    Builder,
    Unknown,
    Ref,
    Array,
    LispList,
    Map,
    Shaped,
}

impl From<Runtime> for RustType {
    fn from(runtime: Runtime) -> Self {
        Self::Runtime(runtime, Vec::new())
    }
}

impl RustType {
    pub(crate) const UNIT: Self = Self::Tuple(Vec::new());

    /// `intN` or `uintN`.
    pub(crate) fn integer(signed: bool, bits: u16) -> Self {
        match bits {
            8 | 16 | 32 | 64 | 128 => Self::Primitive { signed, bits },
            _ if signed => Runtime::Int(bits).into(),
            _ => Runtime::Uint(bits).into(),
        }
    }

    pub(crate) fn arguments(&self) -> &[RustType] {
        match self {
            Self::Runtime(_, args) | Self::Tuple(args) | Self::Item(_, args) => args,
            Self::Option(inner) | Self::Boxed(inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub(super) fn map_arguments(&self, mut map: impl FnMut(&RustType) -> RustType) -> RustType {
        match self {
            Self::Runtime(runtime, args) => Self::Runtime(*runtime, args.iter().map(map).collect()),
            Self::Tuple(items) => Self::Tuple(items.iter().map(map).collect()),
            Self::Item(id, args) => Self::Item(*id, args.iter().map(map).collect()),
            Self::Option(inner) => Self::Option(Box::new(map(inner))),
            Self::Boxed(inner) => Self::Boxed(Box::new(map(inner))),
            leaf => leaf.clone(),
        }
    }

    /// The type with each of `params` replaced by its argument.
    pub(crate) fn substitute(&self, params: &[String], args: &[RustType]) -> RustType {
        let mut bindings = params.iter().zip(args);
        match self {
            Self::Param(name) => {
                let bound = bindings.find(|(param, _)| *param == name);
                bound.map_or(self, |(_, arg)| arg).clone()
            }
            _ => self.map_arguments(|inner| inner.substitute(params, args)),
        }
    }

    /// Adds the generated types that this one mentions.
    pub(crate) fn collect_items(&self, found: &mut Vec<ItemId>) {
        if let Self::Item(id, _) = self {
            found.push(*id);
        }
        self.arguments()
            .iter()
            .for_each(|it| it.collect_items(found));
    }

    /// Whether some choice of type parameters could make two expanded types the same.
    pub(crate) fn may_equal(&self, other: &RustType) -> bool {
        let head = |ty: &RustType| ty.map_arguments(|_| Self::UNIT);
        let mut pairs = self.arguments().iter().zip(other.arguments());
        matches!(self, Self::Param(_))
            || matches!(other, Self::Param(_))
            || (head(self) == head(other) && pairs.all(|(a, b)| a.may_equal(b)))
    }
}
