//! Tolk's numbers: `int`, the sized integers, `coins`, fixed point and `bool`.

mod arithmetic;
mod coins;
mod fixed_point;
mod primitive;
mod sized;
pub(crate) mod text;
pub(crate) mod wide;

pub use self::coins::Coins;
pub use self::fixed_point::{Fix64, UFix64};
pub use self::sized::{Int, Uint, VarInt, VarUint};
use self::wide::{Range, Wide};
use crate::{Error, ErrorKind, Result};

/// An integer type of fixed range. All of them compute and convert through one wide integer.
pub trait Integer: Copy {
    /// The values that it holds.
    const RANGE: Range;

    /// Its Tolk name, for errors.
    fn name() -> String;

    /// The same number.
    fn to_wide(self) -> Wide;

    /// The same number, which is known to be in range.
    fn from_wide_unchecked(value: Wide) -> Self;

    /// The same number, if it is in range.
    fn from_wide(value: Wide) -> Result<Self> {
        if Self::RANGE.contains(value) {
            return Ok(Self::from_wide_unchecked(value));
        }
        let message = format_args!("{value} does not fit `{}`", Self::name());
        Err(Error::new(ErrorKind::OutOfRange, message))
    }
}
