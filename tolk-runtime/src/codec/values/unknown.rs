//! `unknown`, and the casts to and from it.

use tycho_types::cell::CellBuilder;

use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{self, StackLayout, StackReader};
use crate::{Error, ErrorKind, Result, Tuple, Unknown, Value};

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
