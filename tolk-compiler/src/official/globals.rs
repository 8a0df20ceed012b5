//! Which slot of `c7` each global variable has. An `asm` body can name a slot by its number.

use crate::diagnostic::Diagnostics;
use crate::hir::{ExprKind, Function, GlobalId, Program};

/// `c7` is a tuple of at most 255 items, of which the first holds the transaction's parameters.
const MAX_GLOBALS: u32 = 254;

/// The slot of each global.
pub(crate) struct GlobalSlots(Vec<u32>);

impl GlobalSlots {
    /// The globals that the program uses count from 1, in source order.
    pub(super) fn new(program: &Program) -> Self {
        let mut is_used = vec![false; program.globals.len()];
        let bodies = program.functions.iter().filter_map(Function::code);
        for expr in bodies.flat_map(|code| &code.exprs) {
            if let ExprKind::Global(id) = expr.kind {
                is_used[id.0 as usize] = true;
            }
        }
        let mut count = 0;
        let slot = |is_used| {
            count += u32::from(is_used);
            count
        };
        GlobalSlots(is_used.into_iter().map(slot).collect())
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
