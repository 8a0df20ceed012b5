//! `Fix64` and `UFix64`: the numbers of the Tolk module `@tolk-rs/fixed-point`.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;

use super::arithmetic::*;
use super::wide::{self, Range, Wide};
use super::{Integer, text};
use crate::{Error, ErrorKind, Result};

/// A signed number with eight decimals, stored as an `int64`.
///
/// Products and quotients round down, towards minus infinity, as they do on chain.
///
/// ```
/// use tolk_runtime::Fix64;
///
/// let price: Fix64 = "-1.5".parse()?;
/// assert_eq!((price * price).to_string(), "2.25");
/// assert_eq!((Fix64::ONE / price).to_string(), "-0.66666667");
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fix64(i64);

/// An unsigned number with eight decimals, stored as a `uint64`.
///
/// Products and quotients round down, as they do on chain.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UFix64(u64);

const SCALE: u32 = 100_000_000;

macro_rules! fixed_point {
    ($type:ident, $raw:ident) => {
        impl $type {
            /// The number of decimals.
            pub const DECIMALS: u8 = 8;

            /// One.
            pub const ONE: Self = Self(SCALE as $raw);

            const fn of(value: Wide) -> Self {
                Self(value.to_bits().digits()[0] as $raw)
            }

            /// The number that is stored as `raw`: a count of hundred-millionths.
            pub const fn from_raw(raw: $raw) -> Self {
                Self(raw)
            }

            /// The stored count of hundred-millionths.
            pub const fn raw(self) -> $raw {
                self.0
            }

            /// A whole number, if it is in range.
            pub fn from_int(whole: $raw) -> Result<Self> {
                whole.checked_mul(Self::ONE.0).map(Self).ok_or_else(|| {
                    let message = format_args!("{whole} does not fit `{}`", Self::name());
                    Error::new(ErrorKind::OutOfRange, message)
                })
            }

            /// The greatest whole number that is not above this one.
            pub fn floor(self) -> $raw {
                self.0.div_euclid(Self::ONE.0)
            }

            /// The least whole number that is not below this one.
            pub fn ceil(self) -> $raw {
                self.floor() + $raw::from(self.0.rem_euclid(Self::ONE.0) > 0)
            }

            /// The nearest whole number. A half rounds up, as on chain.
            pub fn round(self) -> $raw {
                self.floor() + $raw::from(self.0.rem_euclid(Self::ONE.0) >= Self::ONE.0 / 2)
            }

            fn product(self, factor: Self) -> Wide {
                (self.to_wide() * factor.to_wide()).div_euclid(SCALE.into())
            }

            /// The product, or `None` if it is out of range.
            pub fn checked_mul(self, factor: Self) -> Option<Self> {
                checked(Some(self.product(factor)))
            }

            /// The product, or the nearer limit.
            #[must_use]
            pub fn saturating_mul(self, factor: Self) -> Self {
                saturated(self.product(factor))
            }

            /// The product, wrapped around at 64 bits.
            #[must_use]
            pub fn wrapping_mul(self, factor: Self) -> Self {
                wrapped(self.product(factor))
            }

            /// The quotient; `None` for a zero divisor or out of range.
            pub fn checked_div(self, divisor: Self) -> Option<Self> {
                checked(floor_quotient(self.to_wide() * Wide::from(SCALE), divisor.to_wide()))
            }
        }

        number!([] $type, Self);

        impl Integer for $type {
            const RANGE: Range = $raw::RANGE;

            fn name() -> String {
                stringify!($type).to_owned()
            }

            fn to_wide(self) -> Wide {
                self.0.into()
            }

            fn from_wide_unchecked(value: Wide) -> Self {
                Self::of(value)
            }
        }

        /// Parses a decimal such as `1_000.25`. It never rounds.
        impl FromStr for $type {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                text::parse_units(text, Self::DECIMALS)
            }
        }

        /// Prints the exact decimal. A precision adds zeros, and never cuts.
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                text::display_decimal(self.to_wide(), Self::DECIMALS, f)
            }
        }

        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }

        /// Takes a whole number.
        impl TryFrom<&BigInt> for $type {
            type Error = Error;

            fn try_from(whole: &BigInt) -> Result<Self> {
                Self::from_int($raw::from_wide(wide::from_big(whole)?)?)
            }
        }
    };
}

fixed_point!(Fix64, i64);
fixed_point!(UFix64, u64);

/// Panics for the least value.
impl std::ops::Neg for Fix64 {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl TryFrom<UFix64> for Fix64 {
    type Error = Error;

    fn try_from(value: UFix64) -> Result<Self> {
        Self::from_wide(value.to_wide())
    }
}

impl TryFrom<Fix64> for UFix64 {
    type Error = Error;

    fn try_from(value: Fix64) -> Result<Self> {
        Self::from_wide(value.to_wide())
    }
}
