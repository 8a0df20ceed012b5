//! The values of number and string literals.

use num_bigint::BigInt;

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// The digits of a number, without prefix and underscores, and their base.
pub(super) fn digits(text: &str) -> (String, u32) {
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (text, 10),
    };
    (digits.replace('_', ""), radix)
}

pub(super) fn integer(text: &str, span: Span) -> Result<BigInt, Diagnostic> {
    if let Ok(small) = text.parse::<u64>() {
        return Ok(small.into());
    }
    let (digits, radix) = digits(text);
    if digits.is_empty() {
        return Err(Diagnostic::error(span, "this number has no digits"));
    }
    // Conversion takes quadratic time, so the length is checked first.
    let significant = digits.trim_start_matches('0');
    let value = (significant.len() <= 256)
        .then(|| BigInt::parse_bytes(significant.as_bytes(), radix).unwrap_or_default());
    value.filter(|value| value.bits() <= 256).ok_or_else(|| {
        Diagnostic::error(span, "this number is too large")
            .note("an integer has 257 bits, so a literal must be below 2^256")
    })
}

/// What stands between the quotes, and the length of one quote.
fn unquote(text: &str) -> (&str, usize) {
    let quote = if text.starts_with("\"\"\"") { 3 } else { 1 };
    (&text[quote..text.len() - quote], quote)
}

pub(super) fn string(text: &str, span: Span) -> Result<String, Diagnostic> {
    let (body, quote) = unquote(text);
    let mut value = String::with_capacity(body.len());
    let mut characters = body.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '\r' if body[at + 1..].starts_with('\n') => {}
            '\\' => value.push(match characters.next().map_or('\\', |(_, next)| next) {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                same @ ('\\' | '"' | '\'') => same,
                other => {
                    let start = span.range().start + quote + at;
                    let span = Span::new(span.file, start..start + 1 + other.len_utf8());
                    let message = format!("unknown escape `\\{}`", other.escape_debug());
                    let help = r#"the escapes are `\n`, `\r`, `\t`, `\\`, `\"` and `\'`"#;
                    return Err(Diagnostic::error(span, message).help(help));
                }
            }),
            _ => value.push(character),
        }
    }
    Ok(value)
}

/// In an `asm` body only `\"` is an escape: other backslashes belong to the assembler.
pub(super) fn assembly(text: &str) -> String {
    let text = unquote(text).0;
    if !text.contains('\\') && !text.contains('\r') {
        return text.to_owned();
    }
    text.replace("\\\"", "\"").replace("\r\n", "\n")
}
