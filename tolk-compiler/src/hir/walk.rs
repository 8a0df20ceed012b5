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
        self.nodes_under(self.block.iter().map(Node::Stmt).collect())
    }

    /// The nodes of `roots` and all their parts, each before its parts.
    pub(crate) fn nodes_under<'a>(
        &'a self,
        roots: Vec<Node<'a>>,
    ) -> impl Iterator<Item = Node<'a>> {
        let mut pending = roots;
        reverse_from(&mut pending, 0);
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            let first = pending.len();
            self.push_children(node, &mut pending);
            reverse_from(&mut pending, first);
            Some(node)
        })
    }

    /// The direct parts of a node, in source order.
    pub(crate) fn children<'a>(&'a self, node: Node<'a>) -> Vec<Node<'a>> {
        let mut children = Vec::new();
        self.push_children(node, &mut children);
        children
    }

    fn push_children<'a>(&'a self, node: Node<'a>, list: &mut Vec<Node<'a>>) {
        match node {
            Node::Stmt(stmt) => Children(list).of_statement(stmt),
            Node::Expr(id) => Children(list).of_expression(&self[id].kind),
        }
    }
}

/// For a few nodes, `reverse` takes ten times as long in a debug build.
fn reverse_from(nodes: &mut [Node], mut start: usize) {
    let mut end = nodes.len();
    while start + 1 < end {
        end -= 1;
        (nodes[start], nodes[end]) = (nodes[end], nodes[start]);
        start += 1;
    }
}

/// Appends parts to a list. Every pass walks every body, so no node gets a list of its own.
struct Children<'l, 'a>(&'l mut Vec<Node<'a>>);

impl<'a> Children<'_, 'a> {
    fn expr(&mut self, id: ExprId) -> &mut Self {
        self.0.push(Node::Expr(id));
        self
    }

    fn exprs(&mut self, ids: &[ExprId]) -> &mut Self {
        for &id in ids {
            self.expr(id);
        }
        self
    }

    fn block(&mut self, block: &'a Block) -> &mut Self {
        for stmt in block {
            self.0.push(Node::Stmt(stmt));
        }
        self
    }

    fn of_statement(&mut self, stmt: &'a Stmt) {
        match &stmt.kind {
            StmtKind::Expr(value) => self.expr(*value),
            StmtKind::Declare(_) => self,
            StmtKind::Block(block) => self.block(block),
            StmtKind::If {
                branches,
                otherwise,
            } => {
                for (condition, body) in branches {
                    self.expr(*condition).block(body);
                }
                self.block(otherwise)
            }
            StmtKind::While {
                condition: first,
                body,
            }
            | StmtKind::Repeat { count: first, body } => self.expr(*first).block(body),
            StmtKind::DoWhile { body, condition } => self.block(body).expr(*condition),
            StmtKind::Return(value) => self.exprs(value.as_slice()),
            StmtKind::Throw { code, argument } => self.expr(*code).exprs(argument.as_slice()),
            StmtKind::Assert {
                condition, code, ..
            } => self.expr(*condition).expr(*code),
            StmtKind::Try { body, handler, .. } => self.block(body).block(handler),
        };
    }

    fn of_expression(&mut self, kind: &'a ExprKind) {
        use ExprKind as E;
        match kind {
            E::Int(_) | E::Bool(_) | E::Null | E::Void | E::String(_) | E::Slice(_) => self,
            E::EnumMember(_) | E::Local(_) | E::Global(_) | E::EmptyMap => self,
            E::Declare(_) | E::Discard | E::Function(_) | E::Unreachable => self,
            E::Constant(_, value) | E::Unary(_, value) | E::Lazy(value) => self.expr(*value),
            E::Field { object: value, .. } | E::Convert { value, .. } | E::Is { value, .. } => {
                self.expr(*value)
            }
            E::Tensor(items) | E::Shaped(items) | E::Array(items) | E::List(items) => {
                self.exprs(items)
            }
            E::Call { args, .. } => self.exprs(args),
            E::Lambda { captures, .. } => self.exprs(captures),
            E::Struct(fields) => fields
                .iter()
                .fold(self, |list, &(_, value)| list.expr(value)),
            E::Binary(_, left, right) | E::Sequence(left, right) => self.expr(*left).expr(*right),
            E::Coalesce {
                value, fallback, ..
            } => self.expr(*value).expr(*fallback),
            E::Assign { target, value } | E::CompoundAssign { target, value, .. } => {
                self.expr(*target).expr(*value)
            }
            E::Ternary {
                condition,
                then,
                otherwise,
            } => self.exprs(&[*condition, *then, *otherwise]),
            E::CallValue { callee, args } => self.expr(*callee).exprs(args),
            E::Block(block) => self.block(block),
            E::Match { subject, arms } => {
                self.expr(*subject);
                for arm in arms {
                    if let Pattern::Value(value) = arm.pattern {
                        self.expr(value);
                    }
                    self.expr(arm.body);
                }
                self
            }
        };
    }
}
