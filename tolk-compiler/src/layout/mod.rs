//! Where the parts of a value lie, on the stack and in a cell. Every later stage reads it here.

pub(crate) mod cell;
