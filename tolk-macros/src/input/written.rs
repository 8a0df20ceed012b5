//! Finds the macro's tokens in the text of its invocation, so that the compiler can read that text.

use proc_macro2::{Span, TokenTree};

use super::inline::{Inline, brackets};

/// `None` if the text is not that of the tokens, as when another macro has assembled them.
pub(super) fn align(invocation: &str, tokens: &[TokenTree], is_tolk: &[bool]) -> Option<Inline> {
    let mut cursor = Cursor {
        text: body(invocation)?,
        at: 0,
        in_comment: false,
        found: Inline::default(),
    };
    let mut text = String::new();
    for (token, &is_tolk) in tokens.iter().zip(is_tolk) {
        cursor.skip_trivia();
        let start = cursor.at;
        cursor.token(token)?;
        text.push_str(&cursor.text[text.len()..start]);
        match is_tolk {
            true => text.push_str(&cursor.text[start..cursor.at]),
            false => text.extend(cursor.text[start..cursor.at].bytes().map(blank)),
        }
    }
    cursor.skip_trivia();
    text.push_str(&cursor.text[text.len()..]);
    (cursor.at == cursor.text.len()).then_some(Inline {
        text,
        ..cursor.found
    })
}

fn blank(byte: u8) -> char {
    if byte == b'\n' { '\n' } else { ' ' }
}

/// What lies between the brackets of `path::to::tolk! { … }`.
fn body(invocation: &str) -> Option<&str> {
    let (_, rest) = invocation.split_once('!')?;
    let rest = rest.trim().trim_end_matches(';').trim_end();
    rest.strip_prefix(['{', '(', '['])?
        .strip_suffix(['}', ')', ']'])
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
    /// Rust turns a doc comment into `#`, perhaps `!`, and a group: the group is still to come.
    in_comment: bool,
    found: Inline,
}

impl Cursor<'_> {
    fn token(&mut self, token: &TokenTree) -> Option<()> {
        if self.in_comment {
            self.in_comment = !matches!(token, TokenTree::Group(_));
            return Some(());
        }
        self.skip_trivia();
        if let Some(length) = comment_length(&self.text[self.at..]) {
            self.in_comment = true;
            self.advance(length, token.span());
            return matches!(token, TokenTree::Punct(hash) if hash.as_char() == '#').then_some(());
        }
        let TokenTree::Group(group) = token else {
            return self.expect(&token.to_string(), token.span());
        };
        let (open, close) = brackets(group.delimiter());
        self.expect(open, group.span_open())?;
        group
            .stream()
            .into_iter()
            .try_for_each(|inner| self.token(&inner))?;
        self.skip_trivia();
        self.expect(close, group.span_close())
    }

    fn expect(&mut self, text: &str, span: Span) -> Option<()> {
        let is_next = self.text[self.at..].starts_with(text);
        is_next.then(|| self.advance(text.len(), span))
    }

    fn advance(&mut self, length: usize, span: Span) {
        self.found.tokens.push((self.at..self.at + length, span));
        self.at += length;
    }

    /// Skips what Rust makes no token of: white space, and comments other than doc comments.
    fn skip_trivia(&mut self) {
        while !self.in_comment {
            let is_space = |it: char| it.is_whitespace() || matches!(it, '\u{200e}' | '\u{200f}');
            let rest = self.text[self.at..].trim_start_matches(is_space);
            self.at = self.text.len() - rest.len();
            match comment_length(rest) {
                Some(length) if !is_doc_comment(rest) => self.at += length,
                _ => return,
            }
        }
    }
}

fn is_doc_comment(text: &str) -> bool {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|it| text.starts_with(it));
    starts(&["///", "//!", "/**", "/*!"]) && !starts(&["////", "/***", "/**/"])
}

/// The length of the comment that `text` starts with, as Rust reads it: `/* */` nests.
pub(super) fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    let (bytes, mut at, mut depth) = (text.as_bytes(), 2, 1);
    text.strip_prefix("/*")?;
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}
