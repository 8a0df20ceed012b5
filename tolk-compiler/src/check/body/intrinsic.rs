//! What the checker itself implements: compile-time functions and `__expect_…`.

use super::BodyChecker;
use crate::check::compile_time::fold_string;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Builtin, ExprId, ExprKind, FuncId, Value, ValueKind};
use crate::resolve::Item;
use crate::source::{Span, Symbol};
use crate::syntax::ast::{self, ExprKind as Syntax, Ident};
use crate::types::{Ty, TyKind};

impl BodyChecker<'_, '_> {
    /// The value of a call of a compile-time function.
    pub(super) fn fold(
        &mut self,
        builtin: Builtin,
        id: FuncId,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let function = self.checker.function(id);
        let (ty, name) = (function.return_ty, function.header.name.clone());
        match (builtin, args.first()) {
            (Builtin::TypeName, _) => {
                let shown = function.type_args.first().map(|&ty| self.show(ty));
                self.add(ExprKind::String(shown.unwrap_or_default()), ty, span)
            }
            (_, None) => self.location(ty, span),
            (_, Some(&text)) if self.is_faulty(text) => self.faulty(span),
            (_, Some(&text)) => {
                let value = hir::evaluate(self.types(), &self.frame.code, text);
                let folded = match value.as_ref().map(|value| &value.unconverted().kind) {
                    Ok(ValueKind::String(text)) => {
                        fold_string(builtin, text).map_err(str::to_owned)
                    }
                    _ => Err(format!(
                        "`{name}` runs at compile time, so it needs a constant string"
                    )),
                };
                match folded {
                    // The ABI shows an amount as a cast of its number.
                    Ok(kind) if builtin == Builtin::Grams => {
                        let kind = ValueKind::Cast(Value { ty: Ty::INT, kind }.into());
                        self.spell_out(&Value { ty, kind }, span)
                    }
                    Ok(kind) => self.spell_out(&Value { ty, kind }, span),
                    Err(message) => self.fail(Diagnostic::error(self.span(text), message)),
                }
            }
        }
    }

    /// Where `span` starts, as a `SourceLocation` or as a string.
    fn location(&mut self, ty: Ty, span: Span) -> ExprId {
        let sources = self.checker.resolver.sources();
        let (file, position) = (sources.portable_name(span.file), sources.position(span));
        if ty == Ty::STRING {
            let text = format!("{file}:{}:{}", position.line, position.column);
            return self.add(ExprKind::String(text), ty, span);
        }
        let fields = [
            self.add(ExprKind::Int(position.line.into()), Ty::INT, span),
            self.add(ExprKind::Int(position.column.into()), Ty::INT, span),
            self.add(ExprKind::String(file), Ty::STRING, span),
        ];
        self.add(
            ExprKind::Struct(fields.into_iter().enumerate().collect()),
            ty,
            span,
        )
    }

    /// A default of `reflect.sourceLocation()` gives the place of each call, not its own.
    pub(super) fn caller_location(&mut self, default: &ast::Expr, call: Span) -> Option<ExprId> {
        let Syntax::Call { callee, .. } = &default.kind else {
            return None;
        };
        let Syntax::Dot { name, .. } = callee.kind else {
            return None;
        };
        let ty = match &*name.name {
            "sourceLocationAsString" => Ty::STRING,
            "sourceLocation" => {
                let name = Ident {
                    name: Symbol::intern("SourceLocation"),
                    ..name
                };
                let Item::Struct(id) = self.checker.resolver.peek(name)? else {
                    return None;
                };
                self.types_mut().intern(TyKind::Struct(id, Vec::new()))
            }
            _ => return None,
        };
        Some(self.location(ty, call))
    }

    /// A call of `__expect_type` or `__expect_inline(true)`, which are checked, or of
    /// `__expect_lazy` or `__expect_inline(false)`, which are ignored.
    pub(super) fn expectation(
        &mut self,
        callee: &ast::Expr,
        args: &[ast::Arg],
        span: Span,
    ) -> Option<ExprId> {
        let Syntax::Name { name, .. } = callee.kind else {
            return None;
        };
        let checked = match (&*name.name, args) {
            ("__expect_type", [value, expected]) => {
                Some(self.expect_type(&value.value, &expected.value))
            }
            ("__expect_inline", [expected])
                if matches!(expected.value.kind, Syntax::Bool(true)) =>
            {
                self.frame.code.expects_inlining = Some(span);
                None
            }
            ("__expect_lazy" | "__expect_inline", [_]) => None,
            _ => return None,
        };
        let nothing = self.add(ExprKind::Void, Ty::VOID, span);
        Some(checked.map_or(nothing, |value| {
            self.add(ExprKind::Sequence(value, nothing), Ty::VOID, span)
        }))
    }

    fn expect_type(&mut self, value: &ast::Expr, expected: &ast::Expr) -> ExprId {
        let value = self.expr(value, None);
        let found = self.show(self.ty(value));
        match &expected.kind {
            Syntax::Str(expected) if *expected == found || self.is_faulty(value) => {}
            Syntax::Str(expected) => {
                let message = format!("`__expect_type` expected `{expected}`, found `{found}`");
                self.error(self.span(value), message);
            }
            _ => self.error(
                expected.span,
                "`__expect_type` takes the type as a string literal",
            ),
        }
        value
    }
}
