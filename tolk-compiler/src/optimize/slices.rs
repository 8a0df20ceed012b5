//! Skips fields that lie one after another in one step.
//!
//! ```text
//! s.loadUint(32); s.loadUint(64)   →   s.skipBits(96)
//! ```
//!
//! Only if nothing can throw between the two, since either fails with the same cell underflow.

use super::facts::CELL_BITS;
use super::rewrite::Rewriter;
use crate::ir::{Prim, Value, Values};
use crate::tvm::Kinds;

/// How many bits a load takes, if it does nothing else and that is fixed.
pub(super) fn fixed_width(prim: Prim, args: &[Value]) -> Option<u16> {
    let widest = match prim {
        Prim::LoadUint => 256,
        Prim::LoadInt => 257,
        Prim::LoadBits => CELL_BITS,
        _ => return None,
    };
    u16::try_from(args[1].as_small()?)
        .ok()
        .filter(|&width| width <= widest)
}

impl Rewriter<'_> {
    /// Rewrites a load whose value is unused, and returns a stand-in for that with the rest.
    pub fn skip(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Option<Values> {
        let (mut slice, mut width) = (args[0], fixed_width(prim, args)?);
        if width == 0 && self.fact(slice).is(Kinds::SLICE) {
            return Some(vec![Value::NULL, slice]);
        }
        if let Some(&(before, skipped)) = self.known.skips.get(&slice)
            && skipped + width <= CELL_BITS
            && pinned
            && self.take_over(slice).is_some()
        {
            (slice, width) = (before, skipped + width);
        } else if let Some(loaded) = self.known.loaded(prim, slice, args[1]) {
            return Some(loaded);
        }
        let results = self.emit(Prim::LoadBits, &[slice, Value::small(width as i16)], pinned);
        self.known.skips.insert(results[1], (slice, width));
        Some(results)
    }
}
