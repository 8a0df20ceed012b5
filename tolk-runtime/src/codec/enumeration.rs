//! Enums: a checked integer in cells and on the stack, a name in JSON.

use tycho_types::cell::CellBuilder;

use super::json::Json;
use super::reader::Reader;
use super::stack::StackReader;
use crate::value::number::Integer;
use crate::value::number::wide::{self, Wide};
use crate::{Error, ErrorKind, Result, Unknown, Value};

/// A generated enum without data.
pub trait Enum: Clone + PartialEq + 'static {
    /// Its Tolk name.
    const NAME: &'static str;
    /// Its members.
    const MEMBERS: &'static [Member<Self>];
}

/// One member of an enum.
pub struct Member<E> {
    value: E,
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
        Some(member) => Ok(member.value.clone()),
        None => Err(Error::new(
            ErrorKind::BadEnumValue,
            format_args!("{number} is no member of the enum `{}`", E::NAME),
        )),
    }
}

/// Writes the member's number as a `Stored`.
pub fn pack<E: Enum, Stored: Integer + Value>(value: &E, builder: &mut CellBuilder) -> Result<()> {
    Stored::from_wide(member(value)?.number)?.pack(builder)
}

/// Reads a `Stored` that must be a member's number.
pub fn unpack<E: Enum, Stored: Integer + Value>(reader: &mut Reader<'_>) -> Result<E> {
    numbered(Stored::unpack(reader)?.to_wide())
}

/// Pushes the member's number.
pub fn write_stack<E: Enum>(value: &E, stack: &mut Vec<Unknown>) -> Result<()> {
    stack.push(Unknown::Int(wide::to_big(member(value)?.number)));
    Ok(())
}

/// Takes an integer that must be a member's number.
pub fn read_stack<E: Enum>(stack: &mut StackReader<'_>) -> Result<E> {
    numbered(wide::from_big(stack.int()?)?)
}

/// The member's name.
pub fn to_json<E: Enum>(value: &E) -> Result<Json> {
    Ok(Json::String(member(value)?.name.to_owned()))
}

/// The member of that name.
pub fn from_json<E: Enum>(json: Json) -> Result<E> {
    let names: Vec<_> = E::MEMBERS.iter().map(|member| member.name).collect();
    Ok(
        E::MEMBERS[json.into_choice(&names, ErrorKind::BadEnumValue)?]
            .value
            .clone(),
    )
}
