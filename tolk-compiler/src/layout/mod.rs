//! Where the parts of a value lie, on the stack and in a cell. Every later stage reads it here.

pub(crate) mod cell;
mod cycles;
mod expansion;
mod stack;
mod type_ids;

pub(crate) use expansion::Expansion;
pub(crate) use stack::{StackLayout, UnionForm};
pub(crate) use type_ids::TypeIds;
