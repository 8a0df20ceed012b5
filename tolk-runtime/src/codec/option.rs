//! `T?` as `Option<T>`.

use tycho_types::cell::CellBuilder;

use super::json::Json;
use super::layout::CellLayout;
use super::reader::Reader;
use super::stack::{StackLayout, StackReader};
use super::union::{NULL_TAG, StackVariant, layout_mismatch, tag_in, tagged_width, write_variant};
use super::{Pack, Unpack, Value};
use crate::{Error, ErrorKind, Result, Unknown};

#[inline]
pub(super) fn pack_flagged<T: Value>(value: Option<&T>, builder: &mut CellBuilder) -> Result<()> {
    builder.store_bit(value.is_some())?;
    value.map_or(Ok(()), |value| value.pack(builder))
}

#[inline]
pub(super) fn unpack_flagged<T: Value>(reader: &mut Reader<'_>) -> Result<Option<T>> {
    if reader.bit()? {
        T::unpack(reader).map(Some)
    } else {
        Ok(None)
    }
}

#[cold]
fn nested_null() -> Error {
    Error::new(
        ErrorKind::NotEncodable,
        "Tolk has one null, so `Some(None)` has no encoding",
    )
}

/// Whether `slots`, the whole of a `T?`, mean null.
fn is_null<T: Value>(slots: &[Unknown], layout: &StackLayout) -> Result<bool> {
    match (layout, slots) {
        (StackLayout::Union { .. }, _) => Ok(tag_in(slots)? == NULL_TAG),
        (_, [slot]) => Ok(T::is_null_slot(slot)),
        _ => Err(layout_mismatch()),
    }
}

/// Whether `T?` has a tag of its own around `T`.
fn wraps<T: Value>(layout: &StackLayout) -> bool {
    matches!(layout, StackLayout::Union { .. }) && !T::IS_UNION
}

impl<T: Value> Value for Option<T> {
    const LAYOUT: CellLayout = T::OPTION_LAYOUT;
    const OPTION_LAYOUT: CellLayout = Self::LAYOUT;
    const IS_UNION: bool = true;

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        T::pack_option(self.as_ref(), builder)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        T::unpack_option(reader)
    }

    fn pack_option(value: Option<&Self>, builder: &mut CellBuilder) -> Result<()> {
        match value {
            Some(None) => Err(nested_null()),
            _ => T::pack_option(value.and_then(Option::as_ref), builder),
        }
    }

    fn unpack_option(reader: &mut Reader<'_>) -> Result<Option<Self>> {
        Ok(Self::unpack(reader)?.map(Some))
    }

    #[inline(always)]
    fn set_origin(&mut self, field: &'static str) {
        if let Some(value) = self {
            value.set_origin(field);
        }
    }

    fn stack_width(layout: &StackLayout) -> usize {
        tagged_width(layout)
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        let start = stack.len();
        match (self, layout) {
            (None, StackLayout::Union { width, .. }) => {
                stack.extend(std::iter::repeat_n(Unknown::Null, width.saturating_sub(1)));
                stack.push(Unknown::Int(NULL_TAG.into()));
            }
            (None, _) => stack.push(Unknown::Null),
            (Some(value), _) if wraps::<T>(layout) => write_variant(0, value, stack, layout)?,
            (Some(value), _) => {
                value.write_stack(stack, layout)?;
                if is_null::<T>(&stack[start..], layout)? {
                    return Err(nested_null());
                }
            }
        }
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<Self> {
        let width = tagged_width(layout);
        if is_null::<T>(stack.peek(width)?, layout)? {
            stack.slots(width).map(|_| None)
        } else if wraps::<T>(layout) {
            StackVariant::select(stack, layout)?.read().map(Some)
        } else {
            T::read_stack(stack, layout).map(Some)
        }
    }

    fn is_null_slot(slot: &Unknown) -> bool {
        T::is_null_slot(slot)
    }

    fn to_json(&self) -> Result<Json> {
        match self.as_ref().map(T::to_json).transpose()? {
            Some(Json::Null) => Err(nested_null()),
            json => Ok(json.unwrap_or(Json::Null)),
        }
    }

    fn from_json(json: Json) -> Result<Self> {
        match json {
            Json::Null => Ok(None),
            json => T::from_json(json).map(Some),
        }
    }
}

impl<T: Pack> Pack for Option<T> {}
impl<T: Unpack> Unpack for Option<T> {}
