//! Implicit conversions, casts, and the errors for types that do not fit.

use super::BodyChecker;
use crate::diagnostic::Diagnostic;
use crate::hir::{Conversion, ExprId, ExprKind};
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{Ty, TyKind, Types};

impl BodyChecker<'_, '_> {
    /// Converts a value to the type of its position, which `position` names in an error.
    pub(super) fn coerce(
        &mut self,
        value: ExprId,
        to: Ty,
        position: impl FnOnce() -> String,
    ) -> ExprId {
        if self.types().accepts(to, self.ty(value)) {
            return self.convert(value, to);
        }
        self.report_mismatch(self.span(value), self.ty(value), to, &position());
        self.faulty(self.span(value))
    }

    /// Like `coerce`, for a value whose id a statement already holds.
    pub(super) fn coerce_in_place(
        &mut self,
        id: ExprId,
        to: Ty,
        position: impl FnOnce() -> String,
    ) {
        let moved = self.faulty(self.span(id));
        self.frame.code.exprs.swap(id.0 as usize, moved.0 as usize);
        let converted = self.coerce(moved, to, position);
        self.frame
            .code
            .exprs
            .swap(id.0 as usize, converted.0 as usize);
    }

    /// Converts a value that `to` is known to accept.
    pub(super) fn convert(&mut self, value: ExprId, to: Ty) -> ExprId {
        let from = self.ty(value);
        if self.types().same_at_runtime(from, to) || from == Ty::NEVER || self.is_faulty(value) {
            return value;
        }
        let value = self.convert_items(value, to);
        if self.types().same_at_runtime(self.ty(value), to) {
            return value;
        }
        self.add(
            ExprKind::Convert {
                value,
                how: Conversion::Implicit,
            },
            to,
            self.span(value),
        )
    }

    /// Builds a `[a, b]` in its final type, rather than taking the tuple apart to convert it.
    fn convert_items(&mut self, value: ExprId, to: Ty) -> ExprId {
        let target = self.types().variant_for(to, self.ty(value)).unwrap_or(to);
        let (ExprKind::Shaped(items), TyKind::Shaped(types)) =
            (&self.node(value).kind, self.types().shape(target))
        else {
            return value;
        };
        let pairs: Vec<(ExprId, Ty)> = items.iter().copied().zip(types.iter().copied()).collect();
        if !self.types().accepts(target, self.ty(value)) {
            return value;
        }
        let items = pairs
            .into_iter()
            .map(|(item, ty)| self.convert(item, ty))
            .collect();
        self.add(ExprKind::Shaped(items), target, self.span(value))
    }

    pub(super) fn report_mismatch(&mut self, span: Span, from: Ty, to: Ty, position: &str) {
        let types = self.types();
        let (found, expected) = (types.show(from), types.show(to));
        let error = Diagnostic::error(
            span,
            format!("expected `{expected}` for {position}, found `{found}`"),
        );
        let non_null = types
            .variants(from)
            .into_iter()
            .flatten()
            .filter(|&&it| it != Ty::NULL);
        let error = match (types.shape(from), types.shape(to)) {
            _ if types.is_nullable(from) && non_null.clone().all(|&it| types.accepts(to, it)) => {
                self.with_null_help(error, &[from])
            }
            (TyKind::AnyAddress, TyKind::Address) => {
                error.help("`castToInternal()` checks it and gives an `address`")
            }
            (TyKind::Bool, TyKind::Int) => error.help("`as int` converts it, and makes `true` -1"),
            (TyKind::String, TyKind::Slice) => {
                error.help("`beginParse()` opens a string as a slice")
            }
            _ if types.can_cast(from, to) => {
                error.help(format!("`as {expected}` converts it, without any check"))
            }
            _ => error,
        };
        self.report(error);
    }

    /// Says how to get rid of `null`, if one of the types may be it.
    pub(super) fn with_null_help(&self, error: Diagnostic, types: &[Ty]) -> Diagnostic {
        match types.iter().any(|&ty| self.types().is_nullable(ty)) {
            true => {
                error.help("compare the value with `null` first, or assert with `!` that it is not")
            }
            false => error,
        }
    }

    /// `value as T`.
    pub(super) fn cast(&mut self, value: &ast::Expr, ty: &ast::Type, span: Span) -> ExprId {
        let to = self.resolve(ty);
        let mut value = self.expr(value, Some(to));
        let from = self.ty(value);
        if !self.types().can_cast(from, to) {
            let message = format!("cannot cast `{}` to `{}`", self.show(from), self.show(to));
            self.report(self.with_cast_help(Diagnostic::error(span, message), from, to));
        } else if !self.types().same_at_runtime(from, to) {
            value = self.convert_items(value, to);
        }
        self.add(
            ExprKind::Convert {
                value,
                how: Conversion::Cast,
            },
            to,
            span,
        )
    }

    fn with_cast_help(&self, error: Diagnostic, from: Ty, to: Ty) -> Diagnostic {
        let types = self.types();
        match types.optional_inner(to) {
            _ if types.variants(from).is_some() => {
                error.help("narrow a union with `is`, `match` or `!`")
            }
            Some(inner) if types.can_cast(from, inner) => {
                error.help(format!("cast it to `{}` first", types.show(inner)))
            }
            _ => error,
        }
    }

    /// `value!`.
    pub(super) fn not_null(&mut self, value: &ast::Expr, span: Span) -> ExprId {
        let value = self.expr(value, None);
        let ty = self.ty(value);
        if ty == Ty::NULL {
            return self.fail(Diagnostic::error(
                span,
                "`!` is applied to a value that is always `null`",
            ));
        }
        let ty = self.types_mut().subtract(ty, Ty::NULL);
        self.add(
            ExprKind::Convert {
                value,
                how: Conversion::NotNull,
            },
            ty,
            span,
        )
    }

    /// The type of several branches, each of which is converted to it. `what` names the construct.
    pub(super) fn join(
        &mut self,
        branches: &mut [ExprId],
        hint: Option<Ty>,
        what: &str,
        span: Span,
    ) -> Ty {
        let types: Vec<Ty> = branches.iter().map(|&branch| self.ty(branch)).collect();
        let ty = self.joined_type(&types, hint, what, span);
        for branch in branches {
            *branch = self.coerce(*branch, ty, || format!("one of {what}"));
        }
        ty
    }

    /// A union that nothing asked for is more often a slip than a wish.
    pub(super) fn joined_type(
        &mut self,
        types: &[Ty],
        hint: Option<Ty>,
        what: &str,
        span: Span,
    ) -> Ty {
        let (ty, is_mixed) = self.types_mut().join(types, hint);

        if is_mixed && hint.is_none_or(|hint| is_vague(self.types(), hint)) {
            let message = format!("{what} have different types: `{}`", self.show(ty));
            self.block_on(
                Diagnostic::error(span, message)
                    .help("if a union is meant, name it in a declaration or with `as`"),
            );
            return Ty::ERROR;
        }
        ty
    }
}

/// Whether a hint would take anything.
fn is_vague(types: &Types, hint: Ty) -> bool {
    match types.shape(hint) {
        TyKind::Unknown | TyKind::Param(_) => true,
        TyKind::Tensor(items) => items.iter().all(|&item| is_vague(types, item)),
        _ => false,
    }
}
