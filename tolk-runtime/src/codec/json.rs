//! The JSON form of values, as a tree.
//!
//! Values convert to and from this tree, and the tree alone speaks serde. So `u64` and `Cell` can
//! have our format although they are not our types, and generated code holds no generic visitors.

use std::borrow::Cow;

use super::Value;
use crate::value::error::{counted, excerpt};
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Result};

/// A JSON value. Numbers are integers.
#[derive(Debug)]
pub enum Json {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// An integer.
    Number(i128),
    /// A string.
    String(String),
    /// An array.
    Array(Vec<Json>),
    /// An object, in the order of its members.
    Object(Vec<(Cow<'static, str>, Json)>),
}

impl Json {
    /// An object with these members.
    pub fn object<const N: usize>(members: [(&'static str, Json); N]) -> Self {
        Self::Object(
            members
                .into_iter()
                .map(|(name, value)| (name.into(), value))
                .collect(),
        )
    }

    /// A union's variant. `void` has no value.
    pub fn variant(name: &str, value: Option<Json>) -> Self {
        let name = ("type", Self::String(name.to_owned()));
        match value {
            Some(value) => Self::object([name, ("value", value)]),
            None => Self::object([name]),
        }
    }

    /// The reverse of [`Json::variant`]: its place among `names`, and its value.
    pub fn into_variant(self, owner: &'static str, names: &[&str]) -> Result<(usize, Json)> {
        let mut members = self.into_members(owner, &["type", "value"])?;
        let index = members
            .take("type")
            .into_choice(names, ErrorKind::WrongType);
        Ok((
            index.map_err(|error| error.in_field(owner, "type"))?,
            members.take("value"),
        ))
    }

    /// The place of this string among `names`.
    pub(crate) fn into_choice(self, names: &[&str], kind: ErrorKind) -> Result<usize> {
        let name = self.into_string("a name")?;
        let index = names.iter().position(|known| *known == name);
        index.ok_or_else(|| Error::expected(kind, one_of(names), excerpt(&name)))
    }

    /// Opens an object that may have only these members, each at most once.
    pub fn into_members(self, owner: &'static str, names: &[&str]) -> Result<Members> {
        let Self::Object(members) = self else {
            return Err(self.wrong_type("an object").in_type(owner));
        };
        for (index, (name, _)) in members.iter().enumerate() {
            let problem = if !names.contains(&name.as_ref()) {
                format!(
                    "unknown field {}, expected {}",
                    excerpt(name),
                    one_of(names)
                )
            } else if members[..index].iter().any(|(earlier, _)| earlier == name) {
                format!("the field `{name}` is given twice")
            } else {
                continue;
            };
            return Err(Error::new(ErrorKind::WrongType, problem).in_type(owner));
        }
        Ok(Members { owner, members })
    }

    /// Opens an array of exactly `count` items.
    pub fn into_items(self, count: usize) -> Result<Items> {
        let items = self.into_array()?;
        if items.len() != count {
            let expected = counted(count, "item");
            return Err(Error::expected(
                ErrorKind::WrongLength,
                expected,
                items.len(),
            ));
        }
        Ok(Items(items.into_iter().enumerate()))
    }

    /// An array of values.
    pub(crate) fn of_values<'a, T: Value + 'a>(
        values: impl ExactSizeIterator<Item = &'a T>,
    ) -> Result<Self> {
        let walk = Walk::enter()?;
        walk.visit(values.len())?;
        let item = |(index, value): (usize, &T)| value.to_json().map_err(|error| error.at(index));
        values
            .enumerate()
            .map(item)
            .collect::<Result<_>>()
            .map(Self::Array)
    }

    pub(crate) fn into_values<T: Value>(self) -> Result<Vec<T>> {
        let item = |(index, json)| T::from_json(json).map_err(|error| error.at(index));
        self.into_array()?
            .into_iter()
            .enumerate()
            .map(item)
            .collect()
    }

    pub(crate) fn into_array(self) -> Result<Vec<Json>> {
        match self {
            Self::Array(items) => Ok(items),
            other => Err(other.wrong_type("an array")),
        }
    }

    pub(crate) fn into_string(self, expected: &str) -> Result<String> {
        match self {
            Self::String(text) => Ok(text),
            other => Err(other.wrong_type(expected)),
        }
    }

    /// The error for a value that is not what was `expected`.
    pub fn wrong_type(&self, expected: &str) -> Error {
        let found = match self {
            Self::Null => "nothing",
            Self::Bool(_) => "a boolean",
            Self::Number(_) => "a number",
            Self::String(_) => "a string",
            Self::Array(_) => "an array",
            Self::Object(_) => "an object",
        };
        Error::expected(ErrorKind::WrongType, expected, found)
    }
}

fn one_of(names: &[&str]) -> String {
    match names {
        [] => "none".to_owned(),
        _ => format!("`{}`", names.join("` or `")),
    }
}

/// The members of an object. One that is absent reads as null.
pub struct Members {
    owner: &'static str,
    members: Vec<(Cow<'static, str>, Json)>,
}

impl Members {
    pub(crate) fn take(&mut self, name: &str) -> Json {
        self.take_present(name).unwrap_or(Json::Null)
    }

    pub(crate) fn take_present(&mut self, name: &str) -> Option<Json> {
        let index = self.members.iter().position(|(known, _)| known == name)?;
        Some(self.members.swap_remove(index).1)
    }

    /// Decodes the member `name`.
    pub fn field<T: Value>(&mut self, name: &str) -> Result<T> {
        T::from_json(self.take(name)).map_err(|error| error.in_field(self.owner, name))
    }
}

/// The items of an array of known length.
pub struct Items(std::iter::Enumerate<std::vec::IntoIter<Json>>);

impl Items {
    /// Decodes the next item.
    pub fn item<T: Value>(&mut self) -> Result<T> {
        let (index, json) = self.0.next().unwrap_or((0, Json::Null));
        T::from_json(json).map_err(|error| error.in_field("", &index.to_string()))
    }
}

/// Lazy values nested deeper than this stay cells, because JSON readers refuse deep documents.
const MAX_EXPANDED_DEPTH: usize = 16;

/// The readable form of a lazily decoded value, or `None` if only its cells can stand for it:
/// it does not decode, it would encode to other cells, or it lies too deep.
pub(crate) fn expanded(expand: impl FnOnce(&Walk) -> Result<Option<Json>>) -> Result<Option<Json>> {
    let walk = Walk::enter()?;
    if walk.depth() > MAX_EXPANDED_DEPTH {
        return Ok(None);
    }
    match expand(&walk) {
        Err(error) if error.kind() != ErrorKind::LimitExceeded => Ok(None),
        outcome => outcome,
    }
}
