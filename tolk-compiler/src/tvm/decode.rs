//! Reads bytecode back, to learn what raw code and the code in a reference do.
//!
//! The result is only looked at: the contract gets the bits as they were written.

use std::sync::LazyLock;

use tycho_types::cell::{Cell, CellSlice};

use super::operand::{Form, Operand};
use super::{Code, Instr, Item, Opcode};
use crate::source::Site;

/// Cells may share their children, so a small tree can stand for any amount of code.
const MOST_INSTRUCTIONS: usize = 4_000;
const DEEPEST: usize = 64;

/// The encodings that may start with each byte.
static BY_FIRST_BYTE: LazyLock<Vec<Vec<(Opcode, &Form)>>> = LazyLock::new(|| {
    let mut lists = vec![Vec::new(); 256];
    for opcode in Opcode::all() {
        for form in opcode.forms() {
            let lowest = (form.prefix << 8 >> form.prefix_bits) as usize;
            let count = 1 << 8usize.saturating_sub(form.prefix_bits);
            for list in &mut lists[lowest..lowest + count] {
                list.push((opcode, form));
            }
        }
    }
    lists
});

/// The instructions of a cell, with the code in its references as blocks. Constants other than
/// short numbers come out as zero. `None` unless it is all whole instructions that the table has.
pub(super) fn decode(cell: &Cell) -> Option<Code> {
    Decoder::default().block(cell.as_slice().ok()?)
}

/// The same for the operand of `@addop`. A reference that none of its instructions takes would go
/// to whichever comes next.
pub(super) fn decode_raw(cell: &Cell) -> Option<Code> {
    let mut decoder = Decoder::default();
    let mut bits = cell.as_slice().ok()?;
    decoder.run(&mut bits).filter(|_| bits.is_refs_empty())
}

#[derive(Default)]
struct Decoder {
    instructions: usize,
    depth: usize,
}

impl Decoder {
    /// A continuation, which goes on in the first reference that is left at its end.
    fn block(&mut self, mut code: CellSlice) -> Option<Code> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= DEEPEST)?;
        let mut items = self.run(&mut code)?;
        if !code.is_refs_empty() {
            items.extend(self.block(code.load_reference_as_slice().ok()?)?);
        }
        self.depth -= 1;
        Some(items)
    }

    fn run(&mut self, code: &mut CellSlice) -> Option<Code> {
        let mut items = Code::new();
        while !code.is_data_empty() {
            self.instructions =
                Some(self.instructions + 1).filter(|&it| it <= MOST_INSTRUCTIONS)?;
            self.instruction(code, &mut items)?;
        }
        Some(items)
    }

    fn instruction(&mut self, code: &mut CellSlice, items: &mut Code) -> Option<()> {
        if let Some(body) = take(code, inline_continuation) {
            items.push(Item::PushCont(self.block(body)?, Site::NONE));
        } else if take(code, long_int).is_some() {
            items.push(Item::PushInt(0.into()));
        } else {
            let instr = take(code, from_table)?;
            let Some(plain) = instr.opcode.without_references() else {
                items.push(instr.into());
                return Some(());
            };
            for cell in instr.cells() {
                let body = self.block(cell.as_slice().ok()?)?;
                items.push(Item::PushCont(body, Site::NONE));
            }
            items.push(plain.into());
        }
        Some(())
    }
}

/// Moves on only if `read` succeeds.
fn take<'a, T>(
    code: &mut CellSlice<'a>,
    read: impl FnOnce(&mut CellSlice<'a>) -> Option<T>,
) -> Option<T> {
    let mut rest = *code;
    let found = read(&mut rest)?;
    *code = rest;
    Some(found)
}

fn number(code: &mut CellSlice, bits: usize) -> Option<u64> {
    code.load_uint(bits as u16).ok()
}

fn inline_continuation<'a>(code: &mut CellSlice<'a>) -> Option<CellSlice<'a>> {
    let (refs, bytes) = match number(code, 4)? {
        0x9 => (0, number(code, 4)?),
        0x8 if number(code, 3)? == 0b111 => (number(code, 2)?, number(code, 7)?),
        _ => return None,
    };
    code.load_prefix(bytes as u16 * 8, refs as u8).ok()
}

fn long_int(code: &mut CellSlice) -> Option<()> {
    number(code, 8).filter(|&prefix| prefix == 0x82)?;
    let bytes = number(code, 5)?;
    code.skip_first(bytes as u16 * 8 + 19, 0).ok()
}

/// Where encodings overlap, as those of `PUSHNAN` and `PUSHPOW2` do, the longer prefix is meant.
fn from_table(code: &mut CellSlice) -> Option<Instr> {
    let first = usize::from(code.get_u8(0).ok()?);
    let readings = BY_FIRST_BYTE[first].iter().filter_map(|&(opcode, form)| {
        let mut rest = *code;
        Some((form.prefix_bits, in_form(opcode, form, &mut rest)?, rest))
    });
    let (_, instr, rest) = readings.max_by_key(|reading| reading.0)?;
    *code = rest;
    Some(instr)
}

fn in_form(opcode: Opcode, form: &Form, code: &mut CellSlice) -> Option<Instr> {
    number(code, form.prefix_bits).filter(|&prefix| prefix == form.prefix)?;
    let (mut numbers, mut cells) = (Vec::new(), Vec::new());
    for &operand in form.operands {
        if operand == Operand::Ref {
            cells.push(code.load_reference_cloned().ok()?);
        } else if operand == Operand::Text {
            let bytes = number(code, 4)? + 1;
            code.skip_first(bytes as u16 * 8, 0).ok()?;
        } else if let Some(shape) = operand.inline_slice() {
            let refs = number(code, shape.count_bits)? as usize + shape.min_refs;
            let bits = number(code, shape.length_bits)? as usize * 8 + shape.spare_bits;
            code.skip_first(bits as u16, refs as u8).ok()?;
        } else {
            numbers.push(operand.value(|bits| number(code, bits))?);
        }
    }
    Some(Instr::with_cells(opcode, &numbers, cells))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tvm::encode::{Chunk, encode, push_long_int};
    use crate::tvm::operand::Notation;

    /// What follows an instruction must be found where it starts.
    fn before_a_return(mut chunk: Chunk) -> Option<Code> {
        chunk.append(&encode(&Opcode::IFRET.into()).unwrap());
        decode_raw(&chunk.build(false).unwrap())
    }

    #[test]
    fn every_instruction_is_read_with_its_length_and_its_effects() {
        let mut data = Chunk::default();
        data.bits.push(0xA4A4, 16);
        let data = data.build(false).unwrap();
        let mut tried = 0;
        for opcode in Opcode::all() {
            let operands = opcode.forms()[0].operands;
            let is_cell = |it: &&Operand| {
                matches!(
                    it.notation(),
                    Notation::Cell | Notation::Slice | Notation::Text
                )
            };
            let cells = vec![data.clone(); operands.iter().filter(is_cell).count()];
            let count = operands.len() - cells.len();
            let samples = [-1, 2, 4, 7, 64, 200, 3000].map(|n| [n, 3, 5]);
            for numbers in samples.iter().map(|it| &it[..count]) {
                let instr = Instr::with_cells(opcode, numbers, cells.clone());
                let Some(chunk) = encode(&instr) else {
                    continue;
                };
                let code = before_a_return(chunk).unwrap_or_else(|| panic!("{instr}"));
                let (last, read) = code.split_last().unwrap();
                assert_eq!(*last, Opcode::IFRET.into(), "{instr}");
                assert_eq!(crate::tvm::Effects::of(read), instr.effects(), "{instr}");
                tried += 1;
            }
        }
        assert!(tried > Opcode::all().count());
    }

    #[test]
    fn a_long_integer_is_not_taken_for_instructions() {
        let returns = push_long_int(&0x00DC_DCDC_DCDCu64.into()).unwrap();
        assert_eq!(before_a_return(returns).unwrap().len(), 2);
    }

    #[test]
    fn a_part_of_an_instruction_is_not_read() {
        let mut half = Chunk::default();
        half.bits.push(0xDB, 8);
        assert_eq!(decode_raw(&half.build(false).unwrap()), None);
    }

    #[test]
    fn shared_cells_do_not_multiply_the_work() {
        let mut cell = Cell::default();
        for _ in 0..60 {
            let both = Instr::with_cells(Opcode::IFREFELSEREF, &[], vec![cell.clone(), cell]);
            cell = encode(&both).unwrap().build(false).unwrap();
        }
        assert_eq!(decode(&cell), None);
    }
}
