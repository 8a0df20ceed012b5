//! Writes tokens out as Tolk source, where their own text is not to be had.
//!
//! That is so when another macro assembles the invocation, and in editors. What only the text
//! could settle is refused.

use proc_macro2::{Delimiter, Span, TokenTree};
use syn::parse::Parser;
use syn::{Error, Result};

use super::attribute::attribute_value;
use super::inline::{Inline, brackets};
use super::written::comment_length;

pub(super) fn rebuild(invocation: &str, tokens: &[TokenTree], is_tolk: &[bool]) -> Result<Inline> {
    refuse_nested_comments(invocation, Span::call_site())?;
    let kept = tokens.iter().zip(is_tolk).filter(|(_, is_tolk)| **is_tolk);
    let kept: Vec<TokenTree> = kept.map(|(token, _)| token.clone()).collect();
    let mut writer = Writer::default();
    writer.tokens(&kept)?;
    Ok(writer.inline)
}

fn use_a_file(span: Span, what: &str) -> Error {
    let message = format!(
        "Rust and Tolk read {what} differently, and the text of this source is not available; \
         move it to a `.tolk` file"
    );
    Error::new(span, message)
}

/// Tolk ends a comment at the first `*/`, and Rust has dropped all that follows up to the second.
fn refuse_nested_comments(text: &str, span: Span) -> Result<()> {
    for (start, _) in text.match_indices("/*") {
        let rest = &text[start..];
        let tolk_length = rest[2..].find("*/").map(|end| end + 4);
        if comment_length(rest).is_some_and(|length| Some(length) != tolk_length) {
            return Err(use_a_file(span, "nested comments"));
        }
    }
    Ok(())
}

#[derive(Default)]
struct Writer {
    inline: Inline,
    /// Whether the last token is a character that the next must follow without a space.
    is_joint: bool,
}

impl Writer {
    fn tokens(&mut self, mut tokens: &[TokenTree]) -> Result<()> {
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            match (token, rest) {
                (TokenTree::Punct(hash), [TokenTree::Group(group), rest @ ..])
                    if hash.as_char() == '#' =>
                {
                    self.doc_comment(
                        &attribute_value.parse2(group.stream())?.value(),
                        hash.span(),
                    );
                    tokens = rest;
                }
                (TokenTree::Punct(hash), [TokenTree::Punct(_), TokenTree::Group(_), rest @ ..])
                    if hash.as_char() == '#' =>
                {
                    tokens = rest;
                }
                _ => self.token(token)?,
            }
        }
        Ok(())
    }

    fn token(&mut self, token: &TokenTree) -> Result<()> {
        match token {
            TokenTree::Group(group) => {
                if group.delimiter() != Delimiter::None {
                    let text = group.span().source_text().unwrap_or_default();
                    refuse_nested_comments(&text, group.span())?;
                }
                let (open, close) = brackets(group.delimiter());
                self.write(open, group.span_open());
                self.tokens(&group.stream().into_iter().collect::<Vec<_>>())?;
                self.write(close, group.span_close());
            }
            TokenTree::Punct(punct) => {
                self.write(&punct.to_string(), punct.span());
                self.is_joint =
                    punct.spacing() == proc_macro2::Spacing::Joint || punct.as_char() == '@';
            }
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                if text.starts_with('"') && self.inline.text.ends_with("\"\"") {
                    return Err(use_a_file(literal.span(), "`\"\"\"` strings"));
                }
                self.write(&text, literal.span());
            }
            TokenTree::Ident(name) => self.write(&name.to_string(), name.span()),
        }
        Ok(())
    }

    /// To Tolk, `/** … */` is a plain comment.
    fn doc_comment(&mut self, text: &str, span: Span) {
        if span.source_text().is_some_and(|it| it.starts_with("/*")) {
            return;
        }
        for line in text.split(['\n', '\r']) {
            self.write(&format!("\n///{line}\n"), span);
        }
    }

    fn write(&mut self, text: &str, span: Span) {
        if !std::mem::take(&mut self.is_joint) && !self.touches_last(span) {
            self.inline.text.push(' ');
        }
        let start = self.inline.text.len();
        self.inline.text.push_str(text);
        self.inline
            .tokens
            .push((start..self.inline.text.len(), span));
    }

    /// Rust splits `a$b` and `!is`, which are one word each to Tolk.
    fn touches_last(&self, span: Span) -> bool {
        let Some((_, last)) = self.inline.tokens.last() else {
            return false;
        };
        let (last, next) = (last.unwrap(), span.unwrap());
        let place = |it: proc_macro::Span| (it.line(), it.column());
        place(last.end()) == place(next) && place(last) != place(next) && last.file() == next.file()
    }
}
