//! Unions: flattening them, and finding their variants.

use rustc_hash::FxHashMap;

use super::{Problem, Ty, TyKind, Types};

impl Types {
    /// `A | B`, flattened and without repeats; of one variant, that variant.
    pub(crate) fn union(&mut self, members: &[Ty]) -> Ty {
        let (ty, clash) = self.flatten(members);
        self.problems.extend(clash);
        ty
    }

    /// Like [`Types::union`], for variants that the program did not spell: the first spelling wins.
    pub(crate) fn merged_union(&mut self, members: &[Ty]) -> Ty {
        self.flatten(members).0
    }

    fn flatten(&mut self, members: &[Ty]) -> (Ty, Option<Problem>) {
        let mut variants = Vec::new();
        let mut seen = FxHashMap::default();
        let mut clash = None;
        for variant in members
            .iter()
            .flat_map(|member| self.variants_or_self(member))
        {
            let variant = match self.unalias(*variant) {
                Ty::NULL => Ty::NULL,
                Ty::ERROR => return (Ty::ERROR, None),
                Ty::UNKNOWN | Ty::NEVER if members.len() > 1 => {
                    return (Ty::ERROR, Some(Problem::NotAVariant(*variant)));
                }
                _ => *variant,
            };
            match seen.get(&self.identity(variant)) {
                None => {
                    seen.insert(self.identity(variant), variant);
                    variants.push(variant);
                }
                Some(&first) if first != variant && !self.is_generic(first) => {
                    clash.get_or_insert(Problem::IndistinctVariants(first, variant));
                }
                Some(_) => {}
            }
        }
        (self.union_of_distinct(variants), clash)
    }

    /// The variants of a union, or of an alias of one.
    pub(crate) fn variants(&self, ty: Ty) -> Option<&[Ty]> {
        match self.shape(ty) {
            TyKind::Union(variants) => Some(variants),
            _ => None,
        }
    }

    /// The variants of a union; any other type is its own only variant.
    pub(crate) fn variants_or_self<'a>(&'a self, ty: &'a Ty) -> &'a [Ty] {
        self.variants(*ty).unwrap_or(std::slice::from_ref(ty))
    }

    /// Whether the type is a union with `null`.
    pub(crate) fn is_nullable(&self, ty: Ty) -> bool {
        self.variants(ty)
            .is_some_and(|variants| variants.contains(&Ty::NULL))
    }

    /// The `T` of `T?`, when the union has just these two variants.
    pub(crate) fn optional_inner(&self, ty: Ty) -> Option<Ty> {
        match self.variants(ty)? {
            [inner, Ty::NULL] | [Ty::NULL, inner] => Some(*inner),
            _ => None,
        }
    }

    /// The index of the variant that is `ty` at run time.
    pub(crate) fn variant_index(&self, union: Ty, ty: Ty) -> Option<usize> {
        let indices = &self.entry(self.unalias(union)).variant_indices;
        indices.get(&self.identity(ty)).copied()
    }

    /// The variant of `union` that a value of `ty`, which is no union, becomes when it is assigned
    /// or cast: the one that is `ty` at run time, else the only one that accepts it.
    pub(crate) fn variant_for(&self, union: Ty, ty: Ty) -> Option<Ty> {
        let variants = self.variants(union)?;
        match self.variant_index(union, ty) {
            Some(index) => Some(variants[index]),
            None => self.only_accepting(variants, ty),
        }
    }

    fn only_accepting(&self, variants: &[Ty], ty: Ty) -> Option<Ty> {
        let mut accepting = variants
            .iter()
            .filter(|&&variant| self.accepts(variant, ty));
        match (accepting.next(), accepting.next()) {
            (Some(&only), None) => Some(only),
            _ => None,
        }
    }

    /// `ty` without one of its variants; `never` if none is left.
    pub(crate) fn subtract(&mut self, ty: Ty, removed: Ty) -> Ty {
        let Some(removed) = self.equal_variant(ty, removed) else {
            return ty;
        };
        let mut rest = self.variants_or_self(&ty).to_vec();
        rest.retain(|&variant| variant != removed);
        self.union_of_distinct(rest)
    }

    /// The union of variants that are flat and distinct already.
    pub(super) fn union_of_distinct(&mut self, variants: Vec<Ty>) -> Ty {
        match variants[..] {
            [] => Ty::NEVER,
            [only] => only,
            _ => self.intern(TyKind::Union(variants)),
        }
    }
}
