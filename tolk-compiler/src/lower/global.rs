//! Global variables. Each is one slot of `c7`, which holds a wide value as a tuple.

use super::Lowerer;
use crate::hir::GlobalId;
use crate::ir::{OpKind, Value, Values};

impl Lowerer<'_> {
    pub(super) fn read_global(&mut self, id: GlobalId) -> Values {
        let read = OpKind::GetGlobal(self.globals.of(id));
        let slot = self.emit(read, &[], 1, false)[0];
        self.unboxed(slot, self.program[id].ty)
    }

    pub(super) fn write_global(&mut self, id: GlobalId, slots: &[Value]) {
        if !slots.is_empty() {
            let slot = self.boxed(slots);
            let write = OpKind::SetGlobal(self.globals.of(id));
            self.emit(write, &[slot], 0, true);
        }
    }
}
