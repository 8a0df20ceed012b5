//! A declared type in a cell.

use tycho_types::cell::CellBuilder;

use super::shape::{Kind, Part, Shape};
use super::visit::{Declared, Input, Output, Source, Writer};
use crate::codec::layout::Prefix;
use crate::codec::reader::Reader;
use crate::codec::{Value, option};
use crate::{Error, Result};

impl Output for &mut CellBuilder {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put<T: Value>(&mut self, shape: &'static Shape, index: usize, value: &T) -> Result<()> {
        if let Kind::Union {
            number_bits: Some(bits),
            ..
        } = shape.kind
            && index < shape.parts.len()
        {
            self.store_uint(index as u64, bits)?;
        }
        value.pack(self)
    }
}

impl Input for &mut Reader<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take<T: Value>(&mut self, shape: &'static Shape, index: usize) -> Result<T> {
        let mut value = T::unpack(self)?;
        match shape.kind {
            Kind::Struct => value.set_origin(shape.parts[index].label),
            Kind::Messages => self.end().map_err(|error| error.in_type(T::LAYOUT.name))?,
            Kind::Union { .. } | Kind::Wrapper => {}
        }
        Ok(value)
    }
}

// A `const` condition keeps the branch that a type does not take out of a debug build too.
#[inline]
pub(super) fn pack<T: Declared>(value: &T, builder: &mut CellBuilder) -> Result<()> {
    if const { T::SHAPE.is_custom } {
        return (value.pack_custom(builder)).map_err(|error| error.in_type(T::SHAPE.name));
    }
    if const { matches!(T::SHAPE.kind, Kind::Struct) }
        && let Err(error) = T::SHAPE.layout.prefix.write(builder)
    {
        return Err(error.in_type(T::SHAPE.name));
    }
    Writer::run(value, builder).map(drop)
}

#[inline]
pub(super) fn unpack<T: Declared>(reader: &mut Reader<'_>) -> Result<T> {
    if const { T::SHAPE.is_custom } {
        T::unpack_custom(reader).map_err(|error| error.in_type(T::SHAPE.name))
    } else if const { matches!(T::SHAPE.kind, Kind::Messages) } {
        first_match(reader)
    } else {
        match select(T::SHAPE, reader) {
            Ok(variant) => Source::run(reader, variant),
            Err(error) => Err(error.in_type(T::SHAPE.name)),
        }
    }
}

/// Passes what comes before the parts: a struct's prefix, or a variant's number. Gives the variant.
#[inline(always)]
fn select(shape: &'static Shape, reader: &mut Reader<'_>) -> Result<usize> {
    match shape.kind {
        Kind::Struct => reader.prefix(shape.layout.prefix).map(|()| 0),
        Kind::Union {
            has_void,
            number_bits,
        } => select_variant(shape.parts, has_void, number_bits, reader),
        Kind::Messages | Kind::Wrapper => Ok(0),
    }
}

#[inline]
fn select_variant(
    variants: &[Part],
    has_void: bool,
    number_bits: Option<u16>,
    reader: &mut Reader<'_>,
) -> Result<usize> {
    if has_void && reader.is_empty() {
        return Ok(variants.len());
    }
    let start = *reader;
    let found = match number_bits {
        Some(bits) => Some(reader.uint(bits)? as usize).filter(|&index| index < variants.len()),
        None => (variants.iter()).position(|variant| reader.starts_with(variant.layout.prefix)),
    };
    found.ok_or_else(|| no_variant(variants, number_bits, &start))
}

#[cold]
fn no_variant(variants: &[Part], number_bits: Option<u16>, reader: &Reader<'_>) -> Error {
    let prefix = |(value, variant): (u64, &Part)| match number_bits {
        Some(bits) => Prefix { value, bits },
        None => variant.layout.prefix,
    };
    reader.wrong_prefix(&(0..).zip(variants).map(prefix).collect::<Vec<_>>())
}

/// The first message that reads all the data. Their prefixes need not tell them apart.
fn first_match<T: Declared>(reader: &mut Reader<'_>) -> Result<T> {
    let (shape, mut first_failure) = (T::SHAPE, None);
    for (index, body) in shape.parts.iter().enumerate() {
        if !reader.starts_with(body.layout.prefix) {
            continue;
        }
        let mut rest = *reader;
        match Source::run(&mut rest, index) {
            Ok(message) => {
                *reader = rest;
                return Ok(message);
            }
            Err(error) => first_failure = first_failure.or(Some(error)),
        }
    }
    Err(first_failure.unwrap_or_else(|| no_variant(shape.parts, None, reader).in_type(shape.name)))
}

/// Beside `void`, null is one of the variants that are present, so `void` has no flag in a `T?`.
const fn has_unflagged_void(shape: &Shape) -> bool {
    matches!(shape.kind, Kind::Union { has_void: true, .. }) && !shape.is_custom
}

#[inline]
pub(super) fn pack_option<T: Declared>(value: Option<&T>, builder: &mut CellBuilder) -> Result<()> {
    if const { has_unflagged_void(T::SHAPE) } && value.is_some_and(is_void) {
        return Ok(());
    }
    option::pack_flagged(value, builder)
}

#[inline]
pub(super) fn unpack_option<T: Declared>(reader: &mut Reader<'_>) -> Result<Option<T>> {
    if const { !has_unflagged_void(T::SHAPE) } {
        return option::unpack_flagged(reader);
    }
    if reader.is_empty() {
        return unpack(reader).map(Some);
    }
    match option::unpack_flagged::<T>(reader)? {
        Some(value) if is_void(&value) => Err(reader.truncated(1)),
        value => Ok(value),
    }
}

fn is_void<T: Declared>(value: &T) -> bool {
    struct IsVoid(bool);
    impl Output for IsVoid {
        fn put<T: Value>(&mut self, shape: &'static Shape, index: usize, _: &T) -> Result<()> {
            self.0 = index == shape.parts.len();
            Ok(())
        }
    }
    Writer::run(value, IsVoid(false)).is_ok_and(|found| found.0)
}
