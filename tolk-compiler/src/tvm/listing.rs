//! Prints code in Fift's notation.

use std::fmt::{self, Write};

use tycho_types::boc::Boc;
use tycho_types::cell::Cell;

use super::bits::Bits;
use super::operand::Notation;
use super::{Instr, Item, Module, ProcId};

impl fmt::Display for Instr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut numbers, mut cells) = (self.operands().iter(), self.cells().iter());
        for operand in self.opcode.forms()[0].operands {
            let letter = match operand.notation() {
                Notation::Number => "",
                Notation::StackRegister => "s",
                Notation::ControlRegister => "c",
                notation => {
                    if let Some(cell) = cells.next() {
                        write!(f, "{} ", literal(cell, notation))?;
                    }
                    continue;
                }
            };
            match numbers.next() {
                Some(number) if *number < 0 && letter == "s" => write!(f, "s({number}) ")?,
                Some(number) if *number > 15 && letter == "s" => write!(f, "{number} s() ")?,
                Some(number) => write!(f, "{letter}{number} ")?,
                None => {}
            }
        }
        f.write_str(self.opcode.name())
    }
}

/// A cell as an operand.
pub(crate) fn literal(cell: &Cell, notation: Notation) -> String {
    let plain = cell.reference_count() == 0 && !cell.is_exotic();
    match notation {
        Notation::Text => format!("\"{}\"", String::from_utf8_lossy(cell.data())),
        Notation::Cell if plain => format!("<b {} s, b>", hex(cell)),
        Notation::Cell => format!("\"{}\" base64>B B>boc", Boc::encode_base64(cell)),
        _ if plain => hex(cell),
        _ => format!("{} <s", literal(cell, Notation::Cell)),
    }
}

fn hex(cell: &Cell) -> String {
    let mut bits = Bits::of_cell(cell);
    let tagged = !bits.len().is_multiple_of(4);
    bits.push(1, tagged.into());
    let mut digits = String::new();
    for byte in bits.bytes() {
        let _ = write!(digits, "{byte:02X}");
    }
    digits.truncate(bits.len().div_ceil(4));
    format!("x{{{digits}{}}}", if tagged { "_" } else { "" })
}

impl fmt::Display for Module {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut listing = Listing {
            module: self,
            out,
            depth: 0,
        };
        for proc in &self.procs {
            match proc.method_id {
                Some(id) => {
                    listing.block(format_args!("{} {id} METHOD:<{{", proc.name), &proc.code)?
                }
                None => listing.block(format_args!("{} PROC:<{{", proc.name), &proc.code)?,
            }
            listing.line("}>")?;
        }
        Ok(())
    }
}

struct Listing<'a, 'f> {
    module: &'a Module,
    out: &'a mut fmt::Formatter<'f>,
    depth: usize,
}

impl Listing<'_, '_> {
    fn line(&mut self, text: impl fmt::Display) -> fmt::Result {
        writeln!(self.out, "{:indent$}{text}", "", indent = 2 * self.depth)
    }

    fn block(&mut self, opening: impl fmt::Display, code: &[Item]) -> fmt::Result {
        self.line(opening)?;
        self.depth += 1;
        code.iter().try_for_each(|item| self.item(item))?;
        self.depth -= 1;
        Ok(())
    }

    fn item(&mut self, item: &Item) -> fmt::Result {
        match item {
            Item::Instr(instr) => return self.line(instr),
            Item::PushInt(value) => return self.line(format_args!("{value} PUSHINT")),
            Item::PushSlice(cell) => return self.operand(cell, Notation::Slice, "PUSHSLICE"),
            Item::PushCell(cell) => return self.operand(cell, Notation::Cell, "PUSHREF"),
            Item::Raw(cell, _) => return self.operand(cell, Notation::Slice, "@addop"),
            Item::Call(proc, _) => return self.reference(*proc, "CALL"),
            Item::Jump(proc, _) => return self.reference(*proc, "JMP"),
            Item::PushProc(proc) => return self.reference(*proc, "PREPARE"),
            Item::PushCont(body, _) => self.block("CONT:<{", body)?,
            Item::If {
                negated,
                jump,
                body,
                rare,
                ..
            } => {
                let not = if *negated { "NOT" } else { "" };
                let jump = if *jump { "JMP" } else { "" };
                let note = if *rare { " // rare" } else { "" };
                self.block(format_args!("IF{not}{jump}:<{{{note}"), body)?;
            }
            Item::IfElse {
                then, otherwise, ..
            } => {
                self.block("IF:<{", then)?;
                self.block("}>ELSE<{", otherwise)?;
            }
        }
        self.line("}>")
    }

    fn operand(&mut self, cell: &Cell, notation: Notation, word: &str) -> fmt::Result {
        self.line(format_args!("{} {word}", literal(cell, notation)))
    }

    fn reference(&mut self, proc: ProcId, word: &str) -> fmt::Result {
        let module = self.module;
        self.line(format_args!("{} {word}", module.procs[proc.index()].name))
    }
}
