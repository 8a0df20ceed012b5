//! The instructions that depend on the order of keys: the first, the last and the nearest.

use num_traits::Signed;
use tycho_types::cell::CellBuilder;
use tycho_vm::{OwnedCellSlice, Stack};

use super::super::cells::build;
use super::super::state::{Fault, Machine, Status};
use super::trie::{Key, Stop, Trie, bit, turned};
use super::{KeyKind, integer_key, pop_trie, push_value, slice_key};
use crate::Cell;

type Entry = (Key, OwnedCellSlice);

#[derive(Clone, Copy)]
struct Direction {
    upwards: bool,
    signed: bool,
}

impl Direction {
    /// The branch that leads this way at a bit of the key. A set sign bit leads down.
    fn branch(self, position: u16) -> bool {
        self.upwards != (self.signed && position == 0)
    }

    fn opposite(self) -> Self {
        let upwards = !self.upwards;
        Self { upwards, ..self }
    }
}

/// The farthest entry in a direction, under the node that `key` leads to.
fn edge(
    trie: &Trie<'_>,
    mut cell: Cell,
    mut key: Key,
    direction: Direction,
) -> Result<Entry, Fault> {
    loop {
        let node = trie.open(cell, key.size_bits())?;
        trie.follow(&node, &mut key)?;
        if node.end == trie.key_bits {
            return Ok((key, trie.value(&node)?));
        }
        key.store_bit(direction.branch(node.end))?;
        cell = node.child(direction.branch(node.end))?;
    }
}

fn edge_of_all(trie: &Trie<'_>, direction: Direction) -> Result<Option<Entry>, Fault> {
    let root = trie.root.clone();
    root.map(|root| edge(trie, root, Key::new(), direction))
        .transpose()
}

fn neighbour(
    trie: &Trie<'_>,
    key: Key,
    direction: Direction,
    or_equal: bool,
) -> Result<Option<Entry>, Fault> {
    let lies_ahead = |position| bit(&key, position) != direction.branch(position);
    let mut forks = Vec::new();
    let (fork, branch) = match trie.descend(&key, |fork| forks.push(fork))? {
        Some((leaf, Stop::Leaf)) if or_equal => return Ok(Some((key, trie.value(&leaf)?))),
        // All under the last node lies ahead. TON loads that node again.
        Some((_, Stop::Diverged(position))) if lies_ahead(position) => match forks.last() {
            Some(fork) => (fork, bit(&key, fork.end)),
            None => return edge_of_all(trie, direction.opposite()),
        },
        _ => match forks.iter().rfind(|fork| lies_ahead(fork.end)) {
            Some(fork) => (fork, direction.branch(fork.end)),
            None => return Ok(None),
        },
    };
    let path = turned(&key, fork.end, branch)?;
    edge(trie, fork.child(branch)?, path, direction.opposite()).map(Some)
}

fn push_entry(
    stack: &mut Stack,
    trie: &Trie<'_>,
    entry: Option<Entry>,
    kind: KeyKind,
    as_reference: bool,
) -> Status {
    let is_found = entry.is_some();
    if let Some((key, value)) = entry {
        push_value(stack, value, as_reference)?;
        if kind == KeyKind::Slice {
            let key = CellBuilder::from_raw_data(key.raw_data(), key.size_bits())?;
            stack.push(OwnedCellSlice::new_allow_exotic(build(key, trie.gas)?))?;
        } else {
            let signed = kind == KeyKind::Signed;
            stack.push(key.as_data_slice().load_bigint(key.size_bits(), signed)?)?;
        }
    }
    stack.push_bool(is_found)?;
    Ok(0)
}

/// `DICTMIN`, `DICTMAX`, and their forms that remove the entry.
pub(super) fn first_or_last(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let kind = KeyKind::of(bits >> 1);
    let (stack, gas) = machine.operands_and_gas(2)?;
    let mut trie = pop_trie(stack, kind.most_bits(), gas)?;
    let (upwards, signed) = (bits & 8 != 0, kind == KeyKind::Signed);
    let entry = edge_of_all(&trie, Direction { upwards, signed })?;
    if bits & 0x10 != 0 {
        if let Some((key, _)) = &entry {
            trie.remove(key)?;
        }
        stack.push_opt(trie.root.clone())?;
    }
    push_entry(stack, &trie, entry, kind, bits & 1 != 0)
}

/// `DICTGETNEXT` and `DICTGETPREV`, and their forms that accept the key itself.
pub(super) fn nearest(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let kind = KeyKind::of(bits >> 2);
    let (stack, gas) = machine.operands_and_gas(3)?;
    let trie = pop_trie(stack, kind.most_bits(), gas)?;
    let (upwards, signed) = (bits & 2 == 0, kind == KeyKind::Signed);
    let (direction, or_equal) = (Direction { upwards, signed }, bits & 1 != 0);
    let entry = if kind == KeyKind::Slice {
        let key = slice_key(&*stack.pop_cs()?, trie.key_bits)?;
        neighbour(&trie, key, direction, or_equal)?
    } else {
        let number = stack.pop_int()?;
        match integer_key(&number, trie.key_bits, signed) {
            Some(key) => neighbour(&trie, key, direction, or_equal)?,
            // A number outside the keys' range has all entries on one side.
            None if number.is_negative() == upwards => edge_of_all(&trie, direction.opposite())?,
            None => None,
        }
    };
    push_entry(stack, &trie, entry, kind, false)
}
