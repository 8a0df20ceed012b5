//! `slice` and `RemainingBitsAndRefs`: an owned window on a cell.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use bitvec::view::BitView;
use tycho_types::cell::{Cell, CellBuilder, CellSlice, CellSliceRange};

use super::{CELL_BYTES, format_bits, parse_bits};
use crate::{Error, Result};

/// Some of a cell's bits and references. Cloning copies no data.
///
/// As a field it takes all that is left of its cell. Two slices are equal if their contents are.
///
/// ```
/// use tolk_runtime::prelude::*;
///
/// let mut payload = Slice::from((7u8, true).to_cell()?);
/// assert_eq!(payload.load::<u8>()?, 7);
/// assert_eq!(payload.bit_len(), 1);
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Slice {
    pub(crate) cell: Cell,
    range: CellSliceRange,
}

impl Slice {
    /// The empty slice.
    pub fn new() -> Self {
        Cell::default().into()
    }

    /// A slice of these bytes, of which a cell holds 127.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::from_bits(bytes, bytes.len().saturating_mul(8))
    }

    /// A constant of generated code.
    #[doc(hidden)]
    pub fn literal(bytes: &[u8], bits: usize) -> Self {
        Self::from_bits(bytes, bits).expect("a Tolk slice constant fits a cell")
    }

    fn from_bits(bytes: &[u8], bits: usize) -> Result<Self> {
        let mut builder = CellBuilder::new();
        builder.store_raw(bytes, bits.min(CELL_BYTES * 8) as u16)?;
        Ok(builder.build()?.into())
    }

    #[inline]
    pub(crate) fn from_parts(cell: Cell, range: CellSliceRange) -> Self {
        Self { cell, range }
    }

    pub(crate) fn to_parts(&self) -> (CellSliceRange, Cell) {
        (self.range, self.cell.clone())
    }

    /// The number of bits left.
    pub fn bit_len(&self) -> usize {
        self.range.size_bits().into()
    }

    /// The number of references left.
    pub fn ref_count(&self) -> usize {
        self.range.size_refs().into()
    }

    /// Whether no bit and no reference is left.
    pub fn is_empty(&self) -> bool {
        self.range.is_empty()
    }

    /// The bits as bytes, the last one padded with zeros.
    pub fn to_bytes(&self) -> Vec<u8> {
        bytes_of(&self.as_cell_slice())
    }

    /// The same window as a tycho-types slice.
    #[inline]
    pub fn as_cell_slice(&self) -> CellSlice<'_> {
        self.range.apply_allow_exotic(&self.cell)
    }

    pub(crate) fn has_contents(&self, other: &CellSlice<'_>) -> bool {
        let own = self.as_cell_slice();
        own.size() == other.size()
            && bytes_of(&own) == bytes_of(other)
            && own.references().eq(other.references())
    }
}

fn bytes_of(slice: &CellSlice<'_>) -> Vec<u8> {
    let mut buffer = [0; CELL_BYTES];
    slice
        .get_raw(0, &mut buffer, slice.size_bits())
        .map_or(Vec::new(), |bytes| bytes.to_vec())
}

pub(super) fn hash_contents(slice: &CellSlice<'_>, state: &mut impl Hasher) {
    (slice.size_bits(), slice.size_refs(), bytes_of(slice)).hash(state);
    slice
        .references()
        .for_each(|cell| cell.repr_hash().hash(state));
}

/// Prints bits in hex, and how many references follow them.
pub(super) fn debug_contents(slice: &CellSlice<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let bytes = bytes_of(slice);
    let bits = &bytes.view_bits()[..slice.size_bits().into()];
    write!(f, "x{{{}}}", format_bits(bits))?;
    match slice.size_refs() {
        0 => Ok(()),
        refs => write!(f, " + {}", crate::value::error::counted(refs, "reference")),
    }
}

impl Default for Slice {
    fn default() -> Self {
        Self::new()
    }
}

/// The whole cell. For an exotic cell, that is its raw data.
impl From<Cell> for Slice {
    fn from(cell: Cell) -> Self {
        Self {
            range: CellSliceRange::full(&cell),
            cell,
        }
    }
}

impl PartialEq for Slice {
    fn eq(&self, other: &Self) -> bool {
        self.has_contents(&other.as_cell_slice())
    }
}

impl Eq for Slice {}

/// Parses bits in hex, such as `x{AB4_}`.
impl FromStr for Slice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let bits = parse_bits(text)?;
        Self::from_bits(bits.as_raw_slice(), bits.len())
    }
}

impl fmt::Debug for Slice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_contents(&self.as_cell_slice(), f)
    }
}

impl Hash for Slice {
    fn hash<H: Hasher>(&self, state: &mut H) {
        hash_contents(&self.as_cell_slice(), state);
    }
}
