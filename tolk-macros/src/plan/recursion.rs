//! Finds the types that contain themselves, which Rust needs help with.

use std::collections::HashSet;

use tolk_compiler::interface::{DeclarationId, Interface, TypeId, TypeKind};

/// Whether a shaped tuple holds itself with nothing on the heap in between. Tolk allows that,
/// since a tuple is one stack slot; Rust needs a `Box`.
pub(super) fn holds_itself(interface: &Interface, shaped: TypeId) -> bool {
    let inline_parts = |ty: TypeId| match &interface[ty].kind {
        TypeKind::Named(named) if interface[ty].is_generic => interface[named.declaration].parts(),
        TypeKind::Named(named) => named.parts.clone(),
        kind @ (TypeKind::Tensor(_) | TypeKind::Shaped(_) | TypeKind::Union(_)) => kind.children(),
        _ => Vec::new(),
    };
    reaches(inline_parts(shaped), inline_parts, |ty| ty == shaped)
}

/// Whether the generic declaration `from` is `to`, or passes type parameters on to it.
pub(super) fn leads_to(interface: &Interface, from: DeclarationId, to: DeclarationId) -> bool {
    let generic_parts = |ty: TypeId| {
        let mut parts = interface[ty].kind.children();
        parts.extend(
            interface
                .named(ty)
                .into_iter()
                .flat_map(|it| interface[it.declaration].parts()),
        );
        parts.retain(|&part| interface[part].is_generic);
        parts
    };
    let is_goal = |ty| interface.named(ty).is_some_and(|it| it.declaration == to);
    reaches(vec![interface[from].ty], generic_parts, is_goal)
}

/// Whether a goal is among `pending` or the types that `next` leads to from them.
pub(super) fn reaches(
    mut pending: Vec<TypeId>,
    next: impl Fn(TypeId) -> Vec<TypeId>,
    is_goal: impl Fn(TypeId) -> bool,
) -> bool {
    let mut seen = HashSet::new();
    while let Some(ty) = pending.pop() {
        if is_goal(ty) {
            return true;
        }
        if seen.insert(ty) {
            pending.extend(next(ty));
        }
    }
    false
}
