//! The interner: it builds types, instantiates generic declarations and bounds their size.

use rustc_hash::FxHashMap;

use super::{
    AliasDef, AliasId, EnumDef, EnumId, PRIMITIVES, StructDef, StructId, Ty, TyKind, TypeParam,
};
use crate::limits::INSTANTIATION_DEPTH;

/// How deep a type may nest once its aliases are expanded.
pub(crate) const MAX_DEPTH: u32 = 1024;
/// How many parts a type may have once its aliases are expanded.
pub(crate) const MAX_SIZE: u32 = 65_536;

/// A type as it is at run time: without aliases, and with union variants in no order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Identity(u32);

/// A fault met while building a type. The checker reports it where it asked for the type.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Problem {
    /// Two variants of a union differ, but not at run time.
    IndistinctVariants(Ty, Ty),
    /// `unknown` or `never` stands in a union.
    NotAVariant(Ty),
    /// The named declaration is instantiated ever deeper.
    EndlessInstantiation(String),
    TooDeep(u32),
    TooLarge(u32),
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) kind: TyKind,
    /// The type behind all outer aliases.
    pub(super) unaliased: Ty,
    /// For an alias, the type that it names.
    pub(super) target: Option<Ty>,
    pub(super) identity: Identity,
    pub(super) is_generic: bool,
    pub(super) has_error: bool,
    /// For a struct, its fields' types, once they are asked for.
    pub(super) fields: Option<Vec<Ty>>,
    /// For a union, where each variant is.
    pub(super) variant_indices: FxHashMap<Identity, usize>,
    /// How many instantiations, each from the fields of the last, led to this type.
    generation: usize,
    depth: u32,
    size: u32,
}

/// All types and type declarations of a program.
#[derive(Debug)]
pub(crate) struct Types {
    entries: Vec<Entry>,
    interned: FxHashMap<TyKind, Ty>,
    /// Keyed by kinds whose children are identities.
    identities: FxHashMap<TyKind, Identity>,
    structs: Vec<StructDef>,
    aliases: Vec<AliasDef>,
    enums: Vec<EnumDef>,
    generation: usize,
    pub(super) problems: Vec<Problem>,
    /// Whether `T | bool` finds its `T` in a union without `bool`, as only release 0.1.0 allowed.
    pub(crate) deduces_from_partial_unions: bool,
}

impl Types {
    pub(crate) fn new() -> Self {
        let mut types = Self {
            entries: Vec::new(),
            interned: FxHashMap::default(),
            identities: FxHashMap::default(),
            structs: Vec::new(),
            aliases: Vec::new(),
            enums: Vec::new(),
            generation: 0,
            problems: Vec::new(),
            deduces_from_partial_unions: false,
        };
        for kind in PRIMITIVES {
            types.intern(kind.clone());
        }
        types
    }

    pub(crate) fn has_problems(&self) -> bool {
        !self.problems.is_empty()
    }

    pub(super) fn entry(&self, ty: Ty) -> &Entry {
        &self.entries.as_slice()[ty.index()]
    }

    /// How many types there are.
    pub(crate) fn count(&self) -> usize {
        self.entries.len()
    }

    /// Every type from the index `start` on, in order of creation.
    pub(crate) fn all_from(&self, start: usize) -> impl Iterator<Item = Ty> + use<> {
        (start as u32..self.entries.len() as u32).map(Ty)
    }

    /// The type of that kind, if the program has it.
    pub(crate) fn find(&self, kind: &TyKind) -> Option<Ty> {
        self.interned.get(kind).copied()
    }

    /// The type of that kind. A union goes through [`Types::union`] instead.
    pub(crate) fn intern(&mut self, kind: TyKind) -> Ty {
        if let Some(known) = self.find(&kind) {
            return known;
        }
        let target = match &kind {
            TyKind::Alias(id, args) => {
                let def = self.alias_def(*id);
                let (target, bindings) = (def.target, bind(&def.params, args));
                Some(self.substitute(target, &bindings))
            }
            _ => None,
        };
        let entry = self.describe(kind, target);
        if entry.depth > MAX_DEPTH {
            return self.fail(Problem::TooDeep(MAX_DEPTH));
        }
        if entry.size > MAX_SIZE {
            return self.fail(Problem::TooLarge(MAX_SIZE));
        }
        let ty = Ty(self.entries.len() as u32);
        self.interned.insert(entry.kind.clone(), ty);
        self.entries.push(entry);
        ty
    }

    fn fail(&mut self, problem: Problem) -> Ty {
        self.problems.push(problem);
        Ty::ERROR
    }

    fn describe(&mut self, kind: TyKind, target: Option<Ty>) -> Entry {
        let mut entry = Entry {
            unaliased: match target {
                Some(target) => self.unalias(target),
                None => Ty(self.entries.len() as u32),
            },
            target,
            identity: match target {
                Some(target) => self.identity(target),
                None => self.identify(&kind),
            },
            is_generic: matches!(kind, TyKind::Param(_)),
            has_error: kind == TyKind::Error,
            fields: None,
            variant_indices: match &kind {
                TyKind::Union(variants) => variants
                    .iter()
                    .map(|&it| self.identity(it))
                    .zip(0..)
                    .collect(),
                _ => FxHashMap::default(),
            },
            generation: self.generation,
            depth: 1,
            size: 1,
            kind,
        };
        for child in entry.kind.children() {
            let child = self.entry(child);
            entry.is_generic |= child.is_generic;
            entry.has_error |= child.has_error;
            entry.depth = entry.depth.max(child.depth + 1);
            entry.size = entry.size.saturating_add(child.size);
        }
        if let Some(target) = target.map(|target| self.entry(target)) {
            entry.has_error |= target.has_error;
            entry.depth = entry.depth.max(target.depth + 1);
            entry.size = entry.size.max(target.size);
        }
        entry
    }

    fn identify(&mut self, kind: &TyKind) -> Identity {
        let mut key = kind.map_children(|child| Ty(self.identity(child).0));
        if let TyKind::Union(variants) = &mut key {
            variants.sort();
        }
        let next = Identity(self.identities.len() as u32);
        *self.identities.entry(key).or_insert(next)
    }

    /// `(A, B)`; of one item, that item.
    pub(crate) fn tensor(&mut self, items: Vec<Ty>) -> Ty {
        match items[..] {
            [only] => only,
            _ => self.intern(TyKind::Tensor(items)),
        }
    }

    /// `ty` with type parameters replaced. Those without a binding stay.
    pub(crate) fn substitute(&mut self, ty: Ty, bindings: &[(String, Ty)]) -> Ty {
        if !self.is_generic(ty) {
            return ty;
        }
        let kind = self.kind(ty).clone();
        if let TyKind::Param(name) = &kind {
            let binding = bindings.iter().find(|(bound, _)| bound == name);
            return binding.map_or(ty, |&(_, bound)| bound);
        }
        match kind.map_children(|child| self.substitute(child, bindings)) {
            TyKind::Union(variants) => self.union(&variants),
            kind => self.intern(kind),
        }
    }

    /// Works out the field types of a struct, whose declaration must be complete.
    pub(crate) fn instantiate_fields(&mut self, ty: Ty) {
        let ty = self.unalias(ty);
        let entry = self.entry(ty);
        let (TyKind::Struct(id, args), None) = (&entry.kind, &entry.fields) else {
            return;
        };
        let def = self.struct_def(*id);
        let bindings = bind(&def.params, args);
        let mut fields: Vec<Ty> = def.fields.iter().map(|field| field.ty).collect();
        // The standard library has no struct that grows, so the blame goes to the next of the user's.
        if entry.generation >= INSTANTIATION_DEPTH && !def.header.in_stdlib {
            let problem = Problem::EndlessInstantiation(def.header.name.clone());
            fields.fill(self.fail(problem));
        }
        self.generation = self.entry(ty).generation + 1;
        for field in &mut fields {
            *field = self.substitute(*field, &bindings);
        }
        self.generation = 0;
        self.entries[ty.index()].fields = Some(fields);
    }

    /// Takes the faults met since the last call.
    pub(crate) fn take_problems(&mut self) -> Vec<Problem> {
        std::mem::take(&mut self.problems)
    }
}

fn bind(params: &[TypeParam], args: &[Ty]) -> Vec<(String, Ty)> {
    let names = params.iter().map(|param| param.name.clone());
    names.zip(args.iter().copied()).collect()
}

macro_rules! declarations {
    ($list:ident, $id:ident, $def:ident, $get:ident, $get_mut:ident, $add:ident, $all:ident) => {
        impl Types {
            pub(crate) fn $get(&self, id: $id) -> &$def {
                &self.$list[id.0 as usize]
            }

            pub(crate) fn $get_mut(&mut self, id: $id) -> &mut $def {
                &mut self.$list[id.0 as usize]
            }

            pub(crate) fn $add(&mut self, def: $def) -> $id {
                self.$list.push(def);
                $id(self.$list.len() as u32 - 1)
            }

            /// The declarations of this kind, in source order.
            pub(crate) fn $all(&self) -> impl Iterator<Item = $id> + use<> {
                (0..self.$list.len() as u32).map($id)
            }
        }
    };
}

declarations!(
    structs,
    StructId,
    StructDef,
    struct_def,
    struct_def_mut,
    add_struct,
    struct_ids
);
declarations!(
    aliases,
    AliasId,
    AliasDef,
    alias_def,
    alias_def_mut,
    add_alias,
    alias_ids
);
declarations!(
    enums,
    EnumId,
    EnumDef,
    enum_def,
    enum_def_mut,
    add_enum,
    enum_ids
);
