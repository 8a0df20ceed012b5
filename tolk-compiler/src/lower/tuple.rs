//! TVM tuples, which hold arrays, shaped tuples, lists, and wide values that must fit one slot.

use super::Lowerer;
use crate::ir::{Value, Values};
use crate::tvm::{Instr, Opcode};
use crate::types::{Ty, TyKind};

/// The most items that `TUPLE` and `UNTUPLE` take as an immediate operand.
const IMMEDIATE_ITEMS: usize = 15;

impl Lowerer<'_> {
    pub(super) fn tuple(&mut self, items: &[Value]) -> Value {
        let count = items.len();
        if count <= IMMEDIATE_ITEMS {
            return self.instr(Instr::new(Opcode::TUPLE, &[count as i32]), items, 1)[0];
        }
        let args = [items, &[self.int(count)]].concat();
        self.instr(Opcode::TUPLEVAR, &args, 1)[0]
    }

    /// The items of a tuple, which must have `count` of them.
    pub(super) fn untuple(&mut self, tuple: Value, count: usize) -> Values {
        if count <= IMMEDIATE_ITEMS {
            let instr = Instr::new(Opcode::UNTUPLE, &[count as i32]);
            return self.instr(instr, &[tuple], count);
        }
        let args = [tuple, self.int(count)];
        self.instr(Opcode::UNTUPLEVAR, &args, count)
    }

    /// A value in one slot, as `unknown` and the items of tuples hold it.
    pub(super) fn boxed(&mut self, slots: &[Value]) -> Value {
        match slots {
            [only] => *only,
            _ => self.tuple(slots),
        }
    }

    /// Undoes [`Lowerer::boxed`].
    pub(super) fn unboxed(&mut self, slot: Value, ty: Ty) -> Values {
        match self.width(ty) {
            0 => Vec::new(),
            1 => vec![slot],
            width => self.untuple(slot, width),
        }
    }

    /// The slots of each field of a struct, or of each item of a tensor or a shaped tuple.
    pub(super) fn components(&mut self, slots: &[Value], ty: Ty) -> Vec<Values> {
        let types = self.types.components(ty);
        if self.is_shaped(ty) {
            let items = self.untuple(slots[0], types.len()).into_iter().zip(types);
            return items.map(|(item, &ty)| self.unboxed(item, ty)).collect();
        }
        let mut rest = slots.iter().copied();
        let take = |&ty| rest.by_ref().take(self.width(ty)).collect();
        types.iter().map(take).collect()
    }

    /// Undoes [`Lowerer::components`].
    pub(super) fn compose(&mut self, parts: &[Values], ty: Ty) -> Values {
        if !self.is_shaped(ty) {
            return parts.concat();
        }
        let items: Values = parts.iter().map(|part| self.boxed(part)).collect();
        vec![self.tuple(&items)]
    }

    pub(super) fn is_shaped(&self, ty: Ty) -> bool {
        matches!(self.types.shape(ty), TyKind::Shaped(_))
    }
}
