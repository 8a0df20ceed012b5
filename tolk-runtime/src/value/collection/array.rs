//! `array<T>`: up to 255 items.

use std::fmt;
use std::ops::{Deref, DerefMut, RangeBounds};

use tycho_types::cell::{Cell, CellBuilder};

use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader, from_item, to_item};
use crate::value::error::counted;
use crate::value::unknown::{MAX_TUPLE_LEN, check_tuple_len};
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Pack, Result, Tuple, Unknown, Unpack, Value};

/// Tolk's `array<T>`: from 0 to 255 items. It reads as a slice, and a 256th item is an error.
///
/// ```
/// use tolk_runtime::Array;
///
/// let mut scores = Array::from([3u8, 1]);
/// scores.push(2)?;
/// scores.sort();
/// assert_eq!(scores, [1, 2, 3]);
/// assert_eq!(scores.position(&3), Some(2));
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Array<T>(Vec<T>);

impl<T> Array<T> {
    /// The most items that an array holds.
    pub const MAX_LEN: usize = MAX_TUPLE_LEN;

    /// The empty array.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Collects at most 255 items.
    pub fn try_from_iter(items: impl IntoIterator<Item = T>) -> Result<Self> {
        let mut array = Self::new();
        items.into_iter().try_for_each(|item| array.push(item))?;
        Ok(array)
    }

    /// The items.
    pub fn as_slice(&self) -> &[T] {
        &self.0
    }

    /// Appends an item, unless the array is full.
    pub fn push(&mut self, item: T) -> Result<()> {
        self.insert(self.len(), item)
    }

    /// Removes the last item.
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    /// Puts an item at `index` and moves the later ones up, unless the array is full or too short.
    pub fn insert(&mut self, index: usize, item: T) -> Result<()> {
        check_tuple_len(self.len() + 1)?;
        if index > self.len() {
            let expected = format_args!("an index of at most {}", self.len());
            return Err(Error::expected(ErrorKind::OutOfRange, expected, index));
        }
        self.0.insert(index, item);
        Ok(())
    }

    /// Removes the item at `index`, if there is one, and moves the later ones down.
    pub fn remove(&mut self, index: usize) -> Option<T> {
        (index < self.len()).then(|| self.0.remove(index))
    }

    /// Appends all the items, or, if they do not fit, none.
    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let length = self.len();
        items
            .into_iter()
            .try_for_each(|item| self.push(item))
            .inspect_err(|_| self.truncate(length))
    }

    /// Keeps the first `length` items.
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// Removes all items.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Keeps the items for which `keep` is true.
    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.0.retain(keep);
    }

    /// The array of each item's image.
    pub fn map<U>(self, image: impl FnMut(T) -> U) -> Array<U> {
        Array(self.0.into_iter().map(image).collect())
    }

    /// The index of the first item that equals `item`.
    pub fn position(&self, item: &T) -> Option<usize>
    where
        T: PartialEq,
    {
        self.iter().position(|candidate| candidate == item)
    }
}

impl<T: Clone> Array<T> {
    /// These items, then `other`'s, if they fit.
    pub fn concat(&self, other: &[T]) -> Result<Self> {
        check_tuple_len(self.len().saturating_add(other.len()))?;
        Ok(Self([self.as_slice(), other].concat()))
    }

    /// A copy of the items in `range`, or `None` if it is out of bounds.
    pub fn slice(&self, range: impl RangeBounds<usize>) -> Option<Self> {
        let bounds = (range.start_bound().cloned(), range.end_bound().cloned());
        self.get(bounds).map(|items| Self(items.to_vec()))
    }
}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Deref for Array<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Array<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> AsRef<[T]> for Array<T> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

/// Compiles only for up to 255 items.
impl<T, const N: usize> From<[T; N]> for Array<T> {
    fn from(items: [T; N]) -> Self {
        const { assert!(N <= MAX_TUPLE_LEN, "an array holds at most 255 items") };
        Self(items.into())
    }
}

impl<T> TryFrom<Vec<T>> for Array<T> {
    type Error = Error;

    fn try_from(items: Vec<T>) -> Result<Self> {
        check_tuple_len(items.len()).map(|()| Self(items))
    }
}

impl<T: Clone> TryFrom<&[T]> for Array<T> {
    type Error = Error;

    fn try_from(items: &[T]) -> Result<Self> {
        Self::new().concat(items)
    }
}

impl<T> From<Array<T>> for Vec<T> {
    fn from(array: Array<T>) -> Self {
        array.0
    }
}

impl<T> IntoIterator for Array<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Array<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut Array<T> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<T: PartialEq, const N: usize> PartialEq<[T; N]> for Array<T> {
    fn eq(&self, items: &[T; N]) -> bool {
        self.0 == items
    }
}

impl<T: fmt::Debug> fmt::Debug for Array<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Items that are decoded as they print share one budget.
        let _walk = Walk::enter();
        self.0.fmt(f)
    }
}

/// As many of the largest items as fit beside the link to the next cell.
const fn items_per_cell(item: CellLayout) -> usize {
    const fn fitting(room: u32, size: u32) -> usize {
        match room.checked_div(size) {
            Some(0) => 1,
            Some(count) => count as usize,
            None => MAX_TUPLE_LEN,
        }
    }
    let (by_bits, by_refs) = (fitting(1022, item.bits), fitting(3, item.refs));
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
