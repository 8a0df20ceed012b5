//! The parts of a body that the official compiler translates. It skips the branches that literals
//! or types rule out, though not those that constants do, nor any in code that is never reached.

use crate::hir::{BinaryOp, Block, Code, ExprId, ExprKind, Node, StmtKind, TypeTest, UnaryOp};

/// The direct parts of a node that are translated, in source order.
pub(super) fn parts<'a>(code: &'a Code, node: Node<'a>) -> Vec<Node<'a>> {
    match node {
        Node::Stmt(stmt) => match &stmt.kind {
            StmtKind::If {
                branches,
                otherwise,
            } => if_parts(code, branches, otherwise),
            _ => code.children(node),
        },
        Node::Expr(id) => match code[id].kind {
            ExprKind::Ternary {
                condition,
                then,
                otherwise,
            } => match verdict(code, condition) {
                Some(true) => vec![Node::Expr(condition), Node::Expr(then)],
                Some(false) => vec![Node::Expr(condition), Node::Expr(otherwise)],
                None => code.children(node),
            },
            ExprKind::Assign { target, value } => vec![Node::Expr(value), Node::Expr(target)],
            _ => code.children(node),
        },
    }
}

fn if_parts<'a>(
    code: &Code,
    branches: &'a [(ExprId, Block)],
    otherwise: &'a Block,
) -> Vec<Node<'a>> {
    let mut parts = Vec::new();
    for (condition, body) in branches {
        let verdict = verdict(code, *condition);
        parts.push(Node::Expr(*condition));
        if verdict != Some(false) {
            parts.extend(body.iter().map(Node::Stmt));
        }
        if verdict == Some(true) {
            return parts;
        }
    }
    parts.extend(otherwise.iter().map(Node::Stmt));
    parts
}

fn verdict(code: &Code, condition: ExprId) -> Option<bool> {
    match code[condition].kind {
        _ if code.unreached_conditions.contains(&condition) => None,
        ExprKind::Bool(truth)
        | ExprKind::Is {
            test: TypeTest::Always(truth),
            ..
        } => Some(truth),
        ExprKind::Unary(UnaryOp::Not, operand) => verdict(code, operand).map(|truth| !truth),
        ExprKind::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
            let deciding = Some(op == BinaryOp::Or);
            match (verdict(code, left), verdict(code, right)) {
                (left, right) if left == deciding || right == deciding => deciding,
                (left, right) => left.and(right),
            }
        }
        _ => None,
    }
}
