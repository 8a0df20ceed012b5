//! The values of constants and defaults.

use num_bigint::BigInt;

use super::TypeId;

/// A value that is known at compile time.
#[derive(Clone, Debug)]
pub struct Value {
    /// Its type.
    pub ty: TypeId,
    /// What it holds.
    pub kind: ValueKind,
}

/// What a [`Value`] holds.
#[derive(Clone, Debug)]
pub enum ValueKind {
    /// An integer, or a member of an enum.
    Int(BigInt),
    /// `true` or `false`.
    Bool(bool),
    /// `null`.
    Null,
    /// The value of `void`.
    Void,
    /// A string.
    String(String),
    /// A slice or an address.
    Bits {
        /// The first bit is the top of the first byte; unused bits are zero.
        bytes: Vec<u8>,
        /// How many bits there are.
        len: u16,
        /// The hex digits or the address, as the source has them.
        spelling: String,
    },
    /// The items of a tensor, tuple, array or list, or the fields of a struct. A map has none.
    Items(Vec<Value>),
    /// Another value, converted implicitly.
    Converted(Box<Value>),
    /// Another value under `as`, or in a constant with a declared type.
    Cast(Box<Value>),
}
