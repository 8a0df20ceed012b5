//! A map as a whole: in a cell, on the stack, in JSON and in debug output.

use std::fmt;

use tycho_types::cell::{Cell, CellBuilder};

use super::build::{Repeats, build};
use crate::codec::json::{Json, expanded};
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::value::walk::Walk;
use crate::{Map, Pack, Result, Unknown, Unpack, Value};

impl<K: Value, V: Value> Value for Map<K, V> {
    const LAYOUT: CellLayout = Option::<Cell>::LAYOUT;

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        self.root.pack(builder)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        Value::unpack(reader).map(Self::from_dict)
    }

    #[inline(always)]
    fn set_origin(&mut self, field: &'static str) {
        self.origin = field;
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        self.root.write_stack(stack, &StackLayout::Plain)
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        Value::read_stack(stack, &StackLayout::Plain).map(Self::from_dict)
    }

    fn to_json(&self) -> Result<Json> {
        let Some(root) = &self.root else {
            return Ok(Json::Array(Vec::new()));
        };
        expanded(|_| self.entries_as_json())?.map_or_else(|| root.to_json(), Ok)
    }

    fn from_json(json: Json) -> Result<Self> {
        if let Json::String(_) = json {
            return Cell::from_json(json).map(|root| Self::from_dict(Some(root)));
        }
        let entry = |(index, json): (usize, Json)| {
            let members = json.into_members("", &["key", "value"]);
            let entry = members
                .and_then(|mut members| Ok((members.field("key")?, members.field("value")?)));
            entry.map_err(|error| error.at(index))
        };
        let entries: Vec<(K, V)> = json
            .into_array()?
            .into_iter()
            .enumerate()
            .map(entry)
            .collect::<Result<_>>()?;
        build::<K, V, _, _>(entries.into_iter(), Repeats::Refuse).map(Self::from_dict)
    }
}

impl<K: Value, V: Value> Map<K, V> {
    /// The entries, unless they would read back as other cells.
    fn entries_as_json(&self) -> Result<Option<Json>> {
        // Counting first finds a map of 2⁶⁰ entries before any memory is spent on it.
        let mut entries = Vec::<(K, V)>::with_capacity(self.len()?);
        self.iter()
            .try_for_each(|entry| entry.map(|entry| entries.push(entry)))?;
        let pairs = || entries.iter().map(|(key, value)| (key, value));
        if build::<K, V, _, _>(pairs(), Repeats::LastWins)? != self.root {
            return Ok(None);
        }
        let entry = |(key, value): (&K, &V)| {
            let value = value.to_json().map_err(|error| error.at(key))?;
            Ok(Json::object([("key", key.to_json()?), ("value", value)]))
        };
        pairs()
            .map(entry)
            .collect::<Result<_>>()
            .map(|entries| Some(Json::Array(entries)))
    }
}

impl<K: Value, V: Value> Pack for Map<K, V> {}
impl<K: Value, V: Value> Unpack for Map<K, V> {}
crate::__serde!([K: Value, V: Value] Map<K, V>);

/// Shows the entries up to the walk limit or the first that cannot be read, and then why it stops.
impl<K: Value, V: Value> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_items(self.iter().map(|entry| entry.map(DebugEntry)), f)
    }
}

struct DebugEntry<K, V>((K, V));

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for DebugEntry<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (key, value) = &self.0;
        key.fmt(f)?;
        f.write_str(": ")?;
        value.fmt(f)
    }
}

/// Prints items in braces, as one eager walk.
pub(super) fn debug_items<T: fmt::Debug>(
    mut items: impl Iterator<Item = Result<T>>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut braces = f.debug_set();
    let outcome = Walk::enter().and_then(|walk| {
        items.try_for_each(|item| {
            walk.visit(1)?;
            braces.entry(&item?);
            Ok(())
        })
    });
    if let Err(error) = outcome {
        braces.entry(&format_args!("<{error}>"));
    }
    braces.finish()
}
