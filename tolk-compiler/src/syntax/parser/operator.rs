//! Operators and their precedence. Chains are read in loops, so their length costs no stack.

use super::{Kind, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, UnaryOp};

/// How tightly a binary operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Logical,
    Bitwise,
    Comparison,
    Shift,
    Sum,
    Product,
}

fn level(op: BinaryOp) -> Level {
    use BinaryOp::*;
    match op {
        And | Or => Level::Logical,
        BitAnd | BitOr | BitXor => Level::Bitwise,
        Eq | Ne | Lt | Le | Gt | Ge | Compare => Level::Comparison,
        Shl | Shr | ShrCeil | ShrRound => Level::Shift,
        Add | Sub => Level::Sum,
        Mul | Div | DivCeil | DivRound | Mod => Level::Product,
    }
}

fn binary_op(kind: Kind) -> Option<BinaryOp> {
    Some(match kind {
        Kind::Plus => BinaryOp::Add,
        Kind::Minus => BinaryOp::Sub,
        Kind::Star => BinaryOp::Mul,
        Kind::Slash => BinaryOp::Div,
        Kind::DivCeil => BinaryOp::DivCeil,
        Kind::DivRound => BinaryOp::DivRound,
        Kind::Percent => BinaryOp::Mod,
        Kind::Shl => BinaryOp::Shl,
        Kind::Shr => BinaryOp::Shr,
        Kind::ShrCeil => BinaryOp::ShrCeil,
        Kind::ShrRound => BinaryOp::ShrRound,
        Kind::Amp => BinaryOp::BitAnd,
        Kind::Pipe => BinaryOp::BitOr,
        Kind::Caret => BinaryOp::BitXor,
        Kind::EqEq => BinaryOp::Eq,
        Kind::NotEq => BinaryOp::Ne,
        Kind::Lt => BinaryOp::Lt,
        Kind::Le => BinaryOp::Le,
        Kind::Gt => BinaryOp::Gt,
        Kind::Ge => BinaryOp::Ge,
        Kind::Spaceship => BinaryOp::Compare,
        Kind::AndAnd => BinaryOp::And,
        Kind::OrOr => BinaryOp::Or,
        _ => return None,
    })
}

fn compound_op(kind: Kind) -> Option<BinaryOp> {
    Some(match kind {
        Kind::PlusAssign => BinaryOp::Add,
        Kind::MinusAssign => BinaryOp::Sub,
        Kind::StarAssign => BinaryOp::Mul,
        Kind::SlashAssign => BinaryOp::Div,
        Kind::PercentAssign => BinaryOp::Mod,
        Kind::ShlAssign => BinaryOp::Shl,
        Kind::ShrAssign => BinaryOp::Shr,
        Kind::AmpAssign => BinaryOp::BitAnd,
        Kind::PipeAssign => BinaryOp::BitOr,
        Kind::CaretAssign => BinaryOp::BitXor,
        _ => return None,
    })
}

/// The operator at the top of an expression, unless parentheses shield it. A test for `null` can be
/// read in only one way, so it needs none.
fn bare_op(expr: &Expr) -> Option<BinaryOp> {
    let is_null = |operand: &Expr| matches!(operand.kind, ExprKind::Null);
    match &expr.kind {
        ExprKind::Binary { left, right, .. } if is_null(left) || is_null(right) => None,
        ExprKind::Binary { op, .. } if !expr.parenthesized => Some(*op),
        _ => None,
    }
}

/// Tolk wants parentheses wherever C's precedence is known to surprise.
fn unclear_grouping(op: BinaryOp, op_span: Span, left: &Expr, right: &Expr) -> Option<Diagnostic> {
    let (on_left, on_right) = (bare_op(left), bare_op(right));
    let of_level = |other: Option<BinaryOp>, wanted| other.filter(|&op| level(op) == wanted);
    let tighter = match level(op) {
        Level::Bitwise => {
            of_level(on_left, Level::Comparison).or(of_level(on_right, Level::Comparison))
        }
        Level::Shift => of_level(on_right, Level::Sum),
        _ => None,
    };
    let (whole, this) = (left.span.to(right.span), op.as_str());
    Some(match (tighter, of_level(on_left, level(op)), level(op)) {
        (Some(other), _, _) => {
            let other = other.as_str();
            Diagnostic::error(whole, format!("`{other}` is applied before `{this}` here")).help(
                format!("write `(… {this} …)` or `(… {other} …)` to say which is meant"),
            )
        }
        (_, Some(other), Level::Logical | Level::Bitwise) if other != op => {
            let message = format!("`{}` and `{this}` are mixed", other.as_str());
            Diagnostic::error(whole, message).help("add parentheses to say which comes first")
        }
        (_, Some(_), Level::Comparison) => {
            Diagnostic::error(op_span, "comparisons cannot be chained")
                .help("join them with `&&`, or add parentheses")
        }
        _ => return None,
    })
}

/// One of the loosest operators, which group to the right, still waiting for its right side.
enum Pending {
    Assign(Option<BinaryOp>),
    Coalesce,
    Ternary(Box<Expr>),
}

impl Pending {
    fn complete(self, left: Expr, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        let (left, right) = (Box::new(left), Box::new(right));
        let kind = match self {
            Pending::Assign(op) => ExprKind::Assign {
                op,
                target: left,
                value: right,
            },
            Pending::Coalesce => ExprKind::Coalesce {
                value: left,
                fallback: right,
            },
            Pending::Ternary(then) => ExprKind::Ternary {
                condition: left,
                then,
                otherwise: right,
            },
        };
        Expr::new(kind, span)
    }
}

impl Parser<'_> {
    /// A whole expression.
    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        let sibling_chain = std::mem::take(&mut self.chain);
        let expr = self.assignment();
        self.chain = self.chain.max(sibling_chain);
        expr
    }

    /// A whole expression inside another.
    pub(super) fn inner_expr(&mut self) -> Parsed<Expr> {
        self.nested(|parser| &mut parser.expressions, Self::expr)
    }

    fn assignment(&mut self) -> Parsed<Expr> {
        let mut waiting = Vec::new();
        let mut last = self.binary(None)?;
        while let Some(operator) = self.pending_operator()? {
            self.link()?;
            waiting.push((last, operator));
            last = self.binary(None)?;
        }
        while let Some((left, operator)) = waiting.pop() {
            last = operator.complete(left, last);
        }
        Ok(last)
    }

    fn pending_operator(&mut self) -> Parsed<Option<Pending>> {
        let operator = match (self.kind, compound_op(self.kind)) {
            (Kind::Question, _) => return self.ternary_middle().map(Some),
            (Kind::Coalesce, _) => Pending::Coalesce,
            (Kind::Assign, op) | (_, op @ Some(_)) => Pending::Assign(op),
            _ => return Ok(None),
        };
        self.bump();
        Ok(Some(operator))
    }

    /// `? then :`
    fn ternary_middle(&mut self) -> Parsed<Pending> {
        self.bump();
        let then = self.inner_expr()?;
        self.expect(Kind::Colon)?;
        Ok(Pending::Ternary(Box::new(then)))
    }

    /// The operators that bind tighter than `outer`.
    fn binary(&mut self, outer: Option<Level>) -> Parsed<Expr> {
        let mut left = self.cast()?;
        let mut is_clear = true;
        while let Some(op) = binary_op(self.kind) {
            if Some(level(op)) <= outer {
                break;
            }
            self.link()?;
            let op_span = self.bump();
            let right = self.binary(Some(level(op)))?;
            if is_clear && let Some(error) = unclear_grouping(op, op_span, &left, &right) {
                self.report(error);
                is_clear = false;
            }
            let span = left.span.to(right.span);
            let kind = ExprKind::Binary {
                op,
                left: Box::new(left),
                right: Box::new(right),
            };
            left = Expr::new(kind, span);
        }
        Ok(left)
    }

    /// `value as T`, `value is T`, `value !is T`
    fn cast(&mut self) -> Parsed<Expr> {
        let mut expr = self.unary()?;
        while let keyword @ (Kind::As | Kind::Is | Kind::NotIs) = self.kind {
            self.link()?;
            self.bump();
            let ty = self.ty()?;
            let (span, value) = (self.span_from(expr.span), Box::new(expr));
            let negated = keyword == Kind::NotIs;
            let kind = match keyword {
                Kind::As => ExprKind::As { value, ty },
                _ => ExprKind::Is { value, ty, negated },
            };
            expr = Expr::new(kind, span);
        }
        Ok(expr)
    }

    fn unary(&mut self) -> Parsed<Expr> {
        let op = match self.kind {
            Kind::Minus => Some(UnaryOp::Neg),
            Kind::Plus => Some(UnaryOp::Plus),
            Kind::Bang => Some(UnaryOp::Not),
            Kind::Tilde => Some(UnaryOp::BitNot),
            Kind::Lazy => None,
            _ => return self.postfix(),
        };
        let start = self.bump();
        let operand = self.nested(|parser| &mut parser.expressions, Self::unary)?;
        let span = start.to(operand.span);
        let kind = match (op, &operand.kind) {
            (Some(UnaryOp::Neg), ExprKind::Int(value)) => ExprKind::Int(-value),
            (Some(UnaryOp::Plus), ExprKind::Int(_)) => operand.kind,
            (Some(op), _) => ExprKind::Unary {
                op,
                operand: Box::new(operand),
            },
            (None, _) => ExprKind::Lazy(Box::new(operand)),
        };
        Ok(Expr::new(kind, span))
    }
}
