//! `@annotations`: which exist, what they take, and where each may stand.

use super::{Kind, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{Doc, Expr, ExprKind, Inline, Type};

/// A method id is a signed 19-bit key, and the negative ones belong to entry points.
const METHOD_ID_BITS: u64 = 18;

const NAMES: [&str; 11] = [
    "@inline",
    "@inline_ref",
    "@noinline",
    "@pure",
    "@deprecated",
    "@method_id",
    "@on_bounced_policy",
    "@overflow1023_policy",
    "@abi.clientType",
    "@custom",
    "@test",
];

pub(super) enum Annotation {
    Inline(Inline),
    Pure,
    Deprecated,
    MethodId(Expr),
    ManualBounces,
    MayOverflow,
    ClientType(Type),
    /// Meant for another tool, or already refused.
    Ignored,
}

/// What stands before a declaration or a field.
#[derive(Default)]
pub(super) struct Preamble {
    pub doc: Doc,
    /// Each with the span of its name.
    pub annotations: Vec<(Annotation, Span)>,
}

impl Parser<'_> {
    pub(super) fn preamble(&mut self) -> Parsed<Preamble> {
        let mut preamble = Preamble::default();
        loop {
            if self.tokens[self.at].has_doc {
                preamble.doc.append(&mut self.doc());
            }
            if self.kind != Kind::Annotation {
                return Ok(preamble);
            }
            let span = self.span();
            preamble.annotations.push((self.annotation()?, span));
        }
    }

    fn annotation(&mut self) -> Parsed<Annotation> {
        let name = self.current_text();
        let span = self.bump();
        if name == "@abi.clientType" {
            self.expect(Kind::OpenParen)?;
            let ty = self.ty()?;
            self.expect(Kind::CloseParen)?;
            return Ok(Annotation::ClientType(ty));
        }
        let arguments = |parser: &mut Self| match parser.kind {
            Kind::CloseParen => Err(parser.expected("an argument")),
            _ => parser.list(Kind::CloseParen, Self::inner_expr),
        };
        let arguments = self.after(Kind::OpenParen, arguments)?;
        Ok(interpret(name, span, arguments).unwrap_or_else(|error| {
            self.report(error);
            Annotation::Ignored
        }))
    }

    /// Refuses an annotation that `place` has no use for.
    pub(super) fn refuse_annotation(&mut self, annotation: &Annotation, span: Span, place: &str) {
        if !matches!(annotation, Annotation::Deprecated | Annotation::Ignored) {
            let name = &self.text[span.range()];
            self.error(span, format!("`{name}` does not apply to {place}"));
        }
    }

    /// The doc comment of a declaration that takes no annotations of its own.
    pub(super) fn only_doc(&mut self, preamble: Preamble, place: &str) -> Doc {
        for (annotation, span) in &preamble.annotations {
            self.refuse_annotation(annotation, *span, place);
        }
        preamble.doc
    }
}

fn interpret(name: &str, span: Span, args: Option<Vec<Expr>>) -> Result<Annotation, Diagnostic> {
    let bare = |annotation| match args {
        None => Ok(annotation),
        Some(_) => Err(Diagnostic::error(
            span,
            format!("`{name}` takes no arguments"),
        )),
    };
    let policy = |wanted: &str, annotation| match args.as_deref() {
        Some([only]) if matches!(&only.kind, ExprKind::Str(text) if text == wanted) => {
            Ok(annotation)
        }
        _ => {
            let message = format!("the only policy is `{name}(\"{wanted}\")`");
            Err(Diagnostic::error(span, message))
        }
    };
    match name {
        "@inline" => bare(Annotation::Inline(Inline::Always)),
        "@inline_ref" => bare(Annotation::Inline(Inline::Ref)),
        "@noinline" => bare(Annotation::Inline(Inline::Never)),
        "@pure" => bare(Annotation::Pure),
        "@deprecated" => Ok(Annotation::Deprecated),
        "@on_bounced_policy" => policy("manual", Annotation::ManualBounces),
        "@overflow1023_policy" => policy("suppress", Annotation::MayOverflow),
        "@method_id" => method_id(span, args.as_deref().unwrap_or_default()),
        _ if matches!(name.split('.').next(), Some("@custom" | "@test")) => Ok(Annotation::Ignored),
        _ => {
            let error = Diagnostic::error(span, format!("unknown annotation `{name}`"));
            let error = error.help("an annotation for another tool starts with `@custom`");
            Err(error.suggest(name, NAMES))
        }
    }
}

fn method_id(span: Span, args: &[Expr]) -> Result<Annotation, Diagnostic> {
    if let [only] = args
        && let ExprKind::Int(id) = &only.kind
    {
        return match id
            .to_biguint()
            .is_some_and(|id| id.bits() <= METHOD_ID_BITS)
        {
            true => Ok(Annotation::MethodId(only.clone())),
            false => {
                let message = format!("a method id lies in 0..{}", (1 << METHOD_ID_BITS) - 1);
                Err(Diagnostic::error(only.span, message))
            }
        };
    }
    Err(Diagnostic::error(
        span,
        "`@method_id` takes one number literal",
    ))
}
