//! A cursor over a cell's bits and references, whose errors say what was expected.

use tycho_types::cell::{Cell, CellBuilder, CellSlice, DynCell};

use super::Value;
use super::bit_window::{WINDOW_BITS, bits_at};
use super::layout::Prefix;
use crate::value::cell::exotic::open;
use crate::value::error::counted;
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Result, Slice};

/// Reads values from a cell.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub(crate) slice: CellSlice<'a>,
    /// The whole cell's data, kept because asking the cell for it is a virtual call.
    bytes: &'a [u8],
    owner: Owner<'a>,
}

/// Where to get a counted handle to the cell, which only a value that keeps the remainder needs.
#[derive(Clone, Copy)]
enum Owner<'a> {
    Cell(&'a Cell),
    Child {
        parent: &'a DynCell,
        index: u8,
    },
    /// The data is still in a builder.
    None,
}

impl<'a> Reader<'a> {
    #[inline]
    fn new(slice: CellSlice<'a>, owner: Owner<'a>) -> Self {
        Self {
            slice,
            bytes: slice.cell().data(),
            owner,
        }
    }

    #[inline]
    pub(crate) fn of_cell(cell: &'a Cell) -> Result<Self> {
        Ok(Self::within(cell, open(cell.as_ref())?))
    }

    /// Reads `slice`, which is a part of `cell`.
    #[inline]
    pub(crate) fn within(cell: &'a Cell, slice: CellSlice<'a>) -> Self {
        Self::new(slice, Owner::Cell(cell))
    }

    /// Reads data that is in no finished cell.
    #[inline]
    pub(crate) fn detached(slice: CellSlice<'a>) -> Self {
        Self::new(slice, Owner::None)
    }

    /// Opens the cell behind the reference at `index` from here, without passing it.
    #[inline]
    pub(crate) fn child(&self, index: u8) -> Result<Self> {
        let cell = self
            .slice
            .get_reference(index)
            .map_err(|_| missing_reference())?;
        let index = self.slice.offset_refs() + index;
        let owner = Owner::Child {
            parent: self.slice.cell(),
            index,
        };
        Ok(Self::new(open(cell)?, owner))
    }

    /// Passes the next reference, and opens the cell behind it.
    pub(crate) fn next_child(&mut self) -> Result<Self> {
        let child = self.child(0)?;
        self.slice.skip_first(0, 1)?;
        Ok(child)
    }

    /// Passes a `Maybe ^Cell`, and opens the cell if there is one.
    pub(crate) fn optional_child(&mut self) -> Result<Option<Self>> {
        self.bit()?.then(|| self.next_child()).transpose()
    }

    /// Reads a value that must be all that is left.
    #[inline]
    pub fn read_all<T: Value>(mut self) -> Result<T> {
        let value = T::unpack(&mut self)?;
        self.end().map_err(|error| error.in_type(T::LAYOUT.name))?;
        Ok(value)
    }

    /// Whether no bit and no reference is left.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.slice.is_empty()
    }

    #[inline]
    pub(crate) fn end(&self) -> Result<()> {
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.trailing_data())
        }
    }

    #[inline]
    pub(crate) fn bit(&mut self) -> Result<bool> {
        self.uint(1).map(|bit| bit == 1)
    }

    /// Reads an unsigned number of up to 64 bits.
    #[inline]
    pub(crate) fn uint(&mut self, bits: u16) -> Result<u64> {
        match self.peek(0, bits) {
            Some(value) => self.skip(bits).map(|()| value),
            None => Err(self.truncated(bits)),
        }
    }

    /// The unsigned number of up to 64 bits that begins `offset` bits from here, if all are there.
    #[inline]
    pub(crate) fn peek(&self, offset: u16, bits: u16) -> Option<u64> {
        if offset + bits > self.slice.size_bits() {
            return None;
        }
        let start = self.slice.offset_bits() + offset;
        Some(match bits.saturating_sub(WINDOW_BITS) {
            0 => bits_at(self.bytes, start, bits),
            low => {
                bits_at(self.bytes, start, WINDOW_BITS) << low
                    | bits_at(self.bytes, start + WINDOW_BITS, low)
            }
        })
    }

    #[inline]
    pub(crate) fn skip(&mut self, bits: u16) -> Result<()> {
        self.slice
            .skip_first(bits, 0)
            .map_err(|_| self.truncated(bits))
    }

    /// The data of the whole cell, with what has been read.
    #[inline]
    pub(crate) fn cell_data(&self) -> &'a [u8] {
        self.bytes
    }

    /// Copies `bits` bits to the start of `target`.
    #[inline]
    pub(crate) fn raw(&mut self, target: &mut [u8], bits: u16) -> Result<()> {
        self.slice
            .load_raw(target, bits)
            .map(drop)
            .map_err(|_| self.truncated(bits))
    }

    #[inline]
    pub(crate) fn reference(&mut self) -> Result<Cell> {
        self.slice
            .load_reference_cloned()
            .map_err(|_| missing_reference())
    }

    /// Takes all that is left.
    #[inline]
    pub(crate) fn remainder(&mut self) -> Result<Slice> {
        let rest = self.slice.load_remaining();
        let cell = match self.owner {
            Owner::Cell(cell) => Some(cell.clone()),
            Owner::Child { parent, index } => parent.reference_cloned(index),
            Owner::None => None,
        };
        match cell {
            Some(cell) => Ok(Slice::from_parts(cell, rest.range())),
            None => Ok(CellBuilder::build_from(rest)?.into()),
        }
    }

    /// Goes on with `rest`, which a custom serializer left of this reader's data.
    pub(crate) fn narrow_to(&mut self, rest: &Slice) -> Result<()> {
        let wanted = rest.as_cell_slice();
        let mut end = self.slice;
        if end
            .only_last(wanted.size_bits(), wanted.size_refs())
            .is_ok()
            && rest.has_contents(&end)
        {
            self.slice = end;
            return Ok(());
        }
        // The serializer cut from the end, or followed references as a snake's reader does.
        let walk = Walk::enter()?;
        let mut pending = vec![*self];
        while let Some(reader) = pending.pop() {
            walk.visit(1)?;
            let cell = reader.slice.cell();
            if cell == wanted.cell() {
                *self = Self {
                    slice: wanted.range().apply_allow_exotic(cell),
                    ..reader
                };
                return Ok(());
            }
            if cell.repr_depth() > wanted.cell().repr_depth() {
                pending.extend((0..reader.slice.size_refs()).filter_map(|i| reader.child(i).ok()));
            }
        }
        let message = "`unpackFromSlice` went on to a slice that is no part of its input";
        Err(Error::new(ErrorKind::CustomSerializer, message))
    }

    /// Whether the data begins with `prefix`.
    #[inline]
    pub(crate) fn starts_with(&self, prefix: Prefix) -> bool {
        match prefix.bits {
            ..=64 => self.peek(0, prefix.bits) == Some(prefix.value),
            _ => self.starts_with_wide(prefix),
        }
    }

    /// Only leading zeros can make a prefix wider than its number.
    #[cold]
    fn starts_with_wide(&self, prefix: Prefix) -> bool {
        let zeros = prefix.bits - 64;
        self.peek(zeros, 64) == Some(prefix.value)
            && (0..zeros).all(|bit| self.peek(bit, 1) == Some(0))
    }

    /// Passes `prefix`, which must be there.
    #[inline]
    pub fn prefix(&mut self, prefix: Prefix) -> Result<()> {
        if prefix.bits == 0 {
            return Ok(());
        }
        if !self.starts_with(prefix) {
            return Err(self.wrong_prefix(&[prefix]));
        }
        self.skip(prefix.bits)
    }

    #[cold]
    pub(crate) fn wrong_prefix(&self, expected: &[Prefix]) -> Error {
        let names: Vec<_> = expected.iter().map(Prefix::to_string).collect();
        let names = format!("the prefix {}", names.join(" or "));
        let widths = || expected.iter().map(|prefix| prefix.bits);
        let left = self.slice.size_bits();
        if widths().all(|bits| bits > left) {
            return Error::expected(ErrorKind::Truncated, names, counted(left, "bit"));
        }
        let bits = widths().max().unwrap_or(0).min(left).min(64);
        let value = self.peek(0, bits).unwrap_or(0);
        Error::expected(ErrorKind::WrongPrefix, names, Prefix { value, bits })
    }

    #[cold]
    pub(crate) fn truncated(&self, bits: u16) -> Error {
        Error::expected(
            ErrorKind::Truncated,
            counted(bits, "bit"),
            self.slice.size_bits(),
        )
    }

    #[cold]
    fn trailing_data(&self) -> Error {
        let bits = counted(self.slice.size_bits(), "bit");
        let refs = counted(self.slice.size_refs(), "reference");
        Error::new(
            ErrorKind::TrailingData,
            format_args!("{bits} and {refs} are left unread"),
        )
    }
}

#[cold]
fn missing_reference() -> Error {
    Error::expected(ErrorKind::Truncated, "a reference", "none")
}
