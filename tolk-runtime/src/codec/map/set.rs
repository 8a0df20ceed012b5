//! A set's methods and encodings, which are those of its map.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::RangeBounds;

use tycho_types::cell::{Cell, CellBuilder};

use super::Keys;
use super::whole::debug_items;
use crate::codec::json::{Json, expanded};
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::{Error, Map, Pack, Result, Set, Unknown, Unpack, Value};

impl<T: Value> Set<T> {
    /// Builds a set from items in any order, many times faster than inserting them.
    pub fn try_from_iter(items: impl IntoIterator<Item = T>) -> Result<Self> {
        Map::try_from_iter(items.into_iter().map(|item| (item, ()))).map(Self)
    }

    /// Whether `item` is in the set.
    pub fn contains(&self, item: &T) -> Result<bool> {
        self.0.contains_key(item)
    }

    /// Adds `item`, and says whether it is new.
    pub fn insert(&mut self, item: T) -> Result<bool> {
        Ok(self.0.insert_if_absent(item, ())?.is_none())
    }

    /// Removes `item`, and says whether it was there.
    pub fn remove(&mut self, item: &T) -> Result<bool> {
        Ok(self.0.remove(item)?.is_some())
    }

    /// The least item.
    pub fn first(&self) -> Result<Option<T>> {
        self.iter().next().transpose()
    }

    /// The greatest item.
    pub fn last(&self) -> Result<Option<T>> {
        self.iter().next_back().transpose()
    }

    /// The items, in order.
    pub fn iter(&self) -> Keys<'_, T> {
        self.0.keys()
    }

    /// The items in `range`, in order.
    pub fn range(&self, range: impl RangeBounds<T>) -> Keys<'_, T> {
        self.0.keys_in(range)
    }

    /// Counts the items by visiting each, up to the [walk limit](crate::set_walk_limit).
    pub fn len(&self) -> Result<usize> {
        self.0.len()
    }

    /// Decodes every item, up to the [walk limit](crate::set_walk_limit).
    pub fn to_btree_set(&self) -> Result<BTreeSet<T>>
    where
        T: Ord,
    {
        self.0.collect(self.iter())
    }

    /// The items, unless they would read back as other cells.
    fn items_as_json(&self) -> Result<Option<Json>> {
        let items: Vec<T> = self.0.collect(self.iter())?;
        if Self::try_from_iter(items.iter().cloned())? != *self {
            return Ok(None);
        }
        items
            .iter()
            .map(T::to_json)
            .collect::<Result<_>>()
            .map(|items| Some(Json::Array(items)))
    }
}

impl<T: Value> TryFrom<BTreeSet<T>> for Set<T> {
    type Error = Error;

    fn try_from(items: BTreeSet<T>) -> Result<Self> {
        Self::try_from_iter(items)
    }
}

impl<'a, T: Value> IntoIterator for &'a Set<T> {
    type Item = Result<T>;
    type IntoIter = Keys<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Value> fmt::Debug for Set<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_items(self.iter(), f)
    }
}

impl<T: Value> Value for Set<T> {
    const LAYOUT: CellLayout = Map::<T, ()>::LAYOUT;

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        self.0.pack(builder)
    }

    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        Map::unpack(reader).map(Self)
    }

    fn set_origin(&mut self, field: &'static str) {
        self.0.set_origin(field);
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        self.0.write_stack(stack, layout)
    }

    fn read_stack(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<Self> {
        Map::read_stack(stack, layout).map(Self)
    }

    fn to_json(&self) -> Result<Json> {
        let Some(root) = self.0.to_dict() else {
            return Ok(Json::Array(Vec::new()));
        };
        expanded(|_| self.items_as_json())?.map_or_else(|| root.to_json(), Ok)
    }

    fn from_json(json: Json) -> Result<Self> {
        match json {
            Json::String(_) => Cell::from_json(json).map(|root| Self(Map::from_dict(Some(root)))),
            _ => Self::try_from_iter(json.into_values()?),
        }
    }
}

impl<T: Value> Pack for Set<T> {}
impl<T: Value> Unpack for Set<T> {}
crate::__serde!([T: Value] Set<T>);
