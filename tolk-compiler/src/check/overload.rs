//! Chooses among the methods of one name by their receivers.

use super::Checker;
use crate::resolve::DeclId;
use crate::types::{Deduction, Ty, TyKind, Types};

/// A method that applies to a type.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) decl: DeclId,
    /// The receiver's type arguments.
    pub(super) deduction: Deduction,
    /// As declared.
    pub(super) pattern: Ty,
    /// With the arguments filled in.
    pub(super) receiver: Ty,
}

impl Checker<'_> {
    /// Those of `methods` that can be called on a value of `ty`.
    pub(super) fn applicable(&mut self, methods: &[DeclId], ty: Ty) -> Vec<Candidate> {
        let types = &mut self.resolver.types;
        let candidates = methods.iter().filter_map(|&decl| {
            let pattern = self.resolver.functions[decl.0].receiver?;
            let mut deduction = Deduction::default();
            deduction.learn(types, pattern, ty);
            let receiver = deduction.apply(types, pattern);
            let applies = !types.is_generic(receiver)
                && !types.has_error(receiver)
                && types.accepts(receiver, ty)
                && (ty != Ty::NEVER || receiver == ty);
            applies.then_some(Candidate {
                decl,
                deduction,
                pattern,
                receiver,
            })
        });
        candidates.collect()
    }

    /// Narrows the candidates to the best. More than one is left if the call is ambiguous.
    pub(super) fn most_specific(
        &mut self,
        mut candidates: Vec<Candidate>,
        ty: Ty,
    ) -> Vec<Candidate> {
        let types = &mut self.resolver.types;
        if candidates.len() < 2 {
            return candidates;
        }
        prefer(&mut candidates, |it| types.equal(it.receiver, ty));
        if candidates.iter().any(|it| types.is_generic(it.pattern)) {
            keep_dominant(types, &mut candidates);
            let best = candidates
                .iter()
                .map(|it| shape_rank(types, it.pattern))
                .max();
            prefer(&mut candidates, |it| {
                Some(shape_rank(types, it.pattern)) == best
            });
            prefer(&mut candidates, |it| !types.is_generic(it.pattern));
            keep_dominant(types, &mut candidates);
        }
        candidates
    }
}

/// Keeps the candidates that pass, unless none does.
fn prefer(candidates: &mut Vec<Candidate>, passes: impl Fn(&Candidate) -> bool) {
    if candidates.iter().any(&passes) {
        candidates.retain(passes);
    }
}

/// Keeps only the candidate whose receiver is a special case of every other's, if there is one.
fn keep_dominant(types: &mut Types, candidates: &mut Vec<Candidate>) {
    let mut dominates = |a: &Candidate, b: &Candidate| {
        a.decl == b.decl || (specializes(types, a, b) && !specializes(types, b, a))
    };
    if let Some(best) = candidates
        .iter()
        .find(|a| candidates.iter().all(|b| dominates(a, b)))
    {
        *candidates = vec![best.clone()];
    }
}

/// Whether some type arguments turn `general` into `special`.
fn specializes(types: &mut Types, special: &Candidate, general: &Candidate) -> bool {
    let mut deduction = Deduction::between_generics();
    deduction.learn(types, general.pattern, special.pattern);
    let instantiated = deduction.apply(types, general.pattern);
    types.is_generic(general.pattern)
        && deduction.bindings.len() == general.deduction.bindings.len()
        && types.equal(instantiated, special.pattern)
}

/// How much a receiver says about a type: first by its outermost form, then by its depth.
fn shape_rank(types: &Types, pattern: Ty) -> (u8, usize) {
    let form = match types.kind(pattern) {
        TyKind::Param(_) => 0,
        TyKind::Union(_) => 1,
        TyKind::Tensor(_) | TyKind::Shaped(_) => 3,
        TyKind::Alias(_, args) if args.is_empty() => {
            return shape_rank(types, types.unalias(pattern));
        }
        TyKind::Array(_) | TyKind::Map(..) | TyKind::Alias(..) => 4,
        TyKind::Struct(_, args) if !args.is_empty() => 4,
        _ => 2,
    };
    let children = types.kind(pattern).children();
    let depth = children
        .into_iter()
        .map(|child| shape_rank(types, child).1)
        .max();
    (form, depth.unwrap_or(0) + 1)
}
