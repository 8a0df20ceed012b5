//! Reads and changes the dictionary behind a [`Map`] or a set, decoding only what is asked for.

mod build;
mod cursor;
mod iter;
mod key;
pub(crate) mod node;
mod set;
mod whole;

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::ops::{Bound, RangeBounds};

use tycho_types::cell::{Cell, CellBuilder, CellFamily};
use tycho_types::dict::{SetMode, dict_insert, dict_remove_owned};

use self::build::{Repeats, build};
use self::cursor::{End, Leaves, Limit};
use self::iter::Source;
pub use self::iter::{Entries, Keys, Values};
use self::key::KeyFormat;
use crate::codec::reader::Reader;
use crate::value::walk::Walk;
use crate::{Error, Map, Result, Value};

impl<K: Value, V: Value> Map<K, V> {
    /// Builds a map from entries in any order, many times faster than inserting them.
    /// Of equal keys, the last wins.
    pub fn try_from_iter(entries: impl IntoIterator<Item = (K, V)>) -> Result<Self> {
        build::<K, V, _, _>(entries.into_iter(), Repeats::LastWins).map(Self::from_dict)
    }

    /// The value of `key`.
    pub fn get(&self, key: &K) -> Result<Option<V>> {
        let value = self
            .find(key)
            .and_then(|value| value.map(Reader::read_all).transpose());
        value.map_err(|error| self.locate(error, key))
    }

    /// Whether `key` has a value. The value is not decoded.
    pub fn contains_key(&self, key: &K) -> Result<bool> {
        self.find(key)
            .map(|value| value.is_some())
            .map_err(|error| self.locate(error, key))
    }

    /// Sets the value of `key`, and returns the one that it had, which must decode.
    pub fn insert(&mut self, key: K, value: V) -> Result<Option<V>> {
        let previous = self.get(&key)?;
        self.store(&key, &value)?;
        Ok(previous)
    }

    /// Sets the value of `key` only if it has one, and returns that one.
    pub fn replace_if_present(&mut self, key: K, value: V) -> Result<Option<V>> {
        let previous = self.get(&key)?;
        if previous.is_some() {
            self.store(&key, &value)?;
        }
        Ok(previous)
    }

    /// Sets the value of `key` only if it has none. Otherwise returns the one that it keeps.
    pub fn insert_if_absent(&mut self, key: K, value: V) -> Result<Option<V>> {
        let existing = self.get(&key)?;
        if existing.is_none() {
            self.store(&key, &value)?;
        }
        Ok(existing)
    }

    /// Removes `key`, and returns its value.
    pub fn remove(&mut self, key: &K) -> Result<Option<V>> {
        let removed = self.get(key)?;
        if removed.is_some() {
            self.delete(key).map_err(|error| self.locate(error, key))?;
        }
        Ok(removed)
    }

    /// The entry with the least key.
    pub fn first(&self) -> Result<Option<(K, V)>> {
        self.iter().next().transpose()
    }

    /// The entry with the greatest key.
    pub fn last(&self) -> Result<Option<(K, V)>> {
        self.iter().next_back().transpose()
    }

    /// The entries, in key order.
    pub fn iter(&self) -> Entries<'_, K, V> {
        self.range(..)
    }

    /// The entries whose keys are in `range`. A range that ends before it starts is empty.
    pub fn range(&self, range: impl RangeBounds<K>) -> Entries<'_, K, V> {
        Entries(self.source(range), PhantomData)
    }

    /// The keys, in order. No value is decoded.
    pub fn keys(&self) -> Keys<'_, K> {
        self.keys_in(..)
    }

    /// The values, in key order.
    pub fn values(&self) -> Values<'_, K, V> {
        Values(self.source(..), PhantomData)
    }

    /// Counts the entries by visiting each, up to the [walk limit](crate::set_walk_limit).
    pub fn len(&self) -> Result<usize> {
        let mut source = self.source(..);
        let leaves = std::iter::from_fn(|| source.next(End::Front, |_| Ok(())));
        self.collect(leaves).map(|leaves: Vec<()>| leaves.len())
    }

    /// Decodes every entry, up to the [walk limit](crate::set_walk_limit).
    pub fn to_btree_map(&self) -> Result<BTreeMap<K, V>>
    where
        K: Ord,
    {
        self.collect(self.iter())
    }

    fn keys_in(&self, range: impl RangeBounds<K>) -> Keys<'_, K> {
        Keys(self.source(range), PhantomData)
    }

    /// Gathers items as one eager walk.
    fn collect<T, C: FromIterator<T>>(&self, items: impl Iterator<Item = Result<T>>) -> Result<C> {
        let walk = Walk::enter()?;
        items
            .map(|item| {
                walk.visit(1)
                    .map_err(|error| error.in_type(self.origin))
                    .and(item)
            })
            .collect()
    }

    fn source(&self, range: impl RangeBounds<K>) -> Source<'_> {
        let leaves = self.root.as_ref().map(|root| {
            let format = KeyFormat::of::<K>()?;
            let limit = |bound: Bound<&K>| match bound {
                Bound::Unbounded => Ok(None),
                Bound::Included(key) | Bound::Excluded(key) => format.encode(key).map(|key| {
                    Some(Limit {
                        key: key.into_parts().1,
                        inclusive: matches!(bound, Bound::Included(_)),
                    })
                }),
            };
            Leaves::new(
                root,
                format,
                limit(range.start_bound())?,
                limit(range.end_bound())?,
            )
        });
        Source::new(leaves.transpose(), self.origin)
    }

    #[inline]
    fn find(&self, key: &K) -> Result<Option<Reader<'_>>> {
        let Some(root) = &self.root else {
            return Ok(None);
        };
        let format = KeyFormat::of::<K>()?;
        node::find(root, format.encode(key)?.raw_data(), format.bits)
    }

    /// The cells on the key's path have been checked by a lookup.
    fn store(&mut self, key: &K, value: &V) -> Result<()> {
        let mut root = self.root.clone();
        let mut store = || {
            let format = KeyFormat::of::<K>()?;
            let (key, mut data) = (format.encode(key)?, CellBuilder::new());
            value.pack(&mut data)?;
            let (key, data) = (&mut key.as_data_slice(), &data.as_full_slice());
            Ok(dict_insert(
                &mut root,
                key,
                format.bits,
                data,
                SetMode::Set,
                Cell::empty_context(),
            )?)
        };
        store().map_err(|error| self.locate(error, key))?;
        self.root = root;
        Ok(())
    }

    fn delete(&mut self, key: &K) -> Result<()> {
        let format = KeyFormat::of::<K>()?;
        let (key, mut root) = (format.encode(key)?, self.root.clone());
        dict_remove_owned(
            &mut root,
            &mut key.as_data_slice(),
            format.bits,
            false,
            Cell::empty_context(),
        )?;
        self.root = root;
        Ok(())
    }

    #[cold]
    fn locate(&self, error: Error, key: &K) -> Error {
        error.at(key).in_type(self.origin)
    }
}

impl<'a, K: Value, V: Value> IntoIterator for &'a Map<K, V> {
    type Item = Result<(K, V)>;
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K: Value, V: Value> TryFrom<&BTreeMap<K, V>> for Map<K, V> {
    type Error = Error;

    fn try_from(entries: &BTreeMap<K, V>) -> Result<Self> {
        build::<K, V, _, _>(entries.iter(), Repeats::LastWins).map(Self::from_dict)
    }
}

impl<K: Value, V: Value> TryFrom<BTreeMap<K, V>> for Map<K, V> {
    type Error = Error;

    fn try_from(entries: BTreeMap<K, V>) -> Result<Self> {
        Self::try_from(&entries)
    }
}

impl<K: Value, V: Value, const N: usize> TryFrom<[(K, V); N]> for Map<K, V> {
    type Error = Error;

    fn try_from(entries: [(K, V); N]) -> Result<Self> {
        Self::try_from_iter(entries)
    }
}
