//! `return`, and the result of a function: checked if it is declared, else inferred.

use super::{BodyChecker, last_byte};
use crate::diagnostic::Diagnostic;
use crate::hir::{Code, Conversion, ExprId, ExprKind, LocalId, StmtKind};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::Ty;

#[derive(Default)]
pub(super) struct Returns {
    declared: Option<Ty>,
    returns_self: bool,
    /// While the result is inferred, each `return` with its value.
    found: Vec<(Option<ExprId>, Span)>,
}

impl Returns {
    pub(super) fn new(declared: Option<Ty>, returns_self: bool) -> Returns {
        Returns {
            declared,
            returns_self,
            found: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.found.len()
    }

    pub(super) fn truncate(&mut self, count: usize) {
        self.found.truncate(count);
    }
}

impl BodyChecker<'_, '_> {
    /// Checks the body of the current frame, and gives its result type.
    pub(super) fn function_body(
        &mut self,
        params: &[ast::Param],
        types: &[Ty],
        block: &ast::Block,
        name: Span,
    ) -> Ty {
        for (param, &ty) in params.iter().zip(types) {
            self.declare(param.name, ty, param.mutate || param.name.name != "self");
        }
        self.frame.code.block = self.statements(block);
        let result = self
            .frame
            .returns
            .declared
            .unwrap_or_else(|| self.infer_result(name));
        if !self.frame.flow.is_unreachable && result != Ty::VOID && !self.types().has_error(result)
        {
            let message = match result {
                Ty::NEVER => "this function returns `never`, but it can reach its end".to_owned(),
                _ => format!(
                    "this function can reach its end without returning `{}`",
                    self.show(result)
                ),
            };
            let error =
                Diagnostic::error(last_byte(block.span), message).label(name, "in this function");
            match result {
                Ty::NEVER => self.block_on(error),
                _ => self.report(error),
            }
        }
        result
    }

    pub(super) fn return_statement(&mut self, value: Option<&ast::Expr>, span: Span) -> StmtKind {
        let declared = self.frame.returns.declared;
        let value = value.map(|value| self.expr(value, declared));
        self.frame.flow.is_unreachable = true;
        let Some(result) = declared else {
            self.frame.returns.found.push((value, span));
            return StmtKind::Return(value);
        };
        if value.is_none() && result == Ty::VOID {
            return StmtKind::Return(None);
        }
        let value = value.unwrap_or_else(|| self.add(ExprKind::Void, Ty::VOID, span));
        if self.frame.returns.returns_self
            && !self.is_faulty(value)
            && !self.is_self(&self.frame.code, value)
        {
            let message = "a method that is declared `: self` must return `self`";
            return StmtKind::Return(Some(
                self.fail(Diagnostic::error(self.span(value), message)),
            ));
        }
        StmtKind::Return(Some(
            self.coerce(value, result, || "the function's result".to_owned()),
        ))
    }

    /// `self`, a chain of calls that return it, or a choice between such.
    fn is_self(&self, code: &Code, id: ExprId) -> bool {
        match &code[id].kind {
            ExprKind::Local(local) => *local == LocalId(0),
            ExprKind::Convert {
                value,
                how: Conversion::SmartCast | Conversion::Implicit,
            } => self.is_self(code, *value),
            ExprKind::Call { callee, args, .. } => {
                self.checker.function(*callee).returns_self
                    && args.first().is_some_and(|&it| self.is_self(code, it))
            }
            ExprKind::Ternary {
                then, otherwise, ..
            } => self.is_self(code, *then) && self.is_self(code, *otherwise),
            ExprKind::Unreachable => true,
            _ => false,
        }
    }

    fn infer_result(&mut self, name: Span) -> Ty {
        let found = std::mem::take(&mut self.frame.returns.found);
        let values: Vec<ExprId> = found.iter().filter_map(|&(value, _)| value).collect();
        let types: Vec<Ty> = values.iter().map(|&value| self.ty(value)).collect();
        let (result, is_mixed) = self.types_mut().join(&types, None);
        let bare = found.iter().find(|(value, _)| value.is_none());
        if result == Ty::NEVER {
            let comes_back = bare.is_some() || !self.frame.flow.is_unreachable;
            return if comes_back { Ty::VOID } else { Ty::NEVER };
        }
        if let (Some(&(_, span)), false) = (bare, matches!(result, Ty::VOID | Ty::ERROR)) {
            let error = Diagnostic::error(span, "this `return` has no value, but another has one");
            self.block_on(error.label(self.span(values[0]), "a value is returned here"));
            return Ty::ERROR;
        }
        if is_mixed {
            let message = format!(
                "this function returns values of different types: `{}`",
                self.show(result)
            );
            self.block_on(
                Diagnostic::error(name, message)
                    .help("declare its return type if a union is meant"),
            );
            return Ty::ERROR;
        }
        for value in values {
            self.coerce_in_place(value, result, || "the function's result".to_owned());
        }
        result
    }
}
