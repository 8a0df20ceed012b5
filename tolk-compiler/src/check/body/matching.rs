//! `match`: its patterns, the smart cast in each arm, and whether the arms cover the subject.

use rustc_hash::FxHashMap;

use super::BodyChecker;
use super::operator::comparable;
use crate::diagnostic::Diagnostic;
use crate::hir::{Arm, ExprId, ExprKind, Pattern};
use crate::resolve::Item;
use crate::source::Span;
use crate::syntax::ast::{self, ArmBody, ArmPattern};
use crate::types::{Ty, TyKind};

/// What the patterns so far cover.
#[derive(Default)]
struct Coverage {
    /// Each variant, with the pattern that took it.
    variants: FxHashMap<Ty, Span>,
    /// Each member of an enum, or `false` and `true` as 0 and 1.
    members: FxHashMap<usize, Span>,
    by_type: bool,
    by_value: bool,
    otherwise: Option<Span>,
    /// Whether a pattern was wrong, so that a gap means nothing.
    has_fault: bool,
}

/// Whether the value of a `match` is used, and if so its hint.
#[derive(Clone, Copy)]
enum Use {
    Statement,
    Value(Option<Ty>),
}

impl BodyChecker<'_, '_> {
    pub(super) fn match_statement(&mut self, syntax: &ast::Match, span: Span) -> ExprId {
        let (subject, arms) = self.scoped(|this| this.arms(syntax, Use::Statement));
        self.add(ExprKind::Match { subject, arms }, Ty::VOID, span)
    }

    pub(super) fn match_expression(
        &mut self,
        syntax: &ast::Match,
        hint: Option<Ty>,
        span: Span,
    ) -> ExprId {
        let (subject, mut arms) = self.scoped(|this| this.arms(syntax, Use::Value(hint)));
        if arms.is_empty() {
            return self.fail(Diagnostic::error(
                syntax.keyword,
                "a `match` without arms has no value",
            ));
        }
        let mut bodies: Vec<ExprId> = arms.iter().map(|arm| arm.body).collect();
        let ty = self.join(&mut bodies, hint, "the arms of `match`", syntax.keyword);
        arms.iter_mut()
            .zip(bodies)
            .for_each(|(arm, body)| arm.body = body);
        self.add(ExprKind::Match { subject, arms }, ty, span)
    }

    fn arms(&mut self, syntax: &ast::Match, usage: Use) -> (ExprId, Vec<Arm>) {
        let subject = match &syntax.subject {
            ast::MatchSubject::Expr(subject) => self.expr(subject, None),
            ast::MatchSubject::Var(decl) => self.declaration(decl),
        };
        let (place, entry) = (self.tested_place(subject), self.frame.flow.clone());
        let mut coverage = Coverage {
            has_fault: self.is_faulty(subject),
            ..Coverage::default()
        };
        let (mut arms, mut exits) = (Vec::new(), Vec::new());
        for arm in &syntax.arms {
            self.frame.flow = entry.clone();
            let (pattern, narrowed) = self.pattern(arm, subject, &mut coverage);
            if let (Some(place), Some(narrowed)) = (&place, narrowed) {
                self.frame
                    .flow
                    .narrow(&self.checker.resolver.types, place, narrowed);
            }
            arms.push(Arm {
                pattern,
                span: arm.pattern_span,
                body: self.arm_body(&arm.body, usage),
            });
            exits.push(self.take_flow());
        }
        let earlier = self.diagnostics.len();
        let is_complete =
            !arms.is_empty() && self.check_coverage(subject, &coverage, syntax.keyword);
        if !is_complete {
            if matches!(usage, Use::Value(_)) && !arms.is_empty() {
                self.error(
                    syntax.keyword,
                    "this `match` is used as a value, so it needs an `else` arm",
                );
            }
            exits.push(entry.clone());
        }
        self.frame.flow = self.merge_all(exits);
        // Arms that are wrong or missing say nothing about the subject.
        if !self.frame.flow.is_unreachable
            && (coverage.has_fault || self.diagnostics.len() > earlier)
        {
            let merged = self.take_flow();
            self.frame.flow = self.merge(merged, entry);
        }
        (subject, arms)
    }

    fn arm_body(&mut self, body: &ArmBody, usage: Use) -> ExprId {
        match (body, usage) {
            (ArmBody::Expr(body), Use::Statement) => self.discarded(body),
            (ArmBody::Expr(body), Use::Value(hint)) => self.expr(body, hint),
            (ArmBody::Block(block), _) => {
                let statements = self.block(block);
                let ty = if self.frame.flow.is_unreachable {
                    Ty::NEVER
                } else {
                    Ty::VOID
                };
                self.add(ExprKind::Block(statements), ty, block.span)
            }
        }
    }

    /// The pattern, and the type that the subject has in its arm.
    fn pattern(
        &mut self,
        arm: &ast::MatchArm,
        subject: ExprId,
        coverage: &mut Coverage,
    ) -> (Pattern, Option<Ty>) {
        let span = arm.pattern_span;
        let value = match &arm.pattern {
            ArmPattern::Else => {
                coverage.otherwise = Some(span);
                return (Pattern::Else, coverage.by_type.then_some(Ty::NEVER));
            }
            ArmPattern::Value(value) => self.expr(value, None),
            ArmPattern::Type(ty) => match self.named_constant(ty) {
                Some(constant) => constant,
                None => {
                    let (variant, written) = self.type_pattern(ty, self.ty(subject), coverage);
                    return (Pattern::Type(variant), Some(written));
                }
            },
        };
        coverage.by_value = true;
        coverage.has_fault |= !self.value_pattern(value, subject, coverage);
        (Pattern::Value(value), None)
    }

    /// A lone name reads as a type, but may be a constant.
    fn named_constant(&mut self, ty: &ast::Type) -> Option<ExprId> {
        let ast::TypeKind::Named { name, args } = &ty.kind else {
            return None;
        };
        let resolver = &mut self.checker.resolver;
        if !args.is_empty() || resolver.names_a_type(*name, &self.context.bindings) {
            return None;
        }
        match resolver.lookup(*name) {
            Some(Item::Constant(id)) => Some(self.constant(id, ty.span)),
            item if item.is_some() || self.is_local(name.name) => {
                let message = format!(
                    "a pattern is a type or a constant, and `{}` is neither",
                    name.name
                );
                Some(self.fail(Diagnostic::error(ty.span, message)))
            }
            _ => None,
        }
    }

    /// The variant as the subject spells it, and as the pattern does.
    fn type_pattern(
        &mut self,
        written: &ast::Type,
        subject: Ty,
        coverage: &mut Coverage,
    ) -> (Ty, Ty) {
        coverage.by_type = true;
        let ty = self.variant_type(written, subject, "match");
        let Some(variant) = self.types().equal_variant(subject, ty) else {
            if !self.types().has_error(ty) && !self.types().has_error(subject) {
                let message = format!(
                    "`{}` is not a variant of `{}`",
                    self.show(ty),
                    self.show(subject)
                );
                self.error(written.span, message);
            }
            coverage.has_fault = true;
            return (Ty::ERROR, Ty::ERROR);
        };
        if let Some(first) = coverage.variants.insert(variant, written.span) {
            self.report_repeated_arm(written.span, first);
        }
        (variant, ty)
    }

    /// Whether the pattern is valid.
    fn value_pattern(&mut self, value: ExprId, subject: ExprId, coverage: &mut Coverage) -> bool {
        let (ty, span) = (self.ty(value), self.span(value));
        if self.evaluate(value).is_none() || self.is_faulty(subject) {
            return false;
        }
        if !comparable(self.types(), self.ty(subject), ty) {
            let message = format!(
                "`match` cannot compare `{}` with `{}`",
                self.show(self.ty(subject)),
                self.show(ty)
            );
            self.error(span, message);
            return false;
        }
        match (&self.node(value).kind, self.types().shape(ty)) {
            (&ExprKind::Bool(truth), _) => _ = coverage.members.insert(usize::from(truth), span),
            (&ExprKind::EnumMember(index), _) => {
                if let Some(first) = coverage.members.insert(index, span) {
                    self.report_repeated_arm(span, first);
                }
            }
            (_, TyKind::Enum(_)) => {
                self.error(
                    span,
                    format!("a `match` on `{}` must name its members", self.show(ty)),
                );
                return false;
            }
            _ => {}
        }
        true
    }

    fn report_repeated_arm(&mut self, span: Span, first: Span) {
        self.report(
            Diagnostic::error(span, "this case is matched twice")
                .label(first, "first matched here"),
        );
    }

    /// Whether some arm always runs, or an error says why not.
    fn check_coverage(&mut self, subject: ExprId, coverage: &Coverage, keyword: Span) -> bool {
        let ty = self.ty(subject);
        match (coverage.by_type, coverage.by_value, self.types().shape(ty)) {
            _ if coverage.has_fault => {}
            (true, true, _) => self.error(
                keyword,
                "a `match` cannot have both types and values as patterns",
            ),
            (false, false, _) => self.error(keyword, "this `match` has no arm but `else`"),
            (true, false, _) => self.check_variant_coverage(subject, coverage, keyword),
            (false, true, TyKind::Enum(id)) => {
                let members = self.types().enum_def(*id).members.iter().enumerate();
                let missing = members.filter(|(index, _)| !coverage.members.contains_key(index));
                let missing: Vec<String> = missing.map(|(_, member)| member.name.clone()).collect();
                match coverage.otherwise {
                    None => self.report_missing_arms(&missing, keyword),
                    Some(span) if missing.is_empty() => {
                        self.error(span, "every member is matched, so `else` is never taken")
                    }
                    Some(_) => {}
                }
            }
            (false, true, _) => return coverage.otherwise.is_some() || coverage.members.len() == 2,
        }
        true
    }

    fn check_variant_coverage(&mut self, subject: ExprId, coverage: &Coverage, keyword: Span) {
        if let Some(span) = coverage.otherwise.filter(|_| !self.is_lazy(subject)) {
            let error = Diagnostic::error(
                span,
                "a `match` by type has no `else`, unless its subject is `lazy`",
            );
            return self.report(error.help("give each variant an arm"));
        }
        let ty = self.ty(subject);
        let missing = self
            .types()
            .variants_or_self(&ty)
            .iter()
            .filter(|it| !coverage.variants.contains_key(it));
        let missing: Vec<String> = missing.map(|&variant| self.show(variant)).collect();
        self.report_missing_arms(&missing, keyword);
    }

    fn report_missing_arms(&mut self, missing: &[String], keyword: Span) {
        if !missing.is_empty() {
            self.error(
                keyword,
                format!("this `match` has no arm for `{}`", missing.join("`, `")),
            );
        }
    }

    /// Whether the subject is a `lazy` variable or a field of one.
    fn is_lazy(&self, subject: ExprId) -> bool {
        match self.node(subject).kind {
            ExprKind::Local(local) | ExprKind::Declare(local) => self.frame.code[local].is_lazy,
            ExprKind::Assign { target: inner, .. }
            | ExprKind::Field { object: inner, .. }
            | ExprKind::Convert { value: inner, .. } => self.is_lazy(inner),
            _ => false,
        }
    }
}
