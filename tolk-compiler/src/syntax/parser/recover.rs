//! Finds the place to go on from after a syntax error.

use super::{Kind, Parsed, Parser};
use crate::diagnostic::{Diagnostic, Reported};
use crate::source::Span;

impl Parser<'_> {
    /// Gives up at the current token.
    pub(super) fn expected(&mut self, what: &str) -> Reported {
        if self.speculating {
            return Reported;
        }
        let is_cascade = std::mem::replace(&mut self.failed_at, self.at) == self.at;
        if is_cascade || self.touches_invalid_text() {
            return Reported;
        }
        let text = self.current_text();
        let found = match self.kind {
            Kind::End | Kind::Str => self.kind.describe(),
            kind if kind.is_keyword() => format!("the keyword `{text}`"),
            kind if text.len() > 40 => kind.describe(),
            _ => format!("`{}`", text.trim_matches('`')),
        };
        let message = format!("expected {what}, found {found}");
        let mut error = Diagnostic::error(self.place_of_error(), message);
        if self.tokens[self.at].starts_line && self.at > self.statement_start {
            error = error.label(self.previous_span(), format!("{what} should follow this"));
        }
        error.help = self.hint(what);
        self.report(error)
    }

    /// The current token; for the end of the file, the end of its last line.
    fn place_of_error(&self) -> Span {
        if self.kind != Kind::End {
            return self.span();
        }
        let end = self.text.trim_end().len();
        Span::new(self.file, end..end)
    }

    /// Whether the lexer has already reported what is wrong here.
    fn touches_invalid_text(&self) -> bool {
        let before = self.kind_at(self.at.saturating_sub(1));
        let after_invalid = before == Kind::Invalid && !self.tokens[self.at].starts_line;
        let swallowed_the_rest = before == Kind::Invalid && self.kind == Kind::End;
        self.kind == Kind::Invalid || after_invalid || swallowed_the_rest
    }

    /// Whether a declaration, and nothing else, can start at this token.
    pub(super) fn starts_declaration(&self, index: usize) -> bool {
        let next = self.kind_at(index + 1);
        match self.kind_at(index) {
            Kind::Struct => matches!(next, Kind::Name | Kind::OpenParen),
            Kind::Enum | Kind::Type | Kind::Const | Kind::Global | Kind::Fun => next == Kind::Name,
            Kind::Import => next == Kind::Str,
            Kind::Name => match self.text_at(index) {
                "get" => next == Kind::Fun,
                "contract" => next == Kind::Name && self.kind_at(index + 2) == Kind::OpenBrace,
                _ => false,
            },
            _ => false,
        }
    }

    /// Whether the token is at the very start of its line, where declarations stand.
    fn at_margin(&self, index: usize) -> bool {
        let start = self.tokens[index].start as usize;
        start == 0 || self.text.as_bytes()[start - 1] == b'\n'
    }

    /// Whether the enclosing declaration must have ended, with or without its `}`.
    fn past_declaration(&self) -> bool {
        self.kind == Kind::End
            || self.at_margin(self.at)
                && (self.kind == Kind::Annotation || self.starts_declaration(self.at))
    }

    /// Takes the `}` that matches `open`, if it is next. Fails where it cannot come any more.
    pub(super) fn closes(&mut self, open: Span) -> Parsed<bool> {
        if self.eat(Kind::CloseBrace) {
            return Ok(true);
        }
        if self.kind == Kind::Annotation || !self.past_declaration() {
            return Ok(false);
        }
        Err(self.unclosed(open))
    }

    pub(super) fn unclosed(&mut self, open: Span) -> Reported {
        let is_cascade = std::mem::replace(&mut self.failed_at, self.at) == self.at;
        if is_cascade || self.touches_invalid_text() {
            return Reported;
        }
        let error = Diagnostic::error(self.place_of_error(), "expected `}` before this");
        self.report(error.label(open, "this `{` is never closed"))
    }

    /// Skips the rest of the statement, field or match arm that began at token `start`: through a
    /// `separator`, or up to the enclosing `}` or a line that starts like the next one.
    pub(super) fn skip_entry(&mut self, start: usize, separator: Kind) {
        let failed = self.at;
        let (mut braces, mut brackets) = (0usize, 0usize);
        self.seek(start);
        while self.kind != Kind::End && !self.diagnostics.is_full() {
            let (kind, past_error) = (self.kind, self.at >= failed);
            if past_error && self.at > start {
                if self.past_declaration() {
                    break;
                }
                if braces == 0 && self.starts_entry(start, separator, brackets) {
                    return;
                }
            }
            match kind {
                Kind::CloseBrace if braces == 0 => return,
                Kind::CloseBrace => braces -= 1,
                Kind::OpenBrace => braces += 1,
                Kind::OpenParen | Kind::OpenBracket => brackets += 1,
                Kind::CloseParen | Kind::CloseBracket => brackets = brackets.saturating_sub(1),
                _ => {}
            }
            self.seek(self.at + 1);
            let ends_line = kind == Kind::Semicolon && self.tokens[self.at].starts_line;
            if past_error && braces == 0 && kind == separator && (brackets == 0 || ends_line) {
                return;
            }
        }
        self.abandoned |= self.diagnostics.is_full();
        self.seek(self.at);
        // The skipped text may have held the missing brace.
        self.failed_at = self.at;
    }

    fn starts_entry(&self, start: usize, separator: Kind, brackets: usize) -> bool {
        use Kind::*;
        if !self.tokens[self.at].starts_line {
            return false;
        }
        let opens_statement = matches!(
            self.kind,
            Var | Val | If | Return | While | Repeat | Do | Try | Assert
        );
        let continues = matches!(
            self.kind,
            Else | Catch | OpenBrace | Dot | CloseParen | Comma
        );
        let is_aligned = brackets == 0 && self.indentation(self.at) <= self.indentation(start);
        opens_statement && separator == Semicolon || is_aligned && !continues
    }

    /// The width of the white space just before a token.
    fn indentation(&self, index: usize) -> usize {
        let before = &self.text[..self.tokens[index].start as usize];
        before.len() - before.trim_end_matches([' ', '\t']).len()
    }

    /// Whether this looks like the next declaration, though one with a mistake of its own.
    fn may_start_faulty_declaration(&self) -> bool {
        use Kind::*;
        let previous = self.kind_at(self.at.saturating_sub(1));
        match self.kind {
            Fun | Struct | Enum | Type | Const | Global | Import => true,
            Name => matches!(previous, CloseBrace | Semicolon | Invalid),
            _ => false,
        }
    }

    /// Skips the rest of the declaration that began at token `start`.
    pub(super) fn skip_declaration(&mut self, start: usize) {
        let resume = self.at.max(start + 1);
        let mut braces = 0usize;
        self.abandoned |= self.diagnostics.is_full();
        self.seek(start);
        while self.kind != Kind::End {
            let starts = self.kind == Kind::Annotation || self.starts_declaration(self.at);
            let resumes = match self.at_margin(self.at) {
                true => starts || braces == 0 && self.may_start_faulty_declaration(),
                false => starts && braces == 0,
            };
            if self.at >= resume && resumes {
                return;
            }
            match self.kind {
                Kind::OpenBrace => braces += 1,
                Kind::CloseBrace => braces = braces.saturating_sub(1),
                _ => {}
            }
            self.seek(self.at + 1);
        }
    }
}
