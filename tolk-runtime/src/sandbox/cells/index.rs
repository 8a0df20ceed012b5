//! Counts an account's cells in time that follows the change, not the account's size.
//!
//! TON keeps a dictionary from each cell's hash to the number of references to it, and writes that
//! dictionary's hash into the account. This is the same dictionary as a tree in memory, hashed
//! without building its cells. A clone shares every node.

use std::sync::Arc;

use sha2::{Digest, Sha256};
use tycho_types::cell::{CellBuilder, DynCell, HashBytes};
use tycho_types::error::Error as CellError;
use tycho_types::models::StateInit;

use super::dictionary::length_width;
use super::{MAX_MERKLE_DEPTH, merkle_depth};
use crate::Cell;

const KEY_BITS: u16 = 256;

#[derive(Clone, Default)]
pub(crate) struct CellIndex {
    /// The code, data and libraries that are counted.
    roots: [Option<Cell>; 3],
    tree: Option<Arc<Node>>,
    pub(crate) cells: u64,
    pub(crate) bits: u64,
    /// Until a Merkle cell has been seen, every depth is 0 and none need be looked up.
    has_seen_merkle: bool,
}

#[derive(Clone, Copy)]
struct Count {
    references: u32,
    merkle_depth: u8,
}

/// The keys below a node agree with `key` up to bit `end`. Its label is the bits `start..end`.
#[derive(Clone)]
struct Node {
    key: HashBytes,
    start: u16,
    end: u16,
    kind: Kind,
    /// The hash and depth of its cell, if nothing has changed since they were computed.
    digest: Option<(HashBytes, u16)>,
}

#[derive(Clone)]
enum Kind {
    Leaf(Count),
    Fork([Arc<Node>; 2]),
}

impl CellIndex {
    /// Counts the cells of `state` in place of what was counted before.
    pub(crate) fn update(&mut self, state: &StateInit) {
        let roots = [&state.code, &state.data, state.libraries.root()];
        let mut replaced = [None, None, None];
        for (slot, root) in roots.into_iter().enumerate() {
            if self.roots[slot] != *root {
                replaced[slot] = std::mem::replace(&mut self.roots[slot], root.clone());
                root.iter().for_each(|root| self.add(root.as_ref()));
            }
        }
        // Last, so that the cells which the old and new trees share are not visited.
        for root in replaced.iter().flatten() {
            self.remove(root.as_ref());
        }
    }

    pub(crate) fn has_too_deep_proofs(&self) -> bool {
        let mut roots = self.roots.iter().flatten();
        roots.any(|root| self.merkle_depth(root.as_ref()) > MAX_MERKLE_DEPTH)
    }

    /// The hash of TON's dictionary, which is zero for an empty one.
    pub(crate) fn hash(&mut self) -> Result<HashBytes, CellError> {
        self.tree
            .as_mut()
            .map_or(Ok(HashBytes::ZERO), |tree| Ok(Node::digest(tree)?.0))
    }

    fn add(&mut self, root: &DynCell) {
        // A new cell is on the stack a second time, marked, while its children are added.
        let mut pending = vec![(root, false)];
        while let Some((cell, has_children_added)) = pending.pop() {
            if has_children_added {
                let below = cell
                    .references()
                    .map(|child| self.merkle_depth(child))
                    .max();
                let merkle_depth = merkle_depth(cell, below.unwrap_or(0));
                self.has_seen_merkle |= merkle_depth > 0;
                self.cells += 1;
                self.bits += u64::from(cell.bit_len());
                let references = 1;
                self.set(
                    cell.repr_hash(),
                    Count {
                        references,
                        merkle_depth,
                    },
                );
            } else if let Some(mut count) = self.get(cell.repr_hash()) {
                count.references += 1;
                self.set(cell.repr_hash(), count);
            } else {
                pending.push((cell, true));
                pending.extend(cell.references().map(|child| (child, false)));
            }
        }
    }

    fn remove(&mut self, root: &DynCell) {
        let mut pending = vec![root];
        while let Some(cell) = pending.pop() {
            let Some(mut count) = self.get(cell.repr_hash()) else {
                continue;
            };
            count.references -= 1;
            if count.references > 0 {
                self.set(cell.repr_hash(), count);
                continue;
            }
            self.cells -= 1;
            self.bits -= u64::from(cell.bit_len());
            match &mut self.tree {
                Some(fork) if self.cells > 0 => Node::remove(fork, cell.repr_hash()),
                last => *last = None,
            }
            pending.extend(cell.references());
        }
    }

    fn merkle_depth(&self, cell: &DynCell) -> u8 {
        let count = self.has_seen_merkle.then(|| self.get(cell.repr_hash()));
        count.flatten().map_or(0, |count| count.merkle_depth)
    }

    fn get(&self, key: &HashBytes) -> Option<Count> {
        let mut node = self.tree.as_ref()?;
        loop {
            match &node.kind {
                Kind::Leaf(count) => return (node.key == *key).then_some(*count),
                Kind::Fork(children) => node = &children[bit(key, node.end)],
            }
        }
    }

    fn set(&mut self, key: &HashBytes, count: Count) {
        match &mut self.tree {
            Some(tree) => Node::set(tree, key, count),
            None => self.tree = Some(Node::new(key, 0, KEY_BITS, Kind::Leaf(count))),
        }
    }
}

impl std::fmt::Debug for CellIndex {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} cells, {} bits", self.cells, self.bits)
    }
}

impl Node {
    fn new(key: &HashBytes, start: u16, end: u16, kind: Kind) -> Arc<Self> {
        let (key, digest) = (*key, None);
        Arc::new(Self {
            key,
            start,
            end,
            kind,
            digest,
        })
    }

    fn edit(shared: &mut Arc<Self>) -> &mut Self {
        let node = Arc::make_mut(shared);
        node.digest = None;
        node
    }

    fn set(shared: &mut Arc<Self>, key: &HashBytes, count: Count) {
        let common = common_bits(&shared.key, key);
        let node = Self::edit(shared);
        if common < node.end {
            let start = std::mem::replace(&mut node.start, common + 1);
            let leaf = Self::new(key, common + 1, KEY_BITS, Kind::Leaf(count));
            let mut children = [leaf, shared.clone()];
            children.swap(0, bit(key, common));
            *shared = Self::new(key, start, common, Kind::Fork(children));
            return;
        }
        match &mut node.kind {
            Kind::Leaf(old) => *old = count,
            Kind::Fork(children) => Self::set(&mut children[bit(key, node.end)], key, count),
        }
    }

    /// Removes a key that is below this fork.
    fn remove(shared: &mut Arc<Self>, key: &HashBytes) {
        let node = Self::edit(shared);
        let (start, side) = (node.start, bit(key, node.end));
        let Kind::Fork(children) = &mut node.kind else {
            return;
        };
        if let Kind::Fork(_) = children[side].kind {
            return Self::remove(&mut children[side], key);
        }
        *shared = children[1 - side].clone();
        Self::edit(shared).start = start;
    }

    fn digest(shared: &mut Arc<Self>) -> Result<(HashBytes, u16), CellError> {
        if let Some(digest) = shared.digest {
            return Ok(digest);
        }
        let node = Arc::make_mut(shared);
        let mut data = node.label()?;
        let children: &[_] = match &mut node.kind {
            Kind::Leaf(count) => {
                data.store_u32(count.references)?;
                data.store_small_uint(count.merkle_depth, 2)?;
                &[]
            }
            Kind::Fork([left, right]) => &[Self::digest(left)?, Self::digest(right)?],
        };
        // The standard hash of a cell: its sizes, its padded bits, its children's depths and hashes.
        let bits = data.size_bits();
        if bits % 8 != 0 {
            data.store_bit_one()?;
        }
        let mut hasher = Sha256::new();
        hasher.update([children.len() as u8, (bits / 8 + bits.div_ceil(8)) as u8]);
        hasher.update(&data.raw_data()[..bits.div_ceil(8).into()]);
        children
            .iter()
            .for_each(|(_, depth)| hasher.update(depth.to_be_bytes()));
        children.iter().for_each(|(hash, _)| hasher.update(hash));
        let depth = children.iter().map(|(_, depth)| depth + 1).max();
        Ok(*node
            .digest
            .insert((HashBytes(hasher.finalize().into()), depth.unwrap_or(0))))
    }

    /// The shortest of a label's three forms, and of equally short ones the first.
    fn label(&self) -> Result<CellBuilder, CellError> {
        let (length, width) = (self.end - self.start, length_width(KEY_BITS - self.start));
        let mut label = CellBuilder::new();
        let mut bits = (self.start..self.end).map(|at| bit(&self.key, at));
        if let Some(first) = bits.next()
            && length > 1
            && 3 + width < 2 + 2 * length
            && bits.all(|other| other == first)
        {
            label.store_small_uint(0b110 | first as u8, 3)?;
            label.store_uint(length.into(), width)?;
            return Ok(label);
        }
        if width < length {
            label.store_small_uint(0b10, 2)?;
            label.store_uint(length.into(), width)?;
        } else {
            label.store_uint((1 << (length + 1)) - 2, length + 2)?;
        }
        let key = CellBuilder::from_raw_data(self.key.as_slice(), self.end)?;
        let mut bits = key.as_data_slice();
        bits.skip_first(self.start, 0)?;
        label.store_slice_data(bits)?;
        Ok(label)
    }
}

fn bit(key: &HashBytes, at: u16) -> usize {
    usize::from(key.0[usize::from(at / 8)] >> (7 - at % 8) & 1)
}

fn common_bits(a: &HashBytes, b: &HashBytes) -> u16 {
    let mut differences = (0..)
        .zip(a.0.iter().zip(b.0))
        .map(|(at, (a, b))| (at, a ^ b));
    let first = differences.find(|(_, difference)| *difference != 0);
    first.map_or(KEY_BITS, |(at, difference)| {
        at * 8 + difference.leading_zeros() as u16
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use tycho_types::dict::Dict;

    use super::*;

    /// The dictionary in real cells, counted from nothing.
    fn rebuilt_hash(root: &Cell) -> (HashBytes, u64) {
        let (mut counts, mut pending) = (BTreeMap::new(), vec![root.as_ref()]);
        while let Some(cell) = pending.pop() {
            let count = counts
                .entry(*cell.repr_hash())
                .or_insert((0_u32, false, false));
            count.0 += 1;
            if count.0 == 1 {
                pending.extend(cell.references());
            }
        }
        let dictionary = Dict::<HashBytes, _>::try_from_btree(&counts).unwrap();
        (
            *dictionary.root().as_ref().unwrap().repr_hash(),
            counts.len() as u64,
        )
    }

    #[test]
    fn an_updated_index_is_the_dictionary_built_from_nothing() {
        let (mut index, mut map) = (CellIndex::default(), Dict::<u16, u8>::new());
        map.set(u16::MAX, 0).unwrap();
        for step in 0..400_u32 {
            let key = (step.wrapping_mul(2_654_435_761) >> 24) as u16;
            // Few different values, so that many leaves are one shared cell.
            match step % 3 {
                0 => drop(map.remove(key).unwrap()),
                value => drop(map.set(key, value as u8).unwrap()),
            }
            let (mut earlier, earlier_hash) = (index.clone(), index.hash().unwrap());
            let data = map.root().clone();
            let expected = rebuilt_hash(data.as_ref().unwrap());
            index.update(&StateInit {
                data,
                ..Default::default()
            });
            assert_eq!(
                (index.hash().unwrap(), index.cells),
                expected,
                "step {step}"
            );
            assert_eq!(earlier.hash().unwrap(), earlier_hash);
        }
        index.update(&StateInit::default());
        assert_eq!((index.cells, index.bits), (0, 0));
    }
}
