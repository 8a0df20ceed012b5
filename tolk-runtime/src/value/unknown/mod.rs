//! `unknown`: one slot of the TVM stack.

mod conversion;
mod tuple;

use std::fmt;

use num_bigint::BigInt;
use tycho_types::cell::Cell;

pub use self::tuple::Tuple;
pub(crate) use self::tuple::{MAX_TUPLE_LEN, check_tuple_len};
use crate::{Builder, Error, ErrorKind, Slice};

/// Any TVM value: Tolk's `unknown`, and what getters take and return underneath their types.
///
/// ```
/// use tolk_runtime::Unknown;
///
/// let pair = Unknown::new(&(10u8, true))?;
/// assert_eq!(format!("{pair:?}"), "[10, -1]");
/// assert_eq!(pair.cast::<(u8, bool)>()?, (10, true));
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// Null.
    #[default]
    Null,
    /// An integer of 257 bits.
    Int(BigInt),
    /// The result of an overflow in quiet arithmetic.
    Nan,
    /// A cell.
    Cell(Cell),
    /// A slice.
    Slice(Slice),
    /// A builder.
    Builder(Builder),
    /// A tuple.
    Tuple(Tuple),
    /// A function value. It means nothing outside the run that made it, so it cannot be passed in.
    Continuation,
}

impl Unknown {
    pub(crate) fn wrong_type(&self, expected: &str) -> Error {
        let found = match self {
            Self::Null => "null",
            Self::Int(_) => "an integer",
            Self::Nan => "NaN",
            Self::Cell(_) => "a cell",
            Self::Slice(_) => "a slice",
            Self::Builder(_) => "a builder",
            Self::Tuple(_) => "a tuple",
            Self::Continuation => "a continuation",
        };
        Error::expected(ErrorKind::WrongType, expected, found)
    }
}

macro_rules! conversions {
    ($($variant:ident: $($source:ty)*;)*) => {$($(
        impl From<$source> for Unknown {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*)*};
}

conversions! {
    Int: BigInt i8 i16 i32 i64 i128 u8 u16 u32 u64 u128;
    Cell: Cell;
    Slice: Slice;
    Builder: Builder;
    Tuple: Tuple;
}

impl fmt::Debug for Unknown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Int(value) => write!(f, "{value}"),
            Self::Nan => f.write_str("NaN"),
            Self::Cell(cell) => write!(f, "Cell({})", cell.repr_hash()),
            Self::Slice(slice) => slice.fmt(f),
            Self::Builder(builder) => write!(f, "Builder({builder:?})"),
            Self::Tuple(tuple) => tuple.fmt(f),
            Self::Continuation => f.write_str("Continuation"),
        }
    }
}
