//! What follows a dot: a field, an index, a member of an enum, or a method.

use super::BodyChecker;
use super::name::{Member, Reference};
use crate::check::overload::Candidate;
use crate::diagnostic::Diagnostic;
use crate::hir::{ExprId, ExprKind};
use crate::resolve::{DeclId, Item, with_module_hint};
use crate::source::Span;
use crate::syntax::ast::{self, Ident};
use crate::types::{Ty, TyKind};

impl BodyChecker<'_, '_> {
    pub(super) fn member(
        &mut self,
        object: &ast::Expr,
        member: Member,
        hint: Option<Ty>,
    ) -> Reference {
        let (ty, object) = match self.static_receiver(object, hint) {
            Some(ty) => (ty, None),
            None => {
                self.tolerate_function_before_dot(object);
                let object = self.expr(object, None);
                (self.ty(object), Some(object))
            }
        };
        if self.types().has_error(ty) {
            return Reference::Value(self.faulty(member.span));
        }
        let value = match object {
            Some(object) => self.field(object, member),
            None => self.enum_member(ty, member),
        };
        match value {
            Some(value) => self.refuse_type_arguments(value, member.name, member.type_args),
            None => self.method(ty, object, member),
        }
    }

    /// The official compiler reads a name before a dot as a type, unless it is a variable's.
    fn tolerate_function_before_dot(&mut self, object: &ast::Expr) {
        if let ast::ExprKind::Name { name, .. } = object.kind
            && !self.is_local(name.name)
            && let Some(Item::Function(_)) = self.checker.resolver.peek(name)
        {
            let error = Diagnostic::error(object.span, "a function's name stands before a dot");
            self.tolerate(error.help("put the function in a variable first"));
        }
    }

    fn enum_member(&mut self, ty: Ty, member: Member) -> Option<ExprId> {
        let TyKind::Enum(id) = *self.types().shape(ty) else {
            return None;
        };
        let members = &self.checker.resolver.members;
        let index = *members.get(&(id, member.name.name))?;
        if member.is_called {
            let name = member.name;
            let message = format!("the member `{}` hides the method of that name", name.name);
            self.tolerate(Diagnostic::error(name.span, message).help("rename the method"));
            return None;
        }
        self.checker.evaluate_enum(id);
        Some(self.add(
            ExprKind::EnumMember(index),
            self.types().unalias(ty),
            member.span,
        ))
    }

    fn field(&mut self, object: ExprId, member: Member) -> Option<ExprId> {
        let (ty, name) = (self.ty(object), member.name);
        let index = match self.types().shape(ty) {
            TyKind::Struct(..) => self.field_index(ty, name)?,
            TyKind::Tensor(_) | TyKind::Shaped(_) if is_index(name) => {
                name.name.parse().unwrap_or(usize::MAX)
            }
            _ => return None,
        };
        Some(match self.types().components(ty).get(index) {
            Some(&declared) => self.read(ExprKind::Field { object, index }, declared, member.span),
            None if self.types().as_struct(ty).is_some() => self.faulty(member.span),
            None => {
                let message = format!("`{}` has no item {}", self.show(ty), name.name);
                self.fail(Diagnostic::error(name.span, message).note("items are numbered from 0"))
            }
        })
    }

    /// The index of a struct's field, with an error if it is private to other code.
    pub(super) fn field_index(&mut self, ty: Ty, name: Ident) -> Option<usize> {
        let def = self.types().as_struct(ty)?;
        let index = def
            .fields
            .iter()
            .position(|field| name.name == field.name.as_str())?;
        let receiver = self
            .context
            .receiver
            .and_then(|receiver| self.types().as_struct(receiver));
        // A lambda is not a method, wherever it is written.
        let is_inside = self.outer_frames.is_empty()
            && receiver.is_some_and(|receiver| receiver.header.span == def.header.span);
        let field = &def.fields[index];
        if field.is_private && !self.checker.resolver.in_stdlib(name.span) {
            let refusal = |owner: &str| {
                let message = format!(
                    "field `{}` is private to the methods of `{owner}`",
                    name.name
                );
                Diagnostic::error(name.span, message).label(field.span, "declared here")
            };
            if !is_inside {
                self.report(refusal(&def.header.name));
            } else if !self.is_own_instantiation(ty) {
                self.tolerate(refusal(&self.show(ty)));
            }
        }
        Some(index)
    }

    /// A method of `Box<int>` belongs to that type alone, and one of `Box<T>` to every `Box`.
    fn is_own_instantiation(&self, ty: Ty) -> bool {
        let types = self.types();
        let is_for_all =
            |it: Ty| types.is_generic(it) && matches!(types.kind(it), TyKind::Struct(..));
        // A literal's type is still open when its fields are first looked up.
        types.is_generic(ty)
            || self.context.declared_receiver.is_some_and(is_for_all)
            || self.context.receiver.map(|it| types.unalias(it)) == Some(types.unalias(ty))
    }

    fn method(&mut self, ty: Ty, object: Option<ExprId>, member: Member) -> Reference {
        let name = member.name;
        let mut candidates = self.method_candidates(ty, name);
        let mut receiver = object;
        // A smart cast does not hide the methods of the declared type.
        if let Some(declared) = object.map(|it| self.without_smart_cast(it))
            && candidates.is_empty()
            && receiver != Some(declared)
        {
            candidates = self.method_candidates(self.ty(declared), name);
            receiver = Some(declared);
        }
        let error = match &candidates[..] {
            [] => self.no_such_member(ty, object.is_none(), member),
            [only] => {
                let resolver = &self.checker.resolver;
                let declaration = resolver.functions[only.decl.0].syntax.name.span;
                if !resolver.is_visible(declaration, name.span) {
                    let method = resolver.function_name(only.decl);
                    let error = resolver.not_imported(&method, declaration, name.span);
                    match self.context.instantiated_at {
                        Some(_) => self.tolerate(error),
                        None => self.block_on(error),
                    }
                }
                return self.callee(
                    only.decl,
                    name,
                    member.type_args,
                    only.deduction.clone(),
                    receiver,
                );
            }
            several => self.ambiguous_method(ty, name, several),
        };
        Reference::Value(self.fail(error))
    }

    /// The standard library calls only its own methods.
    fn method_candidates(&mut self, ty: Ty, name: Ident) -> Vec<Candidate> {
        let resolver = &self.checker.resolver;
        let mut methods = resolver.methods_for(name.name, ty);
        if resolver.in_stdlib(name.span) {
            methods.retain(|&method| resolver.in_stdlib(self.declaration_span(method)));
        }
        let applicable = self.checker.applicable(&methods, ty);
        self.checker.most_specific(applicable, ty)
    }

    pub(super) fn declaration_span(&self, decl: DeclId) -> Span {
        self.checker.resolver.functions[decl.0].syntax.name.span
    }

    fn ambiguous_method(&self, ty: Ty, name: Ident, candidates: &[Candidate]) -> Diagnostic {
        let message = format!(
            "more than one method `{}` applies to `{}`",
            name.name,
            self.show(ty)
        );
        let error = Diagnostic::error(name.span, message)
            .help("cast the receiver to the type whose method is meant");
        candidates.iter().fold(error, |error, candidate| {
            let name = self.checker.resolver.function_name(candidate.decl);
            error.label(
                self.declaration_span(candidate.decl),
                format!("`{name}` applies"),
            )
        })
    }

    fn no_such_member(&mut self, ty: Ty, is_static: bool, member: Member) -> Diagnostic {
        let name = member.name;
        let what = match self.types().shape(ty) {
            _ if member.is_called => "method",
            TyKind::Enum(_) if is_static => "member",
            _ if is_static => "method",
            _ => "field",
        };
        let error = Diagnostic::error(
            name.span,
            format!("`{}` has no {what} `{}`", self.show(ty), name.name),
        );
        if !self.checker.resolver.budget.may_suggest() {
            return error;
        }
        let present = self.types_mut().subtract(ty, Ty::NULL);
        if present != ty
            && self
                .member_names(present, is_static)
                .iter()
                .any(|it| name.name == it.as_str())
        {
            let message = format!(
                "`{}` may be `null` here, so it has no {what} `{}`",
                self.show(ty),
                name.name
            );
            return self.with_null_help(Diagnostic::error(name.span, message), &[ty]);
        }
        if is_index(name) && matches!(self.types().shape(ty), TyKind::Array(_)) {
            return error.help(format!("an array's item is `.get({})`", name.name));
        }
        let known = self.member_names(ty, is_static);
        let error = error.suggest(&name.name, known.iter().map(String::as_str));
        self.with_other_meanings(error, name)
    }

    /// Says where a method or function of that name does exist.
    fn with_other_meanings(&self, error: Diagnostic, name: Ident) -> Diagnostic {
        let resolver = &self.checker.resolver;
        let receivers = resolver
            .methods_named(name.name)
            .iter()
            .filter_map(|it| resolver.functions[it.0].receiver);
        let receivers: Vec<String> = receivers
            .take(5)
            .map(|it| format!("`{}`", self.show(it)))
            .collect();
        if !receivers.is_empty() {
            error.note(format!(
                "there is such a method for {}",
                receivers.join(", ")
            ))
        } else if matches!(resolver.peek(name), Some(Item::Function(_))) {
            error.help(format!(
                "`{0}` is a function: call it as `{0}(…)`",
                name.name
            ))
        } else {
            with_module_hint(error, &name.name, &["."])
        }
    }

    /// All that may follow a dot, for suggestions.
    fn member_names(&mut self, ty: Ty, is_static: bool) -> Vec<String> {
        let types = self.types();
        let mut names: Vec<String> = match types.shape(ty) {
            TyKind::Enum(id) if is_static => types
                .enum_def(*id)
                .members
                .iter()
                .map(|it| it.name.clone())
                .collect(),
            _ if is_static => Vec::new(),
            TyKind::Struct(id, _) => types
                .struct_def(*id)
                .fields
                .iter()
                .map(|it| it.name.clone())
                .collect(),
            _ => (0..types.components(ty).len())
                .map(|index| index.to_string())
                .collect(),
        };
        let all: Vec<DeclId> = (0..self.checker.resolver.functions.len())
            .map(DeclId)
            .collect();
        let methods = self.checker.applicable(&all, ty);
        names.extend(methods.iter().map(|it| {
            self.checker.resolver.functions[it.decl.0]
                .syntax
                .name
                .name
                .to_string()
        }));
        names
    }
}

fn is_index(name: Ident) -> bool {
    name.name.bytes().all(|byte| byte.is_ascii_digit())
}
