//! Unions and wide nullables on the stack: padding, a value and a tag.

use num_traits::ToPrimitive;

use super::Value;
use super::stack::{StackLayout, StackReader, read_slots};
use crate::{Error, ErrorKind, Result, Unknown};

/// The tag of `null` in every contract.
pub(crate) const NULL_TAG: i32 = 0;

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
pub(super) fn layout_mismatch() -> Error {
    let message = "a union or a wide nullable needs the type ids that its contract gives it";
    Error::new(ErrorKind::NotEncodable, message)
}

/// The number of slots of a union or a nullable.
pub(super) fn tagged_width(layout: &StackLayout) -> usize {
    match layout {
        StackLayout::Union { width, .. } => *width,
        _ => 1,
    }
}

/// Writes the variant at `index`: nulls as padding, then the value, then its tag.
pub(super) fn write_variant<T: Value>(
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
pub(super) struct StackVariant<'a> {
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
