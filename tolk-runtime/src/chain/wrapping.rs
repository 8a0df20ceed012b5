//! Breaks a long line of a trace into lines that fit a terminal.

/// Breaks after the last comma that fits, or else at a space, or else anywhere. A comma that leaves
/// no bracket of the line open is the best, since it keeps a nested value together.
/// The lines after the first are indented.
pub(super) fn wrap(mut text: &str, width: usize) -> Vec<String> {
    let (mut lines, mut indent) = (Vec::new(), "");
    while let Some((limit, _)) = text.char_indices().nth(width - indent.len()) {
        let (line, rest) = text.split_at(best_break(&text[..limit]).unwrap_or(limit));
        lines.push(format!("{indent}{}", line.trim_end()));
        (text, indent) = (rest.trim_start(), "  ");
    }
    lines.extend((!text.is_empty()).then(|| format!("{indent}{text}")));
    lines
}

/// Only breaks in the last two thirds of the line count.
fn best_break(line: &str) -> Option<usize> {
    let (mut depth, mut previous) = (0, ' ');
    let breaks = line.char_indices().filter_map(|(at, character)| {
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        let is_after_comma = std::mem::replace(&mut previous, character) == ',';
        (character == ' ' && at >= line.len() / 3).then_some((is_after_comma, -depth, at))
    });
    breaks.max().map(|(.., at)| at)
}

#[cfg(test)]
mod tests {
    use super::wrap;

    #[test]
    fn a_nested_value_stays_together() {
        let text = "Swap { id: 1, limit: Limit { low: 2, high: 3 }, to: 4 }";
        let lines = [
            "Swap { id: 1,",
            "  limit: Limit { low: 2, high: 3 },",
            "  to: 4 }",
        ];
        assert_eq!(wrap(text, 39), lines);
    }

    #[test]
    fn a_word_that_is_too_long_is_cut_between_characters() {
        assert_eq!(wrap("ééééééé", 4), ["éééé", "  éé", "  é"]);
    }
}
