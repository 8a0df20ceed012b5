//! `builder`: a cell in the making.

use std::fmt;
use std::hash::{Hash, Hasher};

use tycho_types::cell::{Cell, CellBuilder};

use super::slice::{debug_contents, hash_contents};
use crate::Result;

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
pub struct Builder(pub(crate) Box<CellBuilder>);

impl Builder {
    /// The empty builder.
    pub fn new() -> Self {
        Self::default()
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

impl Hash for Builder {
    fn hash<H: Hasher>(&self, state: &mut H) {
        hash_contents(&self.0.as_full_slice(), state);
    }
}
