//! `Box<T>`, which generated code uses where a type contains itself.
//!
//! Another crate could implement [`Declared`] for a box of its own type, so Rust lets `Box<T>` be a
//! [`Value`] only in the same way.

use tycho_types::cell::CellBuilder;

use super::shape::{Part, Shape};
use super::visit::{Declared, Input, Output, Source, Writer};
use crate::Result;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::{Pack, Unpack, Value};
use crate::value::walk::Walk;

impl<T: Value> Declared for Box<T> {
    const SHAPE: &'static Shape = &Shape::wrapper(
        "",
        &[Part {
            label: "",
            // Not `T::LAYOUT`, which is defined in terms of this.
            layout: CellLayout::UNBOUNDED,
            is_union: T::IS_UNION,
            stack_width: T::stack_width,
        }],
    )
    .custom();

    fn write(&self, writer: &mut Writer<impl Output>) {
        match Walk::enter() {
            Ok(_level) => writer.part::<T>(0, self),
            Err(error) => writer.outcome = Err(error),
        }
    }

    fn read(source: &mut Source<impl Input>) -> Result<Self> {
        source.part().map(Self::new)
    }

    fn pack_custom(&self, builder: &mut CellBuilder) -> Result<()> {
        Walk::enter().and_then(|_level| T::pack(self, builder))
    }

    fn unpack_custom(reader: &mut Reader<'_>) -> Result<Self> {
        Walk::enter().and_then(|_level| T::unpack(reader).map(Self::new))
    }
}

impl<T: Pack> Pack for Box<T> {}
impl<T: Unpack> Unpack for Box<T> {}
