//! `string`: UTF-8 in a chain of cells, each with one reference to the next.

use tycho_types::cell::{Cell, CellBuilder};

use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::value::error::counted;
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Pack, Result, Unknown, Unpack, Value};

const BYTES_PER_CELL: usize = 127;

/// Fills each cell before the next, as Tolk does with a literal.
pub(super) fn write_snake(bytes: &[u8]) -> Result<Cell> {
    let mut next = None;
    for chunk in bytes.chunks(BYTES_PER_CELL).rev() {
        let mut builder = CellBuilder::from_raw_data(chunk, chunk.len() as u16 * 8)?;
        if let Some(next) = next {
            builder.store_reference(next)?;
        }
        next = Some(builder.build()?);
    }
    Ok(next.unwrap_or_default())
}

pub(super) fn read_snake(mut reader: Reader<'_>) -> Result<Vec<u8>> {
    let walk = Walk::enter()?;
    let mut bytes = Vec::new();
    loop {
        walk.visit(1)?;
        let bits = reader.slice.size_bits();
        if !bits.is_multiple_of(8) {
            let found = counted(bits, "bit");
            return Err(Error::expected(
                ErrorKind::Malformed,
                "whole bytes in a string's cell",
                found,
            ));
        }
        let start = bytes.len();
        bytes.resize(start + usize::from(bits / 8), 0);
        reader.raw(&mut bytes[start..], bits)?;
        reader = match reader.slice.size_refs() {
            0 => return Ok(bytes),
            1 => reader.child(0)?,
            refs => {
                let expected = "at most one reference in a string's cell";
                return Err(Error::expected(ErrorKind::Malformed, expected, refs));
            }
        };
    }
}

fn read_string(reader: Reader<'_>) -> Result<String> {
    String::from_utf8(read_snake(reader)?).map_err(|error| {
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
