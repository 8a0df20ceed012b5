//! Splits source text into tokens and doc comments.

use super::token::{Kind, Token};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{FileId, Span};

pub(super) struct Tokens {
    /// Ends with [`Kind::End`].
    pub tokens: Vec<Token>,
    /// Each `///` line, with the index of the token that follows it.
    pub docs: Vec<(usize, Span)>,
}

/// Text that is no token is reported here and becomes [`Kind::Invalid`].
pub(super) fn tokenize(file: FileId, text: &str, diagnostics: &mut Diagnostics) -> Tokens {
    let mut lexer = Lexer {
        file,
        text,
        bytes: text.as_bytes(),
        at: 0,
        starts_line: true,
        has_doc: false,
        tokens: Vec::with_capacity(text.len() / 6),
        docs: Vec::new(),
        diagnostics,
    };
    loop {
        lexer.skip_trivia();
        let start = lexer.at;
        let kind = lexer.token();
        lexer.tokens.push(Token {
            kind,
            start: start as u32,
            end: lexer.at as u32,
            has_doc: lexer.has_doc,
            starts_line: lexer.starts_line,
        });
        (lexer.has_doc, lexer.starts_line) = (false, false);
        if kind == Kind::End {
            let Lexer { tokens, docs, .. } = lexer;
            return Tokens { tokens, docs };
        }
    }
}

/// The first token that holds `character`; comments do not count.
pub(crate) fn first_token_with(character: char, file: FileId, text: &str) -> Option<Span> {
    let tokens = tokenize(file, text, &mut Diagnostics::default()).tokens;
    let mut spans = tokens
        .iter()
        .map(|&Token { start, end, .. }| Span { file, start, end });
    spans.find(|span| text[span.range()].contains(character))
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    bytes: &'a [u8],
    at: usize,
    starts_line: bool,
    has_doc: bool,
    tokens: Vec<Token>,
    docs: Vec<(usize, Span)>,
    diagnostics: &'a mut Diagnostics,
}

#[inline(always)]
fn is_name_byte(byte: u8) -> bool {
    static IN_NAMES: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
            byte += 1;
        }
        table
    };
    IN_NAMES[byte as usize]
}

impl Lexer<'_> {
    fn skip_while(&mut self, accept: impl Fn(u8) -> bool) {
        while self.at < self.bytes.len() && accept(self.bytes[self.at]) {
            self.at += 1;
        }
    }

    fn word(&mut self) -> Kind {
        let start = self.at;
        let mut rest = &self.bytes[start..];
        while let [first, later @ ..] = rest
            && is_name_byte(*first)
        {
            rest = later;
        }
        self.at = self.bytes.len() - rest.len();
        Kind::of_word(&self.bytes[start..self.at])
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start..self.at)
    }

    fn invalid(&mut self, diagnostic: Diagnostic) -> Kind {
        self.diagnostics.push(diagnostic);
        Kind::Invalid
    }

    fn skip_trivia(&mut self) {
        while self.at < self.bytes.len() {
            match self.bytes[self.at] {
                b' ' | b'\t' => self.at += 1,
                b'\n' | b'\r' => {
                    self.at += 1;
                    self.starts_line = true;
                }
                b'/' => match self.bytes.get(self.at + 1) {
                    Some(b'/') => self.line_comment(),
                    Some(b'*') => self.block_comment(),
                    _ => return,
                },
                _ => return,
            }
        }
    }

    fn line_comment(&mut self) {
        let start = self.at;
        let length = self.text[start..].find('\n');
        self.at = length.map_or(self.bytes.len(), |length| start + length);
        self.at -= usize::from(self.bytes[self.at - 1] == b'\r');
        if let [_, _, b'/', rest @ ..] = &self.bytes[start..self.at]
            && !matches!(rest, [b'/', ..])
        {
            self.docs.push((self.tokens.len(), self.span_from(start)));
            self.has_doc = true;
        }
    }

    /// Block comments do not nest, and the end of the file closes one.
    fn block_comment(&mut self) {
        let start = self.at;
        match self.text[start + 2..].find("*/") {
            Some(length) => self.at += length + 4,
            None => {
                let span = Span::new(self.file, start..start + 2);
                let message = "this comment is never closed, and hides the rest of the file";
                self.diagnostics.push(Diagnostic::warning(span, message));
                self.at = self.bytes.len();
            }
        }
    }

    fn token(&mut self) -> Kind {
        let start = self.at;
        match &self.bytes[start..] {
            [] => Kind::End,
            [b'0'..=b'9', ..] => self.number(),
            [first, ..] if is_name_byte(*first) => self.word(),
            [b'"', b'"', b'"', ..] => self.string("\"\"\""),
            [b'"', ..] => self.string("\""),
            [b'`', ..] => self.quoted_name(),
            [b'@', ..] => {
                self.at += 1;
                self.skip_while(|byte| is_name_byte(byte) || byte == b'.');
                Kind::Annotation
            }
            [b'!', b'i', b's', rest @ ..] if !rest.first().is_some_and(|&b| is_name_byte(b)) => {
                self.at += 3;
                Kind::NotIs
            }
            rest => match Kind::of_punctuation(rest) {
                Some((kind, length)) => {
                    self.at += length;
                    kind
                }
                None => self.stray_character(),
            },
        }
    }

    /// A number ends at the first byte that is no digit of its base, so `1struct` is two tokens.
    fn number(&mut self) -> Kind {
        let (prefix, radix) = match &self.bytes[self.at..] {
            [b'0', b'x', ..] => (2, 16),
            [b'0', b'b', ..] => (2, 2),
            _ => (0, 10),
        };
        self.at += prefix;
        self.skip_while(|byte| byte == b'_' || char::from(byte).is_digit(radix));
        Kind::Int
    }

    fn string(&mut self, quote: &str) -> Kind {
        let start = self.at;
        let one_line = quote.len() == 1;
        let ends_line = |byte: Option<&u8>| one_line && matches!(byte, Some(b'\n' | b'\r'));
        self.at += quote.len();
        loop {
            match &self.bytes[self.at..] {
                rest if rest.is_empty() || ends_line(rest.first()) => break,
                rest @ [b'"', ..] if rest.starts_with(quote.as_bytes()) => {
                    self.at += quote.len();
                    return Kind::Str;
                }
                [b'\\', next, ..] if !ends_line(Some(next)) => self.at += 2,
                _ => self.at += 1,
            }
        }
        let opening = Span::new(self.file, start..start + quote.len());
        let error = Diagnostic::error(opening, "this string is never closed");
        self.invalid(match one_line {
            true => error.help("close it with `\"`; only a `\"\"\"` string may span lines"),
            false => error.help("close it with `\"\"\"`"),
        })
    }

    fn quoted_name(&mut self) -> Kind {
        let start = self.at;
        self.at += 1;
        self.skip_while(|byte| !matches!(byte, b'`' | b'\n' | b'\r'));
        if self.bytes.get(self.at) != Some(&b'`') {
            let message = "this name in backticks is not closed on its line";
            return self.invalid(Diagnostic::error(self.span_from(start), message));
        }
        self.at += 1;
        if self.at - start == 2 {
            let message = "a name in backticks cannot be empty";
            return self.invalid(Diagnostic::error(self.span_from(start), message));
        }
        Kind::Name
    }

    /// Takes as much as belongs to one mistake: a whole foreign word, quotation or directive.
    fn stray_character(&mut self) -> Kind {
        let start = self.at;
        let stray = self.text[start..].chars().next().unwrap_or('\0');
        self.at += stray.len_utf8();
        let help = match stray {
            '#' => {
                self.skip_while(|byte| byte != b'\n');
                "Tolk has `import \"file\"` for `#include`, `@name` for attributes and `//` for comments"
            }
            '\'' => {
                self.skip_while(|byte| !matches!(byte, b'\'' | b'\n' | b';'));
                self.at += usize::from(self.bytes.get(self.at) == Some(&b'\''));
                "a string goes in double quotes"
            }
            '“' | '”' | '„' | '«' | '»' | '‘' | '’' => {
                self.skip_while(|byte| !byte.is_ascii() || is_name_byte(byte) || byte == b' ');
                "a string goes in plain double quotes: `\"`"
            }
            '‐'..='―' | '−' => "this is a dash; the minus sign is `-`",
            _ if stray.is_alphanumeric() => {
                self.skip_while(|byte| !byte.is_ascii() || is_name_byte(byte));
                "a name has only ASCII letters, digits, `_` and `$`, unless it is in backticks"
            }
            _ if stray.is_whitespace() || matches!(stray, '\u{200b}'..='\u{200f}' | '\u{feff}') => {
                "it is invisible; delete it, or put a plain space there"
            }
            _ => "it can stand only in a string, a comment or a name in backticks",
        };
        let shown = match stray.is_ascii_graphic() || stray.is_alphanumeric() {
            true => format!("`{stray}`"),
            false => format!("U+{:04X}", u32::from(stray)),
        };
        let message = format!("unexpected character {shown}");
        self.invalid(Diagnostic::error(self.span_from(start), message).help(help))
    }
}
