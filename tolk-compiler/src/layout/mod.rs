//! Where the parts of a value of each type lie, on the stack and in a cell.

pub(crate) mod cell;
mod stack;

pub(crate) use stack::{StackLayout, UnionForm};
