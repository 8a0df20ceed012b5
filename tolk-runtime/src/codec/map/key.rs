//! Keys as bit strings, and TVM's order of them.

use std::cmp::Ordering;

use tycho_types::cell::{CellBuilder, CellDataBuilder, MAX_BIT_LEN};

use super::node::common_bits;
use crate::codec::bit_window::bits_at;
use crate::value::error::counted;
use crate::{Error, ErrorKind, Result, Value};

/// How long a map's keys are, and how they are ordered.
#[derive(Clone, Copy)]
pub(super) struct KeyFormat {
    pub(super) bits: u16,
    signed: bool,
}

impl KeyFormat {
    #[inline]
    pub(super) fn of<K: Value>() -> Result<Self> {
        let layout = K::LAYOUT;
        if layout.refs > 0 || layout.bits > u32::from(MAX_BIT_LEN) {
            let message = "a map's key must have a fixed width and no references";
            return Err(Error::new(ErrorKind::NotEncodable, message));
        }
        Ok(Self {
            bits: layout.bits as u16,
            signed: layout.signed_key,
        })
    }

    #[inline]
    pub(super) fn encode<K: Value>(self, key: &K) -> Result<CellBuilder> {
        let mut builder = CellBuilder::new();
        key.pack(&mut builder)?;
        if builder.size_bits() != self.bits {
            let expected = format!("a key of {}", counted(self.bits, "bit"));
            return Err(Error::expected(
                ErrorKind::NotEncodable,
                expected,
                builder.size_bits(),
            ));
        }
        Ok(builder)
    }

    /// The bit that the lesser keys have at `position`: 1 for a sign, else 0.
    #[inline]
    pub(super) fn lesser_bit(self, position: u16) -> bool {
        self.signed && position == 0
    }

    /// Orders the start of a key against the same length of a whole key.
    pub(super) fn compare(self, start: &CellDataBuilder, key: &CellDataBuilder) -> Ordering {
        let shared = common_bits(start.raw_data(), key.raw_data(), start.size_bits());
        if shared == start.size_bits() {
            Ordering::Equal
        } else if bits_at(start.raw_data(), shared, 1) == u64::from(self.lesser_bit(shared)) {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }
}
