//! Calls: deducing type arguments, and instantiating the callee.

use super::BodyChecker;
use super::name::{Callee, Reference, is_entry_point};
use crate::diagnostic::Diagnostic;
use crate::hir::{Access, ExprId, ExprKind, Omitted};
use crate::resolve::Signature;
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{Deduction, Ty, TyKind, TypeParam};

/// An argument as it is written.
#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub(super) value: ExprId,
    pub(super) mutate: Option<Span>,
    /// Whether it stands before the dot.
    pub(super) is_receiver: bool,
}

impl BodyChecker<'_, '_> {
    pub(super) fn call(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Arg],
        hint: Option<Ty>,
        span: Span,
    ) -> ExprId {
        if let Some(call) = self.expectation(callee, args, span) {
            return call;
        }
        // Only a function that is called by its name is trusted not to come back.
        let (call, is_trusted) = match self.reference(callee, hint, true) {
            Reference::Function(callee) => (self.call_function(callee, args, hint, span), true),
            Reference::Value(callee) => (
                self.call_value(callee, args, span),
                !self.follows_official_rules(),
            ),
        };
        let is_never = self.ty(call) == Ty::NEVER;
        self.frame.flow.is_unreachable |= is_never && is_trusted;
        self.checker.departs_from_release |= is_never && !is_trusted;
        call
    }

    fn call_function(
        &mut self,
        mut callee: Callee,
        args: &[ast::Arg],
        hint: Option<Ty>,
        span: Span,
    ) -> ExprId {
        let resolver = &mut self.checker.resolver;
        let signature = resolver.signature(callee.decl);
        if callee.receiver.is_some() && !resolver.functions[callee.decl.0].has_self() {
            let name = resolver.function_name(callee.decl);
            let message =
                format!("`{name}` has no `self`, so it is called on the type and not on a value");
            self.error(callee.name.span, message);
            return self.abandon(args, span);
        }
        let arguments = self.arguments(&mut callee, &signature, args);
        if let (Some(result), Some(hint)) = (signature.result, hint) {
            callee.deduction.learn(self.types_mut(), result, hint);
        }
        let has_fault = arguments.iter().any(|it| self.is_faulty(it.value))
            || hint.is_some_and(|it| self.types().has_error(it));
        let owner = callee.name.name;
        let type_args = self.type_arguments(
            &signature.type_params,
            &callee.deduction,
            (&owner, callee.name.span),
            has_fault,
        );
        let Some(id) = self
            .checker
            .instantiate(callee.decl, type_args, callee.name.span)
        else {
            return self.faulty(span);
        };
        if is_entry_point(self.checker.function(id)) {
            return self.fail(Diagnostic::error(
                callee.name.span,
                format!("`{owner}` is an entry point, and cannot be called"),
            ));
        }
        let builtin = self.checker.function(id).builtin();
        let Some(args) = self.pass_arguments(id, &arguments, callee.name.span, span) else {
            let ty = self.checker.result_of(id);
            return self.add(
                ExprKind::Unreachable,
                if builtin.is_some() { Ty::ERROR } else { ty },
                span,
            );
        };
        if let Some(builtin) = builtin.filter(|it| it.access() == Access::Folded) {
            let value = self.fold(builtin, id, &args, span);
            self.frame.code.omitted.insert(value, Omitted::Call(args));
            return value;
        }
        let ty = self.checker.result_of(id);
        let start = args
            .first()
            .filter(|_| signature.returns_self)
            .map(|&it| self.chain_start(it));
        let call = self.add(
            ExprKind::Call {
                callee: id,
                args,
                dotted: callee.receiver.is_some(),
            },
            ty,
            span,
        );
        self.frame
            .chain_starts
            .extend(start.map(|start| (call, start)));
        call
    }

    /// Checks the arguments in order: each is hinted by what the earlier ones have revealed.
    fn arguments(
        &mut self,
        callee: &mut Callee,
        signature: &Signature,
        args: &[ast::Arg],
    ) -> Vec<Argument> {
        let receiver = callee.receiver.map(|value| Argument {
            value,
            mutate: None,
            is_receiver: true,
        });
        let mut arguments: Vec<Argument> = receiver.into_iter().collect();
        for arg in args {
            let declared = signature
                .params
                .get(arguments.len())
                .copied()
                .unwrap_or(Ty::ERROR);
            let value = self.deduce_from(&arg.value, declared, &mut callee.deduction);
            arguments.push(Argument {
                value,
                mutate: arg.mutate,
                is_receiver: false,
            });
        }
        arguments
    }

    /// Checks a value for a parameter or field whose type may be generic, and learns from it.
    pub(super) fn deduce_from(
        &mut self,
        value: &ast::Expr,
        declared: Ty,
        deduction: &mut Deduction,
    ) -> ExprId {
        let hint = deduction.apply(self.types_mut(), declared);
        let value = self.expr(value, Some(hint));
        let ty = self.ty(value);
        deduction.learn(self.types_mut(), declared, ty);
        // A later argument may still reveal the type, but the official compiler does not wait.
        let is_union = |it| self.types().variants(it).is_some();
        if is_union(declared) && is_union(ty) && !self.is_faulty(value) {
            let wanted = deduction.apply(self.types_mut(), declared);
            if self.types().is_generic(wanted) {
                let (wanted, found) = (self.show(wanted), self.show(ty));
                let message = format!("`{wanted}` is not inferred from `{found}`");
                self.tolerate(
                    Diagnostic::error(self.span(value), message)
                        .help("write the type arguments out"),
                );
            }
        }
        value
    }

    /// What has been deduced, or else the default. `has_fault` says that an error explains a gap.
    pub(super) fn type_arguments(
        &mut self,
        params: &[TypeParam],
        deduction: &Deduction,
        (owner, span): (&str, Span),
        has_fault: bool,
    ) -> Vec<Ty> {
        let found: Vec<Option<Ty>> = params
            .iter()
            .map(|it| deduction.get(&it.name).or(it.default))
            .collect();
        if let Some(index) = found
            .iter()
            .position(Option::is_none)
            .filter(|_| !has_fault)
        {
            let message = format!(
                "cannot infer the type argument `{}` of `{owner}`",
                params[index].name
            );
            self.block_on(
                Diagnostic::error(span, message).help(format!("write it out: `{owner}<…>`")),
            );
        }
        found
            .into_iter()
            .map(|ty| ty.unwrap_or(Ty::ERROR))
            .collect()
    }

    fn call_value(&mut self, callee: ExprId, args: &[ast::Arg], span: Span) -> ExprId {
        let ty = self.ty(callee);
        let TyKind::Function(params, result) = self.types().shape(ty).clone() else {
            if !self.is_faulty(callee) {
                let message = format!("a value of type `{}` cannot be called", self.show(ty));
                self.report(
                    self.with_null_help(Diagnostic::error(self.span(callee), message), &[ty]),
                );
            }
            return self.abandon(args, span);
        };
        if args.len() != params.len() {
            let message = format!(
                "wrong number of arguments: expected {}, found {}",
                params.len(),
                args.len()
            );
            self.error(span, message);
            return self.abandon(args, span);
        }
        let args = args.iter().zip(params).map(|(arg, ty)| {
            if let Some(keyword) = arg.mutate {
                self.error(keyword, "a function value cannot `mutate` its arguments");
            }
            let value = self.expr(&arg.value, Some(ty));
            self.coerce(value, ty, || "this argument".to_owned())
        });
        let args = args.collect();
        self.add(ExprKind::CallValue { callee, args }, result, span)
    }

    /// Gives up on a call, but still looks for errors in its arguments.
    fn abandon(&mut self, args: &[ast::Arg], span: Span) -> ExprId {
        for arg in args {
            self.expr(&arg.value, Some(Ty::ERROR));
        }
        self.faulty(span)
    }
}
