//! Values computed at compile time. Function bodies hold them as plain expressions instead.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::tvm::bits::Bits;
use crate::types::Ty;

/// A constant of a known type.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Value {
    pub(crate) ty: Ty,
    pub(crate) kind: ValueKind,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ValueKind {
    /// Of an integer type or an enum.
    Int(BigInt),
    Bool(bool),
    Null,
    Void,
    String(Arc<str>),
    /// A `slice`, or an `address` in its 267 bits.
    Slice(SliceLiteral),
    /// The items of a tensor, shaped tuple, array or list, or the fields of a struct in order of
    /// declaration, each of the type that `ty` gives it. A map has none.
    Items(Arc<[Value]>),
    /// Another value, implicitly converted to `ty`, which differs from its own type at run time.
    Converted(Arc<Value>),
    /// Another value under `as ty`, or in a constant declared to be a `ty`.
    Cast(Arc<Value>),
}

impl Value {
    /// The value inside all conversions.
    pub(crate) fn unconverted(&self) -> &Value {
        let mut value = self;
        while let ValueKind::Converted(inner) | ValueKind::Cast(inner) = &value.kind {
            value = inner;
        }
        value
    }
}

/// The bits of a constant slice, which fit in a cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SliceLiteral {
    pub(crate) bits: Bits,
    /// The address or the hex digits, as the source has them.
    pub(crate) spelling: String,
}
