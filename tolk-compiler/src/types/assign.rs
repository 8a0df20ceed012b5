//! Relations between two types: equality, assignment and `as`.

use super::{Ty, TyKind, Types};

impl Types {
    /// Whether two types are interchangeable. An alias equals what it names, but two aliases of
    /// one type do not equal each other, so the relation is not transitive.
    pub(crate) fn equal(&self, a: Ty, b: Ty) -> bool {
        if a == b {
            return true;
        }
        if !self.same_at_runtime(a, b) {
            return false;
        }
        match (self.kind(a), self.kind(b)) {
            (TyKind::Alias(..), TyKind::Alias(..)) => self.aliases_agree(a, b),
            (TyKind::Alias(..), _) => self.equal(self.unalias(a), b),
            (_, TyKind::Alias(..)) => self.equal(a, self.unalias(b)),
            (TyKind::Union(_), TyKind::Union(others)) => self.has_variants(a, others),
            (first, second) => self.all_equal(&first.children(), &second.children()),
        }
    }

    fn all_equal(&self, a: &[Ty], b: &[Ty]) -> bool {
        pairwise(a, b, |a, b| self.equal(a, b))
    }

    /// Two aliases agree when one is declared in terms of the other.
    fn aliases_agree(&self, a: Ty, b: Ty) -> bool {
        let leads_to = |from: Ty, to: Ty| {
            let mut chain = std::iter::successors(Some(from), |&ty| self.alias_target(ty));
            chain.any(|link| match (self.kind(link), self.kind(to)) {
                (TyKind::Alias(x, xs), TyKind::Alias(y, ys)) => x == y && self.all_equal(xs, ys),
                _ => false,
            })
        };
        leads_to(a, b) || leads_to(b, a)
    }

    /// The variant of `union` that equals `ty`.
    pub(crate) fn equal_variant(&self, union: Ty, ty: Ty) -> Option<Ty> {
        let variant = match self.variants(union) {
            Some(variants) => variants[self.variant_index(union, ty)?],
            None => union,
        };
        self.equal(variant, ty).then_some(variant)
    }

    pub(crate) fn has_variants(&self, union: Ty, variants: &[Ty]) -> bool {
        variants
            .iter()
            .all(|&variant| self.equal_variant(union, variant).is_some())
    }

    /// Whether a value of `from` may be assigned to a `to`.
    pub(crate) fn accepts(&self, to: Ty, from: Ty) -> bool {
        use TyKind as K;
        if to == from || self.has_error(to) || self.has_error(from) {
            return true;
        }
        if self.same_at_runtime(to, from) && self.is_alias(to) && self.is_alias(from) {
            return self.aliases_agree(to, from);
        }
        let accepts = |to, from| self.accepts(to, from);
        match (self.shape(to), self.shape(from)) {
            (_, K::Never) | (K::Unknown, _) => true,
            (K::Union(_), K::Union(variants)) => self.has_variants(to, variants),
            (K::Union(_), _) => {
                let variant = self.variant_for(to, from);
                variant.is_some_and(|it| accepts(it, from) || accepts(it, self.unalias(from)))
            }
            (K::Int, _) if self.is_integer(from) => true,
            (_, K::Int) if self.is_integer(to) => true,
            (K::Int | K::IntN { .. }, K::Enum(_)) => true,
            (K::Cell, K::Struct(..)) => self.cell_payload(from).is_some(),
            (K::Tensor(to), K::Tensor(from)) | (K::Shaped(to), K::Shaped(from)) => {
                pairwise(to, from, accepts)
            }
            (K::Array(to), K::Array(from)) => accepts(*to, *from),
            (K::Function(..), K::Function(..)) => self.calls_alike(to, from, accepts),
            _ => self.equal(self.unalias(to), self.unalias(from)),
        }
    }

    fn is_alias(&self, ty: Ty) -> bool {
        self.alias_target(ty).is_some()
    }

    /// A function value is passed as it is, so its parameters and result must convert both ways.
    fn calls_alike(&self, a: Ty, b: Ty, converts: impl Fn(Ty, Ty) -> bool) -> bool {
        pairwise(
            &self.shape(a).children(),
            &self.shape(b).children(),
            |a, b| self.equal(a, b) || (converts(a, b) && converts(b, a)),
        )
    }

    /// Whether `from as to` is allowed.
    pub(crate) fn can_cast(&self, from: Ty, to: Ty) -> bool {
        use TyKind as K;
        if self.accepts(self.unalias(to), self.unalias(from)) {
            return true;
        }
        let can_cast = |from, to| self.can_cast(from, to);
        match (self.shape(from), self.shape(to)) {
            (K::Unknown, to) => *to != K::Never,
            (K::Union(_), _) | (_, K::Union(_)) => false,
            (K::Bool, K::Int | K::IntN { signed: true, .. } | K::VarInt { signed: true, .. }) => {
                true
            }
            (K::Int | K::Enum(_), K::Enum(_)) => true,
            (K::Enum(_), _) => self.is_integer(to),
            (K::Slice | K::Bits(_) | K::Bytes(_) | K::Address | K::AnyAddress, to) => matches!(
                to,
                K::Slice | K::Bits(_) | K::Bytes(_) | K::Address | K::AnyAddress
            ),
            (K::Cell, K::Struct(..)) => self.cell_payload(to).is_some(),
            (K::Tensor(from), K::Tensor(to)) | (K::Shaped(from), K::Shaped(to)) => {
                pairwise(from, to, can_cast)
            }
            (K::Array(from), K::Array(to)) => can_cast(*from, *to),
            (K::Function(..), K::Function(..)) => self.calls_alike(from, to, |a, b| {
                self.same_at_runtime(a, b) || (self.is_integer(a) && self.is_integer(b))
            }),
            _ => self.is_integer(from) && self.is_integer(to),
        }
    }
}

fn pairwise(a: &[Ty], b: &[Ty], related: impl Fn(Ty, Ty) -> bool) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| related(a, b))
}
