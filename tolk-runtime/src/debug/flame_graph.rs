//! Draws a profile as a flame graph.

use inferno::flamegraph::{self, Options, TextTruncateDirection};

use super::Profile;

/// Deeper calls, as in a long recursion, count with their caller at this depth.
const DEEPEST: usize = 64;
const WIDTH: usize = 1200;

impl Profile {
    /// The profile as a flame graph in SVG: each function lies on its caller, and is as wide as
    /// its gas. A browser shows the figures, and zooms on a click.
    ///
    /// ```no_run
    /// # fn save(profile: tolk_runtime::debug::Profile) -> std::io::Result<()> {
    /// std::fs::write("gas.svg", profile.flame_graph())
    /// # }
    /// ```
    pub fn flame_graph(&self) -> String {
        let mut options = Options::default();
        options.title = format!("{} gas", self.gas_used());
        options.count_name = "gas".to_owned();
        options.image_width = Some(WIDTH);
        options.text_truncate_direction = TextTruncateDirection::Right;
        options.deterministic = true;
        let (stacks, mut svg) = (self.folded_stacks(), Vec::new());
        // With no gas at all this fails, but only after it has drawn a picture that says so.
        let _ = flamegraph::from_lines(&mut options, stacks.iter().map(String::as_str), &mut svg);
        String::from_utf8_lossy(&svg).into_owned()
    }

    /// Lines of the form `contract;caller;function gas`.
    fn folded_stacks(&self) -> Vec<String> {
        let mut stacks: Vec<(String, usize, u64)> = Vec::new();
        // The stack that each node counts in.
        let mut stack_of: Vec<usize> = Vec::new();
        for node in &self.nodes {
            let name = escaped(node.spot.function);
            let index = match node.parent.map(|parent| stack_of[parent]) {
                Some(below) if stacks[below].1 == DEEPEST => below,
                Some(below) => {
                    let (callers, depth, _) = &stacks[below];
                    stacks.push((format!("{callers};{name}"), depth + 1, 0));
                    stacks.len() - 1
                }
                None => {
                    stacks.push((name, 0, 0));
                    stacks.len() - 1
                }
            };
            stacks[index].2 += node.own;
            stack_of.push(index);
        }
        let spent = stacks.iter().filter(|(.., gas)| *gas > 0);
        spent
            .map(|(stack, _, gas)| format!("{stack} {gas}"))
            .collect()
    }
}

/// inferno escapes names for XML. This guards them from its own input format, where `;` ends a name
/// and a space may start a count, and replaces the characters that XML cannot hold.
fn escaped(name: &str) -> String {
    let has_count = |(_, last): (&str, &str)| last.parse::<f64>().is_ok();
    let is_ambiguous = name.starts_with('#') || name.rsplit_once(' ').is_some_and(has_count);
    let character = |character: char| match character {
        ';' => '；',
        ' ' if is_ambiguous => '\u{a0}',
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    name.chars().map(character).collect()
}
