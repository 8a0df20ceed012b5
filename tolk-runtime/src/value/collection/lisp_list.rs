//! `lisp_list<T>`: a list of any length that grows at its head.

use std::collections::{VecDeque, vec_deque};
use std::fmt;

use crate::value::walk::Walk;

/// Tolk's `lisp_list<T>`, head first. It is how a getter returns more than 255 items.
///
/// ```
/// use tolk_runtime::LispList;
///
/// let mut list = LispList::from([2u8, 3]);
/// list.push_front(1);
/// assert_eq!(Vec::from(list), [1, 2, 3]);
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LispList<T>(VecDeque<T>);

impl<T> LispList<T> {
    /// The empty list.
    pub const fn new() -> Self {
        Self(VecDeque::new())
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The head.
    pub fn front(&self) -> Option<&T> {
        self.0.front()
    }

    /// The item that is `index` places from the head.
    pub fn get(&self, index: usize) -> Option<&T> {
        self.0.get(index)
    }

    /// Adds a new head.
    pub fn push_front(&mut self, item: T) {
        self.0.push_front(item);
    }

    /// Removes the head.
    pub fn pop_front(&mut self) -> Option<T> {
        self.0.pop_front()
    }

    /// Reverses the order of the items.
    pub fn reverse(&mut self) {
        self.0.make_contiguous().reverse();
    }

    /// The items, head first.
    pub fn iter(&self) -> vec_deque::Iter<'_, T> {
        self.0.iter()
    }
}

impl<T> Default for LispList<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> From<[T; N]> for LispList<T> {
    fn from(items: [T; N]) -> Self {
        Self(items.into())
    }
}

impl<T> From<Vec<T>> for LispList<T> {
    fn from(items: Vec<T>) -> Self {
        Self(items.into())
    }
}

impl<T> From<LispList<T>> for Vec<T> {
    fn from(list: LispList<T>) -> Self {
        list.0.into()
    }
}

impl<T> FromIterator<T> for LispList<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

/// Appends at the end, away from the head.
impl<T> Extend<T> for LispList<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.0.extend(items);
    }
}

impl<T> IntoIterator for LispList<T> {
    type Item = T;
    type IntoIter = vec_deque::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a LispList<T> {
    type Item = &'a T;
    type IntoIter = vec_deque::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: fmt::Debug> fmt::Debug for LispList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Items that are decoded as they print share one budget.
        let _walk = Walk::enter();
        self.0.fmt(f)
    }
}
