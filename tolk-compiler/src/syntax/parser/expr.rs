//! Operands: literals, names, calls, field access and constructors.

use num_bigint::BigInt;

use super::{Kind, Parsed, Parser};
use crate::diagnostic::{Diagnostic, Reported};
use crate::limits;
use crate::source::{Span, Symbol};
use crate::syntax::ast::{Arg, Expr, ExprKind, FieldInit, Ident, Type, TypeKind};
use crate::syntax::literal;

impl Parser<'_> {
    /// An operand with its calls, fields and `!`s.
    pub(super) fn postfix(&mut self) -> Parsed<Expr> {
        let mut expr = self.primary()?;
        loop {
            let start = expr.span;
            let kind = match self.kind {
                Kind::OpenParen => self.call(expr)?,
                Kind::Dot => self.dot(expr)?,
                Kind::Bang => {
                    self.bump();
                    ExprKind::NotNull(Box::new(expr))
                }
                Kind::PlusPlus | Kind::MinusMinus => return Err(self.increment()),
                _ => return Ok(expr),
            };
            self.link()?;
            expr = Expr::new(kind, self.span_from(start));
        }
    }

    fn increment(&mut self) -> Reported {
        let (operator, sign) = (self.current_text(), &self.current_text()[..1]);
        let error = Diagnostic::error(self.span(), format!("Tolk has no `{operator}` operator"));
        self.report(error.help(format!("write `x {sign}= 1`")))
    }

    fn call(&mut self, callee: Expr) -> Parsed<ExprKind> {
        self.bump();
        let args = self.list(Kind::CloseParen, |parser| {
            let mutate = (parser.kind == Kind::Mutate).then(|| parser.bump());
            let value = parser.inner_expr()?;
            Ok(Arg { mutate, value })
        })?;
        let callee = Box::new(callee);
        Ok(ExprKind::Call { callee, args })
    }

    fn dot(&mut self, object: Expr) -> Parsed<ExprKind> {
        self.bump();
        let (name, type_args) = match self.kind {
            Kind::Int => (self.index(&object)?, Vec::new()),
            _ => (
                self.name("a field or method name")?,
                self.type_arguments_in_expression(),
            ),
        };
        let object = Box::new(object);
        Ok(ExprKind::Dot {
            object,
            name,
            type_args,
        })
    }

    /// The `0` of `tensor.0`.
    fn index(&mut self, object: &Expr) -> Parsed<Ident> {
        let text = self.current_text();
        let span = self.bump();
        if matches!(object.kind, ExprKind::Int(_)) {
            let help = "for an amount of money, write `grams(\"0.05\")`";
            return Err(self.error_with_help(object.span.to(span), "Tolk has no fractions", help));
        }
        if text.parse::<i32>().is_err() {
            return Err(self.error(span, "an index is a small decimal number"));
        }
        let name = Symbol::intern(text);
        Ok(Ident { name, span })
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let kind = match self.kind {
            Kind::Name => self.named()?,
            Kind::Int => ExprKind::Int(self.integer()?),
            Kind::Str => ExprKind::Str(self.string("a string")?.value),
            Kind::OpenParen => return self.parenthesized(),
            Kind::OpenBracket => self.brackets(None)?,
            Kind::OpenBrace => self.object(None)?,
            Kind::Match => self.nested(|parser| &mut parser.expressions, Self::match_expr)?,
            Kind::Fun => self.nested(|parser| &mut parser.expressions, Self::lambda)?,
            Kind::SelfValue => ExprKind::Name {
                name: self.word(),
                type_args: Vec::new(),
            },
            Kind::PlusPlus | Kind::MinusMinus => return Err(self.increment()),
            _ => self.keyword_literal()?,
        };
        Ok(Expr::new(kind, self.span_from(start)))
    }

    fn keyword_literal(&mut self) -> Parsed<ExprKind> {
        let kind = match self.kind {
            Kind::True => ExprKind::Bool(true),
            Kind::False => ExprKind::Bool(false),
            Kind::Null => ExprKind::Null,
            Kind::Underscore => ExprKind::Underscore,
            _ => return Err(self.expected("an expression")),
        };
        self.bump();
        Ok(kind)
    }

    pub(super) fn integer(&mut self) -> Parsed<BigInt> {
        let value = literal::integer(self.current_text(), self.span());
        self.bump();
        value.map_err(|error| self.report(error))
    }

    /// A name, or the type before `{…}` or `[…]`.
    fn named(&mut self) -> Parsed<ExprKind> {
        let name = self.word();
        let args = self.type_arguments_in_expression();
        if !matches!(self.kind, Kind::OpenBrace | Kind::OpenBracket) {
            let type_args = args;
            return Ok(ExprKind::Name { name, type_args });
        }
        let ty = Some(Type {
            kind: TypeKind::Named { name, args },
            span: self.span_from(name.span),
        });
        match self.kind {
            Kind::OpenBrace => self.object(ty),
            _ => self.brackets(ty),
        }
    }

    /// `(e)` or a tensor.
    fn parenthesized(&mut self) -> Parsed<Expr> {
        let open = self.bump();
        let items = self.list(Kind::CloseParen, Self::inner_expr)?;
        let span = self.span_from(open);
        self.limit_items(span, items.len(), "a tensor", "items");
        Ok(match <[Expr; 1]>::try_from(items) {
            Ok([only]) => Expr {
                kind: only.kind,
                span,
                parenthesized: true,
            },
            Err(items) => Expr::new(ExprKind::Tensor(items), span),
        })
    }

    fn brackets(&mut self, ty: Option<Type>) -> Parsed<ExprKind> {
        let open = self.bump();
        let items = self.list(Kind::CloseBracket, Self::inner_expr)?;
        self.limit_items(self.span_from(open), items.len(), "`[…]`", "items");
        Ok(ExprKind::Brackets { ty, items })
    }

    pub(super) fn limit_items(&mut self, span: Span, count: usize, owner: &str, items: &str) {
        let limit = limits::ITEMS;
        if count > limit {
            let message = format!("{owner} can have at most {limit} {items}, and this has {count}");
            self.error(span, message);
        }
    }

    fn object(&mut self, ty: Option<Type>) -> Parsed<ExprKind> {
        self.bump();
        let fields = self.list(Kind::CloseBrace, |parser| {
            let name = parser.name("a field's name")?;
            let value = parser.after(Kind::Colon, Self::inner_expr)?;
            let value = value.unwrap_or_else(|| {
                let type_args = Vec::new();
                Expr::new(ExprKind::Name { name, type_args }, name.span)
            });
            Ok(FieldInit { name, value })
        })?;
        self.refuse_repeats("the field", fields.iter().map(|field| field.name));
        Ok(ExprKind::Object { ty, fields })
    }
}
