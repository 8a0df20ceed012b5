//! Turns one instruction or constant into bits and references.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use tycho_types::cell::{Cell, CellBuilder};

use super::bits::Bits;
use super::marks::{CodeCell, Mark, Marks};
use super::operand::{Form, InlineSlice, Operand};
use super::{Instr, Opcode};

pub(crate) const CELL_BITS: usize = 1023;
pub(crate) const CELL_REFS: usize = 4;
/// The depth of cells that TON allows.
pub(crate) const MAX_DEPTH: u16 = 1024;
/// The longest constant that `STSLICECONST` holds.
pub(crate) const STORED_BITS: u16 = 57;
/// The exit codes that `THROW`, `THROWIF` and their kin hold as an operand.
pub(crate) const SHORT_EXIT_CODES: std::ops::Range<i32> = 0..2048;
/// The price of any instruction, before its bits.
pub(crate) const INSTRUCTION_GAS: u32 = 10;

/// Bytecode that stays in one cell.
#[derive(Clone, Debug, Default)]
pub(crate) struct Chunk {
    pub(crate) bits: Bits,
    pub(crate) refs: Vec<Cell>,
    /// The basic price of its instructions.
    pub(crate) gas: u32,
    pub(crate) marks: Marks,
}

impl Chunk {
    pub(crate) fn of_cell(cell: &Cell) -> Chunk {
        Chunk {
            bits: Bits::of_cell(cell),
            refs: cell.references().cloned().collect(),
            ..Chunk::default()
        }
    }

    pub(crate) fn append(&mut self, other: &Chunk) {
        self.marks
            .append(&other.marks, self.bits.len(), self.refs.len());
        self.bits.append(&other.bits);
        self.refs.extend_from_slice(&other.refs);
        self.gas += other.gas;
    }

    /// Adds a reference to more code.
    pub(crate) fn refer_to(&mut self, code: CodeCell) {
        self.marks.below.push((self.refs.len(), code.link));
        self.refs.push(code.cell);
    }

    /// Marks the code that is added next.
    pub(crate) fn mark(&mut self, mark: Mark) {
        self.marks.before.push((self.bits.len(), mark));
    }

    /// Whether it leaves a cell the reference that leads on to the next.
    pub(crate) fn fits(&self) -> bool {
        self.bits.len() <= CELL_BITS && self.refs.len() < CELL_REFS
    }

    /// `None` if it overflows a cell, in size or in depth.
    pub(crate) fn build(&self, exotic: bool) -> Option<Cell> {
        let mut builder = CellBuilder::new();
        builder.set_exotic(exotic);
        builder
            .store_raw(self.bits.bytes(), self.bits.len().try_into().ok()?)
            .ok()?;
        for cell in &self.refs {
            builder.store_reference(cell.clone()).ok()?;
        }
        builder
            .build()
            .ok()
            .filter(|cell| cell.repr_depth() <= MAX_DEPTH)
    }
}

impl Instr {
    /// Whether the operands are in range.
    pub(crate) fn is_encodable(&self) -> bool {
        plain_size(self).is_some() || encode(self).is_some()
    }

    /// The size of the shortest encoding; that of a full cell if there is none.
    pub(crate) fn bits(&self) -> u32 {
        let encoded = || encode(self).map_or(CELL_BITS, |chunk| chunk.bits.len());
        plain_size(self).unwrap_or_else(encoded) as u32
    }

    /// The basic price: 10 plus the bits, of which those of an inline slice are free.
    pub(crate) fn gas(&self) -> u32 {
        match plain_size(self) {
            Some(size) => INSTRUCTION_GAS + size as u32,
            None => encode(self).map_or(INSTRUCTION_GAS + CELL_BITS as u32, |chunk| chunk.gas),
        }
    }
}

/// The shortest encoding of `instr`; `None` if an operand is out of range.
pub(crate) fn encode(instr: &Instr) -> Option<Chunk> {
    if let (Opcode::XCHG, &[i, j]) = (instr.opcode, instr.operands()) {
        return exchange(i.min(j), i.max(j));
    }
    direct(instr).or_else(|| with_pushed_slice(instr))
}

/// The size of what [`encode`] gives for most instructions, found without writing it: those that
/// hold only numbers, and have an encoding of their own.
fn plain_size(instr: &Instr) -> Option<usize> {
    if matches!(instr.opcode, Opcode::XCHG) || !instr.cells().is_empty() {
        return None;
    }
    let mut forms = instr.opcode.forms();
    while let [form, longer @ ..] = forms {
        let (mut size, mut operands, mut numbers) =
            (form.prefix_bits, form.operands, instr.operands());
        while let ([operand, later @ ..], [number, rest @ ..]) = (operands, numbers)
            && let Some((_, width)) = operand.field(*number)
        {
            (size, operands, numbers) = (size + width, later, rest);
        }
        if let ([], []) = (operands, numbers) {
            return Some(size);
        }
        forms = longer;
    }
    None
}

/// Encodes an instruction whose reference leads to code.
pub(crate) fn encode_with_code(opcode: Opcode, operands: &[i32], code: CodeCell) -> Option<Chunk> {
    let mut chunk = encode(&Instr::with_cells(opcode, operands, vec![code.cell]))?;
    chunk.marks.below.push((0, code.link));
    Some(chunk)
}

fn direct(instr: &Instr) -> Option<Chunk> {
    instr
        .opcode
        .forms()
        .iter()
        .find_map(|form| in_form(instr, form))
}

fn sequence(instrs: &[Instr]) -> Option<Chunk> {
    let mut chunk = Chunk::default();
    for instr in instrs {
        chunk.append(&direct(instr)?);
    }
    Some(chunk)
}

fn exchange(low: i32, high: i32) -> Option<Chunk> {
    let swap = |i, j| Instr::new(Opcode::XCHG, &[i, j]);
    if low == high && low >= 0 {
        return direct(&Opcode::NOP.into());
    }
    direct(&swap(low, high)).or_else(|| sequence(&[swap(0, low), swap(0, high), swap(0, low)]))
}

/// An instruction whose slice is too long for it, with the slice on the stack instead.
fn with_pushed_slice(instr: &Instr) -> Option<Chunk> {
    let [slice] = instr.cells() else { return None };
    let mut chunk = match instr.opcode {
        Opcode::PUSHSLICE => return push_slice_by_reference(slice),
        _ => encode(&Instr::with_slice(Opcode::PUSHSLICE, slice.clone()))?,
    };
    if chunk.bits.len() + 16 > CELL_BITS {
        chunk = push_slice_by_reference(slice)?;
    }
    let consumer = match instr.opcode {
        Opcode::STSLICECONST => Opcode::STSLICER,
        Opcode::SDBEGINS => Opcode::SDBEGINSX,
        Opcode::SDBEGINSQ => Opcode::SDBEGINSXQ,
        _ => return None,
    };
    chunk.append(&direct(&consumer.into())?);
    Some(chunk)
}

fn push_slice_by_reference(slice: &Cell) -> Option<Chunk> {
    direct(&Instr::with_slice(Opcode::PUSHREFSLICE, slice.clone()))
}

fn in_form(instr: &Instr, form: &Form) -> Option<Chunk> {
    let (mut numbers, mut cells) = (instr.operands().iter(), instr.cells().iter());
    let mut chunk = Chunk::default();
    let mut free_bits = 0;
    chunk.bits.push(form.prefix, form.prefix_bits);
    for &operand in form.operands {
        if operand == Operand::Ref {
            chunk.refs.push(cells.next()?.clone());
        } else if operand == Operand::Text {
            free_bits = store_text(&mut chunk, cells.next()?)?;
        } else if let Some(shape) = operand.inline_slice() {
            free_bits = store_slice(&mut chunk, cells.next()?, shape)?;
        } else {
            let (field, width) = operand.field(*numbers.next()?)?;
            chunk.bits.push(field, width);
        }
    }
    chunk.gas = INSTRUCTION_GAS + (chunk.bits.len() - free_bits) as u32;
    (numbers.next().is_none() && cells.next().is_none() && chunk.fits()).then_some(chunk)
}

/// Returns the number of bits that cost no gas.
fn store_slice(chunk: &mut Chunk, slice: &Cell, shape: InlineSlice) -> Option<usize> {
    let length = slice.bit_len() as usize;
    let refs = (slice.reference_count() as usize).checked_sub(shape.min_refs)?;
    let bytes = (length + 1).saturating_sub(shape.spare_bits).div_ceil(8);
    if refs >> shape.count_bits != 0 || bytes >> shape.length_bits != 0 {
        return None;
    }
    let room = bytes * 8 + shape.spare_bits;
    chunk.bits.push(refs as u64, shape.count_bits);
    chunk.bits.push(bytes as u64, shape.length_bits);
    chunk.bits.push_bytes(slice.data(), length);
    chunk.bits.push(1, 1);
    chunk.bits.push(0, room - length - 1);
    chunk.refs.extend(slice.references().cloned());
    Some(room)
}

/// Returns the number of bits that cost no gas.
fn store_text(chunk: &mut Chunk, text: &Cell) -> Option<usize> {
    let length = text.bit_len() as usize;
    if !length.is_multiple_of(8) || !(8..=128).contains(&length) {
        return None;
    }
    chunk.bits.push(length as u64 / 8 - 1, 4);
    chunk.bits.push_bytes(text.data(), length);
    Some(length)
}

/// The number of bits that hold `value` in two's complement.
pub(crate) fn signed_width(value: &BigInt) -> usize {
    1 + if value.is_negative() {
        (!value).bits()
    } else {
        value.bits()
    } as usize
}

/// The shortest instruction that pushes `value`; `None` if it exceeds 257 bits.
pub(crate) fn push_int(value: &BigInt) -> Option<Chunk> {
    let small = value
        .to_i32()
        .and_then(|value| direct(&Instr::new(Opcode::PUSHINT, &[value])));
    match small {
        Some(chunk) if chunk.bits.len() <= 16 => Some(chunk),
        _ => push_power(value).or(small).or_else(|| push_long_int(value)),
    }
}

fn push_power(value: &BigInt) -> Option<Chunk> {
    let power = |opcode, value: BigInt| {
        let exponent = value.trailing_zeros()?;
        let exact = value.is_positive() && value.bits() == exponent + 1;
        exact.then(|| direct(&Instr::new(opcode, &[exponent.try_into().ok()?])))?
    };
    power(Opcode::PUSHPOW2, value.clone())
        .or_else(|| power(Opcode::PUSHPOW2DEC, value + 1))
        .or_else(|| power(Opcode::PUSHNEGPOW2, -value))
}

/// The form of `PUSHINT` that holds any integer. Its value costs no gas.
pub(crate) fn push_long_int(value: &BigInt) -> Option<Chunk> {
    let width = signed_width(value);
    if width > 257 {
        return None;
    }
    let bytes = width.saturating_sub(19).div_ceil(8);
    let mut chunk = Chunk {
        gas: INSTRUCTION_GAS + 13,
        ..Chunk::default()
    };
    chunk.bits.push(0x82, 8);
    chunk.bits.push(bytes as u64, 5);
    chunk.bits.push_int(value, bytes * 8 + 19);
    Some(chunk)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_and_prices_are_those_of_the_encoding() {
        let numbers = [-200, -1, 1, 16, 256, 3000];
        for opcode in Opcode::all() {
            for (a, b) in numbers.into_iter().flat_map(|a| numbers.map(|b| (a, b))) {
                for count in 0..=3 {
                    let instr = Instr::new(opcode, &[a, b, 1][..count]);
                    let Some(chunk) = encode(&instr) else {
                        assert!(!instr.is_encodable(), "{instr}");
                        continue;
                    };
                    let encoded = (chunk.bits.len() as u32, chunk.gas);
                    assert_eq!((instr.bits(), instr.gas()), encoded, "{instr}");
                }
            }
        }
    }
}
