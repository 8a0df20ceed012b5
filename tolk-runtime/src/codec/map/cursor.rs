//! Walks a dictionary's leaves in key order, from either end and between bounds.

use std::cmp::Ordering;

use tycho_types::cell::{Cell, CellDataBuilder};

use super::key::KeyFormat;
use super::node::Label;
use crate::Result;
use crate::codec::reader::Reader;

/// An end of a range of keys.
#[derive(Clone)]
pub(super) struct Limit {
    pub(super) key: CellDataBuilder,
    pub(super) inclusive: bool,
}

#[derive(Clone, Copy)]
pub(super) enum End {
    Front,
    Back,
}

/// A leaf's key, and its value's data.
pub(super) type Leaf<'k, 'a> = (&'k CellDataBuilder, Reader<'a>);

/// The leaves between two limits. A cursor comes in from each end, until they meet.
#[derive(Clone)]
pub(super) struct Leaves<'a> {
    front: Cursor<'a>,
    back: Cursor<'a>,
    finished: bool,
}

impl<'a> Leaves<'a> {
    pub(super) fn new(
        root: &'a Cell,
        format: KeyFormat,
        from: Option<Limit>,
        to: Option<Limit>,
    ) -> Result<Self> {
        let root = Reader::of_cell(root)?;
        let cursor = |backwards, start| Cursor {
            format,
            backwards,
            root: Some(root),
            forks: Vec::new(),
            key: CellDataBuilder::new(),
            progress: match start {
                Some(limit) => Progress::Seeking(limit),
                None => Progress::Fresh,
            },
        };
        Ok(Self {
            front: cursor(false, from),
            back: cursor(true, to),
            finished: false,
        })
    }

    /// After an error in the dictionary's structure there are no more leaves.
    #[inline]
    pub(super) fn next(&mut self, end: End) -> Option<Result<Leaf<'_, 'a>>> {
        if self.finished {
            return None;
        }
        let (near, far) = match end {
            End::Front => (&mut self.front, &self.back),
            End::Back => (&mut self.back, &self.front),
        };
        match near.advance() {
            Ok(Some(value)) if !far.has_passed(&near.key) => Some(Ok((&near.key, value))),
            outcome => {
                self.finished = true;
                outcome.err().map(Err)
            }
        }
    }
}

#[derive(Clone)]
enum Progress {
    Fresh,
    /// The leaves before this limit are still to be skipped.
    Seeking(Limit),
    /// The cursor's key is that of the last leaf that it gave.
    AtLeaf,
}

#[derive(Clone)]
struct Cursor<'a> {
    format: KeyFormat,
    backwards: bool,
    root: Option<Reader<'a>>,
    /// The forks whose second child is still to come, each with the length of the key above it.
    forks: Vec<(Reader<'a>, u16)>,
    key: CellDataBuilder,
    progress: Progress,
}

impl<'a> Cursor<'a> {
    /// Goes to the next leaf.
    fn advance(&mut self) -> Result<Option<Reader<'a>>> {
        let mut next = self.root.take();
        loop {
            let mut node = match next.take() {
                Some(node) => node,
                None => {
                    let Some((fork, position)) = self.forks.pop() else {
                        return Ok(None);
                    };
                    self.key.rewind_bits(self.key.size_bits() - position)?;
                    self.descend(&fork, !self.first_bit(position))?
                }
            };
            Label::read(&mut node, self.format.bits - self.key.size_bits())?
                .append_to(&mut self.key)?;
            let position = self.key.size_bits();
            if matches!(self.progress, Progress::Seeking(_)) && self.has_passed(&self.key) {
                continue;
            }
            if position == self.format.bits {
                self.progress = Progress::AtLeaf;
                return Ok(Some(node));
            }
            self.forks.push((node, position));
            if !self.seeks_past(self.first_bit(position))? {
                next = Some(self.descend(&node, self.first_bit(position))?);
            }
        }
    }

    /// The branch to take first at a fork.
    #[inline]
    fn first_bit(&self, position: u16) -> bool {
        self.format.lesser_bit(position) != self.backwards
    }

    #[inline]
    fn descend(&mut self, fork: &Reader<'a>, bit: bool) -> Result<Reader<'a>> {
        self.key.store_bit(bit)?;
        fork.child(bit.into())
    }

    /// Whether a branch lies wholly before the start. It is not opened, as it may be pruned.
    #[inline]
    fn seeks_past(&self, bit: bool) -> Result<bool> {
        if !matches!(self.progress, Progress::Seeking(_)) {
            return Ok(false);
        }
        let mut branch = self.key.clone();
        branch.store_bit(bit)?;
        Ok(self.has_passed(&branch))
    }

    /// Whether every key that begins with `start` is behind this cursor.
    #[inline]
    fn has_passed(&self, start: &CellDataBuilder) -> bool {
        let (boundary, boundary_is_behind) = match &self.progress {
            Progress::Fresh => return false,
            Progress::Seeking(limit) => (&limit.key, !limit.inclusive),
            Progress::AtLeaf => (&self.key, true),
        };
        match self.format.compare(start, boundary) {
            Ordering::Equal => boundary_is_behind && start.size_bits() == self.format.bits,
            Ordering::Less => !self.backwards,
            Ordering::Greater => self.backwards,
        }
    }
}
