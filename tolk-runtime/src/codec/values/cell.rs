//! Cells, slices, builders, bit strings and strings.

use tycho_types::cell::{Cell, CellBuilder};

use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::pack_cell;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::value::cell::CELL_BYTES;
use crate::value::cell::snake::{read_snake, write_snake};
use crate::value::walk::Walk;
use crate::{
    Bits, Builder, CellExt, Error, ErrorKind, Pack, Result, Slice, Unknown, Unpack, Value,
};

impl Value for Cell {
    const LAYOUT: CellLayout = CellLayout::REFERENCE;

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        Ok(builder.store_reference(self.clone())?)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        reader.reference()
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Cell(self.clone()));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        stack.cell()
    }

    fn to_json(&self) -> Result<Json> {
        let cells = self
            .compute_unique_stats(usize::MAX)
            .map_or(0, |stats| stats.cell_count);
        Walk::enter()?.visit(cells as usize)?;
        Ok(Json::String(self.to_base64()))
    }

    fn from_json(json: Json) -> Result<Self> {
        Self::from_boc(json.into_string("a BoC in base64")?)
    }
}

impl Pack for Cell {}
impl Unpack for Cell {}

impl Slice {
    /// Reads a value from the front. After an error the slice is as it was.
    pub fn load<T: Unpack>(&mut self) -> Result<T> {
        let mut reader = self.reader();
        let value = T::unpack(&mut reader)?;
        *self = reader.remainder()?;
        Ok(value)
    }

    /// The encoding of a value.
    pub(crate) fn of<T: Value>(value: &T) -> Result<Self> {
        pack_cell(value).map(Self::from)
    }

    pub(crate) fn reader(&self) -> Reader<'_> {
        Reader::within(&self.cell, self.as_cell_slice())
    }
}

impl Value for Slice {
    const LAYOUT: CellLayout = CellLayout::UNBOUNDED;

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        Ok(builder.store_slice(self.as_cell_slice())?)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        reader.remainder()
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Slice(self.clone()));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        stack.slice()
    }

    fn to_json(&self) -> Result<Json> {
        self.to_cell()?.to_json()
    }

    fn from_json(json: Json) -> Result<Self> {
        Reader::of_cell(&Cell::from_json(json)?)?.remainder()
    }
}

impl Pack for Slice {}
impl Unpack for Slice {}
crate::__serde!([] Slice);

impl Builder {
    /// Appends a value. After an error the builder is as it was.
    pub fn store<T: Pack>(&mut self, value: &T) -> Result<&mut Self> {
        let mut longer = CellBuilder::clone(&self.0);
        value.pack(&mut longer)?;
        *self.0 = longer;
        Ok(self)
    }

    fn of_slice(slice: &Slice) -> Result<Self> {
        let mut builder = Self::new();
        slice.pack(&mut builder.0)?;
        Ok(builder)
    }
}

impl Value for Builder {
    const LAYOUT: CellLayout = CellLayout::UNBOUNDED;

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        Ok(builder.store_builder(&self.0)?)
    }

    fn unpack(_: &mut Reader<'_>) -> Result<Self> {
        Err(Error::new(
            ErrorKind::NotEncodable,
            "a `builder` cannot be read from a cell",
        ))
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Builder(self.clone()));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        match stack.slot()? {
            Unknown::Builder(builder) => Ok(builder.clone()),
            other => Err(other.wrong_type("a builder")),
        }
    }

    fn to_json(&self) -> Result<Json> {
        self.build()?.to_json()
    }

    fn from_json(json: Json) -> Result<Self> {
        Self::of_slice(&Slice::from_json(json)?)
    }
}

impl Pack for Builder {}
crate::__serde!([] Builder);

impl<const N: usize> Value for Bits<N> {
    const LAYOUT: CellLayout = CellLayout::bits(N as u32);

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        Ok(builder.store_raw(self.as_bytes(), N as u16)?)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        let mut bytes = [0; CELL_BYTES];
        reader.raw(&mut bytes, N as u16)?;
        Ok(Self::literal(&bytes))
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Slice(Slice::of(self)?));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        let slice = stack.slice()?;
        Self::check_length(slice.bit_len())?;
        Self::from_slice(&slice)
    }

    fn to_json(&self) -> Result<Json> {
        Ok(Json::String(self.to_string()))
    }

    fn from_json(json: Json) -> Result<Self> {
        json.into_string("bits in hex")?.parse()
    }
}

impl<const N: usize> Pack for Bits<N> {}
impl<const N: usize> Unpack for Bits<N> {}
crate::__serde!([const N: usize] Bits<N>);

fn read_string(reader: Reader<'_>) -> Result<String> {
    String::from_utf8(read_snake(reader.slice)?).map_err(|error| {
        let offset = error.utf8_error().valid_up_to();
        Error::new(
            ErrorKind::Malformed,
            format_args!("the string is not UTF-8, at byte {offset}"),
        )
    })
}

impl Value for String {
    const LAYOUT: CellLayout = CellLayout::REFERENCE;

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        Ok(builder.store_reference(write_snake(self.as_bytes())?)?)
    }

    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        read_string(reader.next_child()?)
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Cell(write_snake(self.as_bytes())?));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        read_string(Reader::of_cell(&stack.cell()?)?)
    }

    fn to_json(&self) -> Result<Json> {
        Ok(Json::String(self.clone()))
    }

    fn from_json(json: Json) -> Result<Self> {
        json.into_string("a string")
    }
}

impl Pack for String {}
impl Unpack for String {}
