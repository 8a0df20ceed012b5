//! The tree behind a dictionary, read and rewritten with the cell loads and writes that TON pays for.
//!
//! A node holds a label, which is a run of key bits, and then a value or two children. Where all
//! keys have one length, a node is a leaf when its label ends the key. In a prefix dictionary a bit
//! after the label says so.

use tycho_types::cell::{CellBuilder, CellContext, CellDataBuilder, CellFamily, LoadMode, Store};
use tycho_types::dict::SetMode;
use tycho_vm::OwnedCellSlice;

use super::super::cells::build;
use super::super::state::Fault;
use crate::Cell;
use crate::codec::bit_window::bits_at;
use crate::codec::map::node::Label;

pub(super) type Key = CellDataBuilder;

pub(super) fn bit(key: &Key, position: u16) -> bool {
    bits_at(key.raw_data(), position, 1) == 1
}

/// The bits of `key` from `start` to `end`.
fn label(key: &Key, start: u16, end: u16) -> Label<'_> {
    Label::of_key(key.raw_data(), start, end - start)
}

pub(super) struct Node {
    cell: Cell,
    /// Where in the key the label starts and ends.
    pub(super) start: u16,
    pub(super) end: u16,
    /// Where in the cell the label ends.
    label_bits: u16,
}

impl Node {
    pub(super) fn child(&self, branch: bool) -> Result<Cell, Fault> {
        let child = self.cell.reference_cloned(branch.into());
        child.ok_or(Fault::DICTIONARY)
    }

    /// All that follows the label, without its first `skipped` bits.
    fn rest(&self, skipped: u16) -> Result<OwnedCellSlice, Fault> {
        let mut rest = OwnedCellSlice::new_allow_exotic(self.cell.clone());
        rest.range_mut().skip_first(self.label_bits + skipped, 0)?;
        Ok(rest)
    }

    fn has_two_children_after(&self, bits: u16) -> bool {
        self.cell.bit_len() == self.label_bits + bits && self.cell.reference_count() == 2
    }
}

/// Why a descent went no further.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    /// The node's label differs from the key at this bit.
    Diverged(u16),
    /// The key ended in the node's label, or at its fork.
    KeyEnded,
    Leaf,
}

pub(super) struct Trie<'a> {
    pub(super) root: Option<Cell>,
    pub(super) key_bits: u16,
    pub(super) is_prefix_code: bool,
    pub(super) gas: &'a dyn CellContext,
}

impl Trie<'_> {
    pub(super) fn open(&self, cell: Cell, start: u16) -> Result<Node, Fault> {
        let cell = self.gas.load_cell(cell, LoadMode::Full)?;
        let (label, label_bits) = Label::parse(cell.data(), self.key_bits - start);
        let end = start + label.length;
        if end > self.key_bits || label_bits > cell.bit_len() {
            return Err(Fault::CELL_UNDERFLOW);
        }
        let node = Node {
            cell,
            start,
            end,
            label_bits,
        };
        let is_sound =
            self.is_prefix_code || end == self.key_bits || node.has_two_children_after(0);
        is_sound.then_some(node).ok_or(Fault::DICTIONARY)
    }

    fn label_of<'n>(&self, node: &'n Node) -> Label<'n> {
        Label::parse(node.cell.data(), self.key_bits - node.start).0
    }

    fn is_leaf(&self, node: &Node) -> Result<bool, Fault> {
        if !self.is_prefix_code {
            return Ok(node.end == self.key_bits);
        }
        match node.rest(0)?.apply().get_bit(0) {
            Ok(false) => Ok(true),
            Ok(true) if node.has_two_children_after(1) => Ok(false),
            _ => Err(Fault::DICTIONARY),
        }
    }

    pub(super) fn value(&self, leaf: &Node) -> Result<OwnedCellSlice, Fault> {
        leaf.rest(self.is_prefix_code.into())
    }

    /// Cuts `key` back to where the node starts, and adds the node's label.
    pub(super) fn follow(&self, node: &Node, key: &mut Key) -> Result<(), Fault> {
        key.rewind_bits(key.size_bits() - node.start)?;
        let appended = self.label_of(node).append_to(key);
        appended.map_err(|_| Fault::CELL_OVERFLOW)
    }

    /// Follows `key` as far as it leads, and hands each fork on the way to `pass`.
    pub(super) fn descend(
        &self,
        key: &Key,
        mut pass: impl FnMut(Node),
    ) -> Result<Option<(Node, Stop)>, Fault> {
        let Some(root) = &self.root else {
            return Ok(None);
        };
        let (mut node, length) = (self.open(root.clone(), 0)?, key.size_bits());
        let stop = loop {
            let own = label(key, node.start, node.end.min(length));
            if let Some(offset) = self.label_of(&node).first_difference(own) {
                break Stop::Diverged(node.start + offset);
            } else if length < node.end {
                break Stop::KeyEnded;
            } else if self.is_leaf(&node)? {
                break Stop::Leaf;
            } else if node.end == length || node.end == self.key_bits {
                break Stop::KeyEnded;
            }
            let child = self.open(node.child(bit(key, node.end))?, node.end + 1)?;
            pass(std::mem::replace(&mut node, child));
        };
        Ok(Some((node, stop)))
    }

    pub(super) fn get(&self, key: &Key) -> Result<Option<OwnedCellSlice>, Fault> {
        match self.descend(key, drop)? {
            Some((leaf, Stop::Leaf)) => self.value(&leaf).map(Some),
            _ => Ok(None),
        }
    }

    /// Gives whether the dictionary was written to, and the value that the key had.
    pub(super) fn set(
        &mut self,
        key: &Key,
        value: &dyn Store,
        mode: SetMode,
    ) -> Result<(bool, Option<OwnedCellSlice>), Fault> {
        let mut forks = Vec::new();
        let mut old = None;
        let subtree = match self.descend(key, |fork| forks.push(fork))? {
            None if mode.can_add() => self.leaf(key, 0, value)?,
            Some((node, Stop::Diverged(position))) if mode.can_add() => {
                let new = self.leaf(key, position + 1, value)?;
                let moved = self.relabelled(&node, key, position + 1)?;
                self.fork(key, node.start, position, new, moved)?
            }
            Some((leaf, Stop::Leaf)) if leaf.end == key.size_bits() => {
                old = Some(self.value(&leaf)?);
                if !mode.can_replace() {
                    return Ok((false, old));
                }
                self.leaf(key, leaf.start, value)?
            }
            _ => return Ok((false, None)),
        };
        self.graft(forks, key, subtree)?;
        Ok((true, old))
    }

    pub(super) fn remove(&mut self, key: &Key) -> Result<Option<OwnedCellSlice>, Fault> {
        let mut forks = Vec::new();
        let leaf = match self.descend(key, |fork| forks.push(fork))? {
            Some((leaf, Stop::Leaf)) if leaf.end == key.size_bits() => leaf,
            _ => return Ok(None),
        };
        match forks.pop() {
            None => self.root = None,
            // The leaf's sibling takes the place of their fork.
            Some(fork) => {
                let branch = !bit(key, fork.end);
                let sibling = self.open(fork.child(branch)?, fork.end + 1)?;
                let path = turned(key, fork.end, branch)?;
                let merged = self.relabelled(&sibling, &path, fork.start)?;
                self.graft(forks, key, merged)?;
            }
        }
        self.value(&leaf).map(Some)
    }

    /// The node that `path` leads to, with its label made to begin at bit `start` of the key.
    pub(super) fn relabelled(&self, node: &Node, path: &Key, start: u16) -> Result<Cell, Fault> {
        let mut path = path.clone();
        self.follow(node, &mut path)?;
        let mut builder = labelled(label(&path, start, node.end), self.key_bits - start)?;
        builder.store_slice(node.rest(0)?.apply())?;
        build(builder, self.gas)
    }

    /// Makes `subtree` the end of the path through `forks`.
    fn graft(&mut self, forks: Vec<Node>, key: &Key, mut subtree: Cell) -> Result<(), Fault> {
        for fork in forks.into_iter().rev() {
            let other = fork.child(!bit(key, fork.end))?;
            subtree = self.fork(key, fork.start, fork.end, subtree, other)?;
        }
        self.root = Some(subtree);
        Ok(())
    }

    fn leaf(&self, key: &Key, start: u16, value: &dyn Store) -> Result<Cell, Fault> {
        let mut builder = labelled(label(key, start, key.size_bits()), self.key_bits - start)?;
        builder.store_zeros(self.is_prefix_code.into())?;
        value.store_into(&mut builder, Cell::empty_context())?;
        build(builder, self.gas)
    }

    /// A fork at bit `end` of `key`, where `own` is the branch that the key takes.
    fn fork(&self, key: &Key, start: u16, end: u16, own: Cell, other: Cell) -> Result<Cell, Fault> {
        let mut builder = labelled(label(key, start, end), self.key_bits - start)?;
        if self.is_prefix_code {
            builder.store_bit_one()?;
        }
        let children = if bit(key, end) {
            (other, own)
        } else {
            (own, other)
        };
        children.store_into(&mut builder, Cell::empty_context())?;
        build(builder, self.gas)
    }
}

fn labelled(label: Label<'_>, remaining: u16) -> Result<CellBuilder, Fault> {
    let mut builder = CellBuilder::new();
    let written = label.write(remaining, &mut builder);
    written.map_err(|_| Fault::CELL_OVERFLOW)?;
    Ok(builder)
}

/// The first bits of `key`, up to a fork at `position`, and then `branch`.
pub(super) fn turned(key: &Key, position: u16, branch: bool) -> Result<Key, Fault> {
    let mut path = key.clone();
    path.rewind_bits(key.size_bits() - position)?;
    path.store_bit(branch)?;
    Ok(path)
}
