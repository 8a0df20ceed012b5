//! Text as people paste it.

/// Drops the white space and invisible marks that come along with a paste.
pub(crate) fn trim(text: &str) -> &str {
    let invisible = |c| matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    text.trim_matches(|c: char| c.is_whitespace() || invisible(c))
}
