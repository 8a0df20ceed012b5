//! How the keys of a map reach TVM's dictionary instructions.

use super::{CellLayout, Encoding, IntEncoding};
use crate::types::Ty;

/// The form of a key on the stack. It decides the order of the entries, too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum KeyEncoding {
    /// The key is an integer already.
    Signed,
    Unsigned,
    /// The key is a slice already, and is not validated.
    Slice,
    /// The key is serialized to a slice.
    Packed,
}

impl CellLayout<'_> {
    /// The form of a valid key type. A struct with one field and no prefix has that field's.
    pub(crate) fn key_encoding(&self, key: Ty) -> KeyEncoding {
        match self.encoding(key) {
            Some(Encoding::Bool | Encoding::Int(IntEncoding::Fixed { signed: true, .. })) => {
                KeyEncoding::Signed
            }
            Some(Encoding::Int(IntEncoding::Fixed { .. })) => KeyEncoding::Unsigned,
            Some(Encoding::Address | Encoding::Bits(_)) => KeyEncoding::Slice,
            Some(Encoding::Sequence {
                prefix: None,
                parts: &[only],
            }) => self.key_encoding(only),
            _ => KeyEncoding::Packed,
        }
    }

    /// Whether a map's values of this type are the dictionary's slices, just as they are.
    pub(crate) fn is_raw_value(&self, value: Ty) -> bool {
        matches!(
            self.encoding(value),
            Some(Encoding::Slice | Encoding::Remainder)
        )
    }
}
