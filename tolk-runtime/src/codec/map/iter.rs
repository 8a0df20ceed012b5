//! The iterators of a map. Each item is decoded when it is reached, and so is a `Result`.

use std::iter::FusedIterator;
use std::marker::PhantomData;

use tycho_types::cell::CellDataBuilder;

use super::cursor::{End, Leaf, Leaves};
use crate::codec::reader::Reader;
use crate::{Error, Result, Value};

/// Leaves that are not yet decoded.
#[derive(Clone)]
pub(super) struct Source<'a> {
    leaves: Option<Leaves<'a>>,
    /// Why the walk could not begin. It is the first and only item.
    failure: Option<Error>,
    origin: &'static str,
}

impl<'a> Source<'a> {
    pub(super) fn new(leaves: Result<Option<Leaves<'a>>>, origin: &'static str) -> Self {
        match leaves {
            Ok(leaves) => Self {
                leaves,
                failure: None,
                origin,
            },
            Err(error) => Self {
                leaves: None,
                failure: Some(error),
                origin,
            },
        }
    }

    #[inline]
    pub(super) fn next<T>(
        &mut self,
        end: End,
        decode: impl FnOnce(Leaf<'_, 'a>) -> Result<T>,
    ) -> Option<Result<T>> {
        let item = match &mut self.leaves {
            Some(leaves) => leaves.next(end)?.and_then(decode),
            None => Err(self.failure.take()?),
        };
        Some(item.map_err(|error| error.in_type(self.origin)))
    }
}

#[inline]
fn decode_key<K: Value>(bits: &CellDataBuilder) -> Result<K> {
    let key = Reader::detached(bits.as_data_slice()).read_all();
    key.map_err(|error| error.at(format_args!("key x{{{:X}}}", bits.display_data())))
}

#[inline]
fn key<K: Value>((key, _): Leaf<'_, '_>) -> Result<K> {
    decode_key(key)
}

#[inline]
fn value<K: Value, V: Value>((key, value): Leaf<'_, '_>) -> Result<V> {
    value
        .read_all()
        .map_err(|error| match decode_key::<K>(key) {
            Ok(key) => error.at(key),
            Err(bad_key) => bad_key,
        })
}

#[inline]
fn entry<K: Value, V: Value>(leaf: Leaf<'_, '_>) -> Result<(K, V)> {
    Ok((key(leaf)?, value::<K, V>(leaf)?))
}

macro_rules! iterator {
    ($(#[$doc:meta])* $name:ident<$($param:ident),*>: $item:ty = $decode:expr) => {
        $(#[$doc])*
        #[must_use = "iterators are lazy"]
        #[derive(Clone)]
        pub struct $name<'a, $($param),*>(pub(super) Source<'a>, pub(super) PhantomData<fn() -> ($($param,)*)>);

        impl<$($param: Value),*> Iterator for $name<'_, $($param),*> {
            type Item = Result<$item>;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next(End::Front, $decode)
            }

            fn last(mut self) -> Option<Self::Item> {
                self.next_back()
            }
        }

        impl<$($param: Value),*> DoubleEndedIterator for $name<'_, $($param),*> {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                self.0.next(End::Back, $decode)
            }
        }

        impl<$($param: Value),*> FusedIterator for $name<'_, $($param),*> {}

        impl<$($param),*> std::fmt::Debug for $name<'_, $($param),*> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

iterator! {
    /// The entries of a [`Map`](crate::Map), in key order, from either end.
    Entries<K, V>: (K, V) = entry::<K, V>
}

iterator! {
    /// The keys of a [`Map`](crate::Map) or the items of a [`Set`](crate::Set), in order, from either end.
    Keys<K>: K = key::<K>
}

iterator! {
    /// The values of a [`Map`](crate::Map), in key order, from either end.
    Values<K, V>: V = value::<K, V>
}
