//! `bitsN` and `bytesN`: a bit string of fixed length.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::str::FromStr;

use bitvec::prelude::*;
use tycho_types::cell::MAX_BIT_LEN;

use super::{format_bits, parse_bits};
use crate::value::error::counted;
use crate::{Error, ErrorKind, Result};

/// Room for all the bits of a cell.
pub(crate) const CELL_BYTES: usize = MAX_BIT_LEN.div_ceil(8) as usize;

/// Exactly `N` bits: Tolk's `bitsN`, and `bytesM` for `N = 8 × M`.
///
/// It dereferences to a [`bitvec`](mod@bitvec) slice, first bit first, and prints and parses as hex.
///
/// ```
/// use tolk_runtime::Bits;
///
/// let mut flags: Bits<12> = "F00".parse()?;
/// flags.set(11, true);
/// assert_eq!(flags.count_ones(), 5);
/// assert_eq!(flags.to_string(), "F01");
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
// The bits past `N` are always zero, so the derived comparisons are right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bits<const N: usize>([u8; CELL_BYTES]);

impl<const N: usize> Bits<N> {
    /// All bits clear.
    pub const ZERO: Self = {
        assert!(N <= CELL_BYTES * 8, "the bit string is longer than a cell");
        Self([0; CELL_BYTES])
    };

    /// A constant of generated code: the first `N` bits of `bytes`.
    #[doc(hidden)]
    pub const fn literal(bytes: &[u8]) -> Self {
        let mut bits = Self::ZERO;
        let mut index = 0;
        while index < N.div_ceil(8) {
            bits.0[index] = bytes[index];
            index += 1;
        }
        if !N.is_multiple_of(8) {
            bits.0[N / 8] &= !(0xff >> (N % 8));
        }
        bits
    }

    /// Takes exactly the bytes that `N` bits need. Spare bits in the last byte must be zero.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        if bytes.len() != N.div_ceil(8) {
            let expected = counted(N.div_ceil(8), "byte");
            return Err(Error::expected(
                ErrorKind::WrongLength,
                expected,
                bytes.len(),
            ));
        }
        let bits = Self::literal(bytes);
        if bits.as_bytes() != bytes {
            let message = format_args!("a bit past the first {N} is set");
            return Err(Error::new(ErrorKind::WrongLength, message));
        }
        Ok(bits)
    }

    /// The bits as bytes, the last one padded with zeros.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0[..N.div_ceil(8)]
    }

    pub(crate) fn check_length(length: usize) -> Result<()> {
        if length == N {
            return Ok(());
        }
        Err(Error::expected(
            ErrorKind::WrongLength,
            counted(N, "bit"),
            length,
        ))
    }
}

impl<const N: usize> Default for Bits<N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const N: usize> Deref for Bits<N> {
    type Target = BitSlice<u8, Msb0>;

    fn deref(&self) -> &Self::Target {
        &self.0.view_bits()[..N]
    }
}

impl<const N: usize> DerefMut for Bits<N> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0.view_bits_mut()[..N]
    }
}

/// Compiles only where `N` is `8 × BYTES`.
impl<const N: usize, const BYTES: usize> From<[u8; BYTES]> for Bits<N> {
    fn from(bytes: [u8; BYTES]) -> Self {
        const { assert!(N == BYTES * 8, "the array is not as long as the bit string") };
        Self::literal(&bytes)
    }
}

impl<const N: usize> TryFrom<&BitSlice<u8, Msb0>> for Bits<N> {
    type Error = Error;

    fn try_from(source: &BitSlice<u8, Msb0>) -> Result<Self> {
        Self::check_length(source.len())?;
        let mut bits = Self::ZERO;
        bits.copy_from_bitslice(source);
        Ok(bits)
    }
}

impl<const N: usize> FromStr for Bits<N> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_bits(text)?.as_bitslice().try_into()
    }
}

impl<const N: usize> fmt::Display for Bits<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format_bits(self))
    }
}

impl<const N: usize> fmt::Debug for Bits<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "x{{{self}}}")
    }
}
