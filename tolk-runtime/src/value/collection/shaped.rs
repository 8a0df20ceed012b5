//! `[A, B]`: a tuple whose length and types are known.

use std::ops::{Deref, DerefMut};

/// Tolk's shaped tuple: `[A, B]` is `Shaped<(A, B)>`.
///
/// In a cell it is the tensor `(A, B)`; on the stack it is one TVM tuple.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shaped<T>(pub T);

impl<T> From<T> for Shaped<T> {
    fn from(items: T) -> Self {
        Self(items)
    }
}

impl<T> Deref for Shaped<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Shaped<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
