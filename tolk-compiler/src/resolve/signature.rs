//! Functions as declared: their receivers, type parameters, and parameter and result types.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::symbols::is_named;
use super::{DeclId, Resolver};
use crate::hir::FunctionKind;
use crate::source::Symbol;
use crate::syntax::ast::{self, TypeKind};
use crate::types::{StructId, Ty, TyKind, TypeParam};

pub(crate) struct FunctionDecl<'a> {
    pub(crate) syntax: &'a ast::Function,
    /// It mentions `receiver_params`.
    pub(crate) receiver: Option<Ty>,
    /// The names in the receiver that are no types, and so are type parameters.
    pub(crate) receiver_params: Vec<String>,
}

/// The types of a declaration, in terms of its type parameters.
pub(crate) struct Signature {
    /// The receiver's, then the function's own.
    pub(crate) type_params: Vec<TypeParam>,
    pub(crate) params: Vec<Ty>,
    /// `None` if it is to be inferred.
    pub(crate) result: Option<Ty>,
    pub(crate) returns_self: bool,
}

impl FunctionDecl<'_> {
    pub(crate) fn has_self(&self) -> bool {
        self.receiver.is_some()
            && self
                .syntax
                .params
                .first()
                .is_some_and(|it| it.name.name == "self")
    }

    pub(crate) fn is_generic(&self) -> bool {
        !self.receiver_params.is_empty() || !self.syntax.type_params.is_empty()
    }
}

/// The role and method id of a function that TVM calls by itself.
pub(crate) fn entry_point(function: &ast::Function) -> Option<(FunctionKind, Option<i32>)> {
    let role = match &*function.name.name {
        "main" => (FunctionKind::Main, Some(0)),
        "onInternalMessage" => (FunctionKind::OnInternalMessage, Some(0)),
        "onExternalMessage" => (FunctionKind::OnExternalMessage, Some(-1)),
        "onRunTickTock" => (FunctionKind::OnRunTickTock, Some(-2)),
        "onSplitPrepare" => (FunctionKind::OnSplitPrepare, Some(-3)),
        "onSplitInstall" => (FunctionKind::OnSplitInstall, Some(-4)),
        "onBouncedMessage" => (FunctionKind::OnBouncedMessage, None),
        _ => return None,
    };
    function.receiver.is_none().then_some(role)
}

/// The name by which a `builtin` function is known: `map.get`.
pub(crate) fn builtin_name(function: &ast::Function) -> String {
    match function.receiver.as_ref().map(|receiver| &receiver.kind) {
        Some(TypeKind::Named { name, .. }) => format!("{}.{}", name.name, function.name.name),
        _ => function.name.name.to_string(),
    }
}

impl Resolver<'_> {
    pub(super) fn resolve_receivers(&mut self) {
        let mut declared = FxHashMap::default();
        for index in 0..self.functions.len() {
            let syntax = self.functions[index].syntax;
            let Some(written) = &syntax.receiver else {
                continue;
            };
            let mut names = Vec::new();
            self.collect_receiver_params(written, &mut names);
            let params = self.type_params(&[], &names);
            let scope = self.opaque(&params);
            let receiver = self.resolve(written, &scope);
            self.functions[index].receiver = Some(receiver);
            self.functions[index].receiver_params = names;
            let key = (syntax.name.name, self.struct_id(receiver));
            self.methods_by_struct
                .entry(key)
                .or_default()
                .push(DeclId(index));
            if let Some(first) = declared.insert((receiver, syntax.name.name), syntax.name.span)
                && !self.types.has_error(receiver)
            {
                self.report_redefinition(
                    &self.function_name(DeclId(index)),
                    syntax.name.span,
                    first,
                );
            }
        }
    }

    fn struct_id(&self, ty: Ty) -> Option<StructId> {
        match self.types.shape(ty) {
            TyKind::Struct(id, _) => Some(*id),
            _ => None,
        }
    }

    /// The methods of that name, without those of structs that `ty` is not.
    pub(crate) fn methods_for(&self, name: Symbol, ty: Ty) -> Vec<DeclId> {
        let keys = [None].into_iter().chain(self.struct_id(ty).map(Some));
        keys.filter_map(|key| self.methods_by_struct.get(&(name, key)))
            .flatten()
            .copied()
            .collect()
    }

    fn collect_receiver_params(&self, ty: &ast::Type, names: &mut Vec<String>) {
        let parts = match &ty.kind {
            TypeKind::Named { name, args } => {
                let is_new = !names.iter().any(|known| name.name == known.as_str());
                if args.is_empty() && is_new && !self.names_a_type(*name, &[]) {
                    names.push(name.name.to_string());
                }
                args.iter().collect()
            }
            TypeKind::Nullable(inner) => vec![&**inner],
            TypeKind::Tensor(items) | TypeKind::Shaped(items) | TypeKind::Union(items) => {
                items.iter().collect()
            }
            TypeKind::Callable { params, result } => params.iter().chain([&**result]).collect(),
        };
        for part in parts {
            self.collect_receiver_params(part, names);
        }
    }

    /// `Pair<A, B>.swap`, without the function's own type parameters.
    pub(crate) fn function_name(&self, id: DeclId) -> String {
        let decl = &self.functions[id.0];
        self.qualified_name(decl.receiver, &decl.syntax.name.name)
    }

    pub(crate) fn qualified_name(&self, receiver: Option<Ty>, name: &str) -> String {
        match receiver {
            Some(receiver) => format!("{}.{name}", self.types.show_as_operand(receiver)),
            None => name.to_owned(),
        }
    }

    pub(crate) fn signature(&mut self, id: DeclId) -> Rc<Signature> {
        if let Some(known) = self.signatures.get(&id) {
            return known.clone();
        }
        let signature = Rc::new(self.resolve_signature(id));
        self.signatures.insert(id, signature.clone());
        signature
    }

    fn resolve_signature(&mut self, id: DeclId) -> Signature {
        let decl = &self.functions[id.0];
        let (syntax, receiver, has_self) = (decl.syntax, decl.receiver, decl.has_self());
        let type_params = self.type_params(&syntax.type_params, &decl.receiver_params.clone());
        let scope = self.opaque(&type_params);
        let params = syntax.params.iter().map(|param| match &param.ty {
            Some(ty) => self.resolve(ty, &scope),
            None => receiver.unwrap_or(Ty::ERROR),
        });
        let params = params.collect();
        let returns_self = has_self
            && syntax
                .result
                .as_ref()
                .is_some_and(|ty| is_named(ty, "self"));
        let result = match returns_self {
            true => receiver,
            false => syntax
                .result
                .as_ref()
                .map(|result| self.resolve(result, &scope)),
        };
        Signature {
            type_params,
            params,
            result,
            returns_self,
        }
    }
}
