//! The functions that are called from outside: their signatures, their ids, and the incoming
//! message that two of them take.

use rustc_hash::FxHashMap;

use super::Body;
use super::place::Root;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{Function, FunctionKind, LocalId, Node, Program};
use crate::source::Span;
use crate::types::TyKind;

/// The fields of an incoming message that are kept in a variable, and so can change.
const BODY_FIELDS: [&str; 2] = ["body", "bouncedBody"];

pub(crate) fn has_entry_point(program: &Program) -> bool {
    let mut kinds = program.functions.iter().map(|function| function.kind);
    kinds.any(|kind| matches!(kind, FunctionKind::Main | FunctionKind::OnInternalMessage))
}

pub(crate) fn require_entry_point(program: &Program, diagnostics: &mut Diagnostics) {
    if !has_entry_point(program) {
        let error = Diagnostic::error(Span::ENTRY, "the contract has no entry point");
        diagnostics.push(error.help("add `fun onInternalMessage(in: InMessage) { … }`"));
    }
}

pub(super) fn check_signatures(program: &Program, diagnostics: &mut Diagnostics) {
    let mut owners: FxHashMap<i32, &Function> = FxHashMap::default();
    for function in &program.functions {
        if let Some(fault) = signature_fault(program, function) {
            let header = &function.header;
            diagnostics.error(header.span, format!("`{}` must {fault}", header.name));
        }
        if let Some(id) = function.method_id
            && let Some(earlier) = owners.insert(id, function)
        {
            diagnostics.push(id_clash(id, earlier, function));
        }
    }
}

fn signature_fault(program: &Program, function: &Function) -> Option<&'static str> {
    let types = &program.types;
    match (function.kind, &function.params[..]) {
        (FunctionKind::OnExternalMessage, []) => None,
        (FunctionKind::OnExternalMessage, [body]) if *types.shape(body.ty) == TyKind::Slice => None,
        (FunctionKind::OnExternalMessage, _) => Some("take one `slice`, or nothing"),
        (FunctionKind::OnBouncedMessage, _) if !function.takes_message => {
            Some("take one `InMessageBounced`")
        }
        (FunctionKind::OnBouncedMessage, _) => match types.shape(function.return_ty) {
            TyKind::Void | TyKind::Never => None,
            _ => Some("return nothing"),
        },
        _ => None,
    }
}

fn id_clash(id: i32, earlier: &Function, later: &Function) -> Diagnostic {
    let (first, second) = (&earlier.header.name, &later.header.name);
    let message = format!("`{first}` and `{second}` have the same method id, {id}");
    let help = match (earlier.kind, later.kind) {
        (FunctionKind::Getter, _) | (_, FunctionKind::Getter) => {
            "a getter's id is a checksum of its name: rename it"
        }
        (FunctionKind::Plain, _) | (_, FunctionKind::Plain) => "choose another `@method_id`",
        _ => "both receive internal messages: keep one",
    };
    let error = Diagnostic::error(later.header.span, message);
    error.label(earlier.header.span, "declared here").help(help)
}

/// The incoming message is no value: each of its fields is read from TVM on demand.
pub(super) fn check_message_use(body: Body, diagnostics: &mut Diagnostics) {
    if !body.function.takes_message {
        return;
    }
    let (code, message) = (body.code, LocalId(0));
    let name = &code[message].name;
    for id in code.whole_uses(message) {
        let text = format!("`{name}` cannot be used as a whole, or inside a lambda");
        let help = "read the fields that are needed into variables, and pass those";
        diagnostics.push(Diagnostic::error(code[id].span, text).help(help));
    }
    for node in code.nodes() {
        let Node::Expr(id) = node else { continue };
        for (target, _) in body.writes(id) {
            let place = body
                .place(target)
                .filter(|place| place.root == Root::Local(message));
            let field = place.and_then(|place| body.field(*place.path.first()?));
            if let Some(field) = field.filter(|field| !BODY_FIELDS.contains(&&*field.name)) {
                let text = format!("cannot change `{name}.{}`: only the body can", field.name);
                diagnostics.error(code[target].span, text);
            }
        }
    }
}
