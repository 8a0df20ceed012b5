//! Calls, with the writing back of `mutate` arguments; and functions as values.

use super::Lowerer;
use super::place::Located;
use super::widths::leaves_result;
use crate::hir::{self, Body, ExprId, FuncId};
use crate::ir::{OpKind, Value, Values};
use crate::source::Span;
use crate::tvm::attach::attach;
use crate::types::{Ty, TyKind};

impl Lowerer<'_> {
    /// A call in the source. That of a method that returns `self` has its receiver's place.
    pub(super) fn call_expr(&mut self, id: ExprId, callee: FuncId, args: &[ExprId]) -> Located {
        let function = &self.program[callee];
        let mut values = Vec::new();
        let mut places = Vec::new();
        let args = if function.ignores_arguments() {
            &[]
        } else {
            args
        };
        for (&arg, param) in args.iter().zip(&function.params) {
            let located = self.locate(arg);
            let located = self.convert_located(located, self.code[arg].ty, param.ty);
            values.push(located.slots);
            places.push(located.place);
        }

        let mut results = self
            .lazy_call(id, callee, &values)
            .unwrap_or_else(|| self.call(callee, &values, self.code[id].span))
            .into_iter();
        for (index, param) in function.params.iter().enumerate() {
            if param.is_mutate {
                values[index] = results.by_ref().take(self.width(param.ty)).collect();
                self.note_copy(&values[index]);
                if let Some(place) = &places[index] {
                    self.write(place, values[index].clone());
                }
            }
        }
        let result = match leaves_result(function) {
            true => Located::temporary(results.collect()),
            false => Located {
                slots: values.swap_remove(0),
                place: places.swap_remove(0),
            },
        };
        self.convert_located(result, function.return_ty, self.code[id].ty)
    }

    /// Calls any function with the slots of each argument. Returns those of its `mutate`
    /// parameters, followed by those of its result unless that is `self`.
    pub(super) fn call(&mut self, callee: FuncId, args: &[Values], span: Span) -> Values {
        let function = &self.program[callee];
        let results = match &function.body {
            Body::Code(_) => {
                let call = OpKind::Call(self.function_id(callee));
                let count = self.result_count(function);
                self.emit(call, &args.concat(), count, !is_droppable(function))
            }
            Body::Asm(asm) => self.call_asm(callee, asm, args),
            Body::Builtin(builtin) => self.call_builtin(*builtin, function, args, span),
        };
        if self.types.unalias(function.return_ty) == Ty::NEVER {
            self.unreachable();
        }
        results
    }

    pub(super) fn call_value(&mut self, callee: ExprId, args: &[ExprId], ty: Ty) -> Values {
        let continuation = self.slot(callee);
        let TyKind::Function(params, result) = self.types.shape(self.code[callee].ty) else {
            return self.nulls(ty);
        };
        let mut operands = Vec::new();
        for (&arg, &param) in args.iter().zip(params) {
            operands.extend(self.operand(arg, param));
        }
        operands.push(continuation);
        // Even after a result of `never` the path goes on, so what it uses is used.
        self.emit(OpKind::CallValue, &operands, self.width(*result), true)
    }

    pub(super) fn function_value(&mut self, function: FuncId) -> Value {
        let id = self.function_id(function);
        self.output.constants.function(id)
    }

    /// A continuation that starts with the captured values on its stack.
    pub(super) fn lambda(&mut self, function: FuncId, captures: &[ExprId]) -> Value {
        let mut args = Vec::new();
        if let Some(code) = self.program[function].code() {
            for (&value, &local) in captures.iter().zip(&code.captures) {
                args.extend(self.operand(value, code[local].ty));
            }
        }
        let continuation = self.function_value(function);
        if args.is_empty() {
            return continuation;
        }
        let (mut args, code) = attach(&args);
        args.push(continuation);
        self.inline_asm(code, &args, 1, true)[0]
    }
}

/// Whether a call goes away when nothing uses its results.
pub(super) fn is_droppable(function: &hir::Function) -> bool {
    function.is_pure && function.return_ty != Ty::NEVER
}
