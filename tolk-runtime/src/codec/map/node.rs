//! One cell of a TVM dictionary: a label, which is a run of key bits, then a value or two children.

use tycho_types::cell::{Cell, CellBuilder, CellDataBuilder, DynCell};

use crate::codec::bit_window::{WINDOW_BITS, bits_at};
use crate::codec::reader::Reader;
use crate::{Error, ErrorKind, Result};

/// Splits `length` bits into runs for [`bits_at`]: each is an offset and a count.
#[inline]
fn steps(length: u16) -> impl Iterator<Item = (u16, u16)> {
    (0..length.div_ceil(WINDOW_BITS)).map(move |step| {
        (
            step * WINDOW_BITS,
            WINDOW_BITS.min(length - step * WINDOW_BITS),
        )
    })
}

/// How many of their first `length` bits two keys share.
pub(super) fn common_bits(left: &[u8], right: &[u8], length: u16) -> u16 {
    let difference = (0..)
        .zip(left.iter().zip(right))
        .find(|(_, (left, right))| left != right);
    let shared =
        difference.map(|(index, (left, right))| index * 8 + (left ^ right).leading_zeros() as u16);
    shared.unwrap_or(length).min(length)
}

/// The width of a label's length, where `remaining` bits of the key are still to come.
#[inline]
fn length_bits(remaining: u16) -> u16 {
    (u16::BITS - remaining.leading_zeros()) as u16
}

/// The key bits that all entries under a node share.
#[derive(Clone, Copy)]
pub(crate) struct Label<'a> {
    pub(crate) length: u16,
    bits: LabelBits<'a>,
}

#[derive(Clone, Copy)]
enum LabelBits<'a> {
    Stored { bytes: &'a [u8], start: u16 },
    Repeated(bool),
}

impl<'a> Label<'a> {
    /// Reads the label at the start of a node, and checks that a fork has the shape of one.
    #[inline]
    pub(super) fn read(node: &mut Reader<'a>, remaining: u16) -> Result<Self> {
        let (label, end) = Self::parse(node.cell_data(), remaining);
        if label.length > remaining || node.slice.skip_first(end, 0).is_err() {
            return Err(malformed("a label is longer than the key or than its cell"));
        }
        if label.length < remaining && (node.slice.size_bits(), node.slice.size_refs()) != (0, 2) {
            return Err(malformed("a fork is not two references"));
        }
        Ok(label)
    }

    /// The label of `cell`, if that is a well-formed fork. It spares a lookup a reader at each level.
    #[inline]
    fn of_fork(cell: &'a DynCell, remaining: u16) -> Option<Self> {
        let descriptor = cell.descriptor();
        if descriptor.is_exotic() || descriptor.reference_count() != 2 {
            return None;
        }
        let (label, end) = Self::parse(cell.data(), remaining);
        (label.length < remaining && end == cell.bit_len()).then_some(label)
    }

    /// The label that `bytes` claim to begin with, and where it ends.
    #[inline(always)]
    pub(crate) fn parse(bytes: &'a [u8], remaining: u16) -> (Self, u16) {
        let width = length_bits(remaining);
        let stored = |start, length| {
            (
                Self {
                    length,
                    bits: LabelBits::Stored { bytes, start },
                },
                start + length,
            )
        };
        let head = bits_at(bytes, 0, 16) as u16;
        let field = |start: u16| (head << start).unbounded_shr((16 - width).into());
        match head >> 13 {
            0b000..=0b011 => {
                let length = unary_length(bytes);
                stored(length + 2, length)
            }
            0b100 | 0b101 => stored(2 + width, field(2)),
            tag => (
                Self {
                    length: field(3),
                    bits: LabelBits::Repeated(tag & 1 == 1),
                },
                3 + width,
            ),
        }
    }

    #[inline]
    fn part(self, offset: u16, count: u16) -> u64 {
        match self.bits {
            LabelBits::Stored { bytes, start } => bits_at(bytes, start + offset, count),
            LabelBits::Repeated(bit) => u64::from(bit) * ((1 << count) - 1),
        }
    }

    /// Whether `key` has this label at `start`.
    #[inline]
    pub(super) fn matches(self, key: &[u8], start: u16) -> bool {
        steps(self.length)
            .all(|(offset, count)| self.part(offset, count) == bits_at(key, start + offset, count))
    }

    /// The first bit at which this label differs from one that is no longer.
    #[inline]
    pub(crate) fn first_difference(self, other: Label<'_>) -> Option<u16> {
        steps(other.length).find_map(|(offset, count)| {
            let difference = self.part(offset, count) ^ other.part(offset, count);
            Some(offset + count - 1 - difference.checked_ilog2()? as u16)
        })
    }

    #[inline]
    pub(crate) fn append_to(self, target: &mut CellDataBuilder) -> Result<()> {
        Ok(steps(self.length)
            .try_for_each(|(offset, count)| target.store_uint(self.part(offset, count), count))?)
    }

    /// The `length` bits of `key` from `start`.
    pub(crate) fn of_key(key: &'a [u8], start: u16, length: u16) -> Self {
        Self {
            length,
            bits: LabelBits::Stored { bytes: key, start },
        }
    }

    /// Writes the shortest of the three forms, as TVM does, so that the hashes agree.
    pub(crate) fn write(self, remaining: u16, node: &mut CellBuilder) -> Result<()> {
        let (length, width) = (self.length, length_bits(remaining));
        if length > 1 && width < 2 * length - 1 {
            let first = self.part(0, 1);
            let repeated = Self {
                length,
                bits: LabelBits::Repeated(first == 1),
            };
            if steps(length)
                .all(|(offset, count)| self.part(offset, count) == repeated.part(offset, count))
            {
                return Ok(
                    node.store_uint((0b110 | first) << width | u64::from(length), 3 + width)?
                );
            }
        }
        if width < length {
            node.store_uint(0b10 << width | u64::from(length), 2 + width)?;
        } else {
            node.store_uint(((1 << length) - 1) << 1, length + 2)?;
        }
        self.append_to(node)
    }
}

/// The number of ones after a short label's first bit.
#[inline]
fn unary_length(bytes: &[u8]) -> u16 {
    let mut length = 0;
    loop {
        let ones =
            (bits_at(bytes, 1 + length, WINDOW_BITS) << (64 - WINDOW_BITS)).leading_ones() as u16;
        length += ones;
        if ones < WINDOW_BITS {
            return length;
        }
    }
}

#[cold]
fn malformed(reason: &str) -> Error {
    Error::new(
        ErrorKind::Malformed,
        format_args!("not a dictionary with this type of key: {reason}"),
    )
}

/// Follows `key` from `root` to its value.
pub(super) fn find<'a>(root: &'a Cell, key: &[u8], key_bits: u16) -> Result<Option<Reader<'a>>> {
    let (mut cell, mut position) = (root.as_ref(), 0);
    let mut last_step = None;
    while let Some(label) = Label::of_fork(cell, key_bits - position) {
        if !label.matches(key, position) {
            return Ok(None);
        }
        position += label.length + 1;
        let branch = bits_at(key, position - 1, 1) as u8;
        last_step = Some((cell, branch));
        cell = cell
            .reference(branch)
            .ok_or_else(|| malformed("a fork lacks a branch"))?;
    }
    // What is no fork is a leaf, or an error that reading it will name.
    let mut leaf = match last_step {
        Some((fork, branch)) => Reader::detached(fork.as_slice_allow_exotic()).child(branch)?,
        None => Reader::of_cell(root)?,
    };
    let label = Label::read(&mut leaf, key_bits - position)?;
    Ok(label.matches(key, position).then_some(leaf))
}
