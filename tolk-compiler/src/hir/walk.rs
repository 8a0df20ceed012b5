//! Visits a body in source order, without recursion.

use super::{Block, Code, ExprId, ExprKind, LocalId, Pattern, Stmt, StmtId, StmtKind};

/// A statement or an expression.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(ExprId),
}

/// Names a [`Node`] within its [`Code`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NodeId {
    Stmt(StmtId),
    Expr(ExprId),
}

impl Node<'_> {
    pub(crate) fn id(self) -> NodeId {
        match self {
            Node::Stmt(stmt) => NodeId::Stmt(stmt.id),
            Node::Expr(id) => NodeId::Expr(id),
        }
    }
}

impl Code {
    /// Whether a statement is a `return` other than the body's last statement.
    pub(crate) fn is_early_return(&self, stmt: &Stmt) -> bool {
        let is_last = self.block.last().is_some_and(|last| last.id == stmt.id);
        matches!(stmt.kind, StmtKind::Return(_)) && !is_last
    }

    /// The expressions that use a local other than to name one of its fields.
    pub(crate) fn whole_uses(&self, local: LocalId) -> impl Iterator<Item = ExprId> {
        let mut before_a_dot = None;
        self.nodes().filter_map(move |node| {
            let Node::Expr(id) = node else { return None };
            match self[id].kind {
                ExprKind::Field { object, .. } => before_a_dot = Some(object),
                ExprKind::Local(used) if used == local && before_a_dot != Some(id) => {
                    return Some(id);
                }
                _ => {}
            }
            None
        })
    }

    /// Every statement and expression of the body, each before its parts.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.nodes_under(statements(&self.block).collect())
    }

    /// The nodes of `roots` and all their parts, each before its parts.
    pub(crate) fn nodes_under<'a>(
        &'a self,
        roots: Vec<Node<'a>>,
    ) -> impl Iterator<Item = Node<'a>> {
        let mut pending = roots;
        pending.reverse();
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(self.children(node).into_iter().rev());
            Some(node)
        })
    }

    /// The direct parts of a node, in source order.
    pub(crate) fn children<'a>(&'a self, node: Node<'a>) -> Vec<Node<'a>> {
        match node {
            Node::Stmt(stmt) => statement_children(stmt),
            Node::Expr(id) => expression_children(&self[id].kind),
        }
    }
}

fn statements(block: &Block) -> impl Iterator<Item = Node<'_>> {
    block.iter().map(Node::Stmt)
}

fn expressions<'a>(ids: impl IntoIterator<Item = &'a ExprId>) -> Vec<Node<'a>> {
    ids.into_iter().copied().map(Node::Expr).collect()
}

fn guarded<'a>(first: &ExprId, body: &'a Block) -> impl Iterator<Item = Node<'a>> + use<'a> {
    [Node::Expr(*first)].into_iter().chain(statements(body))
}

fn statement_children(stmt: &Stmt) -> Vec<Node<'_>> {
    match &stmt.kind {
        StmtKind::Expr(value) => expressions([value]),
        StmtKind::Declare(_) => Vec::new(),
        StmtKind::Block(block) => statements(block).collect(),
        StmtKind::If {
            branches,
            otherwise,
        } => {
            let branches = branches
                .iter()
                .flat_map(|(condition, body)| guarded(condition, body));
            branches.chain(statements(otherwise)).collect()
        }
        StmtKind::While {
            condition: first,
            body,
        }
        | StmtKind::Repeat { count: first, body } => guarded(first, body).collect(),
        StmtKind::DoWhile { body, condition } => {
            statements(body).chain([Node::Expr(*condition)]).collect()
        }
        StmtKind::Return(value) => expressions(value),
        StmtKind::Throw { code, argument } => expressions([code].into_iter().chain(argument)),
        StmtKind::Assert { condition, code } => expressions([condition, code]),
        StmtKind::Try { body, handler, .. } => {
            statements(body).chain(statements(handler)).collect()
        }
    }
}

fn expression_children(kind: &ExprKind) -> Vec<Node<'_>> {
    use ExprKind as E;
    match kind {
        E::Int(_) | E::Bool(_) | E::Null | E::Void | E::String(_) | E::Slice(_) => Vec::new(),
        E::EnumMember(_) | E::Local(_) | E::Global(_) | E::EmptyMap => Vec::new(),
        E::Declare(_) | E::Discard | E::Function(_) | E::Unreachable => Vec::new(),
        E::Constant(_, value) | E::Unary(_, value) | E::Lazy(value) => expressions([value]),
        E::Field { object: value, .. } | E::Convert { value, .. } | E::Is { value, .. } => {
            expressions([value])
        }
        E::Tensor(items) | E::Shaped(items) | E::Array(items) | E::List(items) => {
            expressions(items)
        }
        E::Call { args: items, .. }
        | E::Lambda {
            captures: items, ..
        } => expressions(items),
        E::Struct(fields) => expressions(fields.iter().map(|(_, value)| value)),
        E::Binary(_, left, right) | E::Sequence(left, right) => expressions([left, right]),
        E::Coalesce {
            value, fallback, ..
        } => expressions([value, fallback]),
        E::Assign { target, value } | E::CompoundAssign { target, value, .. } => {
            expressions([target, value])
        }
        E::Ternary {
            condition,
            then,
            otherwise,
        } => expressions([condition, then, otherwise]),
        E::CallValue { callee, args } => expressions([callee].into_iter().chain(args)),
        E::Block(block) => statements(block).collect(),
        E::Match { subject, arms } => {
            let mut parts = vec![Node::Expr(*subject)];
            for arm in arms {
                if let Pattern::Value(value) = arm.pattern {
                    parts.push(Node::Expr(value));
                }
                parts.push(Node::Expr(arm.body));
            }
            parts
        }
    }
}
