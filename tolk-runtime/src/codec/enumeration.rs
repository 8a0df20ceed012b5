//! Enums: a checked integer in cells and on the stack, a name in JSON.

use std::fmt::Debug;

use tycho_types::cell::CellBuilder;

use super::json::Json;
use super::layout::CellLayout;
use super::reader::Reader;
use super::stack::{StackLayout, StackReader};
use crate::value::number::Integer;
use crate::value::number::wide::{self, Wide};
use crate::{Error, ErrorKind, Result, Unknown, Value};

/// A generated enum without data.
pub trait Enum: Copy + Debug + PartialEq + 'static {
    /// The integer type that holds it in a cell.
    type Stored: Integer + Value;
    /// Its Tolk name.
    const NAME: &'static str;
    /// Its members.
    const MEMBERS: &'static [Member<Self>];
}

/// One member of an enum.
pub struct Member<E> {
    pub(super) value: E,
    name: &'static str,
    number: Wide,
}

impl<E> Member<E> {
    /// `number` is in decimal.
    pub const fn new(value: E, name: &'static str, number: &str) -> Self {
        Self {
            value,
            name,
            number: Wide::parse_str_radix(number, 10),
        }
    }
}

fn member<E: Enum>(value: &E) -> Result<&'static Member<E>> {
    let found = E::MEMBERS.iter().find(|member| member.value == *value);
    found.ok_or_else(|| Error::new(ErrorKind::BadEnumValue, "the member has no number"))
}

fn numbered<E: Enum>(number: Wide) -> Result<E> {
    match E::MEMBERS.iter().find(|member| member.number == number) {
        Some(member) => Ok(member.value),
        None => Err(Error::new(
            ErrorKind::BadEnumValue,
            format_args!("{number} is no member of the enum `{}`", E::NAME),
        )),
    }
}

/// A member as its number. It has the encodings, and the enum is declared as a wrapper of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Numbered<E>(pub E);

impl<E: Enum> Value for Numbered<E> {
    const LAYOUT: CellLayout = E::Stored::LAYOUT.enumeration(E::NAME);

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        E::Stored::from_wide(member(&self.0)?.number)?.pack(builder)
    }

    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        numbered(E::Stored::unpack(reader)?.to_wide()).map(Self)
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Int(wide::to_big(member(&self.0)?.number)));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        numbered(wide::from_big(stack.int()?)?).map(Self)
    }

    fn to_json(&self) -> Result<Json> {
        Ok(Json::String(member(&self.0)?.name.to_owned()))
    }

    fn from_json(json: Json) -> Result<Self> {
        let names: Vec<_> = E::MEMBERS.iter().map(|member| member.name).collect();
        let index = json.into_choice(&names, ErrorKind::BadEnumValue)?;
        Ok(Self(E::MEMBERS[index].value))
    }
}
