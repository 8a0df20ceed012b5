//! The errors that depend on how many stack slots a type takes.

use crate::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::hir::{self, Body, ExprKind};
use crate::layout::StackLayout;
use crate::source::Span;
use crate::types::{Ty, TyKind};

/// The widest value. A few structs can describe one that no memory holds.
const MAX_WIDTH: usize = 4096;
/// The most slots that TVM's stack instructions reach.
const MAX_PARAMETER_SLOTS: usize = 256;

struct Widths<'a> {
    program: &'a hir::Program,
    stack: &'a StackLayout<'a>,
    diagnostics: &'a mut Diagnostics,
}

pub(super) fn check(
    program: &hir::Program,
    stack: &StackLayout,
    diagnostics: &mut Diagnostics,
) -> Result<(), Reported> {
    let mut widths = Widths {
        program,
        stack,
        diagnostics,
    };
    for function in &program.functions {
        match &function.body {
            Body::Code(code) => widths.code(function, code),
            Body::Asm(asm) => widths.result_order(function, asm),
            Body::Builtin(_) => {}
        }
    }

    diagnostics.stop_on_errors()
}

/// Refuses a function of the bytecode that starts with more on the stack than it can address.
pub(super) fn check_parameters(
    function: &hir::Function,
    slots: usize,
    diagnostics: &mut Diagnostics,
) {
    if slots > MAX_PARAMETER_SLOTS {
        let message = format!(
            "the parameters of `{}` take {slots} stack slots, and TVM reaches at most {MAX_PARAMETER_SLOTS}",
            function.header.name,
        );
        let help = "pass some of the values in an array or a cell";
        diagnostics.push(Diagnostic::error(function.header.span, message).help(help));
    }
}

impl Widths<'_> {
    fn code(&mut self, function: &hir::Function, code: &hir::Code) {
        self.limit(function.return_ty, function.header.span);
        for local in &code.locals {
            self.limit(local.ty, local.span);
        }
        for expr in &code.exprs {
            self.limit(expr.ty, expr.span);
            if let ExprKind::Call { callee, .. } | ExprKind::Function(callee) = expr.kind {
                self.generic_asm(&self.program[callee], expr.span);
            }
        }
    }

    fn limit(&mut self, ty: Ty, span: Span) {
        if self.stack.width(ty) > MAX_WIDTH {
            let ty = self.program.types.show(ty);
            let message = format!("`{ty}` takes more stack slots than the limit of {MAX_WIDTH}");
            self.diagnostics.error(span, message);
        }
    }

    /// One body of instructions cannot serve types of different widths.
    fn generic_asm(&mut self, callee: &hir::Function, span: Span) {
        if !matches!(callee.body, Body::Asm(_)) || callee.header.in_stdlib {
            return;
        }
        let passed = callee
            .params
            .iter()
            .map(|param| param.ty)
            .chain([callee.return_ty]);
        let is_passed = |ty| passed.clone().any(|outer| self.holds_on_stack(outer, ty));
        let mut type_args = callee.type_args.iter().copied();
        if let Some(ty) = type_args.find(|&ty| self.stack.width(ty) != 1 && is_passed(ty)) {
            let message = format!(
                "`{}` takes {} stack slots, but a type argument of the `asm` function `{}` must take one",
                self.program.types.show(ty),
                self.stack.width(ty),
                callee.header.name,
            );
            let help = "cast the value to `unknown`, which packs it into one slot";
            self.diagnostics
                .push(Diagnostic::error(span, message).help(help));
        }
    }

    /// Whether the slots of `inner` are among those of `outer`, and not in a cell or a tuple.
    fn holds_on_stack(&self, outer: Ty, inner: Ty) -> bool {
        let types = &self.program.types;
        let parts = match types.shape(outer) {
            TyKind::Tensor(parts) | TyKind::Union(parts) => parts,
            TyKind::Struct(_, args) if !args.is_empty() => types.fields(outer),
            _ => &[],
        };
        types.same_at_runtime(outer, inner)
            || parts.iter().any(|&part| self.holds_on_stack(part, inner))
    }

    fn result_order(&mut self, function: &hir::Function, asm: &hir::Asm) {
        let mutated = function.params.iter().filter(|param| param.is_mutate);
        let result = leaves_result(function).then_some(function.return_ty);
        let left = mutated.map(|param| param.ty).chain(result);
        let count = left.fold(0, |sum, ty| self.stack.width(ty).saturating_add(sum));
        let mut order = asm.ret_order.clone();
        order.sort_unstable();
        if !order.is_empty() && !order.into_iter().eq(0..count) {
            let message = format!(
                "the result order must name each stack slot that `{}` leaves once, counting from 0, and it leaves {count}",
                function.header.name,
            );
            self.diagnostics.error(asm.span, message);
        }
    }
}

/// A caller has the `self` that is returned to it, unless instructions have consumed it.
pub(crate) fn leaves_result(function: &hir::Function) -> bool {
    !function.returns_self || (function.code().is_none() && !function.params[0].is_mutate)
}
