//! A contract as its clients see it, with every layout decided.
//!
//! [`Interface::abi`] writes it as the official ABI, and `tolk!` writes it as Rust. This module
//! serves those two alone, and may change in any release.

mod abi;
mod artifact;
mod build;
mod comment;
mod model;
mod query;
mod recast;
mod survey;
mod translate;
mod ty;
mod usage;
mod value;

pub use artifact::{Artifact, StackIds};
pub(crate) use build::{Exported, build};
pub use model::{
    Constant, Declaration, DeclarationKind, ErrorName, Export, Field, Getter, Header, Interface,
    Member, Messages, ThrownError,
};
pub use recast::Recast;
pub use ty::{CustomMethod, DeclarationId, Named, Prefix, Type, TypeId, TypeKind, Union, Variant};
pub use value::{Value, ValueKind};
