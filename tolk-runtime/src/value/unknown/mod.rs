//! `unknown`: one slot of the TVM stack.

mod conversion;
mod tuple;

use std::fmt;

use num_bigint::BigInt;
use tycho_types::cell::{Cell, CellBuilder};

pub use self::tuple::Tuple;
pub(crate) use self::tuple::{MAX_TUPLE_LEN, check_tuple_len};
use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{self, StackLayout, StackReader};
use crate::{Builder, Error, ErrorKind, Result, Slice, Value};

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
    /// Tolk's `value as unknown`: a value that is not one slot becomes a tuple of its slots.
    ///
    /// It fails for a union or a wide nullable, whose type ids only a contract can give.
    pub fn new<T: Value>(value: &T) -> Result<Self> {
        stack::to_item(value, &StackLayout::Plain)
    }

    /// Tolk's `self as T`, checked: the reverse of [`new`](Self::new).
    pub fn cast<T: Value>(&self) -> Result<T> {
        stack::from_item(self, &StackLayout::Plain)
    }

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

fn no_cell_form() -> Error {
    Error::new(
        ErrorKind::NotEncodable,
        "`unknown` has no encoding in a cell",
    )
}

impl Value for Unknown {
    const LAYOUT: CellLayout = CellLayout::UNBOUNDED;

    fn pack(&self, _: &mut CellBuilder) -> Result<()> {
        Err(no_cell_form())
    }

    fn unpack(_: &mut Reader<'_>) -> Result<Self> {
        Err(no_cell_form())
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        match self {
            Self::Int(value) => return value.write_stack(stack, layout),
            _ => stack.push(self.clone()),
        }
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        stack.slot().cloned()
    }

    fn to_json(&self) -> Result<Json> {
        let (name, value) = match self {
            Self::Null => ("null", None),
            Self::Int(value) => ("int", Some(value.to_json()?)),
            Self::Nan => ("nan", None),
            Self::Cell(cell) => ("cell", Some(cell.to_json()?)),
            Self::Slice(slice) => ("slice", Some(slice.to_json()?)),
            Self::Builder(builder) => ("builder", Some(builder.to_json()?)),
            Self::Tuple(items) => ("tuple", Some(Json::of_values(items.iter())?)),
            Self::Continuation => ("continuation", None),
        };
        Ok(Json::variant(name, value))
    }

    fn from_json(json: Json) -> Result<Self> {
        let names = [
            "null",
            "int",
            "nan",
            "cell",
            "slice",
            "builder",
            "tuple",
            "continuation",
        ];
        let (index, value) = json.into_variant("", &names)?;
        match (names[index], value) {
            ("int", value) => Value::from_json(value).map(Self::Int),
            ("cell", value) => Value::from_json(value).map(Self::Cell),
            ("slice", value) => Value::from_json(value).map(Self::Slice),
            ("builder", value) => Value::from_json(value).map(Self::Builder),
            ("tuple", value) => Tuple::new(value.into_values()?).map(Self::Tuple),
            ("null", Json::Null) => Ok(Self::Null),
            ("nan", Json::Null) => Ok(Self::Nan),
            ("continuation", Json::Null) => Ok(Self::Continuation),
            (_, value) => Err(value.wrong_type("no value")),
        }
    }
}

crate::__serde!([] Unknown);
