//! The point at which a `lazy` variable is read: just before its first use, and inside an `if` or a
//! `try` if one of their blocks holds all its uses. It is never inside a loop or a `match`.

use super::uses::{Use, Uses};
use crate::hir::{Block, Code, Conversion, ExprId, ExprKind, Node, NodeId, Stmt, StmtKind};

#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) point: NodeId,
    /// From the statement with the first use to the end of its block.
    statements: &'a [Stmt],
}

impl<'a> Site<'a> {
    /// The site for some uses, all of which are in `block`.
    pub(super) fn find(uses: &Uses, block: &'a [Stmt], all: &[Use]) -> Option<Self> {
        let (first, last) = (all.first()?.number, all.last()?.number);
        let statements = from_statement_with(uses, block, first);
        let stmt = statements.first()?;
        let holds_all = |block: &&Block| {
            let range = uses.block_range(block);
            range.contains(&first) && range.contains(&last)
        };
        if let Some(inner) = branches(stmt).into_iter().find(holds_all) {
            return Self::find(uses, inner, all);
        }
        let node = match &stmt.kind {
            // Each `else if` is a statement of its own, inside the `else` before it.
            StmtKind::If { branches, .. } if uses.range(Node::Stmt(stmt)).contains(&last) => {
                let mut conditions = branches.iter().map(|branch| Node::Expr(branch.0));
                let tested_before = |&node: &Node| uses.range(node).start <= first;
                conditions.rfind(tested_before)?
            }
            _ => Node::Stmt(stmt),
        };
        let point = node.id();
        Some(Site { point, statements })
    }

    /// Whether the first statement is this `match`.
    pub(super) fn starts_with(&self, code: &Code, owner: ExprId) -> bool {
        self.statements
            .first()
            .is_some_and(|stmt| is_match(code, stmt, owner))
    }

    /// Whether this `match`, whose subject is the use with this number, is one of the statements.
    pub(super) fn has_statement(&self, uses: &Uses, number: usize, owner: ExprId) -> bool {
        let statements = from_statement_with(uses, self.statements, number);
        Site {
            statements,
            ..*self
        }
        .starts_with(uses.code, owner)
    }

    /// As [`Site::has_statement`], but it may also be inside any number of `if` and `try`.
    pub(super) fn leads_to(&self, uses: &Uses, number: usize, owner: ExprId) -> bool {
        let Some(stmt) = from_statement_with(uses, self.statements, number).first() else {
            return false;
        };
        let holds_it = |block: &&Block| uses.block_range(block).contains(&number);
        match branches(stmt).into_iter().find(holds_it) {
            Some(statements) => Site {
                statements,
                ..*self
            }
            .leads_to(uses, number, owner),
            None => is_match(uses.code, stmt, owner),
        }
    }
}

fn from_statement_with<'a>(uses: &Uses, block: &'a [Stmt], number: usize) -> &'a [Stmt] {
    &block[block.partition_point(|stmt| uses.range(Node::Stmt(stmt)).end <= number)..]
}

fn branches(stmt: &Stmt) -> Vec<&Block> {
    match &stmt.kind {
        StmtKind::If {
            branches,
            otherwise,
        } => branches
            .iter()
            .map(|(_, body)| body)
            .chain([otherwise])
            .collect(),
        StmtKind::Try { body, handler, .. } => vec![body, handler],
        _ => Vec::new(),
    }
}

/// Whether a statement is this `match`, or returns or assigns its value.
fn is_match(code: &Code, stmt: &Stmt, owner: ExprId) -> bool {
    let mut id = match stmt.kind {
        StmtKind::Return(Some(value)) => value,
        StmtKind::Expr(id) => match code[id].kind {
            ExprKind::Assign { value, .. } | ExprKind::CompoundAssign { value, .. } => value,
            _ => id,
        },
        _ => return false,
    };
    while let ExprKind::Convert {
        value,
        how: Conversion::Implicit,
    } = code[id].kind
    {
        id = value;
    }
    id == owner
}
