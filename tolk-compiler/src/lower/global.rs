//! Global variables. Each is one slot of `c7`, which holds a wide value as a tuple.

use super::Lowerer;
use crate::diagnostic::Diagnostics;
use crate::hir::{self, ExprKind, GlobalId};
use crate::ir::{OpKind, Value, Values};

/// `c7` is a tuple of at most 255 items, of which the first holds the transaction's parameters.
const MAX_GLOBALS: u32 = 254;

/// Each global's index in `c7`. Those that the program uses count from 1, in source order.
pub(super) fn number(program: &hir::Program, diagnostics: &mut Diagnostics) -> Vec<u32> {
    let mut is_used = vec![false; program.globals.len()];
    let bodies = program.functions.iter().filter_map(hir::Function::code);
    for expr in bodies.flat_map(|code| &code.exprs) {
        if let ExprKind::Global(id) = expr.kind {
            is_used[id.0 as usize] = true;
        }
    }
    let mut count = 0;
    let index = |(global, is_used): (&hir::Global, bool)| {
        count += u32::from(is_used);
        if is_used && count == MAX_GLOBALS + 1 {
            let message = format!("TVM has room for at most {MAX_GLOBALS} global variables");
            diagnostics.error(global.header.span, message);
        }
        count
    };
    program.globals.iter().zip(is_used).map(index).collect()
}

impl Lowerer<'_> {
    pub(super) fn read_global(&mut self, id: GlobalId) -> Values {
        let read = OpKind::GetGlobal(self.globals[id.0 as usize]);
        let slot = self.emit(read, &[], 1, false)[0];
        self.unboxed(slot, self.program[id].ty)
    }

    pub(super) fn write_global(&mut self, id: GlobalId, slots: &[Value]) {
        if !slots.is_empty() {
            let slot = self.boxed(slots);
            let write = OpKind::SetGlobal(self.globals[id.0 as usize]);
            self.emit(write, &[slot], 0, true);
        }
    }
}
