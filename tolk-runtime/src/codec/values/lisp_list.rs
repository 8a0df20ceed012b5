//! `lisp_list<T>`: a chain of cells, or nested pairs.

use tycho_types::cell::{Cell, CellBuilder};

use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader, from_item, to_item};
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, LispList, Pack, Result, Tuple, Unknown, Unpack, Value};

/// In a cell: a reference to the last item's cell. Each item's cell refers first to that of the
/// item before it, and the head's to an empty cell.
impl<T: Value> Value for LispList<T> {
    // To Tolk this is a custom serializer, of unknown size.
    const LAYOUT: CellLayout = CellLayout::UNBOUNDED;

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        let mut chain = Cell::default();
        for (index, item) in self.iter().enumerate() {
            let mut link = CellBuilder::new();
            link.store_reference(chain)?;
            item.pack(&mut link).map_err(|error| error.at(index))?;
            chain = link.build()?;
        }
        chain.pack(builder)
    }

    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        let walk = Walk::enter()?;
        let mut items = Vec::new();
        let mut link = reader.next_child()?;
        while !link.is_empty() {
            walk.visit(1)?;
            let earlier = link.next_child()?;
            items.push(std::mem::replace(&mut link, earlier));
        }
        let read = |(index, item): (usize, Reader<'_>)| {
            item.read_all::<T>().map_err(|error| error.at(index))
        };
        items.into_iter().rev().enumerate().map(read).collect()
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        let mut tail = Unknown::Null;
        for (index, item) in self.iter().enumerate().rev() {
            let head = to_item(item, layout.element()).map_err(|error| error.at(index))?;
            tail = Tuple::new(vec![head, tail])?.into();
        }
        stack.push(tail);
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<Self> {
        let mut items = Vec::new();
        let mut rest = stack.slot()?;
        while let Some((head, tail)) = split_head(rest).map_err(|error| error.at(items.len()))? {
            items.push(from_item(head, layout.element()).map_err(|error| error.at(items.len()))?);
            rest = tail;
        }
        Ok(items.into())
    }

    fn to_json(&self) -> Result<Json> {
        Json::of_values(self.iter())
    }

    fn from_json(json: Json) -> Result<Self> {
        json.into_values().map(Self::from)
    }
}

fn split_head(list: &Unknown) -> Result<Option<(&Unknown, &Unknown)>> {
    match list {
        Unknown::Null => Ok(None),
        Unknown::Tuple(items) => match &items[..] {
            [head, tail] => Ok(Some((head, tail))),
            _ => Err(Error::expected(
                ErrorKind::WrongLength,
                "2 items, a head and a tail",
                items.len(),
            )),
        },
        other => Err(other.wrong_type("a list")),
    }
}

impl<T: Pack> Pack for LispList<T> {}
impl<T: Unpack> Unpack for LispList<T> {}
crate::__serde!([T: Value] LispList<T>);
