//! One expression may not mutate a place twice at once, as `x.add(x.next())` would: the outer
//! write would undo the inner.

use rustc_hash::FxHashMap;

use super::Body;
use super::place::{Place, Root};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{ExprId, ExprKind, Node};
use crate::source::Span;

pub(super) fn check(body: Body, diagnostics: &mut Diagnostics) {
    let mut checker = Checker {
        body,
        held: Vec::new(),
        chain_roots: FxHashMap::default(),
        diagnostics,
    };
    for statement in &body.code.block {
        checker.visit(Node::Stmt(statement));
    }
}

struct Checker<'a> {
    body: Body<'a>,
    /// The places that enclosing expressions will write back to.
    held: Vec<(Place, Span)>,
    /// The first receiver behind each link of a chain of calls that return `self`.
    chain_roots: FxHashMap<ExprId, ExprId>,
    diagnostics: &'a mut Diagnostics,
}

impl Checker<'_> {
    fn visit(&mut self, node: Node) {
        let code = self.body.code;
        let outer = self.held.len();
        match node {
            Node::Expr(id) => self.expression(id),
            Node::Stmt(_) => code
                .children(node)
                .into_iter()
                .for_each(|part| self.visit(part)),
        }
        self.held.truncate(outer);
    }

    fn expression(&mut self, id: ExprId) {
        let Body { program, code, .. } = self.body;
        match &code[id].kind {
            // The value is complete before any target is touched, so `x = x.next()` is fine.
            ExprKind::Assign { target, value } => {
                self.visit(Node::Expr(*value));
                for target in self.body.targets(*target) {
                    self.hold(target);
                }
            }
            ExprKind::CompoundAssign { target, value, .. } => {
                self.hold(*target);
                self.visit(Node::Expr(*value));
            }
            ExprKind::Call { callee, args, .. } => {
                for (param, &arg) in program[*callee].params.iter().zip(args) {
                    match param.is_mutate {
                        true => self.hold(arg),
                        false => self.visit(Node::Expr(arg)),
                    }
                }
            }
            _ => (code.children(Node::Expr(id)).into_iter()).for_each(|part| self.visit(part)),
        }
    }

    /// Visits a target, and holds its place until the enclosing expression ends.
    fn hold(&mut self, target: ExprId) {
        self.visit(Node::Expr(target));
        // Inner links have just been visited, so a long chain is not walked again.
        let root = match self.body.chained_receiver(target) {
            Some(inner) => *self.chain_roots.get(&inner).unwrap_or(&inner),
            None => target,
        };
        if root != target {
            self.chain_roots.insert(target, root);
        }
        let place = self.body.place(root);
        let Some(place) = place.filter(|place| !matches!(place.root, Root::Constant(_))) else {
            return;
        };
        let span = self.body.code[root].span;
        if let Some((other, first)) = self.held.iter().find(|(other, _)| other.overlaps(&place)) {
            let (name, other) = (self.body.show(&place), self.body.show(other));
            let message = format!("`{name}` is changed twice in one expression");
            let error = Diagnostic::error(span, message)
                .label(*first, format!("`{other}` is being changed here"))
                .help("move one of the changes to a statement of its own");
            self.diagnostics.push(error);
        } else {
            self.held.push((place, span));
        }
    }
}
