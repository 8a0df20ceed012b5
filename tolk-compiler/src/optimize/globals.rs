//! Remembers what each global holds, from its last read or write.
//!
//! ```text
//! g = 5; return g + 1   →   g = 5; return 6
//! ```
//!
//! Only until something may write it unseen. A global that holds a variable is still read again,
//! which is cheaper than keeping the variable, but what is known of the one holds for the other.

use super::rewrite::Rewriter;
use crate::ir::{Op, OpKind, Value, Values};
use crate::tvm::Effects;

impl Rewriter<'_> {
    pub fn get_global(&mut self, slot: u32, op: &Op) -> Values {
        let held = self.globals.get(&slot).map(|&held| self.or_constant(held));
        if let Some(constant) =
            held.filter(|held| held.as_small().is_some() || *held == Value::NULL)
        {
            return vec![constant];
        }
        let results = self.opaque(op, Vec::new());
        match held.filter(|held| !held.is_const()) {
            Some(held) => self.known.equate(results[0], held),
            None => drop(self.globals.insert(slot, results[0])),
        }
        results
    }

    /// Forgets each global that an operation, or one in its blocks, may write.
    pub fn forget_globals(&mut self, op: &Op) {
        if self.globals.is_empty() {
            return;
        }
        let touches_globals = Effects::USES_STATE | Effects::CALLS;
        match &op.kind {
            OpKind::SetGlobal(slot) => drop(self.globals.remove(slot)),
            OpKind::Call(_) | OpKind::CallValue => self.globals.clear(),
            OpKind::Asm(asm) if asm.effects.intersects(touches_globals) => self.globals.clear(),
            _ => {
                let inner = op.blocks.iter().flat_map(|block| &block.ops);
                inner.for_each(|op| self.forget_globals(op));
            }
        }
    }
}
