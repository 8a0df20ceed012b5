//! The errors that depend on how many stack slots a type takes.

use super::function::leaves_result;
use crate::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::hir::{self, Body, ExprKind};
use crate::layout::StackLayout;
use crate::source::Span;
use crate::types::Ty;

/// The widest value. A few structs can describe one that no memory holds.
const MAX_WIDTH: usize = 4096;
/// The most items of a TVM tuple.
const MAX_TUPLE: usize = 255;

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
    for global in &program.globals {
        widths.limit(global.ty, global.header.span, MAX_TUPLE, "a global");
    }
    diagnostics.stop_on_errors()
}

impl Widths<'_> {
    fn code(&mut self, function: &hir::Function, code: &hir::Code) {
        self.limit(
            function.return_ty,
            function.header.span,
            MAX_WIDTH,
            "a value",
        );
        for local in &code.locals {
            self.limit(local.ty, local.span, MAX_WIDTH, "a value");
        }
        for expr in &code.exprs {
            self.limit(expr.ty, expr.span, MAX_WIDTH, "a value");
            if let ExprKind::Call { callee, .. } | ExprKind::Function(callee) = expr.kind {
                self.generic_asm(&self.program[callee], expr.span);
            }
        }
    }

    fn limit(&mut self, ty: Ty, span: Span, limit: usize, what: &str) {
        if self.stack.width(ty) > limit {
            let ty = self.program.types.show(ty);
            let message =
                format!("`{ty}` takes more stack slots than the limit of {limit} for {what}");
            self.diagnostics.error(span, message);
        }
    }

    /// One body of instructions cannot serve types of different widths.
    fn generic_asm(&mut self, callee: &hir::Function, span: Span) {
        if !matches!(callee.body, Body::Asm(_)) || callee.header.in_stdlib {
            return;
        }
        if let Some(&ty) = callee
            .type_args
            .iter()
            .find(|&&ty| self.stack.width(ty) != 1)
        {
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
