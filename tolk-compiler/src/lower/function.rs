//! A function's frame: its parameters, its results, and its body or the call that stands for it.
//!
//! A function takes what it has captured and then its parameters. It leaves its `mutate`
//! parameters and then its result.

use std::mem;

use super::Lowerer;
use super::emit::Writer;
use super::variables::{Var, Variables};
use super::widths::{check_parameters, leaves_result};
use crate::hir::{self, ExprId, FuncId, LocalId, Stmt, StmtKind};
use crate::ir::{self, Exit, Value, Values};
use crate::types::Ty;

impl<'a> Lowerer<'a> {
    pub(super) fn function(&mut self, id: FuncId) -> ir::Function {
        let function = &self.program[id];
        self.current = id;
        self.writer = Writer::default();
        self.variables = Variables::default();

        let outer = self.writer.open();
        let params = self.in_function(id, |this| match function.code() {
            Some(code) => this.body(function, code),
            None => this.forwarding_body(id),
        });
        let mut body = self.writer.close(outer);
        body.params = params;
        if self.is_reachable && !self.expansion.is_expanded(id) {
            check_parameters(function, body.params.len(), self.diagnostics);
        }
        ir::Function {
            name: function.header.name.clone(),
            body,
            result_count: self.result_count(function),
            method_id: None,
            inlining: match function.inlining {
                hir::Inlining::Never => ir::Inlining::Never,
                _ if self.expansion.is_expanded(id) => ir::Inlining::Expanded,
                hir::Inlining::Always => ir::Inlining::Always,
                hir::Inlining::InRef => ir::Inlining::ByReference,
                hir::Inlining::Auto => ir::Inlining::Auto,
            },
            rank: id.0,
            had_try: self.reach.has_try_in(id),
            stack_is_discarded: self.stack_is_discarded(function),
            value_count: self.writer.value_count,
            ..ir::Function::default()
        }
    }

    /// How many slots a call of the function leaves.
    pub(super) fn result_count(&self, function: &hir::Function) -> usize {
        let mutated = function.params.iter().filter(|param| param.is_mutate);
        let mutated: usize = mutated.map(|param| self.width(param.ty)).sum();
        match leaves_result(function) {
            true => mutated + self.width(function.return_ty),
            false => mutated,
        }
    }

    /// What the current function leaves when it returns `value`. Nulls stand in for a result that
    /// is missing, as after a bounced message.
    pub(super) fn returned(&mut self, value: Option<ExprId>) -> Values {
        let function = &self.program[self.current];
        let result = match value {
            Some(value) => self.operand(value, function.return_ty),
            None if self
                .types
                .variant_index(function.return_ty, Ty::VOID)
                .is_some() =>
            {
                self.wrap_variant(function.return_ty, Ty::VOID, &[])
            }
            None => Vec::new(),
        };
        let mut results = Vec::new();
        for (local, _) in parameters(function).filter(|(_, param)| param.is_mutate) {
            results.extend(self.read_local(local));
        }
        results.extend(result);
        results.resize(self.result_count(function), Value::NULL);
        self.note_copy(&results);
        results
    }

    /// Returns from the current function without a value.
    pub(super) fn leave(&mut self) {
        let results = self.returned(None);
        self.writer.end(Exit::Return, results);
    }

    /// [`Lowerer::call`], with the body written into the current function. It may `return` only
    /// in its last statement.
    pub(super) fn call_in_place(
        &mut self,
        id: FuncId,
        code: &'a hir::Code,
        args: &[Values],
    ) -> Values {
        let current = mem::replace(&mut self.current, id);
        let caller = mem::replace(&mut self.code, code);
        let locals = mem::replace(&mut self.locals, vec![Var::default(); code.locals.len()]);
        for (local, slots) in (0..).map(LocalId).zip(args) {
            self.declare(local, slots);
        }
        let (statements, value) = match code.block.split_last() {
            Some((
                &Stmt {
                    kind: StmtKind::Return(value),
                    ..
                },
                before,
            )) => (before, value),
            _ => (&code.block[..], None),
        };
        let results = self.in_function(id, |this| {
            this.block(statements);
            match code.block.get(statements.len()) {
                Some(last) => this.in_statement(last.span, |this| {
                    this.read_lazily_before(hir::Node::Stmt(last));
                    this.returned(value)
                }),
                None => this.returned(None),
            }
        });
        (self.current, self.code, self.locals) = (current, caller, locals);
        results
    }

    /// Lowers a body written in Tolk, and returns its parameters.
    fn body(&mut self, function: &hir::Function, code: &'a hir::Code) -> Values {
        self.code = code;
        self.locals = vec![Var::default(); code.locals.len()];
        let params = match function.takes_message {
            true => vec![self.receive_message(function)],
            false => self.receive_arguments(function),
        };
        self.block(&code.block);
        self.leave();
        params
    }

    fn receive_arguments(&mut self, function: &hir::Function) -> Values {
        let captures = self.code.captures.iter().copied();
        let is_expanded = self.expansion.is_expanded(self.current);
        let mut params = Vec::new();
        for local in captures.chain(parameters(function).map(|(local, _)| local)) {
            let slots = self.writer.fresh_values(self.width(self.code[local].ty));
            // An expanded function works on a copy only of an argument that it changes.
            if is_expanded && self.changes(local) {
                self.note_copy(&slots);
            }
            self.declare(local, &slots);
            params.extend(slots);
        }
        params
    }

    /// The body of an `asm` or built-in function that is used as a value or a method.
    fn forwarding_body(&mut self, id: FuncId) -> Values {
        let function = &self.program[id];
        let fresh = |param: &hir::Param| self.writer.fresh_values(self.stack.width(param.ty));
        let args: Vec<Values> = function.params.iter().map(fresh).collect();
        let results = self.call(id, &args, function.header.span);
        self.writer.end(Exit::Return, results);
        args.concat()
    }
}

fn parameters(function: &hir::Function) -> impl Iterator<Item = (LocalId, &hir::Param)> {
    (0..).map(LocalId).zip(&function.params)
}
