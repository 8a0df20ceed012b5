//! Tells which part of the source a cell of code stands for, and through which calls it was reached.
//!
//! A hash cannot tell that: two functions may have equal cells, and one function many callers. So
//! a watched run gets a copy of each cell for each of its uses, and the copy's address in memory
//! names the use. Continuations keep their cell, so returns, loops and `catch` find their way back
//! to the right copy by themselves. A copy has the same hash, and the contract sees no difference.

use std::collections::HashMap;

use tycho_types::cell::{CellBuilder, DynCell};

use super::map::{Events, Map};
use crate::Cell;

/// The method dictionary has keys of 19 bits, so a lookup passes at most so many cells.
const DICTIONARY_DEPTH: u32 = 20;

/// One use of a cell.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) map: &'static Map,
    /// An index into the map's cells.
    pub(super) cell: usize,
    /// The call in which it runs.
    pub(super) call: usize,
}

/// What a copy stands for.
#[derive(Clone, Copy)]
pub(super) struct Known {
    pub(super) used: Use,
    /// Set if the copy lies behind a reference, and the cells below it are not copied yet.
    pub(super) on_entry: Option<&'static Events>,
}

#[derive(Default)]
pub(super) struct Copies {
    /// It holds each copy, so that no other cell gets its address.
    by_address: HashMap<*const (), (Known, Cell)>,
    ready: HashMap<(*const Map, usize, usize), Cell>,
}

impl Copies {
    pub(super) fn find(&self, cell: &Cell) -> Option<Known> {
        self.by_address.get(&address(cell)).map(|(known, _)| *known)
    }

    /// The copy of `cell` to run, whose references lead to copies too.
    pub(super) fn ready(&mut self, cell: &Cell, used: Use) -> Option<Cell> {
        let key = (std::ptr::from_ref(used.map), used.cell, used.call);
        if let Some(copy) = self.ready.get(&key) {
            return Some(copy.clone());
        }
        let copy = self.copy(cell, used, None, DICTIONARY_DEPTH)?;
        self.ready.insert(key, copy.clone());
        Some(copy)
    }

    fn copy(
        &mut self,
        cell: &Cell,
        used: Use,
        on_entry: Option<&'static Events>,
        depth: u32,
    ) -> Option<Cell> {
        let mapped = &used.map.cells[used.cell];
        let goes_deeper = on_entry.is_none() || (mapped.is_bare() && depth > 0);
        let mut builder = CellBuilder::new();
        builder.store_raw(cell.data(), cell.bit_len()).ok()?;
        for (reference, mut below) in (0..).zip(cell.references().cloned()) {
            let link = mapped.below.iter().find(|it| it.reference == reference);
            if let Some(link) = link.filter(|_| goes_deeper) {
                let cell = link.cell;
                below = self.copy(
                    &below,
                    Use { cell, ..used },
                    Some(&link.on_entry),
                    depth - 1,
                )?;
            }
            builder.store_reference(below).ok()?;
        }
        let copy = builder.build().ok().filter(|copy| copy == cell)?;
        let known = Known { used, on_entry };
        self.by_address
            .insert(address(&copy), (known, copy.clone()));
        Some(copy)
    }
}

fn address(cell: &Cell) -> *const () {
    std::ptr::from_ref::<DynCell>(cell.as_ref()).cast()
}
