//! What a name in a rule stands for: some text, usually with a type.

use std::rc::Rc;

use super::types::Ty;

/// A type, a variable or one of its fields, a function, or just a word.
#[derive(Clone, Default)]
pub(super) struct Binding {
    pub(super) text: Rc<str>,
    /// For a function, the type of its result.
    pub(super) ty: Option<Ty>,
}

impl Binding {
    pub(super) fn word(text: &str) -> Binding {
        Binding {
            text: text.into(),
            ty: None,
        }
    }

    pub(super) fn typed(text: &str, ty: &Ty) -> Binding {
        Binding {
            text: text.into(),
            ty: Some(ty.clone()),
        }
    }

    pub(super) fn of_type(ty: &Ty) -> Binding {
        Binding::typed(&ty.name, ty)
    }

    /// The variable that a place lies in.
    pub(super) fn root(&self) -> &str {
        self.text.split('.').next().unwrap_or_default()
    }

    /// All that one step of a path leads to.
    pub(super) fn step(&self, name: &str) -> Vec<Binding> {
        let Some(ty) = &self.ty else {
            return Vec::new();
        };
        let members = ty.members.iter();
        match name {
            "type" => vec![Binding::of_type(ty)],
            "literal" => vec![Binding::typed(&ty.literal, ty)],
            // The cast undoes any smart cast, so that the generator need not follow them.
            "read" if matches!(ty.kind, "nullable" | "union") => {
                vec![Binding::typed(
                    &format!("({} as {})", self.text, ty.name),
                    ty,
                )]
            }
            "read" => vec![self.clone()],
            "member" => members.map(|(name, ty)| Binding::typed(name, ty)).collect(),
            "field" => members
                .map(|(name, ty)| Binding::typed(&format!("{}.{name}", self.text), ty))
                .collect(),
            _ => {
                let parts = ty.parts.iter().filter(|(part, _)| *part == name);
                let facts = ty.facts.iter().filter(|(fact, _)| *fact == name);
                let types = parts.map(|(_, ty)| Binding::of_type(ty));
                types
                    .chain(facts.map(|(_, text)| Binding::word(text)))
                    .collect()
            }
        }
    }
}
