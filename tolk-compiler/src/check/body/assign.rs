//! Declarations of variables and assignments, with destructuring.

use super::BodyChecker;
use crate::diagnostic::Diagnostic;
use crate::hir::{BinaryOp, ExprId, ExprKind, StmtKind};
use crate::source::Span;
use crate::syntax::ast::{self, ExprKind as Syntax, PatternKind};
use crate::types::{Ty, TyKind};

/// The two ways to destructure.
#[derive(Clone, Copy)]
enum Group {
    Tensor,
    Shaped,
}

impl BodyChecker<'_, '_> {
    pub(super) fn declaration_statement(&mut self, decl: &ast::VarDecl) -> StmtKind {
        if let (None, PatternKind::Binding { name, ty }) = (&decl.value, &decl.pattern.kind) {
            let ty = ty.as_ref().map_or(Ty::ERROR, |ty| self.resolve(ty));
            let declared = name.map(|name| self.declare(name, ty, decl.mutable));
            return declared.map_or(StmtKind::Block(Vec::new()), StmtKind::Declare);
        }
        let assignment = self.declaration(decl);
        // Nothing reads the assignment's value, so a tuple can be built in the variable's type.
        if let ExprKind::Assign { target, value } = self.node(assignment).kind
            && matches!(
                (&self.node(target).kind, &self.node(value).kind),
                (ExprKind::Declare(_), ExprKind::Shaped(_))
            )
        {
            let value = self.convert(value, self.ty(target));
            return StmtKind::Expr(self.add(
                ExprKind::Assign { target, value },
                self.ty(value),
                decl.span,
            ));
        }
        StmtKind::Expr(assignment)
    }

    /// `var pattern = value`, whose names are not in scope in the value.
    pub(super) fn declaration(&mut self, decl: &ast::VarDecl) -> ExprId {
        let hint = self.pattern_hint(&decl.pattern);
        let hint = Some(hint).filter(|&hint| !matches!(self.types().kind(hint), TyKind::Param(_)));
        let value = match &decl.value {
            Some(value) => self.expr(value, hint),
            None => self.fail(Diagnostic::error(
                decl.span,
                "this declaration needs a value",
            )),
        };
        let target = self.bind(
            &decl.pattern,
            self.ty(value),
            self.span(value),
            decl.mutable,
        );
        if let (ExprKind::Declare(local), ExprKind::Lazy(_)) =
            (&self.node(target).kind, &self.node(value).kind)
        {
            let index = local.0 as usize;
            self.frame.code.locals[index].is_lazy = true;
        }
        self.add(
            ExprKind::Assign { target, value },
            self.ty(value),
            decl.span,
        )
    }

    fn pattern_hint(&mut self, pattern: &ast::Pattern) -> Ty {
        let (group, items) = match &pattern.kind {
            PatternKind::Binding { ty: Some(ty), .. } => return self.resolve(ty),
            PatternKind::Binding { ty: None, .. } => return self.wildcard(),
            PatternKind::Tensor(items) => (Group::Tensor, items),
            PatternKind::Shaped(items) => (Group::Shaped, items),
        };
        let types = items.iter().map(|item| self.pattern_hint(item)).collect();
        self.group_type(group, types)
    }

    /// Declares the names of a pattern for a value of type `from`.
    fn bind(&mut self, pattern: &ast::Pattern, from: Ty, value: Span, is_mutable: bool) -> ExprId {
        let (group, items) = match &pattern.kind {
            PatternKind::Binding { name, ty } => {
                let ty = ty.as_ref().map(|ty| self.resolve(ty));
                let target = match *name {
                    Some(name) => self.declare_target(name, ty, from, is_mutable),
                    None => self.add(ExprKind::Discard, ty.unwrap_or(from), pattern.span),
                };
                self.store(target, from, value);
                return target;
            }
            PatternKind::Tensor(items) => (Group::Tensor, items),
            PatternKind::Shaped(items) => (Group::Shaped, items),
        };
        let parts = self.destructure(group, items.len(), from, value);
        let pairs = items.iter().zip(parts);
        let targets = pairs
            .map(|(item, part)| self.bind(item, part, value, is_mutable))
            .collect();
        self.group(group, targets, pattern.span)
    }

    fn declare_target(
        &mut self,
        name: ast::Ident,
        declared: Option<Ty>,
        from: Ty,
        is_mutable: bool,
    ) -> ExprId {
        let mut ty = declared.unwrap_or(from);
        // The standard library is generic over `null` too.
        if declared.is_none() && from == Ty::NULL && !self.checker.resolver.in_stdlib(name.span) {
            let message = format!(
                "`{}` needs a type, because its first value is `null`",
                name.name
            );
            self.block_on(
                Diagnostic::error(name.span, message).help(format!("write `{}: TYPE?`", name.name)),
            );
            ty = Ty::ERROR;
        }
        let local = self.declare(name, ty, is_mutable);
        self.add(ExprKind::Declare(local), ty, name.span)
    }

    pub(super) fn assignment(
        &mut self,
        target: &ast::Expr,
        value: &ast::Expr,
        span: Span,
    ) -> ExprId {
        let target = self.target(target);
        let value = self.expr(value, Some(self.ty(target)));
        self.assign(target, self.ty(value), self.span(value));
        self.add(ExprKind::Assign { target, value }, self.ty(value), span)
    }

    /// The left side of `=`. The type of `_` is left open until the value is known.
    fn target(&mut self, target: &ast::Expr) -> ExprId {
        let (group, items) = match &target.kind {
            Syntax::Tensor(items) => (Group::Tensor, items),
            Syntax::Brackets { ty: None, items } => (Group::Shaped, items),
            Syntax::Underscore => {
                let open = self.wildcard();
                return self.add(ExprKind::Discard, open, target.span);
            }
            _ => {
                let place = self.expr(target, None);
                return self.without_smart_cast(place);
            }
        };
        let targets = items.iter().map(|item| self.target(item)).collect();
        self.group(group, targets, target.span)
    }

    fn assign(&mut self, target: ExprId, from: Ty, value: Span) {
        let (group, items) = match &self.node(target).kind {
            ExprKind::Tensor(items) => (Group::Tensor, items.clone()),
            ExprKind::Shaped(items) => (Group::Shaped, items.clone()),
            ExprKind::Discard => return self.frame.code.exprs[target.0 as usize].ty = from,
            _ => return self.store(target, from, value),
        };
        for (&item, part) in items
            .iter()
            .zip(self.destructure(group, items.len(), from, value))
        {
            self.assign(item, part, value);
        }
        let types = items.iter().map(|&item| self.ty(item)).collect();
        self.frame.code.exprs[target.0 as usize].ty = self.group_type(group, types);
    }

    /// Checks that one place takes a value of type `from`, and smart casts it.
    fn store(&mut self, target: ExprId, from: Ty, value: Span) {
        let to = self.ty(target);
        if !self.types().accepts(to, from) {
            let position = match self.node(target).kind {
                ExprKind::Local(local) | ExprKind::Declare(local) => {
                    format!("`{}`", self.frame.code[local].name)
                }
                ExprKind::Field { .. } => "the field".to_owned(),
                _ => "the left side of `=`".to_owned(),
            };
            self.report_mismatch(value, from, to, &position);
        }
        self.note_write(target, from);
    }

    /// The types of the `count` parts of a value.
    fn destructure(&mut self, group: Group, count: usize, from: Ty, value: Span) -> Vec<Ty> {
        let wanted = match (group, self.types().shape(from)) {
            (Group::Tensor, TyKind::Tensor(parts)) | (Group::Shaped, TyKind::Shaped(parts))
                if parts.len() == count =>
            {
                return parts.clone();
            }
            (Group::Tensor, _) => "a tensor",
            (Group::Shaped, _) => "a shaped tuple",
        };
        if !self.types().has_error(from) {
            let message = format!(
                "expected {wanted} of {count} to destructure, found `{}`",
                self.show(from)
            );
            self.report(self.with_null_help(Diagnostic::error(value, message), &[from]));
        }
        vec![Ty::ERROR; count]
    }

    fn group(&mut self, group: Group, items: Vec<ExprId>, span: Span) -> ExprId {
        let types = items.iter().map(|&item| self.ty(item)).collect();
        let ty = self.group_type(group, types);
        match group {
            Group::Tensor => self.add(ExprKind::Tensor(items), ty, span),
            Group::Shaped => self.add(ExprKind::Shaped(items), ty, span),
        }
    }

    fn group_type(&mut self, group: Group, types: Vec<Ty>) -> Ty {
        match group {
            Group::Tensor => self.types_mut().tensor(types),
            Group::Shaped => self.types_mut().intern(TyKind::Shaped(types)),
        }
    }

    /// `target += value`.
    pub(super) fn compound_assignment(
        &mut self,
        op: BinaryOp,
        target: &ast::Expr,
        value: &ast::Expr,
        span: Span,
    ) -> ExprId {
        let target = self.expr(target, None);
        let value = self.expr(value, Some(self.ty(target)));
        self.binary_type(op, target, value, span);
        // The value may have changed what the target holds.
        self.note_write(target, self.ty(target));
        self.add(
            ExprKind::CompoundAssign { op, target, value },
            self.ty(target),
            span,
        )
    }
}
