//! A call of a `@pure` function may be dropped, so its body may have no effect.

use super::Body;
use super::place::Root;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{ExprId, ExprKind, Node, Stmt, StmtKind};
use crate::source::Span;

pub(super) fn check(body: Body, diagnostics: &mut Diagnostics) {
    if !body.function.is_pure {
        return;
    }
    let header = &body.function.header;
    for node in body.code.nodes() {
        let effect = match node {
            Node::Stmt(statement) => effect_of_statement(statement),
            Node::Expr(id) => effect_of_expression(body, id),
        };
        if let Some((span, effect)) = effect {
            let error = Diagnostic::error(span, format!("a `@pure` function cannot {effect}"));
            diagnostics.push(error.label(header.span, "this is declared `@pure`"));
        }
    }
}

fn effect_of_statement(statement: &Stmt) -> Option<(Span, String)> {
    let effect = match statement.kind {
        StmtKind::Throw { .. } => "use `throw`",
        StmtKind::Assert { .. } => "use `assert`",
        StmtKind::Try { .. } => "use `try`",
        _ => return None,
    };
    Some((statement.span, effect.to_owned()))
}

fn effect_of_expression(body: Body, id: ExprId) -> Option<(Span, String)> {
    let effect = match body.code[id].kind {
        ExprKind::Call { callee, .. } if !body.program[callee].is_pure => {
            format!(
                "call `{}`, which is not pure",
                body.program[callee].header.name
            )
        }
        ExprKind::CallValue { .. } => "call a function value".to_owned(),
        _ => {
            let mut places = body
                .writes(id)
                .into_iter()
                .filter_map(|(to, _)| body.place(to));
            let global = places.find(|place| matches!(place.root, Root::Global(_)))?;
            format!("change the global `{}`", body.show(&global))
        }
    };
    Some((body.code[id].span, effect))
}
