//! Expressions.

use num_bigint::BigInt;

use super::{Block, Ident, Param, Type, VarDecl};
use crate::source::Span;

/// Flat chains (`a + b + …`, `a.f().g()…`) lean left and may be thousands of nodes deep. Plain
/// recursion over them is safe: the driver sizes its stack for the deepest one.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    /// Includes any parentheses around the expression.
    pub span: Span,
    /// `(e)` is `e` with this flag: parentheses leave no node.
    pub parenthesized: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    /// Fits 257 bits. A sign directly before a literal is part of it.
    Int(BigInt),
    Str(String),
    Bool(bool),
    Null,
    /// `_`, which discards what is assigned to it.
    Underscore,
    /// `x`, `self`, `f<int>`; also a type before a dot: `int.zero()`, `Pair<A, B>.create()`.
    Name {
        name: Ident,
        type_args: Vec<Type>,
    },
    /// `object.name`, `object.name<T>`, and `object.0`, whose name is the decimal digits.
    Dot {
        object: Box<Expr>,
        name: Ident,
        type_args: Vec<Type>,
    },
    /// A method call is a call whose callee is a `Dot`.
    Call {
        callee: Box<Expr>,
        args: Vec<Arg>,
    },
    /// `()`, `(a, b)`
    Tensor(Vec<Expr>),
    /// `[a, b]`, `array<int> [a, b]`
    Brackets {
        ty: Option<Type>,
        items: Vec<Expr>,
    },
    /// `{ x: 1 }`, `Point { x, y }`. No field is named twice.
    Object {
        ty: Option<Type>,
        fields: Vec<FieldInit>,
    },
    Unary {
        op: UnaryOp,
        operand: Box<Expr>,
    },
    Binary {
        op: BinaryOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `target = value`, or `target += value` and the like where there is an `op`.
    Assign {
        op: Option<BinaryOp>,
        target: Box<Expr>,
        value: Box<Expr>,
    },
    /// `value ?? fallback`
    Coalesce {
        value: Box<Expr>,
        fallback: Box<Expr>,
    },
    Ternary {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// `value as T`
    As {
        value: Box<Expr>,
        ty: Type,
    },
    /// `value is T`, `value !is T`
    Is {
        value: Box<Expr>,
        ty: Type,
        negated: bool,
    },
    /// `value!`
    NotNull(Box<Expr>),
    /// `lazy value`
    Lazy(Box<Expr>),
    /// As a statement, it is the whole of a `StmtKind::Expr`.
    Match(Box<Match>),
    Lambda(Box<Lambda>),
}

#[derive(Clone, Debug)]
pub(crate) struct Arg {
    /// The `mutate` keyword, where the argument has one.
    pub mutate: Option<Span>,
    pub value: Expr,
}

/// `name: value`; the shorthand `name` has the value `name`.
#[derive(Clone, Debug)]
pub(crate) struct FieldInit {
    pub name: Ident,
    pub value: Expr,
}

/// `fun(a, b: int): int { … }`
#[derive(Clone, Debug)]
pub(crate) struct Lambda {
    pub keyword: Span,
    pub params: Vec<Param>,
    pub result: Option<Type>,
    pub body: Block,
}

/// An `else` arm, if there is one, is the last.
#[derive(Clone, Debug)]
pub(crate) struct Match {
    pub keyword: Span,
    pub subject: MatchSubject,
    pub arms: Vec<MatchArm>,
}

#[derive(Clone, Debug)]
pub(crate) enum MatchSubject {
    Expr(Expr),
    /// `match (val v = …)`
    Var(VarDecl),
}

#[derive(Clone, Debug)]
pub(crate) struct MatchArm {
    pub pattern: ArmPattern,
    pub pattern_span: Span,
    pub body: ArmBody,
}

#[derive(Clone, Debug)]
pub(crate) enum ArmPattern {
    /// Whatever reads as a type, `null` included. A lone name may yet turn out to be a constant.
    Type(Type),
    Value(Expr),
    Else,
}

#[derive(Clone, Debug)]
pub(crate) enum ArmBody {
    Expr(Expr),
    /// `{ … }`, or a lone statement such as `return x` or `throw 5`, as a block of one.
    Block(Block),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum UnaryOp {
    Neg,
    Plus,
    Not,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    DivCeil,
    DivRound,
    Mod,
    Shl,
    Shr,
    ShrCeil,
    ShrRound,
    BitAnd,
    BitOr,
    BitXor,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    /// `<=>`
    Compare,
    And,
    Or,
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, span: Span) -> Expr {
        Expr {
            kind,
            span,
            parenthesized: false,
        }
    }
}

impl UnaryOp {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            UnaryOp::Neg => "-",
            UnaryOp::Plus => "+",
            UnaryOp::Not => "!",
            UnaryOp::BitNot => "~",
        }
    }
}

impl BinaryOp {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
            BinaryOp::DivCeil => "^/",
            BinaryOp::DivRound => "~/",
            BinaryOp::Mod => "%",
            BinaryOp::Shl => "<<",
            BinaryOp::Shr => ">>",
            BinaryOp::ShrCeil => "^>>",
            BinaryOp::ShrRound => "~>>",
            BinaryOp::BitAnd => "&",
            BinaryOp::BitOr => "|",
            BinaryOp::BitXor => "^",
            BinaryOp::Eq => "==",
            BinaryOp::Ne => "!=",
            BinaryOp::Lt => "<",
            BinaryOp::Le => "<=",
            BinaryOp::Gt => ">",
            BinaryOp::Ge => ">=",
            BinaryOp::Compare => "<=>",
            BinaryOp::And => "&&",
            BinaryOp::Or => "||",
        }
    }
}
