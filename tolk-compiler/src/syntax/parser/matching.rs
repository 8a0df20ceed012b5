//! `match` and its arms.

use super::{Kind, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{ArmBody, ArmPattern, Block, ExprKind, Match, MatchArm, MatchSubject};

impl Parser<'_> {
    pub(super) fn match_expr(&mut self) -> Parsed<ExprKind> {
        let keyword = self.bump();
        self.expect(Kind::OpenParen)?;
        let subject = self.match_subject()?;
        self.expect(Kind::CloseParen)?;
        let open = self.expect(Kind::OpenBrace)?;
        let mut arms = Vec::new();
        while !self.closes(open)? {
            let start = self.at;
            match self.arm() {
                Ok(arm) => arms.push(arm),
                Err(_) => self.skip_entry(start, Kind::Comma),
            }
        }
        self.refuse_arms_after_else(&arms);
        Ok(ExprKind::Match(Box::new(Match {
            keyword,
            subject,
            arms,
        })))
    }

    fn match_subject(&mut self) -> Parsed<MatchSubject> {
        if !matches!(self.kind, Kind::Var | Kind::Val) {
            return self.expr().map(MatchSubject::Expr);
        }
        let declaration = self.variable()?;
        if declaration.value.is_none() {
            return Err(self.expected("`=` and a value to match"));
        }
        Ok(MatchSubject::Var(declaration))
    }

    fn arm(&mut self) -> Parsed<MatchArm> {
        self.statement_start = self.at;
        let start = self.span();
        let pattern = self.arm_pattern()?;
        let pattern_span = self.span_from(start);
        self.expect(Kind::FatArrow)?;
        let body = self.arm_body()?;
        let needs_comma = matches!(body, ArmBody::Expr(_)) && self.kind != Kind::CloseBrace;
        if !self.eat(Kind::Comma) && (needs_comma || self.kind == Kind::Semicolon) {
            let reported = self.expected("`,` after the arm");
            if !self.eat(Kind::Semicolon) && !self.tokens[self.at].starts_line {
                return Err(reported);
            }
        }
        Ok(MatchArm {
            pattern,
            pattern_span,
            body,
        })
    }

    fn arm_pattern(&mut self) -> Parsed<ArmPattern> {
        if self.kind == Kind::Underscore {
            let help = "write `else =>` for the remaining cases";
            self.error_with_help(self.span(), "`_` is not a pattern in `match`", help);
            self.bump();
            return Ok(ArmPattern::Else);
        }
        if self.eat(Kind::Else) {
            return Ok(ArmPattern::Else);
        }
        let ty = self.attempt(|parser| match (parser.ty()?, parser.kind) {
            (ty, Kind::FatArrow) => Ok(ty),
            _ => Err(parser.expected("`=>`")),
        });
        match ty {
            Some(ty) => Ok(ArmPattern::Type(ty)),
            None => self.expr().map(ArmPattern::Value),
        }
    }

    fn arm_body(&mut self) -> Parsed<ArmBody> {
        if self.kind == Kind::OpenBrace {
            return self.inner_block().map(ArmBody::Block);
        }
        let start = self.span();
        Ok(match self.keyword_statement()? {
            Some(statement) => ArmBody::Block(Block {
                stmts: vec![statement],
                empty_statements: 0,
                span: self.span_from(start),
            }),
            None => ArmBody::Expr(self.expr()?),
        })
    }

    fn refuse_arms_after_else(&mut self, arms: &[MatchArm]) {
        let is_else = |arm: &MatchArm| matches!(arm.pattern, ArmPattern::Else);
        let Some([otherwise, next, ..]) = arms.iter().position(is_else).map(|at| &arms[at..])
        else {
            return;
        };
        let error = Diagnostic::error(next.pattern_span, "no arm can follow the `else` arm");
        self.report(error.label(otherwise.pattern_span, "this takes all remaining cases"));
    }
}
