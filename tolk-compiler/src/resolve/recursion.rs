//! Finds the structs that have a size, but in which the official compiler sees endless recursion.
//!
//! To measure a tensor, a union or a function type, that compiler measures every struct that the
//! type spells out, even one behind an array or in a parameter: `visit: (Visitor) -> int`.

use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::types::{Ty, TyKind, Types};

pub(super) fn recursion_warning(types: &Types, structure: Ty) -> Option<Diagnostic> {
    // Recursion that passes none of these is an error in both compilers.
    let mut fields = types.fields(structure).iter();
    if !fields.any(|&field| has_indirection(types, field)) || !measures_itself(types, structure) {
        return None;
    }
    let message = format!(
        "struct `{}` mentions itself in a tensor, a union or a function type",
        types.show(structure)
    );
    let warning = Diagnostic::unofficial(types.header(structure)?.span, message);
    Some(warning.help("give the inner array or map an alias, or keep the value in a `Cell<T>`"))
}

fn has_indirection(types: &Types, ty: Ty) -> bool {
    match types.shape(ty) {
        TyKind::Function(..) | TyKind::Array(_) | TyKind::Shaped(_) | TyKind::Map(..) => true,
        TyKind::Tensor(parts) | TyKind::Union(parts) => {
            parts.iter().any(|&part| has_indirection(types, part))
        }
        _ => false,
    }
}

fn measures_itself(types: &Types, structure: Ty) -> bool {
    // Each type comes with whether it lies in one whose every part is measured.
    let fields_of = |ty: Ty| types.fields(ty).iter().map(|&field| (field, false));
    let mut pending: Vec<(Ty, bool)> = fields_of(structure).collect();
    let mut seen = FxHashSet::default();
    while let Some((ty, is_inside)) = pending.pop() {
        if ty == structure {
            return true;
        }
        if !seen.insert((ty, is_inside)) {
            continue;
        }
        let kind = types.kind(ty);
        match kind {
            TyKind::Struct(..) => pending.extend(fields_of(ty)),
            TyKind::Alias(..) => pending.extend(types.alias_target(ty).map(|it| (it, false))),
            _ if is_inside || measures_all_parts(types, ty) => {
                pending.extend(kind.children().into_iter().map(|part| (part, true)));
            }
            _ => {}
        }
    }
    false
}

fn measures_all_parts(types: &Types, ty: Ty) -> bool {
    match types.kind(ty) {
        TyKind::Function(..) | TyKind::Tensor(_) => true,
        // A nullable tuple is one slot, whatever it holds.
        TyKind::Union(_) => !types.optional_inner(ty).is_some_and(|inner| {
            matches!(types.shape(inner), TyKind::Array(_) | TyKind::Shaped(_))
        }),
        _ => false,
    }
}
