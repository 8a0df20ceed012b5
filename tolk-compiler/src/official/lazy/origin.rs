//! What may follow `lazy`: a call that unpacks a cell or a slice, or a function that only makes one.

use crate::hir::{Builtin, Code, Conversion, ExprId, ExprKind, FuncId, Program, Stmt, StmtKind};
use crate::types::Ty;

/// The call of `fromCell`, `fromSlice` or `load` behind a `lazy`.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    /// The function that holds the call, if that is not the one with the `lazy`.
    pub(crate) wrapper: Option<(FuncId, &'a Code)>,
    pub(crate) data: ExprId,
    pub(crate) is_cell: bool,
    pub(crate) options: ExprId,
    pub(super) ty: Ty,
    /// Whether the call stands under `!` or `as`, which the official compiler refuses.
    pub(super) is_converted: bool,
}

impl<'a> Origin<'a> {
    pub(super) fn find(program: &'a Program, code: &Code, operand: ExprId) -> Option<Self> {
        Self::direct(program, code, operand).or_else(|| Self::wrapped(program, code, operand))
    }

    fn direct(program: &Program, code: &Code, call: ExprId) -> Option<Self> {
        let (callee, args) = match &code[call].kind {
            ExprKind::Call { callee, args, .. } => (&program[*callee], args),
            &ExprKind::Convert { value, how }
                if program.types.same_at_runtime(code[value].ty, code[call].ty) =>
            {
                let inner = Self::direct(program, code, value)?;
                let is_converted = inner.is_converted || how != Conversion::Implicit;
                return Some(Self {
                    is_converted,
                    ..inner
                });
            }
            _ => return None,
        };
        let is_cell = match callee.builtin()? {
            Builtin::FromCell | Builtin::CellLoad => true,
            Builtin::FromSlice => false,
            _ => return None,
        };
        Some(Self {
            wrapper: None,
            data: args[0],
            is_cell,
            options: args[1],
            ty: callee.type_args[0],
            is_converted: false,
        })
    }

    fn wrapped(program: &'a Program, code: &Code, call: ExprId) -> Option<Self> {
        let ExprKind::Call { callee, args, .. } = &code[call].kind else {
            return None;
        };
        Self::returned_by(program, *callee).filter(|_| args.is_empty())
    }

    /// The call that a function returns, if it does nothing else.
    pub(in crate::official) fn returned_by(program: &'a Program, function: FuncId) -> Option<Self> {
        let body = program[function].code()?;
        let [Stmt { kind, .. }] = &body.block[..] else {
            return None;
        };
        let &StmtKind::Return(Some(value)) = kind else {
            return None;
        };
        Some(Self {
            wrapper: Some((function, body)),
            ..Self::direct(program, body, value)?
        })
    }
}
