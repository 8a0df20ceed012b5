//! Makes a function of the hir from a declaration and its type arguments, and checks its body.

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::Checker;
use super::body::{self, Context};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Body, Builtin, FuncId, FunctionKind, Inlining};
use crate::limits::INSTANTIATION_DEPTH;
use crate::nesting::nested;
use crate::resolve::{Bindings, DeclId, Expense, Progress, builtin_name, entry_point};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::Ty;

/// The origin of a function.
#[derive(Clone)]
pub(super) struct Instance {
    pub(super) decl: DeclId,
    pub(super) bindings: Rc<Bindings>,
    /// The place that first asked for it.
    pub(super) requested_at: Span,
    progress: Progress,
}

impl Checker<'_> {
    /// Declares the user's functions that are not generic.
    pub(super) fn declare_functions(&mut self) -> Vec<FuncId> {
        let mut declared = Vec::new();
        for decl in (0..self.resolver.functions.len()).map(DeclId) {
            let span = self.resolver.functions[decl.0].syntax.name.span;
            if !self.resolver.in_stdlib(span) {
                self.resolver.signature(decl);
                if !self.resolver.functions[decl.0].is_generic() {
                    declared.push(self.declare(decl, Vec::new(), span));
                }
            }
        }
        declared
    }

    /// The function for these type arguments. `None` if a limit has been reported.
    pub(super) fn instantiate(
        &mut self,
        decl: DeclId,
        args: Vec<Ty>,
        span: Span,
    ) -> Option<FuncId> {
        if let Some(&known) = self.instance_ids.get(&(decl, args.clone())) {
            return Some(known);
        }
        if self.resolver.budget.is_spent
            || args.iter().any(|&arg| self.resolver.types.has_error(arg))
        {
            return None;
        }
        self.resolver.spend(Expense::Instantiation, span);
        if self.instantiation_depth >= INSTANTIATION_DEPTH && !args.is_empty() {
            let name = self.resolver.function_name(decl);
            let message = format!(
                "instantiations of `{name}` nest deeper than the limit of {INSTANTIATION_DEPTH}"
            );
            self.resolver.budget.is_spent = true;
            self.resolver.diagnostics.error(span, message);
            return None;
        }
        let levels = usize::from(!args.is_empty());
        let id = self.declare(decl, args, span);
        self.instantiation_depth += levels;
        self.check_function(id);
        self.instantiation_depth -= levels;
        Some(id)
    }

    fn declare(&mut self, decl: DeclId, args: Vec<Ty>, requested_at: Span) -> FuncId {
        let signature = self.resolver.signature(decl);
        let names = signature.type_params.iter().map(|param| param.name.clone());
        let bindings: Rc<Bindings> = names.zip(args.iter().copied()).collect();
        let source = &self.resolver.functions[decl.0];
        let (syntax, receiver, has_self) = (source.syntax, source.receiver, source.has_self());
        let own_args = self
            .resolver
            .types
            .show_arguments(&args[source.receiver_params.len()..]);
        let mut concrete = |ty: Ty| {
            let ty = self.resolver.types.substitute(ty, &bindings);
            self.resolver.note_usage(ty, requested_at);
            ty
        };
        let params = syntax
            .params
            .iter()
            .zip(&signature.params)
            .map(|(param, &ty)| hir::Param {
                name: param.name.name.to_string(),
                span: param.name.span,
                ty: concrete(ty),
                is_mutate: param.mutate,
                default: None,
            });
        let params = params.collect();
        let (receiver, result) = (
            receiver.map(&mut concrete),
            signature.result.map(&mut concrete),
        );
        let mut header = self.resolver.header(syntax.name, &syntax.doc);
        header.name = self.resolver.qualified_name(receiver, &header.name) + &own_args;
        if !args.is_empty() {
            self.resolver
                .check_instance_name(|_| header.name.clone(), requested_at);
        }
        let (kind, method_id) = role(syntax);
        let body = self.declared_body(decl);
        let id = self.add_function(hir::Function {
            header,
            kind,
            receiver,
            type_args: args.clone(),
            params,
            has_self,
            return_ty: result.unwrap_or(Ty::ERROR),
            returns_self: signature.returns_self,
            method_id,
            inlining: inlining(syntax.attributes.inline),
            is_pure: syntax.attributes.pure,
            handles_bounces_manually: syntax.attributes.manual_bounces,
            takes_message: false,
            body,
        });
        let progress = Progress::NotStarted;
        self.instances.insert(
            id,
            Instance {
                decl,
                bindings,
                requested_at,
                progress,
            },
        );
        self.instance_ids.insert((decl, args), id);
        id
    }

    /// A body written in Tolk starts empty.
    fn declared_body(&mut self, decl: DeclId) -> Body {
        let syntax = self.resolver.functions[decl.0].syntax;
        match &syntax.body {
            ast::FunctionBody::Block(_) => Body::Code(hir::Code::default()),
            ast::FunctionBody::Asm(asm) => Body::Asm(hir::Asm {
                span: asm.span,
                lines: asm
                    .lines
                    .iter()
                    .map(|line| (line.value.clone(), line.span))
                    .collect(),
                arg_order: asm.argument_order.clone(),
                ret_order: asm.result_order.clone(),
            }),
            ast::FunctionBody::Builtin => {
                let name = builtin_name(syntax);
                let builtin = Builtin::from_name(&name);
                if builtin.is_none() {
                    let message = format!("the compiler has no built-in function `{name}`");
                    self.resolver.diagnostics.error(syntax.name.span, message);
                }
                builtin.map_or_else(|| Body::Code(hir::Code::default()), Body::Builtin)
            }
        }
    }

    fn set_progress(&mut self, id: FuncId, progress: Progress) {
        self.instances
            .entry(id)
            .and_modify(|instance| instance.progress = progress);
    }

    /// Checks the defaults and the body, unless that has begun.
    pub(super) fn check_function(&mut self, id: FuncId) {
        let instance = self.instances[&id].clone();
        if instance.progress != Progress::NotStarted || self.resolver.diagnostics.is_full() {
            return;
        }
        self.set_progress(id, Progress::Started);
        let syntax = self.resolver.functions[instance.decl.0].syntax;
        for index in 0..syntax.params.len() {
            self.function_mut(id).params[index].default = self.parameter_default(id, index);
        }
        if let ast::FunctionBody::Block(block) = &syntax.body {
            let result = self.resolver.signature(instance.decl).result;
            let result = result.map(|_| self.function(id).return_ty);
            let context = self.context(id);
            let outer = self.inferring.len();
            self.inferring.extend(result.is_none().then_some(id));
            let checked = nested(
                self,
                |this| &mut this.resolver.depth,
                syntax.name.span,
                |this| body::check_function(this, context, id, syntax, block, result),
            );
            self.inferring.truncate(outer);
            match checked {
                Ok((code, result)) => {
                    let function = self.function_mut(id);
                    (function.body, function.return_ty) = (Body::Code(code), result);
                }
                Err(error) => _ = self.resolver.diagnostics.push(error),
            }
        }
        self.set_progress(id, Progress::Done);
    }

    /// The surroundings of the code in a function.
    pub(super) fn context(&self, id: FuncId) -> Context {
        let (instance, function) = (&self.instances[&id], self.function(id));
        let is_generic = !instance.bindings.is_empty();
        Context {
            bindings: instance.bindings.clone(),
            receiver: function.receiver,
            declared_receiver: self.resolver.functions[instance.decl.0].receiver,
            name: function.header.name.clone(),
            instantiated_at: is_generic.then_some(instance.requested_at),
        }
    }

    /// The type that a function returns, for which its body may have to be checked first.
    pub(super) fn result_of(&mut self, id: FuncId) -> Ty {
        let Some(&Instance { decl, progress, .. }) = self.instances.get(&id) else {
            return self.function(id).return_ty;
        };
        if progress != Progress::Done && self.resolver.signature(decl).result.is_none() {
            if progress == Progress::Started {
                self.report_recursion(id);
            }
            self.check_function(id);
        }
        self.function(id).return_ty
    }

    /// The innermost function needs the result of `needed`, which waits for its own.
    fn report_recursion(&mut self, needed: FuncId) {
        let header = &self
            .function(self.inferring.last().copied().unwrap_or(needed))
            .header;
        let message = format!(
            "`{}` is recursive, so it must declare its return type",
            header.name
        );
        let error =
            Diagnostic::error(header.span, message).help("add `: TYPE` after its parameters");
        self.resolver.diagnostics.push(error);
    }

    /// Looks for unknown names in the generic functions that nothing instantiated.
    pub(super) fn check_unused_generics(&mut self) {
        self.resolver.check_names_in_defaults();
        let mut is_used = vec![false; self.resolver.functions.len()];
        self.instances
            .values()
            .for_each(|instance| is_used[instance.decl.0] = true);
        for decl in (0..is_used.len())
            .filter(|&index| !is_used[index])
            .map(DeclId)
        {
            let syntax = self.resolver.functions[decl.0].syntax;
            if !self.resolver.in_stdlib(syntax.name.span) {
                let signature = self.resolver.signature(decl);
                let scope = self.resolver.opaque(&signature.type_params);
                self.resolver.check_names(syntax, &scope);
            }
        }
    }
}

fn inlining(written: Option<ast::Inline>) -> Inlining {
    match written {
        None => Inlining::Auto,
        Some(ast::Inline::Always) => Inlining::Always,
        Some(ast::Inline::Ref) => Inlining::InRef,
        Some(ast::Inline::Never) => Inlining::Never,
    }
}

/// A function's kind and method id.
fn role(syntax: &ast::Function) -> (FunctionKind, Option<i32>) {
    if syntax.is_getter {
        let checksum = tycho_types::crc::crc_16(syntax.name.name.as_bytes());
        return (FunctionKind::Getter, Some(i32::from(checksum) | 0x10000));
    }
    let written = syntax
        .attributes
        .method_id
        .as_ref()
        .and_then(|id| match &id.kind {
            ast::ExprKind::Int(id) => id.to_i32(),
            _ => None,
        });
    entry_point(syntax).unwrap_or((FunctionKind::Plain, written))
}
