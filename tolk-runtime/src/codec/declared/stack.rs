//! A declared type on the stack.

use super::shape::{Kind, Shape};
use super::visit::{Declared, Input, Output, Source, Writer};
use crate::codec::Value;
use crate::codec::stack::{StackLayout, StackReader, reinterpret};
use crate::codec::union::{StackVariant, tagged_width, write_variant};
use crate::{Error, ErrorKind, Result, Unknown};

/// Slots that are being written or read, with the layout of the whole value.
struct Slots<'a, S>(&'a mut S, &'a StackLayout);

impl Output for Slots<'_, Vec<Unknown>> {
    fn put<T: Value>(&mut self, shape: &'static Shape, index: usize, value: &T) -> Result<()> {
        match shape.kind {
            Kind::Struct => value.write_stack(self.0, self.1.part(index)),
            Kind::Union { .. } => write_variant(index, value, self.0, self.1),
            Kind::Wrapper => value.write_stack(self.0, self.1),
            Kind::Messages => Err(no_stack_form(shape)),
        }
    }

    fn put_client<Real: Value, T: Value>(
        &mut self,
        shape: &'static Shape,
        index: usize,
        value: &T,
    ) -> Result<()> {
        self.put(shape, index, &reinterpret::<T, Real>(value)?)
    }
}

impl Input for Slots<'_, StackReader<'_>> {
    fn take<T: Value>(&mut self, shape: &'static Shape, index: usize) -> Result<T> {
        match shape.kind {
            Kind::Struct => T::read_stack(self.0, self.1.part(index)),
            _ => T::read_stack(self.0, self.1),
        }
    }

    fn take_client<Real: Value, T: Value>(
        &mut self,
        shape: &'static Shape,
        index: usize,
    ) -> Result<T> {
        reinterpret(&self.take::<Real>(shape, index)?)
    }
}

impl Input for StackVariant<'_> {
    fn take<T: Value>(&mut self, _: &'static Shape, _: usize) -> Result<T> {
        self.read()
    }
}

pub(super) fn width(shape: &Shape, layout: &StackLayout) -> usize {
    match shape.kind {
        Kind::Struct => {
            let fields = shape.parts.iter().enumerate();
            (fields.map(|(index, field)| (field.stack_width)(layout.part(index)))).sum()
        }
        Kind::Union { .. } => tagged_width(layout),
        Kind::Wrapper => (shape.parts[0].stack_width)(layout),
        Kind::Messages => 1,
    }
}

pub(super) fn write<T: Declared>(
    value: &T,
    stack: &mut Vec<Unknown>,
    layout: &StackLayout,
) -> Result<()> {
    Writer::run(value, Slots(stack, layout)).map(drop)
}

pub(super) fn read<T: Declared>(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<T> {
    if const { matches!(T::SHAPE.kind, Kind::Union { .. }) } {
        let variant = StackVariant::select(stack, layout);
        let variant = variant.map_err(|error| error.in_type(T::SHAPE.name))?;
        let index = variant.index;
        Source::run(variant, index)
    } else if const { matches!(T::SHAPE.kind, Kind::Messages) } {
        Err(no_stack_form(T::SHAPE))
    } else {
        Source::run(Slots(stack, layout), 0)
    }
}

fn no_stack_form(shape: &Shape) -> Error {
    let message = format_args!("`{}` has no form on the stack", shape.name);
    Error::new(ErrorKind::NotEncodable, message)
}
