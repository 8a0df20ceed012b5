//! A recursive-descent parser: the cursor here, and a file for each part of the grammar.
//!
//! A production that cannot go on reports an error and returns `Err`; the enclosing statement,
//! field or declaration then skips to the next one. A mistake that leaves the structure clear is
//! reported, and parsing simply continues.

mod annotation;
mod contract;
mod expr;
mod function;
mod hint;
mod item;
mod matching;
mod operator;
mod recover;
mod stmt;
mod ty;

use rustc_hash::FxHashMap;

use super::ast::{Doc, File, Ident, StrLit};
use super::token::{Kind, Token};
use super::{lexer, literal};
use crate::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::limits;
use crate::nesting::{Depth, nested};
use crate::source::{FileId, Span, Symbol};

type Parsed<T> = Result<T, Reported>;

/// Parses one file. After an error the tree lacks whatever could not be read.
pub(crate) fn parse(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> File {
    diagnostics.in_source_order(|diagnostics| tokenize_and_parse(file, text, diagnostics))
}

fn tokenize_and_parse(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> File {
    let lexer::Tokens { tokens, docs } = lexer::tokenize(file, text, diagnostics);
    let mut parser = Parser {
        file,
        text,
        kind: tokens[0].kind,
        tokens: &tokens,
        docs: &docs,
        at: 0,
        doc_taken_at: usize::MAX,
        failed_at: usize::MAX,
        statement_start: 0,
        speculating: false,
        abandoned: false,
        chain: 0,
        expressions: Depth::new(limits::NESTING, "expressions"),
        blocks: Depth::new(limits::NESTING, "blocks"),
        types: Depth::new(limits::NESTING, "types"),
        diagnostics,
    };
    parser.file()
}

struct Parser<'a> {
    file: FileId,
    text: &'a str,
    tokens: &'a [Token],
    docs: &'a [(usize, Span)],
    /// The index of the current token.
    at: usize,
    /// The current token's kind; `>` where half of a `>>` has closed type arguments.
    kind: Kind,
    /// The token whose doc comment a declaration has claimed.
    doc_taken_at: usize,
    /// The token at which a production last gave up; a second error there would be a cascade.
    failed_at: usize,
    /// The first token of the current statement or declaration, which hints look at.
    statement_start: usize,
    /// Whether errors only end an attempt, and are not reported.
    speculating: bool,
    /// Whether a limit was passed, after which nothing more is read or reported.
    abandoned: bool,
    /// An upper bound on the links in the longest chain of the current expression.
    chain: usize,
    expressions: Depth,
    blocks: Depth,
    types: Depth,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Parser<'a> {
    fn span_at(&self, index: usize) -> Span {
        let Token { start, end, .. } = self.tokens[index];
        let file = self.file;
        Span { file, start, end }
    }

    fn span(&self) -> Span {
        self.span_at(self.at)
    }

    fn previous_span(&self) -> Span {
        self.span_at(self.at.saturating_sub(1))
    }

    /// From the start of `first` to the end of the last token taken.
    fn span_from(&self, first: Span) -> Span {
        let end = self.previous_span().end.max(first.end);
        Span { end, ..first }
    }

    fn text_at(&self, index: usize) -> &'a str {
        let token = &self.tokens[index];
        &self.text[token.start as usize..token.end as usize]
    }

    fn current_text(&self) -> &'a str {
        self.text_at(self.at)
    }

    fn kind_at(&self, index: usize) -> Kind {
        match index < self.tokens.len() {
            true => self.tokens[index].kind,
            false => Kind::End,
        }
    }

    fn seek(&mut self, index: usize) {
        let last = self.tokens.len() - 1;
        self.at = if self.abandoned || index > last {
            last
        } else {
            index
        };
        self.kind = self.tokens[self.at].kind;
    }

    /// Takes the current token, and gives its span.
    fn bump(&mut self) -> Span {
        let span = self.span();
        if self.tokens[self.at].has_doc && self.doc_taken_at != self.at {
            self.misplaced_doc();
        }
        self.seek(self.at + 1);
        span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.bump();
        }
        found
    }

    fn expect(&mut self, kind: Kind) -> Parsed<Span> {
        match self.kind == kind {
            true => Ok(self.bump()),
            false => Err(self.expected(&kind.describe())),
        }
    }

    /// Whether the current token is a name that is a keyword only in this place.
    fn at_word(&self, word: &str) -> bool {
        self.kind == Kind::Name && self.current_text() == word
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        match self.speculating || self.abandoned {
            true => Reported,
            false => self.diagnostics.push(diagnostic),
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>) -> Reported {
        self.report(Diagnostic::error(span, message))
    }

    fn error_with_help(&mut self, span: Span, message: impl Into<String>, help: &str) -> Reported {
        self.report(Diagnostic::error(span, message).help(help))
    }

    /// Tries a production, and goes back without a word if it does not fit.
    fn attempt<T>(&mut self, production: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        let start = self.at;
        let was_speculating = std::mem::replace(&mut self.speculating, true);
        let result = production(self);
        self.speculating = was_speculating;
        if result.is_err() {
            self.seek(start);
        }
        result.ok()
    }

    /// Runs a production one level deeper.
    fn nested<T>(
        &mut self,
        depth: fn(&mut Self) -> &mut Depth,
        production: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let span = self.span();
        nested(self, depth, span, production).unwrap_or_else(|past| Err(self.abandon(past)))
    }

    /// Counts one more link of a flat chain.
    fn link(&mut self) -> Parsed<()> {
        self.chain += 1;
        if self.chain <= limits::CHAIN {
            return Ok(());
        }
        let message = format!("this chain passes the limit of {} links", limits::CHAIN);
        let error = Diagnostic::error(self.span(), message).help("split it into statements");
        Err(self.abandon(error))
    }

    fn abandon(&mut self, reason: Diagnostic) -> Reported {
        if !std::mem::replace(&mut self.abandoned, true) {
            self.diagnostics.push(reason);
        }
        self.seek(self.at);
        Reported
    }

    /// Items separated by commas, up to and including `close`. A comma may follow the last.
    fn list<T>(
        &mut self,
        close: Kind,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        // Most lists have one item, and room for four would be a quarter of a file's tree.
        let mut items = Vec::with_capacity(usize::from(self.kind != close));
        while self.kind != close {
            if items.len() == 1 {
                items.reserve_exact(1);
            }
            items.push(item(self)?);
            if !self.eat(Kind::Comma) && self.kind != close {
                return Err(self.expected(&format!("`,` or {}", close.describe())));
            }
        }
        self.bump();
        Ok(items)
    }

    /// Takes the current token, whatever its kind, as a name.
    fn word(&mut self) -> Ident {
        let text = self.current_text();
        let name = Symbol::intern(match text.as_bytes() {
            [b'`', ..] => text.trim_matches('`'),
            _ => text,
        });
        let span = self.bump();
        Ident { name, span }
    }

    fn name(&mut self, what: &str) -> Parsed<Ident> {
        match self.kind {
            Kind::Name => Ok(self.word()),
            _ => Err(self.expected(what)),
        }
    }

    /// A name, or `None` for `_`.
    fn name_or_underscore(&mut self, what: &str) -> Parsed<Option<Ident>> {
        match self.eat(Kind::Underscore) {
            true => Ok(None),
            false => self.name(what).map(Some),
        }
    }

    fn string(&mut self, what: &str) -> Parsed<StrLit> {
        if self.kind != Kind::Str {
            return Err(self.expected(what));
        }
        let value = literal::string(self.current_text(), self.span());
        let span = self.bump();
        let value = value.map_err(|error| self.report(error))?;
        Ok(StrLit { value, span })
    }

    fn doc_spans(&self) -> impl Iterator<Item = Span> {
        let first = self.docs.partition_point(|&(token, _)| token < self.at);
        let own = self.docs[first..].iter();
        own.map_while(|&(token, span)| (token == self.at).then_some(span))
    }

    /// Claims the doc comment before the current token.
    fn doc(&mut self) -> Doc {
        if !self.tokens[self.at].has_doc {
            return Doc::new();
        }
        self.doc_taken_at = self.at;
        let lines = self.doc_spans().map(|span| &self.text[span.range()][3..]);
        let mut doc: Doc = lines
            .map(|line| line.strip_prefix(' ').unwrap_or(line).to_owned())
            .collect();
        // The ABI tells an empty comment from none, and one empty line would join to nothing.
        if doc == [""] {
            doc.push(String::new());
        }
        doc
    }

    fn misplaced_doc(&mut self) {
        let first = self.doc_spans().next().unwrap_or(self.span());
        self.error_with_help(
            first,
            "a `///` comment must stand before a declaration, a field or an enum member",
            "write `//` here",
        );
    }

    /// Reports each name that repeats an earlier one.
    fn refuse_repeats(&mut self, what: &str, names: impl Iterator<Item = Ident>) {
        let names: Vec<Ident> = names.collect();
        if names.len() <= FEW_NAMES && are_distinct(&names) {
            return;
        }
        let mut seen = FxHashMap::default();
        for Ident { name, span } in names {
            let first = *seen.entry(name).or_insert(span);
            if first != span {
                let error = Diagnostic::error(span, format!("{what} `{name}` is given twice"));
                self.report(error.label(first, "first here"));
            }
        }
    }
}

/// So many names are compared with each other faster than they are put in a map.
const FEW_NAMES: usize = 16;

fn are_distinct(mut names: &[Ident]) -> bool {
    while let [first, later @ ..] = names {
        if later.iter().any(|other| other.name == first.name) {
            return false;
        }
        names = later;
    }
    true
}
