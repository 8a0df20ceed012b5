//! `builder`: a cell in the making.

use std::fmt;

use tycho_types::cell::{Cell, CellBuilder};

use super::slice::debug_contents;
use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::{Error, ErrorKind, Pack, Result, Slice, Unknown, Value};

/// Bits and references that are not yet a cell.
///
/// ```
/// use tolk_runtime::prelude::*;
///
/// let cell = Builder::new().store(&7u8)?.store(&true)?.build()?;
/// assert_eq!(cell, (7u8, true).to_cell()?);
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
// Boxed, so that a stack value that is no builder stays small.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Builder(Box<CellBuilder>);

impl Builder {
    /// The empty builder.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends a value. After an error the builder is as it was.
    pub fn store<T: Pack>(&mut self, value: &T) -> Result<&mut Self> {
        let mut longer = CellBuilder::clone(&self.0);
        value.pack(&mut longer)?;
        *self.0 = longer;
        Ok(self)
    }

    /// The cell of what has been stored.
    pub fn build(&self) -> Result<Cell> {
        Ok(CellBuilder::clone(&self.0).build()?)
    }

    /// The number of bits stored.
    pub fn bit_len(&self) -> usize {
        self.0.size_bits().into()
    }

    /// The number of references stored.
    pub fn ref_count(&self) -> usize {
        self.0.size_refs().into()
    }

    fn of_slice(slice: &Slice) -> Result<Self> {
        let mut builder = Self::new();
        slice.pack(&mut builder.0)?;
        Ok(builder)
    }
}

impl From<CellBuilder> for Builder {
    fn from(builder: CellBuilder) -> Self {
        Self(Box::new(builder))
    }
}

impl From<Builder> for CellBuilder {
    fn from(builder: Builder) -> Self {
        *builder.0
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_contents(&self.0.as_full_slice(), f)
    }
}

impl Value for Builder {
    const LAYOUT: CellLayout = CellLayout::UNBOUNDED;

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        Ok(builder.store_builder(&self.0)?)
    }

    fn unpack(_: &mut Reader<'_>) -> Result<Self> {
        Err(Error::new(
            ErrorKind::NotEncodable,
            "a `builder` cannot be read from a cell",
        ))
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Builder(self.clone()));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        match stack.slot()? {
            Unknown::Builder(builder) => Ok(builder.clone()),
            other => Err(other.wrong_type("a builder")),
        }
    }

    fn to_json(&self) -> Result<Json> {
        self.build()?.to_json()
    }

    fn from_json(json: Json) -> Result<Self> {
        Self::of_slice(&Slice::from_json(json)?)
    }
}

impl Pack for Builder {}
crate::__serde!([] Builder);
