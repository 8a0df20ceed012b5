//! Types, type arguments and type parameters.

use super::{Kind, Parsed, Parser};
use crate::source::Span;
use crate::syntax::ast::{Type, TypeKind, TypeParam};

impl Parser<'_> {
    /// `union` or `union -> type`
    pub(super) fn ty(&mut self) -> Parsed<Type> {
        let first = self.union_type()?;
        if !self.eat(Kind::Arrow) {
            return Ok(first);
        }
        let result = Box::new(self.inner_type()?);
        let span = self.span_from(first.span);
        let params = match first.kind {
            TypeKind::Tensor(items) if !self.is_doubly_parenthesized(first.span, &items) => items,
            _ => vec![first],
        };
        let kind = TypeKind::Callable { params, result };
        Ok(Type { kind, span })
    }

    /// `((A, B)) -> R` takes one tensor, where `(A, B) -> R` takes two values.
    fn is_doubly_parenthesized(&self, span: Span, items: &[Type]) -> bool {
        let first = self
            .tokens
            .partition_point(|token| token.start < span.start);
        let inner_start = items.first().map_or(span.end, |item| item.span.start);
        self.kind_at(first + 1) == Kind::OpenParen && self.tokens[first + 1].start < inner_start
    }

    fn inner_type(&mut self) -> Parsed<Type> {
        self.nested(|parser| &mut parser.types, Self::ty)
    }

    fn union_type(&mut self) -> Parsed<Type> {
        self.eat(Kind::Pipe);
        let first = self.nullable_type()?;
        if self.kind != Kind::Pipe {
            return Ok(first);
        }
        let start = first.span;
        let mut variants = vec![first];
        while self.eat(Kind::Pipe) {
            variants.push(self.nullable_type()?);
        }
        let (kind, span) = (TypeKind::Union(variants), self.span_from(start));
        Ok(Type { kind, span })
    }

    fn nullable_type(&mut self) -> Parsed<Type> {
        let inner = self.simple_type()?;
        if !self.eat(Kind::Question) {
            return Ok(inner);
        }
        let span = self.span_from(inner.span);
        let kind = TypeKind::Nullable(Box::new(inner));
        Ok(Type { kind, span })
    }

    fn simple_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let kind = match self.kind {
            Kind::Name | Kind::Null | Kind::SelfValue | Kind::Builtin => {
                let name = self.word();
                let args = match self.kind {
                    Kind::Lt => self.type_arguments()?,
                    _ => Vec::new(),
                };
                TypeKind::Named { name, args }
            }
            Kind::OpenParen => {
                self.bump();
                match <[Type; 1]>::try_from(self.list(Kind::CloseParen, Self::inner_type)?) {
                    Ok([only]) => only.kind,
                    Err(items) => TypeKind::Tensor(items),
                }
            }
            Kind::OpenBracket => {
                self.bump();
                TypeKind::Shaped(self.list(Kind::CloseBracket, Self::inner_type)?)
            }
            _ => return Err(self.expected("a type")),
        };
        let mut span = self.span_from(start);
        if self.in_half_of_shift() {
            span.end = self.span().start + 1;
        }
        Ok(Type { kind, span })
    }

    fn in_half_of_shift(&self) -> bool {
        self.kind == Kind::Gt && self.tokens[self.at].kind == Kind::Shr
    }

    /// `<…>` with one or more items. A `>>` closes two lists.
    fn angle_list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect(Kind::Lt)?;
        let mut items = Vec::new();
        loop {
            items.push(item(self)?);
            let more = self.eat(Kind::Comma);
            match self.kind {
                Kind::Gt => drop(self.bump()),
                Kind::Shr => self.kind = Kind::Gt,
                _ if more => continue,
                _ => return Err(self.expected("`,` or `>`")),
            }
            return Ok(items);
        }
    }

    fn type_arguments(&mut self) -> Parsed<Vec<Type>> {
        self.angle_list(Self::inner_type)
    }

    /// After a name in an expression, `<` opens type arguments if what follows reads as such.
    pub(super) fn type_arguments_in_expression(&mut self) -> Vec<Type> {
        if self.kind != Kind::Lt {
            return Vec::new();
        }
        let arguments = self.attempt(|parser| {
            let arguments = parser.type_arguments()?;
            match parser.in_half_of_shift() {
                true => Err(parser.expected("`>`")),
                false => Ok(arguments),
            }
        });
        arguments.unwrap_or_default()
    }

    /// `<T, U = int>`, if present.
    pub(super) fn type_parameters(&mut self) -> Parsed<Vec<TypeParam>> {
        if self.kind != Kind::Lt {
            return Ok(Vec::new());
        }
        let params = self.angle_list(|parser| {
            let name = parser.name("a type parameter's name")?;
            let default = parser.after(Kind::Assign, Self::ty)?;
            Ok(TypeParam { name, default })
        })?;
        self.refuse_repeats("the type parameter", params.iter().map(|param| param.name));
        Ok(params)
    }

    /// A production that is present only if `introducer` is, as the type after a `:` is.
    pub(super) fn after<T>(
        &mut self,
        introducer: Kind,
        production: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.eat(introducer).then(|| production(self)).transpose()
    }
}
