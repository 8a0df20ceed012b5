//! Names in expressions: variables, constants, functions, and types before a dot.

use super::BodyChecker;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Builtin, ConstId, ExprId, ExprKind, FuncId, FunctionKind};
use crate::resolve::{DeclId, Generic, Item};
use crate::source::Span;
use crate::syntax::ast::{self, ExprKind as Syntax, Ident};
use crate::types::{Deduction, Ty, TyKind};

/// What a name, or a name after a dot, stands for.
pub(super) enum Reference {
    Value(ExprId),
    Function(Callee),
}

/// The part of an expression from the dot on.
#[derive(Clone, Copy)]
pub(super) struct Member<'s> {
    pub(super) name: Ident,
    pub(super) type_args: &'s [ast::Type],
    pub(super) is_called: bool,
    /// The whole expression.
    pub(super) span: Span,
}

/// A function that has been named but not yet instantiated.
pub(super) struct Callee {
    pub(super) decl: DeclId,
    pub(super) name: Ident,
    /// The type arguments that the receiver gives or that are written.
    pub(super) deduction: Deduction,
    /// The value before the dot.
    pub(super) receiver: Option<ExprId>,
}

impl BodyChecker<'_, '_> {
    /// `is_called` says that arguments follow.
    pub(super) fn reference(
        &mut self,
        expr: &ast::Expr,
        hint: Option<Ty>,
        is_called: bool,
    ) -> Reference {
        match &expr.kind {
            Syntax::Name { name, type_args } => self.name(*name, type_args, expr.span),
            Syntax::Dot {
                object,
                name,
                type_args,
            } => {
                let member = Member {
                    name: *name,
                    type_args,
                    is_called,
                    span: expr.span,
                };
                self.member(object, member, hint)
            }
            _ => Reference::Value(self.expr(expr, None)),
        }
    }

    /// A name or a member that is not called.
    pub(super) fn named_value(&mut self, expr: &ast::Expr, hint: Option<Ty>) -> ExprId {
        match self.reference(expr, hint, false) {
            Reference::Value(value) => value,
            Reference::Function(callee) => self.function_value(callee, expr.span),
        }
    }

    /// A name that is a whole statement. It makes no value of a function, so any function will do.
    pub(super) fn mention(&mut self, expr: &ast::Expr) -> ExprId {
        match self.reference(expr, None, false) {
            Reference::Value(value) => value,
            Reference::Function(callee)
                if self.checker.resolver.functions[callee.decl.0]
                    .syntax
                    .params
                    .iter()
                    .any(|it| it.mutate) =>
            {
                self.add(ExprKind::Void, Ty::VOID, expr.span)
            }
            Reference::Function(callee) => self.function_value(callee, expr.span),
        }
    }

    fn name(&mut self, name: Ident, type_args: &[ast::Type], span: Span) -> Reference {
        let value = if let Some(local) = self.local(name.name) {
            self.read(ExprKind::Local(local), self.frame.code[local].ty, span)
        } else if let Some(getter) = self.checker.resolver.foreign_getter(name) {
            let message = format!(
                "`{}` belongs to an imported contract, and is not part of this one",
                name.name
            );
            self.fail(Diagnostic::error(name.span, message).label(getter, "declared here"))
        } else {
            match self.checker.resolver.lookup(name) {
                Some(Item::Function(decl)) => {
                    return self.callee(decl, name, type_args, Deduction::default(), None);
                }
                Some(Item::Constant(id)) => self.constant(id, span),
                Some(Item::Global(id)) => {
                    let ty = self.checker.resolver.globals[id.0 as usize].ty;
                    self.add(ExprKind::Global(id), ty, span)
                }
                _ => self.undeclared_value(name),
            }
        };
        self.refuse_type_arguments(value, name, type_args)
    }

    pub(super) fn refuse_type_arguments(
        &mut self,
        value: ExprId,
        name: Ident,
        type_args: &[ast::Type],
    ) -> Reference {
        if let (Some(first), false) = (type_args.first(), self.is_faulty(value)) {
            self.error(
                first.span,
                format!("`{}` takes no type arguments", name.name),
            );
        }
        Reference::Value(value)
    }

    pub(super) fn constant(&mut self, id: ConstId, span: Span) -> ExprId {
        let Some(value) = self.checker.constant(id) else {
            return self.faulty(span);
        };
        let spelled_out = self.spell_out(&value, span);
        self.add(ExprKind::Constant(id, spelled_out), value.ty, span)
    }

    fn undeclared_value(&mut self, name: Ident) -> ExprId {
        if let Some(operator) = self.checker.operator_function(name) {
            let ty = self.function_type(operator);
            return self.add(ExprKind::Function(operator), ty, name.span);
        }
        let resolver = &self.checker.resolver;
        self.fail(match resolver.names_a_type(name, &self.context.bindings) {
            true => Diagnostic::error(name.span, format!("`{}` is a type, not a value", name.name)),
            false => resolver.unknown_name(name, self.local_names()),
        })
    }

    /// Adds the type arguments that are written after a function's name.
    pub(super) fn callee(
        &mut self,
        decl: DeclId,
        name: Ident,
        type_args: &[ast::Type],
        mut deduction: Deduction,
        receiver: Option<ExprId>,
    ) -> Reference {
        let signature = self.checker.resolver.signature(decl);
        let own = &signature.type_params[self.checker.resolver.functions[decl.0]
            .receiver_params
            .len()..];
        if let Some(first) = type_args.first() {
            let mut args = self
                .checker
                .resolver
                .resolve_all(type_args, &self.context.bindings);
            args.extend(
                own.iter()
                    .skip(type_args.len())
                    .map_while(|param| param.default),
            );
            if args.len() != own.len() {
                let message = match own.len() {
                    0 => format!("`{}` takes no type arguments", name.name),
                    count => format!(
                        "wrong number of type arguments for `{}`: expected {count}, found {}",
                        name.name,
                        type_args.len()
                    ),
                };
                return Reference::Value(self.fail(Diagnostic::error(first.span, message)));
            }
            own.iter()
                .zip(args)
                .for_each(|(param, arg)| deduction.bind(&param.name, arg));
        }
        Reference::Function(Callee {
            decl,
            name,
            deduction,
            receiver,
        })
    }

    /// A function that is named without being called.
    fn function_value(&mut self, callee: Callee, span: Span) -> ExprId {
        let signature = self.checker.resolver.signature(callee.decl);
        let args = signature
            .type_params
            .iter()
            .map(|param| callee.deduction.get(&param.name));
        let name = self.checker.resolver.function_name(callee.decl);
        let Some(args) = args.collect() else {
            let message = format!("`{name}` is generic, so as a value it needs its type arguments");
            return self.fail(Diagnostic::error(callee.name.span, message));
        };
        let Some(id) = self
            .checker
            .instantiate(callee.decl, args, callee.name.span)
        else {
            return self.faulty(span);
        };
        if let Some(reason) = why_not_a_value(self.checker.function(id)) {
            let message = format!("`{name}` cannot be used as a value, because {reason}");
            return self.fail(Diagnostic::error(callee.name.span, message));
        }
        let ty = self.function_type(id);
        let function = self.add(ExprKind::Function(id), ty, span);
        match callee.receiver {
            Some(receiver) => self.add(ExprKind::Sequence(receiver, function), ty, span),
            None => function,
        }
    }

    pub(super) fn function_type(&mut self, id: FuncId) -> Ty {
        let result = self.checker.result_of(id);
        let params = self
            .checker
            .function(id)
            .params
            .iter()
            .map(|param| param.ty)
            .collect();
        self.types_mut().intern(TyKind::Function(params, result))
    }

    /// The type that the expression before a dot names, unless it is a value.
    pub(super) fn static_receiver(&mut self, object: &ast::Expr, hint: Option<Ty>) -> Option<Ty> {
        let Syntax::Name { name, type_args } = &object.kind else {
            return None;
        };
        let resolver = &self.checker.resolver;
        let is_value = self.is_local(name.name)
            || matches!(
                resolver.peek(*name),
                Some(Item::Constant(_) | Item::Global(_))
            );
        let is_type = !is_value && resolver.names_a_type(*name, &self.context.bindings);
        is_type.then(|| self.hinted_type(*name, type_args, hint))
    }

    /// A type's name. Without its arguments, a generic type takes them from the hint.
    pub(super) fn hinted_type(&mut self, name: Ident, args: &[ast::Type], hint: Option<Ty>) -> Ty {
        let resolver = &mut self.checker.resolver;
        let generic = resolver
            .generic_named(name, &self.context.bindings)
            .filter(|_| args.is_empty());
        if let (Some(generic), Some(hint)) = (generic, hint) {
            match self.instantiation_in(hint, generic) {
                Some(found) if !self.types().is_generic(found) => return found,
                _ if self.types().has_error(hint) => return Ty::ERROR,
                _ => {}
            }
        }
        self.checker
            .resolver
            .resolve_name(name, args, &self.context.bindings)
    }

    /// The one instantiation of a declaration that `ty` is or has as a variant.
    pub(super) fn instantiation_in(&self, ty: Ty, generic: Generic) -> Option<Ty> {
        let is_wanted = |kind: &TyKind| match (generic, kind) {
            (Generic::Struct(a), TyKind::Struct(b, _)) => a == *b,
            (Generic::Alias(a), TyKind::Alias(b, _)) => a == *b,
            _ => false,
        };
        let types = self.types();
        match generic {
            // An alias is not looked for among variants.
            Generic::Alias(_) => std::iter::successors(Some(ty), |&it| types.alias_target(it))
                .find(|&it| is_wanted(types.kind(it))),
            _ => types.find_kind(ty, is_wanted),
        }
    }
}

fn why_not_a_value(function: &hir::Function) -> Option<&'static str> {
    if is_entry_point(function) {
        Some("it is an entry point")
    } else if function.params.iter().any(|param| param.is_mutate) {
        Some("it has a `mutate` parameter")
    } else if function.returns_self {
        Some("it returns `self`")
    } else {
        let is_compiled_in = function.builtin().is_some_and(|it| {
            !matches!(
                it,
                Builtin::ToTuple | Builtin::FromTuple | Builtin::DebugPrint
            )
        });
        is_compiled_in.then_some("it exists only at compile time")
    }
}

pub(super) fn is_entry_point(function: &hir::Function) -> bool {
    !matches!(
        function.kind,
        FunctionKind::Plain | FunctionKind::Lambda | FunctionKind::Getter
    )
}
