//! Reads `///` comments as the official compiler does for the ABI.

/// The comment of anything but a getter: from its first line of text to its first `@tag` line.
pub(super) fn summary(doc: &str) -> String {
    let lines = doc.split('\n').skip_while(|line| line.is_empty());
    let untagged: Vec<&str> = lines.take_while(|line| !line.starts_with('@')).collect();
    untagged.join("\n")
}

/// A getter's comment without its `@param` sections, and those sections by name.
#[derive(Debug, Default, PartialEq)]
pub(super) struct GetterComment<'a> {
    pub(super) own: String,
    params: Vec<(&'a str, String)>,
}

impl<'a> GetterComment<'a> {
    /// An empty line or another tag is the getter's own, and any
    /// other line continues the latest `@param`, even after a `@return`.
    pub(super) fn parse(doc: &'a str) -> Self {
        let mut comment = Self::default();
        for line in doc.split('\n') {
            if let Some(rest) = line.strip_prefix("@param ") {
                let section = rest.split_once(' ');
                comment
                    .params
                    .extend(section.map(|(name, text)| (name, text.to_owned())));
                continue;
            }
            let text = match comment.params.last_mut() {
                Some((_, text)) if !line.is_empty() && !line.starts_with('@') => text,
                _ => &mut comment.own,
            };
            if !text.is_empty() {
                text.push('\n');
            }
            text.push_str(line);
        }
        comment
    }

    pub(super) fn param(&self, name: &str) -> String {
        let found = self.params.iter().find(|(param, _)| *param == name);
        found.map_or_else(String::new, |(_, text)| text.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::GetterComment;

    #[test]
    fn a_param_section_goes_on_after_another_tag() {
        let doc = "Sums.\n@param a first\n  and more\n@return the sum,\n\nrounded";
        let comment = GetterComment::parse(doc);
        assert_eq!(comment.own, "Sums.\n@return the sum,\n");
        assert_eq!(comment.param("a"), "first\n  and more\nrounded");
        assert_eq!(comment.param("b"), "");
    }
}
