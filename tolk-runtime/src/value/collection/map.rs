//! `map<K, V>`: a typed view of a TVM dictionary. Reading and changing it is in `codec::map`.

use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use tycho_types::cell::Cell;

/// Tolk's `map<K, V>`: the dictionary's own cells, decoded on demand. Cloning copies none of them.
///
/// The cells may come from the chain and hold anything, so each read is a `Result`. A change that
/// fails leaves the map as it was. Keys are in TVM's order: numeric for integers, and bit by bit for
/// all other types.
///
/// ```
/// use tolk_runtime::Map;
///
/// let mut ticks = Map::<i32, u64>::new();
/// ticks.insert(5, 50)?;
/// ticks.insert(-3, 30)?;
/// assert_eq!(ticks.get(&5)?, Some(50));
/// assert_eq!(ticks.first()?, Some((-3, 30)));
/// assert_eq!(ticks.range(0..).next().transpose()?, Some((5, 50)));
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
pub struct Map<K, V> {
    pub(crate) root: Option<Cell>,
    /// The field that this was read from, for errors.
    pub(crate) origin: &'static str,
    entries: PhantomData<fn() -> (K, V)>,
}

impl<K, V> Map<K, V> {
    /// The empty map.
    pub const fn new() -> Self {
        Self::from_dict(None)
    }

    /// Views a raw dictionary. Nothing is checked until it is read.
    pub const fn from_dict(root: Option<Cell>) -> Self {
        Self {
            root,
            origin: "",
            entries: PhantomData,
        }
    }

    /// The raw dictionary: its root cell, or `None` if it is empty.
    pub fn to_dict(&self) -> Option<Cell> {
        self.root.clone()
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    /// Removes all entries.
    pub fn clear(&mut self) {
        self.root = None;
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K, V> Clone for Map<K, V> {
    fn clone(&self) -> Self {
        Self {
            root: self.root.clone(),
            ..*self
        }
    }
}

/// Compares the root cells' hashes.
impl<K, V> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.root == other.root
    }
}

impl<K, V> Eq for Map<K, V> {}

impl<K, V> Hash for Map<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.root.as_ref().map(|root| root.repr_hash()).hash(state);
    }
}
