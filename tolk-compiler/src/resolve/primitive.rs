//! The names of the types that are built in.

use crate::types::Ty;

pub(super) const NAMED_PRIMITIVES: [(&str, Ty); 14] = [
    ("int", Ty::INT),
    ("coins", Ty::COINS),
    ("bool", Ty::BOOL),
    ("cell", Ty::CELL),
    ("slice", Ty::SLICE),
    ("builder", Ty::BUILDER),
    ("continuation", Ty::CONTINUATION),
    ("string", Ty::STRING),
    ("address", Ty::ADDRESS),
    ("any_address", Ty::ANY_ADDRESS),
    ("null", Ty::NULL),
    ("void", Ty::VOID),
    ("never", Ty::NEVER),
    ("unknown", Ty::UNKNOWN),
];

/// Whether no declaration may take this name. Sized names such as `bits256` may be taken.
pub(super) fn is_reserved(name: &str) -> bool {
    primitive(name).is_some() || matches!(name, "array" | "map")
}

pub(super) fn primitive(name: &str) -> Option<Ty> {
    NAMED_PRIMITIVES
        .iter()
        .find(|(known, _)| *known == name)
        .map(|&(_, ty)| ty)
}
