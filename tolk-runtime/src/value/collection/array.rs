//! `array<T>`: up to 255 items.

use std::fmt;
use std::ops::{Deref, DerefMut, RangeBounds};

use crate::value::unknown::{MAX_TUPLE_LEN, check_tuple_len};
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Result};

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
pub struct Array<T>(pub(crate) Vec<T>);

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
