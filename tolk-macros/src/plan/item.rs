//! A type that is generated.

use num_bigint::BigInt;
use tolk_compiler::interface::{Prefix, TypeId, Value};

use super::RustType;

/// A generated type.
pub(crate) struct Item<'a> {
    /// Its Rust name.
    pub name: String,
    /// What errors call it: its Tolk name, if it has one.
    pub label: String,
    pub doc: String,
    /// The file that gives rise to it; `None` if it belongs to this contract alone.
    pub file: Option<String>,
    /// Whether `tolk-runtime` defines it, so that it is only referred to.
    pub in_runtime: bool,
    /// The Tolk type that it stands for.
    pub ty: Option<TypeId>,
    /// Its type parameters, by their Tolk names.
    pub params: Vec<String>,
    /// Those of the parameters that no field needs.
    pub phantoms: Vec<String>,
    pub packs: bool,
    pub unpacks: bool,
    pub body: Body<'a>,
}

pub(crate) enum Body<'a> {
    Struct {
        prefix: Option<&'a Prefix>,
        fields: Vec<Field<'a>>,
    },
    Enum {
        stored: RustType,
        members: Vec<Member<'a>>,
    },
    /// A union without its `null`.
    Union(Vec<Variant>),
    /// The bodies of one direction, in the order in which to try them.
    Messages(Vec<Variant>),
    Alias(RustType),
    /// An alias with a custom serializer.
    Newtype(RustType),
    /// A tensor that is too long for a Rust tuple.
    Tuple(Vec<RustType>),
}

pub(crate) struct Field<'a> {
    pub name: String,
    pub label: &'a str,
    pub doc: &'a str,
    pub ty: RustType,
    /// The declared type, where `@abi.clientType` has replaced it.
    pub real_type: Option<RustType>,
    pub default: Option<&'a Value>,
}

pub(crate) struct Member<'a> {
    pub name: String,
    pub label: &'a str,
    pub doc: &'a str,
    pub value: &'a BigInt,
}

pub(crate) struct Variant {
    pub name: String,
    /// Its tag in JSON.
    pub label: String,
    pub tolk_type: TypeId,
    /// `None` for a union's `void`.
    pub ty: Option<RustType>,
}

impl Item<'_> {
    /// The types that its definition is written with.
    pub(crate) fn parts(&self) -> Vec<&RustType> {
        match &self.body {
            Body::Struct { fields, .. } => {
                let types = fields
                    .iter()
                    .flat_map(|it| [Some(&it.ty), it.real_type.as_ref()]);
                types.flatten().collect()
            }
            Body::Enum { .. } => Vec::new(),
            Body::Union(variants) | Body::Messages(variants) => {
                variants.iter().filter_map(|it| it.ty.as_ref()).collect()
            }
            Body::Alias(inner) | Body::Newtype(inner) => vec![inner],
            Body::Tuple(items) => items.iter().collect(),
        }
    }
}
