//! A TVM tuple. Lists nest tuples to any depth and tuples share items, so nothing here recurses freely.

use std::collections::HashSet;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use super::Unknown;
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Result};

pub(crate) const MAX_TUPLE_LEN: usize = 255;

pub(crate) fn check_tuple_len(length: usize) -> Result<()> {
    if length <= MAX_TUPLE_LEN {
        return Ok(());
    }
    let expected = format_args!("at most {MAX_TUPLE_LEN} items");
    Err(Error::expected(ErrorKind::WrongLength, expected, length))
}

/// The items of an [`Unknown::Tuple`]: at most 255. It reads as a slice, and cloning copies none.
#[derive(Clone, Default)]
pub struct Tuple(Arc<Vec<Unknown>>);

impl Tuple {
    /// A tuple of these items.
    pub fn new(items: Vec<Unknown>) -> Result<Self> {
        check_tuple_len(items.len())?;
        Ok(Self(Arc::new(items)))
    }
}

impl Deref for Tuple {
    type Target = [Unknown];

    fn deref(&self) -> &[Unknown] {
        &self.0
    }
}

impl Drop for Tuple {
    fn drop(&mut self) {
        let take = |tuple: &mut Self| Arc::get_mut(&mut tuple.0).map(std::mem::take);
        let mut pending = take(self).unwrap_or_default();
        while let Some(item) = pending.pop() {
            if let Unknown::Tuple(mut inner) = item {
                pending.extend(take(&mut inner).unwrap_or_default());
            }
        }
    }
}

impl PartialEq for Tuple {
    fn eq(&self, other: &Self) -> bool {
        let mut compared = HashSet::new();
        let mut pending = vec![(self, other)];
        while let Some((left, right)) = pending.pop() {
            if left.len() != right.len() {
                return false;
            }
            for pair in left.iter().zip(right.iter()) {
                match pair {
                    (Unknown::Tuple(left), Unknown::Tuple(right)) => {
                        let is_new = compared.insert((left.as_ptr(), right.as_ptr()));
                        pending.extend(is_new.then_some((left, right)));
                    }
                    (left, right) if left != right => return false,
                    _ => {}
                }
            }
        }
        true
    }
}

impl Eq for Tuple {}

impl fmt::Debug for Tuple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Walk::enter().and_then(|walk| walk.visit(self.len()).map(|()| walk)) {
            Ok(_walk) => f.debug_list().entries(self.iter()).finish(),
            Err(error) => write!(f, "[<{error}>]"),
        }
    }
}
