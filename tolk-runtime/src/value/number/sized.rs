//! The integers of any width: `intN`, `uintN`, `varintN` and `varuintN`.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use tycho_types::cell::HashBytes;

use super::arithmetic::*;
use super::wide::{self, Range, Wide};
use super::{Integer, text};
use crate::{Error, Result};

/// Tolk's `intN`, for an `N` from 1 to 257 that no primitive has. It is always in range.
///
/// ```
/// use tolk_runtime::Int;
///
/// let tick: Int<24> = "-0x80_0000".parse()?;
/// assert_eq!(tick, Int::MIN);
/// assert_eq!(tick.checked_sub(Int::ONE), None);
/// assert_eq!(i32::try_from(tick)?, -8_388_608);
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int<const N: usize>(Wide);

/// Tolk's `uintN`, for an `N` from 1 to 256 that no primitive has. It is always in range.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Uint<const N: usize>(Wide);

/// Tolk's `varint16` and `varint32`: a signed integer of fewer than `N` bytes, stored after its length.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarInt<const N: usize>(Wide);

/// Tolk's `varuint16` and `varuint32`: an unsigned integer of fewer than `N` bytes, stored after its length.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarUint<const N: usize>(Wide);

const fn fixed_range(bits: usize, signed: bool) -> Range {
    assert!(
        bits >= 1 && bits <= 256 + signed as usize,
        "TVM has no integer of this width"
    );
    Range {
        bits: bits as u32,
        signed,
    }
}

const fn variable_range(bytes: usize, signed: bool) -> Range {
    assert!(
        bytes == 16 || bytes == 32,
        "a variable-length integer has N = 16 or N = 32"
    );
    Range {
        bits: (bytes as u32 - 1) * 8,
        signed,
    }
}

/// Prints the sign, then the magnitude in a radix.
macro_rules! formats {
    ($type:ident: $($trait:ident $prefix:literal $pattern:literal),*) => {$(
        impl<const N: usize> fmt::$trait for $type<N> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let digits = format!($pattern, self.0.unsigned_abs());
                f.pad_integral(!self.0.is_negative(), $prefix, &digits)
            }
        }
    )*};
}

macro_rules! sized {
    ($type:ident, $name:literal, $range:expr) => {
        impl<const N: usize> $type<N> {
            /// One. `Int<1>` has none, and fails to compile it.
            pub const ONE: Self = Self::literal("1");

            const fn of(value: Wide) -> Self {
                Self(value)
            }

            /// The same number in another width, if it fits.
            pub fn resize<const M: usize>(self) -> Result<$type<M>> {
                $type::from_wide(self.0)
            }

            /// The power, or `None` if it is out of range.
            pub fn checked_pow(self, exponent: u32) -> Option<Self> {
                checked(self.0.checked_pow(exponent))
            }

            /// Parses a token amount: `"1.5"` with 6 decimals is 1,500,000. It never rounds.
            pub fn parse_units(text: &str, decimals: u8) -> Result<Self> {
                text::parse_units(text, decimals)
            }

            /// Prints a token amount exactly: 1,500,000 with 6 decimals is `"1.5"`.
            pub fn format_units(self, decimals: u8) -> String {
                text::format_decimal(self.0, decimals)
            }
        }

        impl<const N: usize> Integer for $type<N> {
            const RANGE: Range = $range;

            fn name() -> String {
                format!("{}{N}", $name)
            }

            fn to_wide(self) -> Wide {
                self.0
            }

            fn from_wide_unchecked(value: Wide) -> Self {
                Self(value)
            }
        }

        /// Parses decimal, `0x`, `0o` or `0b` digits, with an optional sign and `_` separators.
        impl<const N: usize> FromStr for $type<N> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                Self::from_wide(text::parse_integer(text)?)
            }
        }

        whole_number!([const N: usize] $type<N>, Self);
        formats!($type: Display "" "{}", Debug "" "{}", LowerHex "0x" "{:x}", UpperHex "0x" "{:X}");
        formats!($type: Octal "0o" "{:o}", Binary "0b" "{:b}");
    };
}

sized!(Int, "int", fixed_range(N, true));
sized!(Uint, "uint", fixed_range(N, false));
sized!(VarInt, "varint", variable_range(N, true));
sized!(VarUint, "varuint", variable_range(N, false));

/// Panics for the least value.
impl<const N: usize> std::ops::Neg for Int<N> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

/// Panics for the least value.
impl<const N: usize> std::ops::Neg for VarInt<N> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

/// Reads a hash or a public key, big-endian.
impl From<[u8; 32]> for Uint<256> {
    fn from(bytes: [u8; 32]) -> Self {
        Self(wide::from_word(&bytes))
    }
}

impl From<HashBytes> for Uint<256> {
    fn from(hash: HashBytes) -> Self {
        hash.0.into()
    }
}

impl From<Uint<256>> for [u8; 32] {
    fn from(value: Uint<256>) -> Self {
        let bytes = value.to_be_bytes();
        std::array::from_fn(|index| bytes[index])
    }
}
