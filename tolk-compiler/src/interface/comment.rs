//! Splits a getter's comment into its own text and that of each `@param`.

/// A comment without its `@param` sections, and those sections by name.
#[derive(Debug, Default, PartialEq)]
pub(super) struct GetterComment<'a> {
    own: Vec<&'a str>,
    params: Vec<(&'a str, Vec<&'a str>)>,
}

impl<'a> GetterComment<'a> {
    /// A `@param` section runs to the next line that starts with `@`.
    pub(super) fn parse(doc: &'a str) -> Self {
        let mut comment = Self::default();
        let mut in_param = false;
        for line in doc.split('\n') {
            if let Some(rest) = line.strip_prefix("@param ") {
                let (name, text) = rest.split_once(' ').unwrap_or((rest, ""));
                comment.params.push((name, vec![text]));
                in_param = true;
                continue;
            }
            in_param &= !line.starts_with('@');
            match comment.params.last_mut() {
                Some((_, lines)) if in_param => lines.push(line),
                _ => comment.own.push(line),
            }
        }
        comment
    }

    pub(super) fn own(&self) -> String {
        self.own.join("\n")
    }

    pub(super) fn param(&self, name: &str) -> String {
        let found = self.params.iter().find(|(param, _)| *param == name);
        found.map_or_else(String::new, |(_, lines)| lines.join("\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::GetterComment;

    #[test]
    fn a_param_section_ends_at_the_next_tag() {
        let comment = GetterComment::parse("Sums.\n@param a first\n  and more\n@return the sum");
        assert_eq!(comment.own(), "Sums.\n@return the sum");
        assert_eq!(comment.param("a"), "first\n  and more");
        assert_eq!(comment.param("b"), "");
    }
}
