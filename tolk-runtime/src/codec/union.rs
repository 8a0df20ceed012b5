//! Unions: prefixes in cells, tags on the stack.

use num_traits::ToPrimitive;
use tycho_types::cell::CellBuilder;

use super::layout::{CellLayout, Prefix};
use super::reader::Reader;
use super::stack::{StackLayout, StackReader, read_slots};
use super::{Value, option};
use crate::{Error, ErrorKind, Result, Unknown};

/// The tag of `null` in every contract.
pub(crate) const NULL_TAG: i32 = 0;

/// A generated enum.
pub trait Union: Value {
    /// How its variants are told apart in a cell.
    const PREFIXES: UnionPrefixes;

    /// Whether this is the `void` variant.
    fn is_void(&self) -> bool;
}

/// How a union's variants are told apart in a cell: by their own prefixes if all have one, and
/// else by their numbers. `void` is the absence of data, and comes last.
#[derive(Clone, Copy)]
pub struct UnionPrefixes {
    variants: &'static [CellLayout],
    has_void: bool,
    /// The width of a variant's number, or `None` where the variants bring their own prefixes.
    number_bits: Option<u16>,
}

impl UnionPrefixes {
    /// `variants` leaves `void` out.
    pub const fn new(variants: &'static [CellLayout], has_void: bool) -> Self {
        let mut number_bits = None;
        let mut index = 0;
        while index < variants.len() {
            if variants[index].prefix.bits == 0 {
                number_bits = Some(variants.len().next_power_of_two().ilog2() as u16);
            }
            index += 1;
        }
        Self {
            variants,
            has_void,
            number_bits,
        }
    }

    /// The layout of the whole union.
    pub const fn layout(self, name: &'static str) -> CellLayout {
        let mut largest = CellLayout::bits(0);
        let mut index = 0;
        while index < self.variants.len() {
            largest = largest.or(self.variants[index]);
            index += 1;
        }
        if let Some(bits) = self.number_bits {
            largest = CellLayout::bits(bits as u32).then(largest);
        }
        CellLayout { name, ..largest }
    }

    /// Writes the variant at `index`.
    #[inline]
    pub fn pack<T: Value>(self, index: usize, value: &T, builder: &mut CellBuilder) -> Result<()> {
        if let Some(bits) = self.number_bits {
            builder.store_uint(index as u64, bits)?;
        }
        value.pack(builder)
    }

    /// Finds which variant comes next, and leaves the reader at that variant's own encoding.
    #[inline]
    pub fn select(self, reader: &mut Reader<'_>) -> Result<usize> {
        if self.has_void && reader.is_empty() {
            return Ok(self.variants.len());
        }
        let Some(bits) = self.number_bits else {
            let found = self
                .variants
                .iter()
                .position(|variant| reader.starts_with(variant.prefix));
            return found.ok_or_else(|| self.no_variant(reader));
        };
        let start = *reader;
        let index = reader.uint(bits)? as usize;
        if index < self.variants.len() {
            Ok(index)
        } else {
            Err(self.no_variant(&start))
        }
    }

    #[cold]
    fn no_variant(self, reader: &Reader<'_>) -> Error {
        let prefix = |(value, variant): (u64, &CellLayout)| match self.number_bits {
            Some(bits) => Prefix { value, bits },
            None => variant.prefix,
        };
        reader.wrong_prefix(&(0..).zip(self.variants).map(prefix).collect::<Vec<_>>())
    }
}

/// Packs `T?`. Beside `void`, null is one of the variants that are present, so `void` has no flag.
pub fn pack_nullable_union<T: Union>(value: Option<&T>, builder: &mut CellBuilder) -> Result<()> {
    match value {
        Some(value) if value.is_void() => Ok(()),
        _ => option::pack_flagged(value, builder),
    }
}

/// The reverse of [`pack_nullable_union`].
pub fn unpack_nullable_union<T: Union>(reader: &mut Reader<'_>) -> Result<Option<T>> {
    if T::PREFIXES.has_void && reader.is_empty() {
        return T::unpack(reader).map(Some);
    }
    match option::unpack_flagged::<T>(reader)? {
        Some(value) if value.is_void() => Err(reader.truncated(1)),
        value => Ok(value),
    }
}

/// Reads one message of an enum of messages, whose prefixes need not tell them apart.
pub type MessageReader<T> = fn(Reader<'_>) -> Result<T>;

/// Takes the first of `candidates` that reads all the data.
pub fn unpack_first_match<T>(
    reader: &mut Reader<'_>,
    name: &'static str,
    candidates: &[(Prefix, MessageReader<T>)],
) -> Result<T> {
    let mut first_failure = None;
    for (_, read) in candidates
        .iter()
        .filter(|(prefix, _)| reader.starts_with(*prefix))
    {
        match read(*reader) {
            Ok(message) => {
                reader.slice.load_remaining();
                return Ok(message);
            }
            Err(error) => first_failure = first_failure.or(Some(error)),
        }
    }
    Err(first_failure.unwrap_or_else(|| {
        let prefixes: Vec<_> = candidates.iter().map(|(prefix, _)| *prefix).collect();
        reader.wrong_prefix(&prefixes).in_type(name)
    }))
}

/// The error for a type that is never on the stack.
pub fn no_stack_form(name: &str) -> Error {
    Error::new(
        ErrorKind::NotEncodable,
        format_args!("`{name}` has no form on the stack"),
    )
}

type Variants = &'static [(i32, &'static StackLayout)];

fn tags_of(layout: &StackLayout) -> Result<(usize, Variants)> {
    match *layout {
        StackLayout::Union {
            width: width @ 1..,
            variants,
        } => Ok((width, variants)),
        _ => Err(layout_mismatch()),
    }
}

/// The error for a layout that does not describe the type.
pub fn layout_mismatch() -> Error {
    let message = "a union or a wide nullable needs the type ids that its contract gives it";
    Error::new(ErrorKind::NotEncodable, message)
}

/// The number of slots of a union or a nullable.
pub fn tagged_width(layout: &StackLayout) -> usize {
    match layout {
        StackLayout::Union { width, .. } => *width,
        _ => 1,
    }
}

/// Writes the variant at `index`: nulls as padding, then the value, then its tag.
pub fn write_variant<T: Value>(
    index: usize,
    value: &T,
    stack: &mut Vec<Unknown>,
    layout: &StackLayout,
) -> Result<()> {
    let (width, variants) = tags_of(layout)?;
    let &(tag, inner) = variants.get(index).ok_or_else(layout_mismatch)?;
    let padding = (width - 1)
        .checked_sub(T::stack_width(inner))
        .ok_or_else(layout_mismatch)?;
    stack.extend(std::iter::repeat_n(Unknown::Null, padding));
    value.write_stack(stack, inner)?;
    stack.push(Unknown::Int(tag.into()));
    Ok(())
}

/// The tag in a union's last slot.
pub(crate) fn tag_in(slots: &[Unknown]) -> Result<i32> {
    match slots.last().ok_or_else(layout_mismatch)? {
        Unknown::Int(tag) => tag
            .to_i32()
            .ok_or_else(|| Error::expected(ErrorKind::WrongType, "a type id", tag)),
        other => Err(other.wrong_type("a type id")),
    }
}

/// The slots of a union whose variant is known.
pub struct StackVariant<'a> {
    /// The variant's place in the Rust enum.
    pub index: usize,
    padded: &'a [Unknown],
    layout: &'static StackLayout,
}

impl<'a> StackVariant<'a> {
    /// Takes a union's slots, and looks its tag up.
    pub fn select(stack: &mut StackReader<'a>, layout: &StackLayout) -> Result<Self> {
        let (width, variants) = tags_of(layout)?;
        let slots = stack.slots(width)?;
        let tag = tag_in(slots)?;
        let index = match variants {
            // Tolk only ever compares a nullable's tag with zero.
            [_] if tag != NULL_TAG => Some(0),
            _ => variants.iter().position(|&(known, _)| known == tag),
        };
        let Some(index) = index else {
            let known: Vec<_> = variants.iter().map(|(tag, _)| tag.to_string()).collect();
            let known = format!("the type id {}", known.join(" or "));
            return Err(Error::expected(ErrorKind::WrongType, known, tag));
        };
        Ok(Self {
            index,
            padded: &slots[..width - 1],
            layout: variants[index].1,
        })
    }

    /// Decodes the variant's value.
    pub fn read<T: Value>(&self) -> Result<T> {
        let padding = self
            .padded
            .len()
            .saturating_sub(T::stack_width(self.layout));
        read_slots(&self.padded[padding..], self.layout)
    }
}
