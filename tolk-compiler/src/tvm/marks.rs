//! Marks: what the source map will say about each position in a cell. They take no room in it.

use std::rc::Rc;

use tycho_types::cell::Cell;

use crate::source::Site;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Mark {
    /// The code from here on belongs to this site. That of the entry belongs to none.
    At(Site),
    /// The operation itself starts here, with its operands on the stack.
    Runs(Site),
    /// A function starts.
    Enters,
    /// A block starts.
    Begins(Site),
    /// Control is back from the continuations that an instruction took.
    Resumes(Site),
    /// A tail call is made here, by running on into the callee's code.
    Jumps(Site),
}

/// The marks of some bytecode, by offset in bits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    /// Those that hold when the instruction at the offset is about to run.
    pub(crate) before: Vec<(usize, Mark)>,
    /// Those that hold when a continuation ends at the offset. Other code may start there.
    pub(crate) at_end: Vec<(usize, Mark)>,
    /// The references that lead to code, by index.
    pub(crate) below: Vec<(usize, Link)>,
}

/// The marks behind a reference.
#[derive(Clone, Debug, Default)]
pub(crate) struct Link {
    /// Those that hold when the cell is reached through this very reference.
    pub(crate) on_entry: Vec<Mark>,
    pub(crate) marks: Rc<Marks>,
}

/// A finished cell of code.
#[derive(Clone, Debug, Default)]
pub(crate) struct CodeCell {
    pub(crate) cell: Cell,
    pub(crate) link: Link,
}

impl Marks {
    /// Adds the marks of code that comes after so many bits and references.
    pub(super) fn append(&mut self, other: &Marks, bits: usize, refs: usize) {
        for &(offset, mark) in &other.before {
            self.before.push((offset + bits, mark));
        }
        for &(offset, mark) in &other.at_end {
            self.at_end.push((offset + bits, mark));
        }
        for (index, link) in &other.below {
            self.below.push((index + refs, link.clone()));
        }
    }

    /// The site of the last code.
    pub(crate) fn last_site(&self) -> Site {
        let site = self.before.iter().rev().find_map(|(_, mark)| match mark {
            Mark::At(site) => Some(*site),
            _ => None,
        });
        site.unwrap_or(Site::NONE)
    }
}
