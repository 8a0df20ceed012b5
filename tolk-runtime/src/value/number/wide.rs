//! The 320-bit integer behind every sized number, and its form as bytes.

use bnum::{BInt, BUint};
use num_bigint::BigInt;

use crate::{Error, ErrorKind, Result};

/// Holds any TVM integer with room to spare, off the heap.
pub type Wide = BInt<WORDS>;

const WORDS: usize = 5;
pub(crate) const BYTES: usize = WORDS * 8;

/// The values of an integer of some width.
#[derive(Clone, Copy)]
pub struct Range {
    pub(crate) bits: u32,
    pub(crate) signed: bool,
}

impl Range {
    /// What a TVM integer holds.
    pub(crate) const TVM: Self = Self {
        bits: 257,
        signed: true,
    };

    pub(crate) const fn min(self) -> Wide {
        if self.signed {
            self.max().not()
        } else {
            Wide::ZERO
        }
    }

    pub(crate) const fn max(self) -> Wide {
        Wide::ONE.shl(self.bits - self.signed as u32).sub(Wide::ONE)
    }

    pub(crate) const fn contains(self, value: Wide) -> bool {
        (self.signed || !value.is_negative()) && width_of(value, self.signed) <= self.bits
    }

    /// Keeps the low bits.
    pub(crate) const fn wrap(self, value: Wide) -> Wide {
        let spare = Wide::BITS - self.bits;
        if self.signed {
            value.shl(spare).shr(spare)
        } else {
            value.bitand(self.max())
        }
    }
}

/// The fewest bits that hold `value`. Zero needs none.
pub(crate) const fn width_of(value: Wide, signed: bool) -> u32 {
    if value.is_zero() {
        return 0;
    }
    let leading = if value.is_negative() {
        value.leading_ones()
    } else {
        value.leading_zeros()
    };
    Wide::BITS - leading + signed as u32
}

pub(crate) fn beyond_tvm() -> Error {
    Error::new(
        ErrorKind::OutOfRange,
        "the number does not fit TVM's 257 bits",
    )
}

pub(crate) fn to_big(value: Wide) -> BigInt {
    match i128::try_from(value) {
        Ok(small) => small.into(),
        Err(_) => BigInt::from_signed_bytes_be(&to_bytes(value)),
    }
}

/// Fails past TVM's range.
pub(crate) fn from_big(value: &BigInt) -> Result<Wide> {
    if let Ok(small) = i128::try_from(value) {
        return Ok(small.into());
    }
    from_be_bytes(&value.to_signed_bytes_be(), true)
}

pub(crate) fn to_bytes(value: Wide) -> [u8; BYTES] {
    let mut bytes = [0; BYTES];
    for (chunk, word) in bytes.rchunks_exact_mut(8).zip(value.to_bits().digits()) {
        chunk.copy_from_slice(&word.to_be_bytes());
    }
    bytes
}

pub(crate) fn from_bytes(bytes: &[u8; BYTES]) -> Wide {
    let (words, _) = bytes.as_chunks::<8>();
    let digits = std::array::from_fn(|index| u64::from_be_bytes(words[WORDS - 1 - index]));
    Wide::from_bits(BUint::from_digits(digits))
}

/// The fewest whole bytes that hold every value of `range`, in two's complement.
pub(crate) fn to_be_bytes(value: Wide, range: Range) -> Vec<u8> {
    to_bytes(value)[BYTES - range.bits.div_ceil(8) as usize..].to_vec()
}

/// Reads any number of bytes. Fails past TVM's range.
pub(crate) fn from_be_bytes(bytes: &[u8], signed: bool) -> Result<Wide> {
    let negative = signed && bytes.first().is_some_and(|byte| byte & 0x80 != 0);
    let fill = if negative { 0xff } else { 0 };
    let significant = &bytes[bytes.iter().take_while(|byte| **byte == fill).count()..];
    if significant.len() >= BYTES {
        return Err(beyond_tvm());
    }
    let mut padded = [fill; BYTES];
    padded[BYTES - significant.len()..].copy_from_slice(significant);
    Some(from_bytes(&padded))
        .filter(|value| Range::TVM.contains(*value))
        .ok_or_else(beyond_tvm)
}

/// Reads an unsigned 256-bit word.
pub(crate) fn from_word(word: &[u8; 32]) -> Wide {
    let mut bytes = [0; BYTES];
    bytes[BYTES - word.len()..].copy_from_slice(word);
    from_bytes(&bytes)
}
