//! Which slot of `c7` each global variable has. An `asm` body can name a slot by its number.

use super::Reach;
use crate::diagnostic::Diagnostics;
use crate::hir::{ExprKind, Function, GlobalId, Program};

/// `c7` is a tuple of at most 255 items, of which the first holds the transaction's parameters.
const MAX_GLOBALS: u32 = 254;

/// The slot of each global.
pub(crate) struct GlobalSlots(Vec<u32>);

impl GlobalSlots {
    /// The globals of the bytecode count from 1, in source order. Those that only other code
    /// mentions come after them, since we translate that code too.
    pub(super) fn new(program: &Program, reach: &Reach) -> Self {
        let bodies = program.functions.iter().filter_map(Function::code);
        let mentioned = bodies
            .flat_map(|code| &code.exprs)
            .filter_map(|expr| match expr.kind {
                ExprKind::Global(id) => Some(id),
                _ => None,
            });
        let mut order: Vec<GlobalId> = mentioned.collect();
        order.sort_by_key(|&id| (!reach.has_global(id), id));
        order.dedup();
        let mut slots = vec![0; program.globals.len()];
        for (slot, id) in (1..).zip(order) {
            slots[id.0 as usize] = slot;
        }
        GlobalSlots(slots)
    }

    pub(crate) fn of(&self, global: GlobalId) -> u32 {
        self.0[global.0 as usize]
    }

    /// Refuses the first global for which `c7` has no room.
    pub(crate) fn require_room(&self, program: &Program, diagnostics: &mut Diagnostics) {
        if let Some(index) = self.0.iter().position(|&slot| slot == MAX_GLOBALS + 1) {
            let message = format!("TVM has room for at most {MAX_GLOBALS} global variables");
            diagnostics.error(program.globals[index].header.span, message);
        }
    }
}
