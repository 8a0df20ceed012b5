//! Prints a tree of cells for people.

use std::collections::HashSet;
use std::fmt;

use bitvec::view::BitView;
use tycho_types::cell::DynCell;

use super::exotic::describe;
use super::format_bits;

/// Lines deeper than this give their depth as a number, so the output grows in step with the cells.
const MAX_INDENT: usize = 32;

pub(super) struct Tree<'a>(pub(super) &'a DynCell);

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut expanded = HashSet::new();
        let mut pending = vec![(self.0, 0)];
        while let Some((cell, depth)) = pending.pop() {
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "({depth}) ")?;
            }
            write!(
                f,
                "x{{{}}}",
                format_bits(&cell.data().view_bits()[..cell.bit_len().into()])
            )?;
            if cell.is_exotic() {
                write!(f, " ({})", describe(cell.cell_type()))?;
            }
            if expanded.insert(cell.repr_hash()) {
                pending.extend(cell.references().rev().map(|child| (child, depth + 1)));
            } else if cell.reference_count() > 0 {
                f.write_str(" (references as above)")?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
