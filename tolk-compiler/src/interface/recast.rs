//! Takes a getter's result from the type that is inferred today to the one that release 0.1.0
//! inferred, which the bindings keep.
//!
//! The two differ in the variants of some unions: `A` may have been `A | B | null`.

use crate::layout::UnionForm;
use crate::official::Layout;
use crate::types::{Ty, TyKind};

/// One run of a result's slots, and what the bindings expect in its place. The value lies at the
/// end of both, and nulls pad it.
#[derive(Clone, Copy, Debug)]
pub struct Recast {
    /// How many slots the getter leaves.
    pub width: usize,
    /// The type id of the value in them, unless that is null. `None` if the last slot holds it.
    pub stack_id: Option<u32>,
    /// How many slots the bindings expect.
    pub bound_width: usize,
    /// Whether the last of those is a type id.
    pub bound_is_tagged: bool,
}

/// `None` if the types differ inside a collection or a variant.
pub(super) fn recasts(layout: &Layout, from: Ty, to: Ty) -> Option<Vec<Recast>> {
    let (types, stack) = (&layout.program.types, &layout.stack);
    let covers = |whole: Ty, part: Ty| {
        let has = |&variant: &Ty| {
            let mut variants = types.variants_or_self(&whole).iter();
            variants.any(|&other| types.same_at_runtime(other, variant))
        };
        types.unalias(part) == Ty::NEVER || types.variants_or_self(&part).iter().all(has)
    };
    if covers(to, from) || covers(from, to) {
        let bound_is_tagged = matches!(stack.union_form(to), Some(UnionForm::Tagged { .. }));
        return Some(vec![Recast {
            width: stack.width(from),
            stack_id: match stack.union_form(from) {
                Some(UnionForm::Tagged { .. }) => None,
                Some(UnionForm::Bare(inner)) => Some(layout.type_ids.of(inner)),
                None if bound_is_tagged => Some(layout.type_ids.of(from)),
                None => Some(0),
            },
            bound_width: stack.width(to),
            bound_is_tagged,
        }]);
    }
    let is_row = |ty| matches!(types.shape(ty), TyKind::Tensor(_) | TyKind::Struct(..));
    let (parts, bound_parts) = (types.components(from), types.components(to));
    if !is_row(from) || !is_row(to) || parts.len() != bound_parts.len() {
        return None;
    }
    let pairs = parts.iter().zip(bound_parts);
    let runs = pairs.map(|(&from, &to)| recasts(layout, from, to));
    Some(runs.collect::<Option<Vec<_>>>()?.concat())
}
