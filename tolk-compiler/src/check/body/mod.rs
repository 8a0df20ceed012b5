//! Checks one function body or constant expression, and builds its [`Code`].
//!
//! Each expression is checked with a hint, the type that its position would like. A hint steers
//! literals and generics; it binds nothing, and it may be generic where only a part is known.

mod argument;
mod assign;
mod brackets;
mod call;
mod condition;
mod convert;
mod expr;
mod flow;
mod intrinsic;
mod lambda;
mod loops;
mod matching;
mod member;
mod name;
mod object;
mod operator;
mod returns;
mod scope;
mod stmt;
mod value;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::flow::Flow;
use self::returns::Returns;
use self::scope::Scopes;
use super::Checker;
use crate::diagnostic::{Diagnostic, Severity};
use crate::hir::{Code, Expr, ExprId, ExprKind, FuncId, Rules, Value};
use crate::resolve::{Bindings, Expense};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{Ty, TyKind, Types};

/// Where the code stands.
#[derive(Default)]
pub(super) struct Context {
    pub(super) bindings: Rc<Bindings>,
    /// In a method, its receiver, whose private fields are open to it.
    pub(super) receiver: Option<Ty>,
    /// The receiver as it is written, before its type arguments are filled in.
    pub(super) declared_receiver: Option<Ty>,
    pub(super) name: String,
    /// In an instantiation, the place that asked for it.
    pub(super) instantiated_at: Option<Span>,
}

/// The state of one function, or of one lambda inside it.
#[derive(Default)]
struct Frame {
    code: Code,
    statement_count: u32,
    scopes: Scopes,
    flow: Flow,
    returns: Returns,
    /// For each call that returns `self`, the receiver at the start of its chain.
    chain_starts: FxHashMap<ExprId, ExprId>,
}

struct BodyChecker<'c, 'a> {
    checker: &'c mut Checker<'a>,
    context: Context,
    frame: Frame,
    /// The frames around the lambda that is being checked, outermost first.
    outer_frames: Vec<Frame>,
    /// A loop's body may be checked again, and then reuses the ids of its lambdas.
    lambdas: FxHashMap<Span, FuncId>,
    loops: loops::Loops,
    /// Held back, because checking a loop again withdraws what the last pass found.
    diagnostics: Vec<(Diagnostic, Rank)>,
}

/// Errors are shown in this order.
#[derive(Clone, Copy, PartialEq)]
enum Rank {
    /// Something has no meaning or no type, and so hides what else is wrong with it.
    Blocking,
    /// All is understood, but does not fit.
    Misfit,
    /// No error here, but the official compiler refuses it.
    Unofficial,
}

/// The body of a function, and its return type. `result` is the one that it declares.
pub(super) fn check_function(
    checker: &mut Checker<'_>,
    context: Context,
    id: FuncId,
    syntax: &ast::Function,
    block: &ast::Block,
    result: Option<Ty>,
) -> (Code, Ty) {
    let function = checker.function(id);
    let params: Vec<Ty> = function.params.iter().map(|param| param.ty).collect();
    let returns = Returns::new(result, function.returns_self);
    let mut body = BodyChecker::new(checker, context);
    body.frame.returns = returns;
    let result = body.function_body(&syntax.params, &params, block, syntax.name.span);
    (body.finish(), result)
}

/// The value of a constant expression, converted to `expected`. `None` after an error.
pub(super) fn check_constant(
    checker: &mut Checker<'_>,
    context: Context,
    syntax: &ast::Expr,
    expected: Option<Ty>,
) -> Option<Value> {
    let mut body = BodyChecker::new(checker, context);
    let value = body.constant_expr(syntax, expected);
    body.finish();
    value
}

/// The closing brace of a block or an object, where what is missing belongs.
fn last_byte(span: Span) -> Span {
    Span {
        start: span.end.saturating_sub(1),
        ..span
    }
}

impl<'c, 'a> BodyChecker<'c, 'a> {
    fn new(checker: &'c mut Checker<'a>, context: Context) -> Self {
        BodyChecker {
            checker,
            context,
            frame: Frame::default(),
            outer_frames: Vec::new(),
            lambdas: FxHashMap::default(),
            loops: loops::Loops::default(),
            diagnostics: Vec::new(),
        }
    }

    fn finish(self) -> Code {
        let resolver = &mut self.checker.resolver;
        for (mut diagnostic, rank) in self.diagnostics {
            let in_stdlib = resolver.in_stdlib(diagnostic.span);
            // What is idle for one type argument need not be for the next.
            let is_shared = in_stdlib || self.context.instantiated_at.is_some();
            let is_idle = match rank {
                Rank::Unofficial => in_stdlib,
                _ => diagnostic.severity == Severity::Warning && is_shared,
            };
            if is_idle {
                continue;
            }
            if let Some(span) = self.context.instantiated_at {
                let name = &self.context.name;
                if in_stdlib {
                    diagnostic.span = span;
                    diagnostic = diagnostic.note(format!("in `{name}`, which this needs"));
                } else {
                    diagnostic = diagnostic.label(span, format!("in `{name}`, instantiated here"));
                }
            }
            match rank {
                Rank::Blocking => _ = resolver.diagnostics.push(diagnostic),
                Rank::Misfit | Rank::Unofficial => self.checker.misfits.push(diagnostic),
            }
        }
        self.frame.code
    }

    fn types(&self) -> &Types {
        &self.checker.resolver.types
    }

    fn types_mut(&mut self) -> &mut Types {
        &mut self.checker.resolver.types
    }

    fn show(&self, ty: Ty) -> String {
        self.types().show(ty)
    }

    fn resolve(&mut self, ty: &ast::Type) -> Ty {
        self.checker.resolver.resolve(ty, &self.context.bindings)
    }

    /// The part of a hint that says nothing.
    fn wildcard(&mut self) -> Ty {
        self.types_mut().intern(TyKind::Param("_".to_owned()))
    }

    fn add(&mut self, kind: ExprKind, ty: Ty, span: Span) -> ExprId {
        self.checker.resolver.note_usage(ty, span);
        self.checker.resolver.spend(Expense::Expression, span);
        self.frame.code.exprs.push(Expr { kind, ty, span });
        ExprId(self.frame.code.exprs.len() as u32 - 1)
    }

    fn node(&self, id: ExprId) -> &Expr {
        &self.frame.code[id]
    }

    fn ty(&self, id: ExprId) -> Ty {
        self.node(id).ty
    }

    fn span(&self, id: ExprId) -> Span {
        self.node(id).span
    }

    /// Whether an error in the expression has been reported, so that no other should follow.
    fn is_faulty(&self, id: ExprId) -> bool {
        self.types().has_error(self.ty(id))
    }

    /// Stands in for an expression whose error has been reported.
    fn faulty(&mut self, span: Span) -> ExprId {
        self.add(ExprKind::Unreachable, Ty::ERROR, span)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push((diagnostic, Rank::Misfit));
    }

    /// Warns of what would be this error in the official compiler.
    fn tolerate(&mut self, error: Diagnostic) {
        self.diagnostics.push((error.tolerated(), Rank::Unofficial));
    }

    fn follows_official_rules(&self) -> bool {
        self.checker.rules == Rules::Official
    }

    /// Reports an error that leaves something without a type.
    fn block_on(&mut self, error: Diagnostic) {
        self.diagnostics.push((error, Rank::Blocking));
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(span, message));
    }

    /// Reports an error, and stands in for the expression at its place.
    fn fail(&mut self, error: Diagnostic) -> ExprId {
        let span = error.span;
        self.block_on(error);
        self.faulty(span)
    }
}
