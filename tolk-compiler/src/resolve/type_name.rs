//! Turns a written type into a [`Ty`].

use super::primitive::{NAMED_PRIMITIVES, is_reserved, primitive};
use super::{Bindings, Item, Resolver, with_module_hint};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, Ident, TypeKind};
use crate::types::{AliasId, StructId, Ty, TyKind, TypeParam};

/// What may take type arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Generic {
    Struct(StructId),
    Alias(AliasId),
    Array,
    Map,
}

/// What a type's name stands for, before any arguments.
enum Meaning {
    Plain(Ty),
    Constructor(Generic),
}

/// `int32`, `varuint16`, `bits256` and the like.
fn sized(name: &str) -> Option<TyKind> {
    let (stem, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    Some(match (stem, digits.parse().ok()?) {
        ("int", bits @ 1..=257) => TyKind::IntN { signed: true, bits },
        ("uint", bits @ 1..=256) => TyKind::IntN {
            signed: false,
            bits,
        },
        ("varint", bytes @ (16 | 32)) => TyKind::VarInt {
            signed: true,
            bytes,
        },
        ("varuint", bytes @ (16 | 32)) => TyKind::VarInt {
            signed: false,
            bytes,
        },
        ("bits", bits @ 1..=1023) => TyKind::Bits(bits),
        ("bytes", bytes @ 1..=1023) => TyKind::Bytes(bytes),
        _ => return None,
    })
}

impl Resolver<'_> {
    /// The type as written. After an error, it is or contains [`Ty::ERROR`].
    pub(crate) fn resolve(&mut self, syntax: &ast::Type, scope: &Bindings) -> Ty {
        let mut all = |list: &[ast::Type]| self.resolve_all(list, scope);
        let ty = match &syntax.kind {
            TypeKind::Named { name, args } => return self.resolve_name(*name, args, scope),
            TypeKind::Nullable(inner) => {
                let inner = self.resolve(inner, scope);
                self.types.union(&[inner, Ty::NULL])
            }
            TypeKind::Union(variants) => {
                let variants = all(variants);
                self.types.union(&variants)
            }
            TypeKind::Tensor(items) => {
                let items = all(items);
                self.types.tensor(items)
            }
            TypeKind::Shaped(items) => {
                let kind = TyKind::Shaped(all(items));
                self.types.intern(kind)
            }
            TypeKind::Callable { params, result } => {
                let kind = TyKind::Function(all(params), self.resolve(result, scope));
                self.types.intern(kind)
            }
        };
        self.note_usage(ty, syntax.span);
        ty
    }

    pub(crate) fn resolve_all(&mut self, list: &[ast::Type], scope: &Bindings) -> Vec<Ty> {
        list.iter().map(|ty| self.resolve(ty, scope)).collect()
    }

    /// `Name` or `Name<A, B>`.
    pub(crate) fn resolve_name(&mut self, name: Ident, args: &[ast::Type], scope: &Bindings) -> Ty {
        let meaning = self.meaning(name, scope);
        let args = self.resolve_all(args, scope);
        match meaning {
            Some(Meaning::Constructor(generic)) => self.apply(generic, args, name),
            Some(Meaning::Plain(ty)) if args.is_empty() => ty,
            Some(Meaning::Plain(_)) => self.report_arity(name, &[], args.len()),
            None => self.report_unknown_type(name, scope),
        }
    }

    /// Whether the name is that of a type, imported or not.
    pub(crate) fn names_a_type(&self, name: Ident, scope: &Bindings) -> bool {
        scope.iter().any(|(param, _)| name.name == param.as_str())
            || is_reserved(&name.name)
            || self.peek(name).is_some_and(Item::is_type)
            || sized(&name.name).is_some()
    }

    fn meaning(&mut self, name: Ident, scope: &Bindings) -> Option<Meaning> {
        if let Some(&(_, ty)) = scope.iter().find(|(param, _)| name.name == param.as_str()) {
            return Some(Meaning::Plain(ty));
        }
        let declared = self
            .peek(name)
            .filter(|item| item.is_type())
            .and_then(|_| self.lookup(name));
        Some(match (declared, &*name.name) {
            (Some(Item::Struct(id)), _) => Meaning::Constructor(Generic::Struct(id)),
            (Some(Item::Alias(id)), _) => Meaning::Constructor(Generic::Alias(id)),
            (Some(Item::Enum(id)), _) => Meaning::Plain(self.types.intern(TyKind::Enum(id))),
            (_, "array") => Meaning::Constructor(Generic::Array),
            (_, "map") => Meaning::Constructor(Generic::Map),
            (_, name) => {
                Meaning::Plain(primitive(name).or_else(|| Some(self.types.intern(sized(name)?)))?)
            }
        })
    }

    /// The generic declaration that the name stands for, if it does.
    pub(crate) fn generic_named(&mut self, name: Ident, scope: &Bindings) -> Option<Generic> {
        let Meaning::Constructor(generic) = self.meaning(name, scope)? else {
            return None;
        };
        (!self.params_of(generic)?.is_empty()).then_some(generic)
    }

    /// `None` if the declaration depends on itself.
    pub(crate) fn params_of(&mut self, generic: Generic) -> Option<Vec<TypeParam>> {
        let param = |name: &str| TypeParam {
            name: name.to_owned(),
            default: None,
        };
        match generic {
            Generic::Struct(id) => self
                .prepare_struct(id)
                .then(|| self.types.struct_def(id).params.clone()),
            Generic::Alias(id) => self
                .prepare_alias(id)
                .then(|| self.types.alias_def(id).params.clone()),
            Generic::Array => Some(vec![param("T")]),
            Generic::Map => Some(vec![param("K"), param("V")]),
        }
    }

    /// Instantiates a declaration, with defaults for the arguments that are left out.
    pub(crate) fn apply(&mut self, generic: Generic, mut args: Vec<Ty>, name: Ident) -> Ty {
        let Some(params) = self.params_of(generic) else {
            return Ty::ERROR;
        };
        let given = args.len();
        args.extend(params.iter().skip(given).map_while(|param| param.default));
        if args.len() != params.len() {
            return self.report_arity(name, &params, given);
        }
        let ty = self.types.intern(match generic {
            Generic::Struct(id) => TyKind::Struct(id, args),
            Generic::Alias(id) => TyKind::Alias(id, args),
            Generic::Array => TyKind::Array(args[0]),
            Generic::Map => TyKind::Map(args[0], args[1]),
        });
        self.note_usage(ty, name.span);
        if !params.is_empty() {
            self.check_instance_name(|types| types.show(ty), name.span);
        }
        // The types without values of their own have no use for another name.
        match self.types.unalias(ty) {
            plain @ (Ty::NULL | Ty::VOID | Ty::NEVER | Ty::ERROR) => plain,
            _ => ty,
        }
    }

    fn report_arity(&mut self, name: Ident, params: &[TypeParam], given: usize) -> Ty {
        let names: Vec<&str> = params.iter().map(|param| param.name.as_str()).collect();
        let full = format!("{}<{}>", name.name, names.join(", "));
        let message = match (params.len(), given) {
            (0, _) => format!("type `{}` takes no type arguments", name.name),
            (_, 0) => format!("type `{full}` needs its type arguments here"),
            _ => format!("wrong number of type arguments for `{full}`: found {given}"),
        };
        self.diagnostics.error(name.span, message);
        Ty::ERROR
    }

    fn report_unknown_type(&mut self, name: Ident, scope: &Bindings) -> Ty {
        let error = if name.name == "self" {
            Diagnostic::error(name.span, "`self` is a type only as the result of a method")
        } else if self.peek(name).is_some() {
            Diagnostic::error(name.span, format!("`{}` is a value, not a type", name.name))
        } else if !self.budget.may_suggest() {
            Diagnostic::error(name.span, format!("cannot find type `{}`", name.name))
        } else {
            let mut known = self.type_names(name.span);
            known.extend(scope.iter().map(|(param, _)| param.as_str()));
            let message = format!("cannot find type `{}`", name.name);
            let error = Diagnostic::error(name.span, message).suggest(&name.name, known);
            with_module_hint(error, &name.name, &["struct ", "enum ", "type "])
        };
        self.diagnostics.push(error);
        Ty::ERROR
    }

    fn type_names<'n>(&self, user: Span) -> Vec<&'n str> {
        let mut names = self.names(user, Item::is_type);
        names.extend(NAMED_PRIMITIVES.map(|(name, _)| name));
        names.extend(["array", "map"]);
        names
    }
}
