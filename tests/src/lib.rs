//! Support for the end-to-end tests.

pub mod argument;
pub mod generator;
pub mod machine;
pub mod oracle;

#[cfg(doctest)]
#[doc = include_str!("../../docs/types.md")]
struct TypesManual;

#[cfg(doctest)]
#[doc = include_str!("../../docs/collections.md")]
struct CollectionsManual;
