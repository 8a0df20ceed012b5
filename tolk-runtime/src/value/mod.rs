//! What Tolk's types are in Rust: numbers, addresses, cells and collections.
//!
//! Nothing here knows an encoding. A method that packs or unpacks, such as `Map::get`, is in `codec`.

pub(crate) mod address;
pub(crate) mod cell;
pub(crate) mod collection;
pub(crate) mod error;
pub(crate) mod number;
pub(crate) mod pasted;
pub(crate) mod unknown;
pub(crate) mod walk;
