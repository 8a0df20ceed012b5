//! Turns a Tolk comment into rustdoc that shows its text and does nothing else.
//!
//! Lists, `code spans` and fenced blocks keep their form. All other Markdown is escaped, and each
//! block is marked as text, so no comment can become a doctest, a link or HTML.

use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn doc(text: &str) -> TokenStream {
    let markdown = markdown(text);
    quote!(#[doc = #markdown])
}

/// The comment, or `fallback` where there is none.
pub(super) fn doc_or(text: &str, fallback: impl FnOnce() -> String) -> TokenStream {
    match text.trim().is_empty() {
        true => doc(&fallback()),
        false => doc(text),
    }
}

fn markdown(text: &str) -> String {
    let text = text.replace(|it: char| it.is_control() && it != '\n', " ");
    let longest_run = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let own_fence = "`".repeat(longest_run.max(3) + 1);
    let mut lines = Vec::new();
    let mut in_block = false;
    for line in text.split('\n') {
        let is_fence = is_fence(line.trim());
        lines.push(match (is_fence, in_block) {
            (true, false) => format!("{own_fence}text"),
            (true, true) => own_fence.clone(),
            (false, true) => line.to_owned(),
            (false, false) => prose(line.trim()),
        });
        in_block ^= is_fence;
    }
    lines.extend(in_block.then_some(own_fence));
    lines.join("\n")
}

fn is_fence(line: &str) -> bool {
    line.starts_with("~~~")
        || (line.starts_with("```") && !line.trim_start_matches('`').contains('`'))
}

fn prose(line: &str) -> String {
    let after_digits = line.trim_start_matches(|it: char| it.is_ascii_digit());
    let markers: &[&str] = if after_digits == line {
        &["- ", "* "]
    } else {
        &[". "]
    };
    match markers
        .iter()
        .find_map(|marker| after_digits.strip_prefix(marker))
    {
        Some(item) => format!(
            "{}{}",
            &line[..line.len() - item.len()],
            inline(item.trim_start())
        ),
        None => inline(line),
    }
}

/// A line that opens no block.
fn inline(line: &str) -> String {
    let pieces: Vec<&str> = line.split('`').collect();
    let has_spans = pieces.len() % 2 == 1 && !line.contains("``");
    let mut escaped = String::new();
    let mut is_opening = true;
    for (index, piece) in pieces.iter().enumerate() {
        if index > 0 {
            escaped.push_str(if has_spans { "`" } else { "\\`" });
            is_opening = false;
        }
        for character in piece.chars() {
            let in_span = has_spans && index % 2 == 1;
            let is_markup = "\\[]<>*~|#".contains(character)
                || (is_opening && character.is_ascii_punctuation());
            if is_markup && !in_span {
                escaped.push('\\');
            }
            escaped.push(character);
            is_opening &= character.is_ascii_digit();
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::markdown;

    #[test]
    fn plain_text_lists_and_spans_are_kept() {
        let text = "The `map<K, V>` of owners, by id.\n\n- one\n2. two";
        assert_eq!(markdown(text), text);
    }

    #[test]
    fn nothing_becomes_a_doctest_a_link_or_html() {
        for (comment, shown) in [
            ("```\npanic!()\n```", "````text\npanic!()\n````"),
            ("~~~rust\npanic!()", "````text\npanic!()\n````"),
            ("```\n````\nx", "`````text\n`````\nx"),
            ("a\n\n    panic!()\n\tpanic!()", "a\n\npanic!()\npanic!()"),
            ("a\r\r    panic!()", "a      panic!()"),
            ("> ```", "\\> \\`\\`\\`"),
            ("-     panic!()", "- panic!()"),
            ("- -     panic!()", "- \\-     panic!()"),
            ("1)     panic!()", "1\\)     panic!()"),
            ("[Link] <script>", "\\[Link\\] \\<script\\>"),
        ] {
            assert_eq!(markdown(comment), shown);
        }
    }
}
