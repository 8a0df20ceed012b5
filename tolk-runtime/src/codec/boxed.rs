//! `Box<T>`, which generated code uses where a type contains itself.

use tycho_types::cell::CellBuilder;

use super::json::Json;
use super::layout::CellLayout;
use super::reader::Reader;
use super::stack::{StackLayout, StackReader};
use super::{Pack, Unpack, Value};
use crate::value::walk::Walk;
use crate::{Result, Unknown};

impl<T: Value> Value for Box<T> {
    // Not `T::LAYOUT`, which is defined in terms of this.
    const LAYOUT: CellLayout = CellLayout::UNBOUNDED;
    const IS_UNION: bool = T::IS_UNION;

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        Walk::enter().and_then(|_level| T::pack(self, builder))
    }

    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        Walk::enter().and_then(|_level| T::unpack(reader).map(Self::new))
    }

    fn stack_width(layout: &StackLayout) -> usize {
        T::stack_width(layout)
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        Walk::enter().and_then(|_level| T::write_stack(self, stack, layout))
    }

    fn read_stack(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<Self> {
        T::read_stack(stack, layout).map(Self::new)
    }

    fn to_json(&self) -> Result<Json> {
        Walk::enter().and_then(|_level| T::to_json(self))
    }

    fn from_json(json: Json) -> Result<Self> {
        T::from_json(json).map(Self::new)
    }
}

impl<T: Pack> Pack for Box<T> {}
impl<T: Unpack> Unpack for Box<T> {}
