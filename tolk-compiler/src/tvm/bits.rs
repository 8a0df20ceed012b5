//! A growing string of bits.

use smallvec::SmallVec;
use tycho_types::cell::Cell;

/// Bits, the most significant first. Those of the last byte that lie past the end are zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bits {
    bytes: SmallVec<[u8; 16]>,
    len: usize,
}

impl Bits {
    pub(crate) fn from_bytes(bytes: &[u8]) -> Bits {
        Bits {
            bytes: bytes.into(),
            len: bytes.len() * 8,
        }
    }

    pub(crate) fn of_cell(cell: &Cell) -> Bits {
        let mut bits = Bits::default();
        bits.push_bytes(cell.data(), cell.bit_len() as usize);
        bits
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Appends the low `count` bits of `value`, at most 64.
    pub(crate) fn push(&mut self, value: u64, mut count: usize) {
        while count > 0 {
            let free = 8 - self.len % 8;
            let taken = if count < free { count } else { free };
            count -= taken;
            let piece = (((value >> count) & ((1 << taken) - 1)) << (free - taken)) as u8;
            if free == 8 {
                self.bytes.push(piece);
            } else {
                self.bytes[self.len / 8] |= piece;
            }
            self.len += taken;
        }
    }

    pub(crate) fn append(&mut self, other: &Bits) {
        self.push_bytes(&other.bytes, other.len);
    }

    /// Appends the first `count` bits of `bytes`.
    pub(crate) fn push_bytes(&mut self, bytes: &[u8], count: usize) {
        let (whole, rest) = (count / 8, count % 8);
        if self.len.is_multiple_of(8) {
            self.bytes.extend_from_slice(&bytes[..whole]);
            self.len += whole * 8;
        } else {
            for &byte in &bytes[..whole] {
                self.push(byte.into(), 8);
            }
        }
        if rest > 0 {
            self.push(u64::from(bytes[whole] >> (8 - rest)), rest);
        }
    }

    /// Without the last 1 bit and the zeros after it, which a final `_` in hex marks as padding.
    pub(crate) fn without_padding(&self) -> Bits {
        let last = self.bytes.iter().rposition(|&byte| byte != 0);
        let len = last.map_or(0, |at| {
            at * 8 + 7 - self.bytes[at].trailing_zeros() as usize
        });
        let mut bits = Bits::default();
        bits.push_bytes(&self.bytes, len);
        bits
    }

    /// Appends the low `count` bits of `value` in two's complement.
    pub(crate) fn push_int(&mut self, value: &num_bigint::BigInt, count: usize) {
        let bytes = value.to_signed_bytes_le();
        let sign = if value.sign() == num_bigint::Sign::Minus {
            0xFF
        } else {
            0
        };
        for at in (0..count.div_ceil(8)).rev() {
            let byte = bytes.get(at).copied().unwrap_or(sign);
            self.push(byte.into(), (count - at * 8).min(8));
        }
    }
}
