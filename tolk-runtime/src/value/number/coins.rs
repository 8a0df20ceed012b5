//! `coins`: an exact amount of the chain's coin, or of a token.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use tycho_types::num::Tokens;

use super::arithmetic::*;
use super::wide::{self, Range, Wide};
use super::{Integer, text};
use crate::{Error, Result};

/// Tolk's `coins`: a whole number of the smallest units, below 2¹²⁰.
///
/// Text is in whole coins of nine decimals. Integers, bytes and JSON are in the smallest units.
///
/// ```
/// use tolk_runtime::Coins;
///
/// let fee: Coins = "0.05".parse()?;
/// assert_eq!(fee.nano(), 50_000_000);
/// assert_eq!((fee * 3).to_string(), "0.15");
/// assert_eq!(Coins::parse_units("12.5", 6)?.nano(), 12_500_000);
/// assert!("1,5".parse::<Coins>().is_err());
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coins(pub(crate) u128);

impl Coins {
    /// The decimals of the chain's coin.
    pub const DECIMALS: u8 = 9;

    /// One whole coin.
    pub const ONE: Self = Self::from_whole(1);

    const fn of(value: Wide) -> Self {
        let [low, high, ..] = *value.to_bits().digits();
        Self((high as u128) << 64 | low as u128)
    }

    /// An amount in the smallest units. `try_from` takes larger numbers.
    pub const fn from_nano(nano: u64) -> Self {
        Self(nano as u128)
    }

    /// An amount in whole coins.
    pub const fn from_whole(coins: u64) -> Self {
        Self(coins as u128 * 10u128.pow(Self::DECIMALS as u32))
    }

    /// The amount in the smallest units.
    pub const fn nano(self) -> u128 {
        self.0
    }

    /// Parses a count of the smallest units: decimal, `0x`, `0o` or `0b`, with `_` separators.
    pub fn parse_nano(text: &str) -> Result<Self> {
        Self::from_wide(text::parse_integer(text)?)
    }

    /// Parses a token amount: `"1.5"` with 6 decimals is 1,500,000 units. It never rounds.
    pub fn parse_units(text: &str, decimals: u8) -> Result<Self> {
        text::parse_units(text, decimals)
    }

    /// Prints a token amount exactly: 1,500,000 units with 6 decimals is `"1.5"`.
    pub fn format_units(self, decimals: u8) -> String {
        text::format_decimal(self.to_wide(), decimals)
    }
}

whole_number!([] Coins, u128);

impl Integer for Coins {
    const RANGE: Range = Range {
        bits: 120,
        signed: false,
    };

    fn name() -> String {
        "coins".to_owned()
    }

    fn to_wide(self) -> Wide {
        self.0.into()
    }

    fn from_wide_unchecked(value: Wide) -> Self {
        Self::of(value)
    }
}

/// Parses whole coins, such as `0.05` or `1_000 TON`. It never rounds.
impl FromStr for Coins {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = crate::value::pasted::trim(text);
        let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let unit = &text[number.len()..];
        let is_coin = ["ton", "gram", "grams"]
            .iter()
            .any(|name| unit.eq_ignore_ascii_case(name));
        Self::parse_units(if is_coin { number } else { text }, Self::DECIMALS)
    }
}

/// Prints whole coins, exactly. A precision adds zeros, and never cuts.
impl fmt::Display for Coins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::display_decimal(self.to_wide(), Self::DECIMALS, f)
    }
}

/// Prints `Coins(0.05)`. With `{:-?}` it prints the stored number, as traces do for a message's
/// fields, whose decimals are not known.
impl fmt::Debug for Coins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.sign_minus() {
            return write!(f, "{}", self.0);
        }
        write!(f, "Coins({self})")
    }
}

impl From<Coins> for Tokens {
    fn from(coins: Coins) -> Self {
        Self::new(coins.0)
    }
}

impl TryFrom<Tokens> for Coins {
    type Error = Error;

    fn try_from(tokens: Tokens) -> Result<Self> {
        tokens.into_inner().try_into()
    }
}
