//! The reasons for which a type has no encoding, in words.

use crate::limits::SERIALIZED_PARTS;
use crate::types::{Ty, Types};

/// What is wrong with one type, leaving its parts aside.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    NoWidth,
    NoEncoding,
    SliceIsWriteOnly,
    BuilderIsWriteOnly,
    EmptyEnum,
    ContainsItself,
    TooManyParts,
    ListModule,
    NullOrVoid,
    VoidNotLast,
    /// This variant can be empty.
    LikeVoid(Ty),
    /// The first variant has a prefix, and the second has none.
    MixedPrefixes(Ty, Ty),
    SamePrefix(Ty, Ty),
    /// The array's item type.
    EmptyItem(Ty),
    OversizedItem(Ty),
    NoPacker,
    NoUnpacker,
    /// The name of the custom serializer.
    NotInlinable(&'static str),
}

impl Fault {
    /// Says what is wrong with `ty`.
    pub(super) fn describe(self, types: &Types, ty: Ty) -> String {
        let show = |ty| types.show(ty);
        let name = show(ty);
        match self {
            Self::NoWidth => format!("`{name}` does not say how many bits it takes"),
            Self::NoEncoding => format!("`{name}` has no form in a cell"),
            Self::SliceIsWriteOnly | Self::BuilderIsWriteOnly => {
                format!("`{name}` can be written but not read, as nothing says where it ends")
            }
            Self::EmptyEnum => format!("enum `{name}` has no members"),
            Self::ContainsItself => format!("`{name}` contains itself"),
            Self::TooManyParts => {
                format!(
                    "`{name}` has more fields at all depths than the limit of {SERIALIZED_PARTS}"
                )
            }
            Self::ListModule => format!("the serializers of `{name}` are not imported"),
            Self::NullOrVoid => "a union of only `null` and `void` has no form in a cell".into(),
            Self::VoidNotLast => format!("`void` must be the last variant of `{name}`"),
            Self::LikeVoid(variant) => format!(
                "`{}` can be empty, and would then be read as `void`",
                show(variant)
            ),
            Self::MixedPrefixes(with, without) => format!(
                "`{}` has a prefix and `{}` has none, so a reader cannot tell them apart",
                show(with),
                show(without)
            ),
            Self::SamePrefix(first, second) => format!(
                "`{}` and `{}` have the same prefix",
                show(first),
                show(second)
            ),
            Self::EmptyItem(item) => format!(
                "`{}` takes no room, so an array of it cannot be read back",
                show(item)
            ),
            Self::OversizedItem(item) => format!(
                "`{}` does not fit in a cell beside the link to the array's next cell",
                show(item)
            ),
            Self::NoPacker => format!("`{name}` has `unpackFromSlice` but no `packToBuilder`"),
            Self::NoUnpacker => format!("`{name}` has `packToBuilder` but no `unpackFromSlice`"),
            Self::NotInlinable(method) => format!("`{name}.{method}` cannot be inlined"),
        }
    }

    /// Says what to write instead.
    pub(super) fn help(self, types: &Types, ty: Ty) -> Option<String> {
        let name = types.show(ty);
        Some(match self {
            Self::NoWidth => "use a sized type, such as `int32`, `uint64` or `coins`".into(),
            Self::SliceIsWriteOnly | Self::BuilderIsWriteOnly => {
                "read it as `address`, `bitsN` or `RemainingBitsAndRefs`".into()
            }
            Self::ContainsItself => format!("refer to it through `Cell<{name}>`"),
            Self::ListModule => "add `import \"@stdlib/lisp-lists\"`".into(),
            Self::MixedPrefixes(..) => {
                "make every variant a struct with a prefix, or give none a prefix".into()
            }
            Self::OversizedItem(item) => format!("use `array<Cell<{}>>`", types.show(item)),
            Self::NoPacker => {
                format!("declare `fun {name}.packToBuilder(self, mutate b: builder)`")
            }
            Self::NoUnpacker => {
                format!("declare `fun {name}.unpackFromSlice(mutate s: slice): {name}`")
            }
            Self::NotInlinable(_) => {
                "a serializer may `return` only at its end, and cannot be `@noinline` or `@inline_ref`"
                    .into()
            }
            _ => return None,
        })
    }
}
