//! `[…]`, which makes whichever collection is expected, and else an array.

use super::BodyChecker;
use crate::diagnostic::Diagnostic;
use crate::hir::{ExprId, ExprKind};
use crate::source::{Span, Symbol};
use crate::syntax::ast;
use crate::types::{Ty, TyKind};

impl BodyChecker<'_, '_> {
    pub(super) fn brackets(
        &mut self,
        written: Option<&ast::Type>,
        items: &[ast::Expr],
        hint: Option<Ty>,
        span: Span,
    ) -> ExprId {
        let target = match written {
            Some(written) => Some(self.written_collection(written)),
            None => hint.and_then(|hint| self.expected_collection(hint, items.len())),
        };
        let Some(target) = target else {
            let (items, item) = self.inferred_items(items, None, span);
            let ty = self.types_mut().intern(TyKind::Array(item));
            return self.add(ExprKind::Array(items), ty, span);
        };
        match self.types().shape(target).clone() {
            TyKind::Shaped(_) => self.shaped(target, items, written.is_some(), span),
            TyKind::Map(..) => self.empty_map(target, items, span),
            TyKind::Error => {
                items
                    .iter()
                    .for_each(|item| _ = self.expr(item, Some(Ty::ERROR)));
                self.faulty(span)
            }
            kind => self.sequence(target, kind.children()[0], items, span),
        }
    }

    fn is_collection(&self, ty: Ty) -> bool {
        let types = self.types();
        matches!(
            types.shape(ty),
            TyKind::Array(_) | TyKind::Shaped(_) | TyKind::Map(..) | TyKind::Error
        ) || types.list_item(ty).is_some()
    }

    fn written_collection(&mut self, written: &ast::Type) -> Ty {
        if let Some(name) = self.indexed_variable(written) {
            let error = Diagnostic::error(
                written.span,
                format!("`{name}` is a variable, and `[…]` does not index"),
            );
            self.block_on(error.help(format!(
                "an array's item is `{name}.get(i)`, and a tuple's is `{name}.0`"
            )));
            return Ty::ERROR;
        }
        let ty = self.resolve(written);
        if self.is_collection(ty) {
            return ty;
        }
        let error = Diagnostic::error(
            written.span,
            format!("`[…]` cannot make a `{}`", self.show(ty)),
        );
        self.report(error.note("it makes arrays, shaped tuples, lists and empty maps"));
        Ty::ERROR
    }

    /// `items[0]` reads as a constructor of the type `items`.
    fn indexed_variable(&self, written: &ast::Type) -> Option<Symbol> {
        let ast::TypeKind::Named { name, .. } = written.kind else {
            return None;
        };
        let is_type = self
            .checker
            .resolver
            .names_a_type(name, &self.context.bindings);
        (!is_type && self.is_local(name.name)).then_some(name.name)
    }

    /// The collection that the hint is, or its only variant that could hold `count` items.
    fn expected_collection(&self, hint: Ty, count: usize) -> Option<Ty> {
        let types = self.types();
        let mut options: Vec<Ty> = types
            .variants_or_self(&hint)
            .iter()
            .copied()
            .filter(|&it| self.is_collection(it))
            .collect();
        if options.len() > 1 {
            options.retain(
                |&it| !matches!(types.shape(it), TyKind::Shaped(items) if items.len() != count),
            );
        }
        match options[..] {
            [only] => Some(types.unalias(only)),
            _ => None,
        }
    }

    /// Without a written type, the items keep their own types, as those of a tensor do.
    fn shaped(&mut self, target: Ty, items: &[ast::Expr], is_written: bool, span: Span) -> ExprId {
        let (items, types) = self.items(items, Some(target));
        let own = self.types_mut().intern(TyKind::Shaped(types));
        let value = self.add(ExprKind::Shaped(items), own, span);
        if !is_written {
            return value;
        }
        let value = self.coerce(value, target, || "this tuple".to_owned());
        if !self.is_faulty(value) {
            self.frame.code.exprs[value.0 as usize].ty = target;
        }
        value
    }

    fn empty_map(&mut self, target: Ty, items: &[ast::Expr], span: Span) -> ExprId {
        if let Some(first) = items.first() {
            let error = Diagnostic::error(first.span, "a map can only be written empty, as `[]`");
            self.report(error.help("add entries with `set`"));
            return self.faulty(span);
        }
        if self.types().is_generic(target) {
            return self.brackets(None, items, None, span);
        }
        self.add(ExprKind::EmptyMap, target, span)
    }

    /// An array or a list.
    fn sequence(&mut self, mut target: Ty, item: Ty, items: &[ast::Expr], span: Span) -> ExprId {
        let items = if self.types().is_generic(item) {
            let (items, item) = self.inferred_items(items, Some(item), span);
            let kind = match *self.types().shape(target) {
                TyKind::Struct(list, _) => {
                    let error = Diagnostic::error(span, "a list's type is not inferred from `[…]`");
                    let help = format!("write `lisp_list<{}> […]`", self.show(item));
                    self.tolerate(error.help(help));
                    TyKind::Struct(list, vec![item])
                }
                _ => TyKind::Array(item),
            };
            target = self.types_mut().intern(kind);
            items
        } else {
            let items = items.iter().map(|value| {
                let value = self.expr(value, Some(item));
                self.coerce(value, item, || "this item".to_owned())
            });
            items.collect()
        };
        self.add(self.collection(target, items), target, span)
    }

    fn inferred_items(
        &mut self,
        items: &[ast::Expr],
        hint: Option<Ty>,
        span: Span,
    ) -> (Vec<ExprId>, Ty) {
        let mut items: Vec<ExprId> = items.iter().map(|item| self.expr(item, hint)).collect();
        let ty = match items[..] {
            [] => Ty::UNKNOWN,
            _ => self.join(&mut items, None, "the items of `[…]`", span),
        };
        (items, ty)
    }
}
