//! The layouts of some code that are worth keeping.
//!
//! A layout is dropped if another is both cheaper and no larger. If too many remain, those that
//! save only a few bits over a cheaper one go too.

use crate::tvm::encode::{CELL_BITS, CELL_REFS};

/// The most layouts kept for any piece of code, which makes the search linear.
const MAX_KEPT: usize = 20;
const CELL_BYTES: usize = CELL_BITS / 8 + 1;

/// One layout. Its size is that of the part that lies in the cell where the code starts.
#[derive(Clone, Copy)]
pub(super) struct Layout<T> {
    pub(super) bits: usize,
    pub(super) refs: usize,
    /// The expected gas of all the code, with a charge for its size.
    pub(super) cost: f64,
    pub(super) start: T,
}

/// Collects layouts.
pub(super) struct Frontier<T> {
    layouts: Vec<Layout<T>>,
    /// For each size in bytes and references, the index of the cheapest layout plus one; or zero.
    by_size: [u16; CELL_BYTES * (CELL_REFS + 1)],
}

impl<T: Copy> Frontier<T> {
    pub(super) fn new() -> Self {
        Frontier {
            layouts: Vec::new(),
            by_size: [0; _],
        }
    }

    /// Ignores a layout that overflows a cell.
    pub(super) fn offer(&mut self, layout: Layout<T>) {
        if layout.bits > CELL_BITS || layout.refs > CELL_REFS {
            return;
        }
        let slot = &mut self.by_size[layout.bits / 8 * (CELL_REFS + 1) + layout.refs];
        if *slot == 0 {
            self.layouts.push(layout);
            *slot = self.layouts.len() as u16;
        } else if layout.cost < self.layouts[*slot as usize - 1].cost {
            self.layouts[*slot as usize - 1] = layout;
        }
    }

    /// The cheapest comes first.
    pub(super) fn finish(mut self) -> Vec<Layout<T>> {
        self.layouts.sort_by(|a, b| {
            a.cost
                .total_cmp(&b.cost)
                .then((a.bits, a.refs).cmp(&(b.bits, b.refs)))
        });
        let mut gap = 1;
        loop {
            self.keep_those_shorter_by(gap);
            if self.layouts.len() <= MAX_KEPT {
                return self.layouts;
            }
            gap = (gap * 2).max(16);
        }
    }

    /// Keeps a layout if it is `gap` bits shorter than each cheaper one that has no more references.
    fn keep_those_shorter_by(&mut self, gap: usize) {
        let mut shortest = [usize::MAX; CELL_REFS + 1];
        self.layouts.retain(|layout| {
            let keep = layout.bits + gap <= shortest[layout.refs];
            if keep {
                for bits in &mut shortest[layout.refs..] {
                    *bits = layout.bits.min(*bits);
                }
            }
            keep
        });
    }
}
