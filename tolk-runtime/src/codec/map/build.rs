//! Builds a whole dictionary at once, making each of its cells once.

use tycho_types::cell::{Cell, CellBuilder};

use super::key::KeyFormat;
use super::node::{Label, common_bits};
use crate::codec::bit_window::bits_at;
use crate::codec::reader::Reader;
use crate::{Error, ErrorKind, Result, Value};

/// What to do when a key comes twice.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repeats {
    LastWins,
    Refuse,
}

pub(super) fn build<K: Value, V: Value, KeyRef, ValueRef>(
    entries: impl Iterator<Item = (KeyRef, ValueRef)>,
    repeats: Repeats,
) -> Result<Option<Cell>>
where
    KeyRef: std::borrow::Borrow<K>,
    ValueRef: std::borrow::Borrow<V>,
{
    let format = KeyFormat::of::<K>()?;
    let key_bytes = usize::from(format.bits.div_ceil(8)).max(1);
    let (mut keys, mut values) = (Vec::new(), Vec::new());
    for (key, value) in entries {
        keys.extend_from_slice(&format.encode(key.borrow())?.raw_data()[..key_bytes]);
        values.push(value);
    }
    let mut leaves: Vec<Leaf<'_, V>> = keys
        .chunks_exact(key_bytes)
        .zip(values.iter().map(ValueRef::borrow))
        .collect();
    leaves.sort_by_key(|(key, _)| *key);
    let mut repeated = None;
    leaves.dedup_by(|later, kept| {
        let same = later.0 == kept.0;
        if same {
            *kept = *later;
            repeated = Some(kept.0);
        }
        same
    });
    let tree = Tree {
        key_bits: format.bits,
        locate: locate::<K>,
    };
    if let Some(key) = repeated.filter(|_| repeats == Repeats::Refuse) {
        let error = Error::new(ErrorKind::Malformed, "the key is given twice");
        return Err(locate::<K>(error, key, format.bits));
    }
    (!leaves.is_empty())
        .then(|| tree.node(&leaves, 0))
        .transpose()
}

/// Places an error at the key that these bits encode.
fn locate<K: Value>(error: Error, key: &[u8], bits: u16) -> Error {
    let Ok(builder) = CellBuilder::from_raw_data(key, bits) else {
        return error;
    };
    match Reader::detached(builder.as_data_slice()).read_all::<K>() {
        Ok(key) => error.at(key),
        Err(_) => error,
    }
}

type Leaf<'a, V> = (&'a [u8], &'a V);

struct Tree {
    key_bits: u16,
    locate: fn(Error, &[u8], u16) -> Error,
}

impl Tree {
    /// The node for `leaves`, which are sorted, and share the key bits before `position`.
    ///
    /// This recurses once for a key bit at most, and holds no builder while it does.
    fn node<V: Value>(&self, leaves: &[Leaf<'_, V>], position: u16) -> Result<Cell> {
        let [(first, _), .., (last, _)] = *leaves else {
            return self.leaf(leaves[0], position);
        };
        let fork = common_bits(first, last, self.key_bits);
        let (zeros, ones) =
            leaves.split_at(leaves.partition_point(|(key, _)| bits_at(key, fork, 1) == 0));
        let children = [self.node(zeros, fork + 1)?, self.node(ones, fork + 1)?];
        self.fork(
            Label::of_key(first, position, fork - position),
            position,
            children,
        )
    }

    #[inline(never)]
    fn fork(&self, label: Label<'_>, position: u16, children: [Cell; 2]) -> Result<Cell> {
        let mut node = CellBuilder::new();
        label.write(self.key_bits - position, &mut node)?;
        children
            .into_iter()
            .try_for_each(|child| node.store_reference(child))?;
        Ok(node.build()?)
    }

    #[inline(never)]
    fn leaf<V: Value>(&self, (key, value): Leaf<'_, V>, position: u16) -> Result<Cell> {
        let remaining = self.key_bits - position;
        let mut node = CellBuilder::new();
        Label::of_key(key, position, remaining)
            .write(remaining, &mut node)
            .and_then(|()| value.pack(&mut node))
            .map_err(|error| (self.locate)(error, key, self.key_bits))?;
        Ok(node.build()?)
    }
}
