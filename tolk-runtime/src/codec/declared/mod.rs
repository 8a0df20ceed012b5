//! The encodings of the types that Tolk source declares, written once for all of them.
//!
//! Generated code only describes a type: a [`Shape`], which is a table, and two short functions
//! that take a value apart and put it together. rustc checks that text on every build of a user's
//! crate, so all that can be here instead is here.

mod boxed;
mod cells;
mod json;
mod shape;
mod stack;
mod visit;

use tycho_types::cell::CellBuilder;

pub use self::shape::{Part, Shape};
pub use self::visit::{Declared, Input, Output, Source, Writer};
use super::Value;
use super::json::Json;
use super::layout::CellLayout;
use super::reader::Reader;
use super::stack::{StackLayout, StackReader};
use crate::{Result, Unknown};

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T: Declared> Value for T {
    const LAYOUT: CellLayout = T::SHAPE.layout;
    const IS_UNION: bool = T::SHAPE.is_union();

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        cells::pack(self, builder)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        cells::unpack(reader)
    }

    #[inline]
    fn pack_option(value: Option<&Self>, builder: &mut CellBuilder) -> Result<()> {
        cells::pack_option(value, builder)
    }

    #[inline]
    fn unpack_option(reader: &mut Reader<'_>) -> Result<Option<Self>> {
        cells::unpack_option(reader)
    }

    fn stack_width(layout: &StackLayout) -> usize {
        stack::width(T::SHAPE, layout)
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        stack::write(self, stack, layout)
    }

    fn read_stack(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<Self> {
        stack::read(stack, layout)
    }

    fn to_json(&self) -> Result<Json> {
        json::write(self)
    }

    fn from_json(json: Json) -> Result<Self> {
        json::read(json)
    }
}
