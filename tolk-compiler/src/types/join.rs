//! The one type of several branches: of `?:`, `??`, `match`, `[…]` or a function's returns.

use super::{Ty, TyKind, Types};

impl Types {
    /// The type that all `branches` convert to, and whether it is a union that none of them was.
    /// If `expected` takes every branch, it decides.
    pub(crate) fn join(&mut self, branches: &[Ty], expected: Option<Ty>) -> (Ty, bool) {
        if branches.iter().any(|&branch| self.has_error(branch)) {
            return (Ty::ERROR, false);
        }
        let live: Vec<Ty> = branches
            .iter()
            .copied()
            .filter(|&ty| ty != Ty::NEVER)
            .collect();
        if let Some(expected) = expected
            && !live.is_empty()
            && !self.is_generic(expected)
            && self.unalias(expected) != Ty::UNKNOWN
            && live.iter().all(|&branch| self.accepts(expected, branch))
        {
            return (self.part_taken_by(expected, &live), false);
        }
        let mut is_mixed = false;
        let joined = live
            .into_iter()
            .fold(Ty::NEVER, |a, b| self.join_pair(a, b, &mut is_mixed));
        (joined, is_mixed)
    }

    /// The variants of `whole` that values of these types become, or `whole` if it is no union.
    pub(crate) fn part_taken_by(&mut self, whole: Ty, values: &[Ty]) -> Ty {
        let Some(variants) = self.variants(whole) else {
            return whole;
        };
        let values = values.iter().flat_map(|value| self.variants_or_self(value));
        let taken: Option<Vec<Ty>> = values
            .map(|&value| {
                self.variant_for(whole, value)
                    .filter(|&it| self.accepts(it, value))
            })
            .collect();
        let Some(mut part) = taken else {
            return whole;
        };
        part.sort_by_key(|&variant| self.variant_index(whole, variant));
        part.dedup();
        if part.len() == variants.len() {
            whole
        } else {
            self.union_of_distinct(part)
        }
    }

    fn join_pair(&mut self, a: Ty, b: Ty, is_mixed: &mut bool) -> Ty {
        if b == Ty::NEVER || self.equal(a, b) {
            return a;
        }
        match (self.shape(a).clone(), self.shape(b).clone()) {
            (TyKind::Never, _) => b,
            (TyKind::Unknown, _) | (_, TyKind::Unknown) => Ty::UNKNOWN,
            (TyKind::Null, _) => self.merged_union(&[b, Ty::NULL]),
            (_, TyKind::Null) => self.merged_union(&[a, Ty::NULL]),
            (TyKind::Tensor(first), TyKind::Tensor(second))
                if first.len() == second.len() && !self.same_at_runtime(a, b) =>
            {
                let pairs = first.into_iter().zip(second);
                let items = pairs.map(|(a, b)| self.join_pair(a, b, is_mixed)).collect();
                self.tensor(items)
            }
            _ => {
                let union = self.merged_union(&[a, b]);
                *is_mixed |= !self.equal(union, a) && !self.equal(union, b);
                union
            }
        }
    }
}
