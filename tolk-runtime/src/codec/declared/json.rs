//! A declared type in JSON.

use super::shape::{Kind, Shape};
use super::visit::{Declared, Input, Output, Source, Writer};
use crate::Result;
use crate::codec::Value;
use crate::codec::json::Json;

impl Output for Json {
    fn put<T: Value>(&mut self, shape: &'static Shape, index: usize, value: &T) -> Result<()> {
        add(self, shape, index, value.to_json()?);
        Ok(())
    }
}

fn add(whole: &mut Json, shape: &Shape, index: usize, part: Json) {
    let name = shape.part_name(index);
    match (shape.kind, whole) {
        (Kind::Struct, Json::Object(members)) => members.push((name.into(), part)),
        (Kind::Wrapper, whole) => *whole = part,
        (_, whole) => *whole = Json::variant(name, (index < shape.parts.len()).then_some(part)),
    }
}

/// The JSON of each part, in the order in which they are taken.
struct Parts(std::vec::IntoIter<Json>);

impl Input for Parts {
    fn take<T: Value>(&mut self, _: &'static Shape, _: usize) -> Result<T> {
        T::from_json(self.0.next().unwrap_or(Json::Null))
    }
}

pub(super) fn write<T: Declared>(value: &T) -> Result<Json> {
    Writer::run(value, Json::Object(Vec::new()))
}

pub(super) fn read<T: Declared>(json: Json) -> Result<T> {
    let (variant, parts) = split(T::SHAPE, json)?;
    Source::run(Parts(parts.into_iter()), variant)
}

/// The variant, and the JSON of its value or of each field.
fn split(shape: &Shape, json: Json) -> Result<(usize, Vec<Json>)> {
    let names = |count| -> Vec<_> { (0..count).map(|index| shape.part_name(index)).collect() };
    match shape.kind {
        Kind::Wrapper => Ok((0, vec![json])),
        Kind::Struct => {
            let names = names(shape.parts.len());
            let mut members = json.into_members(shape.name, &names)?;
            Ok((0, names.iter().map(|name| members.take(name)).collect()))
        }
        Kind::Union { .. } | Kind::Messages => {
            let (index, value) = json.into_variant(shape.name, &names(shape.variant_count()))?;
            match index < shape.parts.len() || matches!(value, Json::Null) {
                true => Ok((index, vec![value])),
                false => Err(value.wrong_type("no value").in_type(shape.name)),
            }
        }
    }
}
