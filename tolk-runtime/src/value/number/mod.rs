//! Tolk's numbers: `int`, the sized integers, `coins`, fixed point and `bool`.

mod arithmetic;
mod big;
mod coins;
mod fixed_point;
mod primitive;
mod sized;
mod text;
pub(crate) mod wide;

pub use self::coins::Coins;
pub use self::fixed_point::{Fix64, UFix64};
pub use self::sized::{Int, Uint, VarInt, VarUint};
use self::wide::{Range, Wide};
use crate::codec::json::Json;
use crate::{Error, ErrorKind, Result, Value};

/// An integer type of fixed range. All of them compute and convert through one wide integer.
pub trait Integer: Value + Copy {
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

/// A JavaScript number is exact up to this many bits.
const JSON_NUMBER_BITS: u32 = 53;

/// The type, not the value, chooses between number and string, so a field has one JSON type.
fn integer_to_json<T: Integer>(value: T) -> Json {
    match i128::try_from(value.to_wide()) {
        Ok(number) if T::RANGE.bits <= JSON_NUMBER_BITS => Json::Number(number),
        _ => Json::String(value.to_wide().to_string()),
    }
}

fn wide_from_json(json: Json) -> Result<Wide> {
    match json {
        Json::Number(number) => Ok(number.into()),
        other => text::parse_integer(&other.into_string("an integer")?),
    }
}

/// The stack items of `Value` for an [`Integer`].
macro_rules! integer_stack_items {
    () => {
        fn write_stack(
            &self,
            stack: &mut Vec<$crate::Unknown>,
            _: &$crate::codec::stack::StackLayout,
        ) -> $crate::Result<()> {
            stack.push($crate::Unknown::Int($crate::value::number::wide::to_big(
                self.to_wide(),
            )));
            Ok(())
        }

        fn read_stack(
            stack: &mut $crate::codec::stack::StackReader<'_>,
            _: &$crate::codec::stack::StackLayout,
        ) -> $crate::Result<Self> {
            Self::from_wide($crate::value::number::wide::from_big(stack.int()?)?)
        }
    };
}

/// The JSON items of `Value` for an [`Integer`].
macro_rules! integer_json_items {
    () => {
        fn to_json(&self) -> $crate::Result<$crate::codec::json::Json> {
            Ok($crate::value::number::integer_to_json(*self))
        }

        fn from_json(json: $crate::codec::json::Json) -> $crate::Result<Self> {
            Self::from_wide($crate::value::number::wide_from_json(json)?)
        }
    };
}

use {integer_json_items, integer_stack_items};
