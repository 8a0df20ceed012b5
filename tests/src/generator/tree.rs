//! Source text as a tree, so that a failing program can be cut down piece by piece.

use super::grammar;
use super::types::Ty;

/// A piece of a program.
#[derive(Clone, Default)]
pub struct Node {
    pub(super) role: Role,
    pub(super) text: String,
    /// They come after the text.
    pub(super) children: Vec<Node>,
}

#[derive(Clone, Default)]
pub(super) enum Role {
    #[default]
    Plain,
    /// It may be left out.
    Optional,
    /// An expression, for which any other of its type may stand.
    Value(Ty),
    /// An operand that can decide its operator's result alone, as 0 does in `x * 0`.
    Foldable,
}

impl Node {
    pub(super) fn text(text: impl Into<String>) -> Node {
        Node {
            text: text.into(),
            ..Node::default()
        }
    }

    /// The nodes, one after another.
    pub fn of(children: Vec<Node>) -> Node {
        Node {
            children,
            ..Node::default()
        }
    }

    pub(super) fn with_role(self, role: Role) -> Node {
        Node {
            role,
            ..Node::of(vec![self])
        }
    }

    pub(super) fn flat(&self) -> String {
        let mut text = String::new();
        self.write(false, &mut text);
        text
    }

    fn write(&self, hides_operands: bool, out: &mut String) {
        let is_hidden = hides_operands && matches!(self.role, Role::Foldable);
        *out += if is_hidden { "hidden(" } else { "" };
        *out += &self.text;
        for child in &self.children {
            child.write(hides_operands, out);
        }
        *out += if is_hidden { ")" } else { "" };
    }

    /// A whole source file.
    pub fn source(&self) -> String {
        file(self.flat())
    }

    /// The same file, in which the official compiler knows no operand that decides an operator.
    pub fn source_without_folding(&self) -> String {
        let mut text = String::new();
        self.write(true, &mut text);
        file(text)
    }
}

/// Adds what the declarations need: imports, their part of the prelude, and an entry point.
fn file(declarations: String) -> String {
    let mut text = String::from("import \"@stdlib/gas-payments\"\n");
    for (name, declaration) in &grammar::get().prelude {
        if declarations.contains(name) {
            text += declaration;
            text += "\n";
        }
    }
    let mut depth = 0;
    let lines = declarations.split_inclusive(['\n', ';']).map(str::trim);
    for line in lines.filter(|line| !line.is_empty()) {
        depth -= usize::from(line.starts_with('}') && depth > 0);
        text.extend([&"    ".repeat(depth), line, "\n"]);
        depth += usize::from(line.ends_with('{'));
    }
    if !text.contains("fun onInternalMessage(") && !text.contains("fun main(") {
        text += "fun onInternalMessage() {}\n";
    }
    text
}
