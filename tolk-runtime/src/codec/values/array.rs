//! `array<T>`: a chain of cells, or one tuple.

use std::fmt;

use tycho_types::cell::{Cell, CellBuilder, MAX_BIT_LEN, MAX_REF_COUNT};

use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader, from_item, to_item};
use crate::value::error::counted;
use crate::value::unknown::MAX_TUPLE_LEN;
use crate::value::walk::Walk;
use crate::{Array, Error, ErrorKind, Pack, Result, Tuple, Unknown, Unpack, Value};

/// As many of the largest items as fit beside the link to the next cell.
const fn items_per_cell(item: CellLayout) -> usize {
    const fn fitting(room: u32, size: u32) -> usize {
        match room.checked_div(size) {
            Some(0) => 1,
            Some(count) => count as usize,
            None => MAX_TUPLE_LEN,
        }
    }
    let (by_bits, by_refs) = (
        fitting(MAX_BIT_LEN as u32 - 1, item.bits),
        fitting(MAX_REF_COUNT as u32 - 1, item.refs),
    );
    if by_bits < by_refs { by_bits } else { by_refs }
}

/// In a cell: the length, then a chain of cells, each a `Maybe ^next` and some items.
impl<T: Value> Value for Array<T> {
    const LAYOUT: CellLayout = CellLayout::new(8 + 1, 1);

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        let mut next = None::<Cell>;
        let mut start = self.len();
        // Tolk fills the chain from its end, so the first cell is the short one.
        for items in self.rchunks(items_per_cell(T::LAYOUT)) {
            start -= items.len();
            let mut link = CellBuilder::new();
            next.pack(&mut link)?;
            for (index, item) in (start..).zip(items) {
                item.pack(&mut link).map_err(|error| error.at(index))?;
            }
            next = Some(link.build()?);
        }
        builder.store_u8(self.len() as u8)?;
        next.pack(builder)
    }

    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        let length = usize::from(u8::unpack(reader)?);
        let wrong_length = |found: &dyn fmt::Display| {
            Error::expected(ErrorKind::WrongLength, counted(length, "item"), found)
        };
        let walk = Walk::enter()?;
        walk.visit(length)?;
        let mut items = Vec::with_capacity(length);
        let mut next = reader.optional_child()?;
        while let Some(mut link) = next {
            next = link.optional_child()?;
            loop {
                if items.len() == length {
                    return Err(wrong_length(&"more"));
                }
                items.push(T::unpack(&mut link).map_err(|error| error.at(items.len()))?);
                if link.is_empty() {
                    break;
                }
            }
        }
        if items.len() == length {
            Ok(Self(items))
        } else {
            Err(wrong_length(&items.len()))
        }
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        let slot =
            |(index, item)| to_item::<T>(item, layout.element()).map_err(|error| error.at(index));
        let slots = self.iter().enumerate().map(slot).collect::<Result<_>>()?;
        stack.push(Tuple::new(slots)?.into());
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<Self> {
        let item =
            |(index, slot)| from_item(slot, layout.element()).map_err(|error| error.at(index));
        stack
            .tuple()?
            .iter()
            .enumerate()
            .map(item)
            .collect::<Result<_>>()
            .map(Self)
    }

    fn to_json(&self) -> Result<Json> {
        Json::of_values(self.iter())
    }

    fn from_json(json: Json) -> Result<Self> {
        json.into_values()?.try_into()
    }
}

impl<T: Pack> Pack for Array<T> {}
impl<T: Unpack> Unpack for Array<T> {}
crate::__serde!([T: Value] Array<T>);
