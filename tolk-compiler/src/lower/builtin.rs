//! Built-in functions: those on tuples, debugging and reflection, and the way to the others.

use super::Lowerer;
use crate::hir::{self, Builtin};
use crate::ir::{Value, Values};
use crate::source::Span;
use crate::tvm::{Instr, Opcode};
use crate::types::{Ty, TyKind};

/// The types that every description of a contract starts with.
const PREDEFINED_TYPES: [TyKind; 12] = [
    TyKind::Void,
    TyKind::Int,
    TyKind::Slice,
    TyKind::Cell,
    TyKind::Builder,
    TyKind::Bool,
    TyKind::Coins,
    TyKind::Address,
    TyKind::IntN {
        signed: true,
        bits: 32,
    },
    TyKind::IntN {
        signed: false,
        bits: 32,
    },
    TyKind::IntN {
        signed: true,
        bits: 64,
    },
    TyKind::IntN {
        signed: false,
        bits: 64,
    },
];

impl Lowerer<'_> {
    /// Takes and returns slots as [`Lowerer::call`] does.
    pub(super) fn call_builtin(
        &mut self,
        builtin: Builtin,
        function: &hir::Function,
        args: &[Values],
        span: Span,
    ) -> Values {
        match builtin {
            Builtin::ToTuple => vec![self.tuple(&args[0])],
            Builtin::FromTuple => self.untuple(args[0][0], self.width(function.return_ty)),
            Builtin::DebugPrint => self.debug_print(&args[0]),
            Builtin::StackSize => vec![self.int(self.width(function.type_args[0]))],
            Builtin::TypeUniqueIdx => {
                let index = self.type_index(function.type_args[0]);
                vec![self.int(index)]
            }
            _ => self.call_cell_builtin(builtin, function, args, span),
        }
    }

    fn debug_print(&mut self, slots: &[Value]) -> Values {
        for &slot in slots {
            let code = vec![Instr::new(Opcode::DUMP, &[0]).into(), Opcode::DROP.into()];
            self.inline_asm(code, &[slot], 0, false);
        }
        Vec::new()
    }

    /// A type's number in order of first request. The types that spell it come before it.
    fn type_index(&mut self, ty: Ty) -> usize {
        let kind = self.types.kind(ty);
        if let Some(index) = PREDEFINED_TYPES.iter().position(|known| known == kind) {
            return index;
        }
        if let Some(&index) = self.described_types.get(&ty) {
            return index;
        }
        for child in kind.children() {
            if child != Ty::NULL || self.types.optional_inner(ty).is_none() {
                self.type_index(child);
            }
        }
        let index = PREDEFINED_TYPES.len() + self.described_types.len();
        self.described_types.insert(ty, index);
        index
    }
}
