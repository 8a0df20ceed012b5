//! A list for the search's inner loops.
//!
//! Cargo builds a macro without optimization, and there each use of a `Vec` is a chain of calls
//! and pointer checks. Indexing a boxed slice is not.

use std::ops::{Deref, DerefMut, Index, IndexMut};

/// Like a `Vec`, it keeps its memory when it shrinks.
#[derive(Clone, Debug)]
pub(super) struct Buffer<T> {
    /// Those from `len` on mean nothing.
    items: Box<[T]>,
    len: usize,
}

const LEAST_CAPACITY: usize = 8;
/// So many items are copied one by one faster than through the checks of `copy_from_slice`.
const FEW: usize = 8;

impl<T: Copy> Buffer<T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        assert!(len <= self.len);
        self.len = len;
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.len == self.items.len() {
            self.grow(self.len + 1, item);
        }
        self.items[self.len] = item;
        self.len += 1;
    }

    pub fn extend(&mut self, mut items: &[T]) {
        let (mut index, len) = (self.len, self.len + items.len());
        if len > self.items.len() {
            self.grow(len, items[0]);
        }
        let own = &mut *self.items;
        if items.len() > FEW {
            own[index..len].copy_from_slice(items);
            items = &[];
        }
        while let [first, rest @ ..] = items {
            own[index] = *first;
            items = rest;
            index += 1;
        }
        self.len = len;
    }

    pub fn swap(&mut self, a: usize, b: usize) {
        assert!(a < self.len && b < self.len);
        let items = &mut *self.items;
        (items[a], items[b]) = (items[b], items[a]);
    }

    /// Takes out `count` items from `start` on.
    pub fn remove(&mut self, mut start: usize, count: usize) {
        self.len -= count;
        let items = &mut *self.items;
        while start < self.len {
            items[start] = items[start + count];
            start += 1;
        }
    }

    pub fn insert(&mut self, place: usize, item: T) {
        let mut index = self.len;
        self.push(item);
        let items = &mut *self.items;
        while index > place {
            items[index] = items[index - 1];
            index -= 1;
        }
        items[place] = item;
    }

    fn grow(&mut self, len: usize, filler: T) {
        let items = vec![filler; LEAST_CAPACITY.max(2 * len)].into_boxed_slice();
        let old = std::mem::replace(&mut self.items, items);
        if self.len > 0 {
            self.items[0..self.len].copy_from_slice(&old[0..self.len]);
        }
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        let items = Box::default();
        Buffer { items, len: 0 }
    }
}

impl<T> From<Vec<T>> for Buffer<T> {
    fn from(items: Vec<T>) -> Self {
        Buffer {
            len: items.len(),
            items: items.into_boxed_slice(),
        }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items[0..self.len]
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[0..self.len]
    }
}

impl<T> Index<usize> for Buffer<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, index: usize) -> &T {
        assert!(index < self.len);
        &self.items[index]
    }
}

impl<T> IndexMut<usize> for Buffer<T> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut T {
        assert!(index < self.len);
        &mut self.items[index]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_as_a_vec_does() {
        let (mut buffer, mut model) = (Buffer::default(), Vec::new());
        for item in 0..40 {
            buffer.extend(&[item, item + 100, item + 200]);
            model.extend([item, item + 100, item + 200]);
            buffer.insert(item, 7);
            model.insert(item, 7);
            buffer.swap(0, item + 1);
            model.swap(0, item + 1);
            buffer.remove(item / 2, 2);
            model.drain(item / 2..item / 2 + 2);
            assert_eq!(*buffer, model);
        }
    }
}
