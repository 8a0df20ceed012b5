//! A set: `map<T, ()>` with a set's methods.

use super::Map;

/// Tolk's `map<T, ()>`, seen as a set. It converts to and from that [`Map`] at no cost.
///
/// ```
/// use tolk_runtime::Set;
///
/// let mut seen = Set::<u64>::new();
/// assert!(seen.insert(7)?);
/// assert!(!seen.insert(7)?);
/// assert!(seen.contains(&7)?);
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Set<T>(pub(crate) Map<T, ()>);

impl<T> Set<T> {
    /// The empty set.
    pub const fn new() -> Self {
        Self(Map::new())
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Removes all items.
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> From<Map<T, ()>> for Set<T> {
    fn from(map: Map<T, ()>) -> Self {
        Self(map)
    }
}

impl<T> From<Set<T>> for Map<T, ()> {
    fn from(set: Set<T>) -> Self {
        set.0
    }
}
