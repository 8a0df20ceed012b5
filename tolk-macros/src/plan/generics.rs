//! Where a generic Rust type can stand for a generic Tolk type, and with which parameters.
//!
//! Tolk flattens a union after it fills in the arguments, and a serializer may belong to one
//! instantiation. Rust generics can say neither, so such an instantiation gets a type of its own.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use tolk_compiler::interface::{
    DeclarationId, DeclarationKind, Interface, Named, Type, TypeId, TypeKind, Union,
};

use super::recursion::{holds_itself, leads_to, reaches};

pub(super) struct Generics<'a> {
    interface: &'a Interface,
    irregular: HashSet<TypeId>,
    alias_params: RefCell<HashMap<DeclarationId, Vec<String>>>,
}

/// The type parameters of a declaration, with the arguments of one instantiation.
type Bindings<'a> = HashMap<&'a str, TypeId>;

impl<'a> Generics<'a> {
    pub(super) fn new(interface: &'a Interface) -> Self {
        let closed = interface.all_types().filter(|(_, it)| !it.is_generic);
        let instances: Vec<(TypeId, &Named)> = closed
            .filter_map(|(ty, _)| Some((ty, interface.named(ty)?)))
            .filter(|(_, named)| !named.args.is_empty())
            .collect();
        let mut generics = Self {
            interface,
            irregular: HashSet::new(),
            alias_params: RefCell::default(),
        };
        loop {
            let regular = instances.iter().filter(|(ty, _)| generics.is_regular(*ty));
            let found = regular.filter(|(_, named)| !generics.follows_declaration(named));
            let found: Vec<TypeId> = found.map(|&(ty, _)| ty).collect();
            if found.is_empty() {
                return generics;
            }
            generics.irregular.extend(found);
        }
    }

    /// Whether the generic Rust type, given the arguments, has this type's encodings.
    pub(super) fn is_regular(&self, ty: TypeId) -> bool {
        !self.irregular.contains(&ty)
    }

    fn follows_declaration(&self, instance: &Named) -> bool {
        let declaration = &self.interface[instance.declaration];
        let params = declaration.params.iter().map(String::as_str);
        let bindings = params.zip(instance.args.iter().copied()).collect();
        !declaration.has_custom_serializer
            && self.all_follow(&declaration.parts(), &instance.parts, &bindings)
    }

    fn all_follow(&self, declared: &[TypeId], actual: &[TypeId], bindings: &Bindings) -> bool {
        let mut pairs = declared.iter().zip(actual);
        declared.len() == actual.len() && pairs.all(|(&a, &b)| self.follows(a, b, bindings))
    }

    /// Whether `actual` is `declared` with the arguments put in, and nothing rearranged.
    fn follows(&self, declared: TypeId, actual: TypeId, bindings: &Bindings) -> bool {
        let interface = self.interface;
        match (&interface[declared].kind, &interface[actual].kind) {
            _ if !interface[declared].is_generic => declared == actual,
            (TypeKind::Param(name), _) => bindings.get(name.as_str()) == Some(&actual),
            (TypeKind::Callable, _) => true,
            (TypeKind::Union(declared), TypeKind::Union(actual)) => {
                self.union_follows(declared, actual, bindings)
            }
            (TypeKind::Union(_), _) => false,
            (TypeKind::Shaped(_), _)
                if holds_itself(interface, declared) != holds_itself(interface, actual) =>
            {
                false
            }
            (declared, kind) => {
                self.is_regular(actual)
                    && self.all_follow(&declared.children(), &kind.children(), bindings)
            }
        }
    }

    fn union_follows(&self, declared: &Union, actual: &Union, bindings: &Bindings) -> bool {
        let interface = self.interface;
        let (declared_variants, actual_variants) = (
            interface.present_variants(declared),
            interface.present_variants(actual),
        );
        if let [only] = declared_variants[..]
            && let TypeKind::Param(name) = &interface[only].kind
            && let Some(&argument) = bindings.get(name.as_str())
            && let TypeKind::Union(_) = interface[interface.unalias(argument)].kind
        {
            // `Option` flattens a union as Tolk does, but Tolk then forgets its serializer.
            let mut links = std::iter::successors(Some(argument), |&it| interface.alias_target(it));
            return !links.any(|it| {
                interface
                    .named(it)
                    .is_some_and(Named::has_custom_serializer)
            });
        }
        let is_void =
            |&ty: &TypeId| matches!(interface[interface.unalias(ty)].kind, TypeKind::Void);
        declared.variants.len() == actual.variants.len()
            && declared_variants.iter().any(is_void) == actual_variants.iter().any(is_void)
            && self.all_follow(&declared_variants, &actual_variants, bindings)
    }

    /// The parameters that a declaration has in Rust, which refuses an unused one on an alias.
    pub(super) fn rust_params(&self, id: DeclarationId) -> Vec<String> {
        let declaration = &self.interface[id];
        let DeclarationKind::Alias(target) = declaration.kind else {
            return declaration.params.clone();
        };
        if let Some(known) = self.alias_params.borrow().get(&id) {
            return known.clone();
        }
        let used = self.params_in(target);
        let mut params = declaration.params.clone();
        params.retain(|param| used.contains(param));
        self.alias_params.borrow_mut().insert(id, params.clone());
        params
    }

    /// The arguments that a named type has in Rust.
    pub(super) fn rust_args(&self, named: &Named) -> Vec<TypeId> {
        let kept = self.rust_params(named.declaration);
        let pairs = self.interface[named.declaration]
            .params
            .iter()
            .zip(&named.args);
        pairs
            .filter(|(param, _)| kept.contains(param))
            .map(|(_, &arg)| arg)
            .collect()
    }

    /// The parameters that the Rust form of a type mentions, in order of appearance.
    pub(super) fn params_in(&self, ty: TypeId) -> Vec<String> {
        let mut found = Vec::new();
        self.collect_params(ty, &|_| false, &mut found);
        found
    }

    /// The parameters of a struct that no field needs, or only to pass them back to the struct.
    pub(super) fn phantom_params(&self, id: DeclarationId) -> Vec<String> {
        let is_recursion = |other| leads_to(self.interface, other, id);
        let mut used = Vec::new();
        for part in self.interface[id].parts() {
            self.collect_params(part, &is_recursion, &mut used);
        }
        let mut params = self.interface[id].params.clone();
        params.retain(|param| !used.contains(param));
        params
    }

    fn collect_params(
        &self,
        ty: TypeId,
        skips: &dyn Fn(DeclarationId) -> bool,
        found: &mut Vec<String>,
    ) {
        let parts = match &self.interface[ty].kind {
            _ if !self.interface[ty].is_generic => return,
            TypeKind::Param(name) if !found.contains(name) => return found.push(name.clone()),
            TypeKind::Named(named) if skips(named.declaration) => return,
            TypeKind::Named(named) => self.rust_args(named),
            kind => kind.children(),
        };
        for part in parts {
            self.collect_params(part, skips, found);
        }
    }

    /// Whether `can` holds of a type; of a generic one, whenever it holds of the arguments.
    pub(super) fn encodes(&self, ty: TypeId, can: fn(&Type) -> bool) -> bool {
        let interface = self.interface;
        let parts = |ty: TypeId| match &interface[ty].kind {
            _ if !interface[ty].is_generic => Vec::new(),
            TypeKind::Named(named) => {
                [interface[named.declaration].parts(), named.args.clone()].concat()
            }
            TypeKind::Union(union) => interface.present_variants(union),
            TypeKind::Map(..) => Vec::new(),
            kind => kind.children(),
        };
        let is_obstacle = |ty: TypeId| match &interface[ty].kind {
            _ if !interface[ty].is_generic => !can(&interface[ty]),
            TypeKind::Named(named) => interface[named.declaration].has_custom_serializer,
            kind => matches!(kind, TypeKind::Callable),
        };
        !reaches(vec![ty], parts, is_obstacle)
    }
}
