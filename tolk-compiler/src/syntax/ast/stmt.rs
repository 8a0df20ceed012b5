//! Statements.

use super::{Expr, Ident, Type};
use crate::source::Span;

/// `{ … }`.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub stmts: Vec<Stmt>,
    /// How many times a `;` stands alone. Those are not among `stmts`.
    pub empty_statements: usize,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Stmt {
    /// A `;` that it does not need comes after it.
    pub precedes_empty: bool,
    pub kind: StmtKind,
    pub span: Span,
}

impl Stmt {
    pub fn new(kind: StmtKind, span: Span) -> Stmt {
        Stmt {
            precedes_empty: false,
            kind,
            span,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum StmtKind {
    Expr(Expr),
    Var(VarDecl),
    Block(Block),
    Return(Option<Expr>),
    /// `if … else if … else …`, as one flat list of one or more branches.
    If {
        branches: Vec<IfBranch>,
        otherwise: Option<Block>,
    },
    While {
        condition: Expr,
        body: Block,
    },
    DoWhile {
        body: Block,
        condition: Expr,
    },
    Repeat {
        count: Expr,
        body: Block,
    },
    /// `throw code`, `throw (code, argument)`
    Throw {
        code: Expr,
        argument: Option<Expr>,
    },
    /// `assert (condition) throw code`, `assert (condition, code)`
    Assert {
        condition: Expr,
        code: Expr,
    },
    /// A name that is left out, or is `_`, is `None`.
    Try {
        body: Block,
        code: Option<Ident>,
        argument: Option<Ident>,
        handler: Block,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct IfBranch {
    pub condition: Expr,
    pub body: Block,
}

/// `var pattern = value`, `val pattern = value`
#[derive(Clone, Debug)]
pub(crate) struct VarDecl {
    /// `var`, not `val`.
    pub mutable: bool,
    pub pattern: Pattern,
    /// Absent only where the pattern is one name with a type.
    pub value: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum PatternKind {
    /// `x`, `x: int`; the name of `_` is `None`.
    Binding {
        name: Option<Ident>,
        ty: Option<Type>,
    },
    /// `(a, b)`; `(a)` is `a`.
    Tensor(Vec<Pattern>),
    /// `[a, b]`
    Shaped(Vec<Pattern>),
}
