//! Finds type arguments by matching a generic type against an actual one.

use std::mem::discriminant;

use super::{Ty, TyKind, Types};

/// The type arguments found so far. The first finding for a parameter stands.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deduction {
    pub(crate) bindings: Vec<(String, Ty)>,
    /// Whether a parameter may stand for a type that is itself generic.
    binds_generics: bool,
}

impl Deduction {
    /// For matching one generic type against another.
    pub(crate) fn between_generics() -> Self {
        Self {
            bindings: Vec::new(),
            binds_generics: true,
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<Ty> {
        self.bindings
            .iter()
            .find(|(bound, _)| bound == name)
            .map(|&(_, ty)| ty)
    }

    pub(crate) fn bind(&mut self, name: &str, ty: Ty) {
        if self.get(name).is_none() {
            self.bindings.push((name.to_owned(), ty));
        }
    }

    /// `pattern` with what is known filled in. It is a guess, so its faults are not reported.
    pub(crate) fn apply(&self, types: &mut Types, pattern: Ty) -> Ty {
        let known = types.problems.len();
        let ty = types.substitute(pattern, &self.bindings);
        types.problems.truncate(known);
        ty
    }

    /// Learns what it can from `actual` standing where `pattern` is expected.
    pub(crate) fn learn(&mut self, types: &mut Types, pattern: Ty, actual: Ty) {
        if !types.is_generic(pattern) {
            return;
        }
        match types.kind(pattern).clone() {
            TyKind::Param(name) => {
                if self.binds_generics || !types.is_generic(actual) {
                    self.bind(&name, actual);
                }
            }
            TyKind::Union(variants) => self.learn_union(types, &variants, actual),
            kind => match (
                types.counterpart(pattern, actual),
                types.alias_target(pattern),
            ) {
                (Some(found), _) => {
                    let pairs = kind
                        .children()
                        .into_iter()
                        .zip(types.kind(found).children());
                    pairs.for_each(|(pattern, actual)| self.learn(types, pattern, actual));
                }
                (None, Some(target)) => self.learn(types, target, actual),
                (None, None) => {}
            },
        }
    }

    fn learn_union(&mut self, types: &mut Types, patterns: &[Ty], actual: Ty) {
        let is_param = |types: &Types, ty: Ty| matches!(types.kind(ty), TyKind::Param(_));
        let (params, shaped): (Vec<Ty>, Vec<Ty>) =
            patterns.iter().partition(|&&it| is_param(types, it));
        let Some(mut rest) = types.variants(actual).map(<[Ty]>::to_vec) else {
            return shaped
                .iter()
                .chain(&params)
                .for_each(|&it| self.learn(types, it, actual));
        };
        // Variants without parameters claim their match before the others choose.
        let (open, closed): (Vec<Ty>, Vec<Ty>) =
            shaped.iter().partition(|&&it| types.is_generic(it));
        let is_missing = |&it: &Ty| !rest.iter().any(|&variant| types.equal(it, variant));
        let is_optional = patterns.len() == 2 && closed == [Ty::NULL];
        if closed.iter().any(is_missing) && !is_optional && !types.deduces_from_partial_unions {
            return;
        }
        rest.retain(|&variant| !closed.iter().any(|&it| types.equal(it, variant)));
        for pattern in open {
            let fits = |variant: &Ty| {
                types
                    .counterpart(types.unalias(pattern), *variant)
                    .is_some()
            };
            if let Some(index) = rest.iter().position(fits) {
                self.learn(types, pattern, rest.remove(index));
            }
        }
        let mut unknown = Vec::new();
        for param in params {
            match self.apply(types, param) {
                known if known != param => {
                    rest.retain(|&variant| types.equal_variant(known, variant).is_none());
                }
                _ => unknown.push(param),
            }
        }
        if let ([only], false) = (&unknown[..], rest.is_empty()) {
            let is_whole = types.variants(actual) == Some(&rest);
            let rest = if is_whole {
                actual
            } else {
                types.merged_union(&rest)
            };
            self.learn(types, *only, rest);
        } else if unknown.len() == rest.len() {
            unknown
                .into_iter()
                .zip(rest)
                .for_each(|(param, variant)| self.learn(types, param, variant));
        }
    }
}

impl Types {
    /// The type with the constructor of `pattern` that `actual` is, is an alias of, or has as its
    /// only such variant.
    fn counterpart(&self, pattern: Ty, actual: Ty) -> Option<Ty> {
        let wanted = self.kind(pattern);
        self.find_kind(actual, |kind| match (wanted, kind) {
            (TyKind::Struct(a, _), TyKind::Struct(b, _)) => a == b,
            (TyKind::Alias(a, _), TyKind::Alias(b, _)) => a == b,
            _ => {
                discriminant(wanted) == discriminant(kind)
                    && wanted.children().len() == kind.children().len()
            }
        })
    }

    /// The type of a wanted kind that `ty` is, is an alias of, or has as its only such variant.
    pub(crate) fn find_kind(&self, ty: Ty, is_wanted: impl Fn(&TyKind) -> bool) -> Option<Ty> {
        let along_aliases = |ty: Ty| {
            let mut chain = std::iter::successors(Some(ty), |&link| self.alias_target(link));
            chain.find(|&link| is_wanted(self.kind(link)))
        };
        along_aliases(ty).or_else(|| {
            let mut found = self
                .variants(ty)?
                .iter()
                .filter_map(|&variant| along_aliases(variant));
            found.next().filter(|_| found.next().is_none())
        })
    }
}
