//! The binary form of a bag of cells, as `serialized_boc` in TON's `boc.tlb` gives it.
//!
//! tycho-types has a reader too, but it refuses a pruned branch that comes with its hashes, checks
//! no other cell's, and limits the number of roots.

use tycho_types::boc::BocTag;
use tycho_types::cell::{Cell, CellBuilder, CellDescriptor};

use super::levels::with_true_hashes;
use crate::value::error::counted;
use crate::{Error, ErrorKind, Result};

const HASH_BYTES: usize = 32;
const DEPTH_BYTES: usize = 2;

pub(super) fn tag_of(bytes: &[u8]) -> Option<BocTag> {
    BocTag::from_bytes(*bytes.first_chunk()?)
}

pub(super) fn not_a_boc(reason: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Malformed,
        format_args!("not a bag of cells: {reason}"),
    )
}

/// The bytes that are yet to be read.
struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    fn take(&mut self, count: usize, size: usize) -> Result<&'a [u8]> {
        let taken = self.0.split_off(..count.saturating_mul(size));
        taken.ok_or_else(|| not_a_boc("it is cut short"))
    }

    fn number(&mut self, size: usize) -> Result<usize> {
        self.take(1, size).map(big_endian)
    }
}

fn big_endian(bytes: &[u8]) -> usize {
    let append = |number: usize, byte: &u8| number.saturating_mul(256) | usize::from(*byte);
    bytes.iter().fold(0, append)
}

/// The roots, in order. Only white space may follow the bag.
pub(super) fn decode(bytes: &[u8]) -> Result<Vec<Cell>> {
    let mut input = Input(bytes);
    let tag = tag_of(input.take(1, 4)?);
    let (flags, offset_size) = (input.number(1)?, input.number(1)?);
    let (lists_roots, has_index, has_checksum) = match tag {
        Some(BocTag::Generic) => (true, flags & 0x80 != 0, flags & 0x40 != 0),
        tag => (false, true, tag == Some(BocTag::IndexedCrc32)),
    };
    let (index_size, has_cache_bits) = (flags & 0b111, flags & 0x20 != 0);
    let has_sizes = (1..=4).contains(&index_size) && (1..=8).contains(&offset_size);
    if tag.is_none() || !has_sizes || has_cache_bits && !has_index {
        return Err(not_a_boc("its header is invalid"));
    }
    let (cell_count, root_count) = (input.number(index_size)?, input.number(index_size)?);
    let (_absent, cells_size) = (input.number(index_size)?, input.number(offset_size)?);
    let roots = match root_count {
        0 => return Err(not_a_boc("it has no root")),
        _ if lists_roots => input.take(root_count, index_size)?,
        1 => &[0; 4][..index_size],
        _ => return Err(not_a_boc("its format allows only one root")),
    };
    // The cells are read in order, so their offsets are not needed.
    input.take(if has_index { cell_count } else { 0 }, offset_size)?;
    let cells = input.take(1, cells_size)?;
    if has_checksum {
        let checksum = crc32c::crc32c(&bytes[..bytes.len() - input.0.len()]);
        if input.take(1, 4)? != checksum.to_le_bytes() {
            return Err(not_a_boc("invalid checksum"));
        }
    }
    let cells = build_all(Input(cells), cell_count, index_size)?;
    if !input.0.trim_ascii().is_empty() {
        let extra = counted(input.0.len(), "byte");
        return Err(Error::new(
            ErrorKind::TrailingData,
            format_args!("the bag of cells is followed by {extra}"),
        ));
    }
    let root = |index| cell_at(&cells, cell_count, index);
    let roots: Option<_> = roots.chunks(index_size).map(root).collect();
    roots.ok_or_else(|| not_a_boc("a root is not among its cells"))
}

/// A cell refers only to later ones, so they are built, and kept, from the last to the first.
fn build_all(mut input: Input<'_>, count: usize, index_size: usize) -> Result<Vec<Cell>> {
    let mut records = Vec::with_capacity(count.min(input.0.len() / 2));
    for _ in 0..count {
        records.push(Record::read(&mut input, index_size)?);
    }
    if !input.0.is_empty() {
        return Err(not_a_boc("its cells do not have the size that it gives"));
    }
    let mut cells = Vec::with_capacity(count);
    for (number, record) in records.iter().enumerate().rev() {
        let children = record.children.chunks(index_size);
        let cell = record.build(children.map(|index| cell_at(&cells, count, index)));
        cells.push(cell.map_err(|reason| not_a_boc(format_args!("cell {number} {reason}")))?);
    }
    Ok(cells)
}

fn cell_at(last_first: &[Cell], count: usize, index: &[u8]) -> Option<Cell> {
    let from_end = count.checked_sub(big_endian(index))?.checked_sub(1)?;
    last_first.get(from_end).cloned()
}

/// One cell as it is stored.
struct Record<'a> {
    descriptor: CellDescriptor,
    /// These two are empty, or hold one item for each level that the cell has.
    hashes: &'a [u8],
    depths: &'a [u8],
    data: &'a [u8],
    children: &'a [u8],
}

impl<'a> Record<'a> {
    fn read(input: &mut Input<'a>, index_size: usize) -> Result<Self> {
        let descriptor = CellDescriptor::new([input.number(1)? as u8, input.number(1)? as u8]);
        let levels = descriptor.level_mask().to_byte().count_ones() as usize + 1;
        let stored = if descriptor.store_hashes() { levels } else { 0 };
        Ok(Self {
            descriptor,
            hashes: input.take(stored, HASH_BYTES)?,
            depths: input.take(stored, DEPTH_BYTES)?,
            data: input.take(descriptor.byte_len().into(), 1)?,
            children: input.take(descriptor.reference_count().into(), index_size)?,
        })
    }

    fn build(&self, children: impl Iterator<Item = Option<Cell>>) -> Result<Cell, &'static str> {
        // An incomplete last byte is filled with a one and then zeros.
        let padding = match self.data.last() {
            Some(last) if !self.descriptor.is_aligned() => last.trailing_zeros() as u16 + 1,
            _ => 0,
        };
        if padding >= 8 {
            return Err("is wrongly padded");
        }
        let builder = CellBuilder::from_raw_data(self.data, self.data.len() as u16 * 8 - padding);
        let mut builder = builder.map_err(|_| "has too many bits")?;
        builder.set_exotic(self.descriptor.is_exotic());
        for child in children {
            let stored = builder.store_reference(child.ok_or("refers to no later cell")?);
            stored.map_err(|_| "has too many references")?;
        }
        let cell = with_true_hashes(builder.build().map_err(|_| "is invalid")?);

        let mask = self.descriptor.level_mask();
        if cell.level_mask() != mask {
            return Err("has the wrong level");
        }
        let levels = (0..=3).filter(|level| mask.contains(*level));
        let stored = (self.hashes.chunks(HASH_BYTES)).zip(self.depths.chunks(DEPTH_BYTES));
        for ((hash, depth), level) in stored.zip(levels) {
            if cell.hash(level).as_slice() != hash || cell.depth(level).to_be_bytes() != depth {
                return Err("comes with a hash or depth that is not its own");
            }
        }
        Ok(cell)
    }
}
