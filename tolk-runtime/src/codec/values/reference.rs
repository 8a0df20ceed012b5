//! `Cell<T>`: packing its contents, and decoding them on demand.

use std::fmt;

use tycho_types::cell::{Cell, CellBuilder};

use crate::codec::json::{Json, expanded};
use crate::codec::layout::CellLayout;
use crate::codec::pack_cell;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Pack, Ref, Result, Unknown, Unpack, Value};

impl<T> Ref<T> {
    /// Packs `value` into a cell of its own.
    pub fn new(value: &T) -> Result<Self>
    where
        T: Pack,
    {
        value.to_cell().map(Self::from)
    }

    /// Decodes the whole cell.
    pub fn load(&self) -> Result<T>
    where
        T: Unpack,
    {
        self.decode()
    }

    fn decode(&self) -> Result<T>
    where
        T: Value,
    {
        let value = Reader::of_cell(&self.cell).and_then(Reader::read_all);
        value.map_err(|error| error.in_type(self.origin))
    }
}

/// Shows the contents, or why they cannot be read.
impl<T: Value> fmt::Debug for Ref<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decoded = Walk::enter().and_then(|walk| {
            walk.visit(1)?;
            Ok((self.decode()?, walk))
        });
        match decoded {
            Ok((value, _walk)) => f.debug_tuple("Ref").field(&value).finish(),
            Err(error) => write!(f, "Ref(<{error}>)"),
        }
    }
}

impl<T: Value> Value for Ref<T> {
    const LAYOUT: CellLayout = CellLayout::REFERENCE;

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        self.cell.pack(builder)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        reader.reference().map(Self::from)
    }

    #[inline(always)]
    fn set_origin(&mut self, field: &'static str) {
        self.origin = field;
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        self.cell.write_stack(stack, layout)
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        stack.cell().map(Self::from)
    }

    fn to_json(&self) -> Result<Json> {
        let contents = expanded(|walk| {
            walk.visit(1)?;
            let value = self.decode()?;
            (pack_cell(&value)? == self.cell)
                .then(|| value.to_json())
                .transpose()
        })?;
        Ok(match contents {
            Some(contents) => Json::object([("ref", contents)]),
            None => Json::object([("cell", self.cell.to_json()?)]),
        })
    }

    fn from_json(json: Json) -> Result<Self> {
        let mut members = json.into_members("", &["ref", "cell"])?;
        match (members.take_present("ref"), members.take_present("cell")) {
            (Some(contents), None) => pack_cell(&T::from_json(contents)?).map(Self::from),
            (None, Some(cell)) => Cell::from_json(cell).map(Self::from),
            _ => Err(Error::new(
                ErrorKind::WrongType,
                "expected exactly one of `ref` and `cell`",
            )),
        }
    }
}

impl<T: Value> Pack for Ref<T> {}
impl<T: Value> Unpack for Ref<T> {}
crate::__serde!([T: Value] Ref<T>);
