//! What may be assigned to or mutated: no `val`, constant, `readonly` field or temporary value.

use super::Body;
use super::place::{Place, Root, Write};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{Conversion, ExprId, ExprKind, Node};
use crate::source::{Sources, Span};

pub(super) fn check(body: Body, sources: &Sources, diagnostics: &mut Diagnostics) {
    for node in body.code.nodes() {
        let Node::Expr(id) = node else { continue };
        for (target, write) in body.writes(id) {
            if let Some(error) = refusal(body, sources, target, write) {
                diagnostics.push(error);
            } else if let Some(error) = official_refusal(body, target) {
                diagnostics.push(error.tolerated());
            }
        }
    }
}

fn refusal(body: Body, sources: &Sources, target: ExprId, write: Write) -> Option<Diagnostic> {
    let (kind, span) = (&body.code[target].kind, body.code[target].span);
    if write == Write::Assignment && matches!(kind, ExprKind::Declare(_) | ExprKind::Discard) {
        return None;
    }
    if matches!(kind, ExprKind::Convert { how, .. } if *how == Conversion::NotNull) {
        let help = "compare the variable with `null` first, and use it without the `!`";
        return Some(temporary(span, write).help(help));
    }
    match body.place(target) {
        Some(place) => immutability(body, &place, span),
        None if write == Write::Receiver && is_fresh_result(body, sources, target) => None,
        None => Some(temporary(span, write)),
    }
}

/// The writes that we allow and the official compiler does not.
fn official_refusal(body: Body, target: ExprId) -> Option<Diagnostic> {
    let span = body.code[target].span;
    if let ExprKind::Sequence(..) = body.code[body.peel(target)].kind {
        return Some(temporary(span, Write::Receiver));
    }
    let Root::Local(local) = body.place(target)?.root else {
        return None;
    };
    (body.code.captures.contains(&local) && body.code[local].name == "self").then(|| {
        Diagnostic::error(span, "a lambda cannot change `self`")
            .note("it has its own copy, so the method's `self` stays as it is")
    })
}

/// A method may mutate the result of a call, as in `beginCell().storeUint(…)`, unless that result
/// is a `self` which was only lent for reading. It may also mutate an empty struct literal.
fn is_fresh_result(body: Body, sources: &Sources, receiver: ExprId) -> bool {
    let expr = &body.code[body.peel(receiver)];
    match expr.kind {
        ExprKind::Call { callee, .. } => {
            !body.program[callee].returns_self || body.chained_receiver(receiver).is_some()
        }
        ExprKind::CallValue { .. } | ExprKind::Sequence(..) | ExprKind::Slice(_) => true,
        // `Builder{}.append(…)`: every value is a default, and so is written elsewhere.
        ExprKind::Struct(ref fields) => fields.iter().all(|&(_, value)| {
            let value = body.code[value].span;
            value == expr.span || expr.span.to(value) != expr.span || value.file != expr.span.file
        }),
        // Only the source tells a literal from a call that was evaluated at compile time.
        ExprKind::Int(_) | ExprKind::String(_) => sources
            .snippet(expr.span)
            .trim_start_matches('(')
            .contains('('),
        _ => false,
    }
}

fn temporary(span: Span, write: Write) -> Diagnostic {
    match write {
        Write::Assignment => {
            Diagnostic::error(span, "only a variable or a field can be assigned to")
        }
        _ => Diagnostic::error(span, "this is a temporary value, so it cannot be mutated")
            .help("put it in a `var` first"),
    }
}

fn immutability(body: Body, place: &Place, span: Span) -> Option<Diagnostic> {
    immutable_root(body, place.root, span).or_else(|| {
        let mut fields = place.path.iter().filter_map(|&step| body.field(step));
        let field = fields.rfind(|field| field.is_readonly)?;
        let message = format!("cannot change `{}`: the field is `readonly`", field.name);
        Some(Diagnostic::error(span, message).label(field.span, "declared here"))
    })
}

fn immutable_root(body: Body, root: Root, span: Span) -> Option<Diagnostic> {
    let id = match root {
        Root::Global(_) => return None,
        Root::Local(id) => id,
        Root::Constant(id) => {
            let header = &body.program[id].header;
            let message = format!("cannot change `{}`: it is a constant", header.name);
            return Some(Diagnostic::error(span, message).label(header.span, "declared here"));
        }
    };
    let local = &body.code[id];
    // A lambda has its own copy of what it captures.
    if local.is_mutable || body.code.captures.contains(&id) {
        return None;
    }
    let error = Diagnostic::error(
        span,
        format!("cannot change `{}`: it is immutable", local.name),
    );
    Some(match body.function.has_self && id.0 == 0 {
        true => error.label(local.span, "write `mutate self` here to allow it"),
        false => error
            .label(local.span, "declared here")
            .help("only a `var` or a parameter can change"),
    })
}
