//! Statements and typed expressions.
//!
//! An operand, argument, field or returned value has the type that its position asks for, up to
//! [`Types::identity`](crate::types::Types::identity), or else is `never`. The exceptions are
//! stated on their nodes.

use std::ops::Index;

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{BinaryOp, ConstId, FuncId, GlobalId, SliceLiteral, UnaryOp};
use crate::source::Span;
use crate::types::Ty;

/// An index into [`Code::exprs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ExprId(pub(crate) u32);

/// An index into [`Code::locals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LocalId(pub(crate) u32);

/// Tells a statement from the others of its [`Code`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StmtId(pub(crate) u32);

/// A body written in Tolk. If the function returns a value, the end of `block` is unreachable.
#[derive(Debug, Default)]
pub(crate) struct Code {
    /// The parameters come first.
    pub(crate) locals: Vec<Local>,
    /// For a lambda, the locals that start each call with the values that it captured.
    pub(crate) captures: Vec<LocalId>,
    /// Not all of them are reachable from `block`.
    pub(crate) exprs: Vec<Expr>,
    pub(crate) block: Block,
    /// A call of `__expect_inline(true)`, which fails if the language rules inlining out.
    pub(crate) expects_inlining: Option<Span>,
    /// How many times a `;` stands alone, by the span of its block.
    pub(crate) empty_statements: FxHashMap<Span, usize>,
    /// The conditions of the branches that stand where control never gets.
    pub(crate) unreached_conditions: FxHashSet<ExprId>,
    /// The source that does not run, by the expression that stands in its place.
    pub(crate) omitted: FxHashMap<ExprId, Omitted>,
}

/// What the checker leaves out of a body. It still counts when the official compiler picks the
/// functions to expand, and the fields of a `lazy` value to read.
#[derive(Debug)]
pub(crate) enum Omitted {
    /// A call of a compile-time function, with these arguments.
    Call(Vec<ExprId>),
    /// An operand of `?:` or `??` that the types rule out.
    Operand(ExprId),
}

impl Omitted {
    pub(crate) fn parts(&self) -> &[ExprId] {
        match self {
            Omitted::Call(args) => args,
            Omitted::Operand(operand) => std::slice::from_ref(operand),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Local {
    pub(crate) name: String,
    pub(crate) span: Span,
    /// As declared: the type in which the value is kept, whatever the smart casts.
    pub(crate) ty: Ty,
    /// False for `val`, and for `self` without `mutate`.
    pub(crate) is_mutable: bool,
    /// Declared with `= lazy …`.
    pub(crate) is_lazy: bool,
}

pub(crate) type Block = Vec<Stmt>;

#[derive(Debug)]
pub(crate) struct Stmt {
    /// A `;` that it does not need comes after it.
    pub(crate) precedes_empty: bool,
    pub(crate) id: StmtId,
    pub(crate) kind: StmtKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum StmtKind {
    /// The value is dropped. `var x = 1` is an [`ExprKind::Assign`] to a [`ExprKind::Declare`].
    Expr(ExprId),
    /// `var x: T;`, without a value.
    Declare(LocalId),
    Block(Block),
    /// `if … else if …`: the first branch whose condition holds runs.
    If {
        branches: Vec<(ExprId, Block)>,
        otherwise: Block,
    },
    While {
        condition: ExprId,
        body: Block,
    },
    DoWhile {
        body: Block,
        condition: ExprId,
    },
    Repeat {
        count: ExprId,
        body: Block,
    },
    /// Without a value only where the function returns `void`. In a function that returns `self`,
    /// the value is `self` or a chain of calls on it, and is evaluated for its effects.
    Return(Option<ExprId>),
    /// `code` is an integer or an enum; `argument` is `unknown`.
    Throw {
        code: ExprId,
        argument: Option<ExprId>,
    },
    /// `code` is evaluated only if the condition fails.
    Assert {
        condition: ExprId,
        code: ExprId,
        /// Literals and types decide that the condition is false.
        always_fails: bool,
    },
    Try {
        body: Block,
        code: Option<LocalId>,
        argument: Option<LocalId>,
        handler: Block,
    },
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) ty: Ty,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Int(BigInt),
    Bool(bool),
    Null,
    /// The value of type `void`.
    Void,
    String(String),
    /// A constant `slice` or `address`.
    Slice(SliceLiteral),
    /// A named constant, with its value spelled out in literals and conversions.
    Constant(ConstId, ExprId),
    /// The member with this index in the enum that is the expression's type.
    EnumMember(usize),
    /// It has the declared type; a smart cast is a [`ExprKind::Convert`] around it.
    Local(LocalId),
    Global(GlobalId),
    /// A field of a struct, or an item of a tensor or shaped tuple, in its declared type.
    Field {
        object: ExprId,
        index: usize,
    },
    /// `(a, b)`; as a target, it destructures.
    Tensor(Vec<ExprId>),
    /// `[a, b]` as a shaped tuple; as a target, it destructures.
    Shaped(Vec<ExprId>),
    /// `[a, b]` as an `array<T>`.
    Array(Vec<ExprId>),
    /// `[a, b]` as a `lisp_list<T>`.
    List(Vec<ExprId>),
    /// `[]` as a `map<K, V>`.
    EmptyMap,
    /// Every field's index and value, in order of evaluation.
    Struct(Vec<(usize, ExprId)>),
    /// From the type of `value` to the expression's.
    Convert {
        value: ExprId,
        how: Conversion,
    },
    Unary(UnaryOp, ExprId),
    /// The operands keep their own types: both are integers or both `bool`; for `==` and `!=` they
    /// may also be addresses, enums or cells (compared by hash), and for `&&` and `||` one of each. A chain nests leftwards.
    Binary(BinaryOp, ExprId, ExprId),
    /// `value is T`, `value == null`. The negated forms are under a [`UnaryOp::Not`].
    Is {
        value: ExprId,
        test: TypeTest,
    },
    /// `value ?? fallback`, where `value` can be null or not. If not, it is narrowed to `present`
    /// and converted from that to the expression's type.
    Coalesce {
        value: ExprId,
        present: Ty,
        fallback: ExprId,
    },
    Ternary {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// Of type `void`, it drops the values of its arms, which then have any type. Arms by type
    /// cover the subject. Arms by value may not: then an enum without `else` throws 5, the last of
    /// `true` and `false` serves as `else`, and other subjects fall through.
    Match {
        subject: ExprId,
        arms: Vec<Arm>,
    },
    /// The statements of a `match` arm: `void`, or `never` if the end is unreachable.
    Block(Block),
    /// Its value and type are those of `value`, which is NOT converted beforehand: each part is
    /// converted to the type of the place that it goes to. Those places are in their declared types.
    Assign {
        target: ExprId,
        value: ExprId,
    },
    /// `target += value`. The target is as it is read, perhaps under a smart cast.
    CompoundAssign {
        op: BinaryOp,
        target: ExprId,
        value: ExprId,
    },
    /// A target that declares a local: the `x` of `var x = …`.
    Declare(LocalId),
    /// The target `_`.
    Discard,
    /// One argument for each parameter. That of a `mutate` parameter is a place, perhaps under a
    /// smart cast, or for `self` also a temporary; it has the parameter's stack layout.
    /// `dotted` says that the first was written before the dot.
    Call {
        callee: FuncId,
        args: Vec<ExprId>,
        dotted: bool,
    },
    /// A call of a function value, which is evaluated first.
    CallValue {
        callee: ExprId,
        args: Vec<ExprId>,
    },
    /// A function as a value.
    Function(FuncId),
    /// A lambda as a value, with one expression for each of its [`Code::captures`].
    Lambda {
        function: FuncId,
        captures: Vec<ExprId>,
    },
    /// `lazy operand`.
    Lazy(ExprId),
    /// Evaluates and drops the first, then yields the second.
    Sequence(ExprId, ExprId),
    /// A branch that the types rule out. It is `never`.
    Unreachable,
}

/// Why a value changes its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conversion {
    /// It is assigned, passed or returned.
    Implicit,
    /// Control flow has narrowed a union to some of its variants, or to `never`. Still a place.
    SmartCast,
    /// `value!`.
    NotNull,
    /// `value as T`.
    Cast,
}

/// How `is` is decided. The operand is evaluated in any case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TypeTest {
    /// The types decide it.
    Always(bool),
    /// The operand is a union, and this is one of its variants.
    Variant(Ty),
    /// The operand is `unknown`, and is tested for null.
    UnknownIsNull,
}

#[derive(Debug)]
pub(crate) struct Arm {
    pub(crate) pattern: Pattern,
    /// The pattern's span.
    pub(crate) span: Span,
    pub(crate) body: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Pattern {
    /// One of the subject's variants, or its type if it is no union.
    Type(Ty),
    /// A constant to compare with.
    Value(ExprId),
    /// Last. After arms by type, only for a `lazy` subject.
    Else,
}

impl Index<ExprId> for Code {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0 as usize]
    }
}

impl Index<LocalId> for Code {
    type Output = Local;

    fn index(&self, id: LocalId) -> &Local {
        &self.locals[id.0 as usize]
    }
}
