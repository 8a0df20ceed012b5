//! The Fift words that assemble one instruction.

use super::value::{Value, finish};
use super::{Fault, Machine, data};
use crate::source::Site;
use crate::tvm::operand::Notation;
use crate::tvm::{Instr, Item, Opcode};

impl Machine<'_> {
    /// Runs `word`, and tells whether it is one of these.
    pub(super) fn mnemonic(&mut self, word: &str) -> Result<bool, Fault> {
        let control = matches!(self.stack.top(), Some(Value::ControlRegister(_)));
        match word {
            "PUSHINT" => {
                let int = self.stack.int()?;
                self.code.push(Item::PushInt(int));
            }
            "PUSHSLICE" => {
                let slice = self.stack.slice()?;
                self.code.push(Item::PushSlice(slice));
            }
            "PUSHREF" => {
                let cell = self.stack.cell()?;
                self.code.push(Item::PushCell(cell));
            }
            "PUSHCONT" => self.push_continuation()?,
            "@addop" => {
                let bytecode = self.stack.slice()?;
                self.code.push(Item::Raw(bytecode, Site::NONE));
            }
            "PUSH" if control => self.instruction(Opcode::PUSHCTR)?,
            "POP" if control => self.instruction(Opcode::POPCTR)?,
            "PRINT" => {
                let register = self.stack.stack_register()?;
                self.emit(Instr::new(Opcode::DEBUG, &[0x30 + (register & 15)]))?;
            }
            "DEBUGSTRI" => self.tagged_debug_text()?,
            "ROLL" | "ROLLREV" => self.roll(word == "ROLL")?,
            _ => match Opcode::named(word) {
                Some(opcode) => self.instruction(opcode)?,
                None => return Ok(false),
            },
        }
        Ok(true)
    }

    fn push_continuation(&mut self) -> Result<(), Fault> {
        let body = match self.stack.pop("a block of code")? {
            Value::Block(code) if nesting(&code) < MAX_PUSHED_NESTING => code,
            other => {
                self.stack.push(other)?;
                let cell = finish(&self.stack.builder()?, false)?;
                self.code
                    .push(Instr::with_slice(Opcode::PUSHREFCONT, cell).into());
                return Ok(());
            }
        };
        self.code.push(Item::PushCont(body, Site::NONE));
        Ok(())
    }

    fn tagged_debug_text(&mut self) -> Result<(), Fault> {
        let tag = self.stack.count(255)? as u8;
        let bytes = [&[tag], self.stack.text()?.as_bytes()].concat();
        self.emit(Instr::with_slice(Opcode::DEBUGSTR, data::slice_of(&bytes)?))
    }

    fn roll(&mut self, to_top: bool) -> Result<(), Fault> {
        let depth = self.stack.small_int()?;
        if depth == 0 {
            return Ok(());
        }
        let blocks = if to_top { [1, depth] } else { [depth, 1] };
        self.emit(Instr::new(Opcode::BLKSWAP, &blocks))
    }

    fn instruction(&mut self, opcode: Opcode) -> Result<(), Fault> {
        if let (Some(general), Some(Value::Int(int))) =
            (with_operand_on_stack(opcode), self.stack.top())
            && i8::try_from(int).is_err()
        {
            let int = self.stack.int()?;
            self.code.extend([Item::PushInt(int), general.into()]);
            return Ok(());
        }
        let (mut numbers, mut cells) = (Vec::new(), Vec::new());
        for operand in opcode.forms()[0].operands.iter().rev() {
            match operand.notation() {
                Notation::Number => numbers.insert(0, self.stack.small_int()?),
                Notation::StackRegister => numbers.insert(0, self.stack.stack_register()?),
                Notation::ControlRegister => numbers.insert(0, self.stack.control_register()?),
                Notation::Cell => cells.insert(0, self.stack.cell()?),
                Notation::Slice => cells.insert(0, self.stack.slice()?),
                Notation::Text => cells.insert(0, data::slice_of(self.stack.text()?.as_bytes())?),
            }
        }
        self.emit(Instr::with_cells(opcode, &numbers, cells))
    }

    /// Fift has longer sequences for some operands that the instruction itself cannot hold.
    fn emit(&mut self, instr: Instr) -> Result<(), Fault> {
        use Opcode::*;
        let int = |value: i32| Item::PushInt(value.into());
        let c3 = || Instr::new(PUSHCTR, &[3]).into();
        let items = match (instr.opcode, instr.operands()) {
            _ if instr.is_encodable() => vec![instr.into()],
            (CALLDICT, &[id]) => vec![int(id), c3(), EXECUTE.into()],
            (JMPDICT, &[id]) => vec![int(id), c3(), JMPX.into()],
            (PREPAREDICT, &[id]) => vec![int(id), c3()],
            _ => return Err(format!("an operand of `{instr}` is out of range")),
        };
        self.code.extend(items);
        Ok(())
    }
}

/// What Fift uses for an immediate operand of more than 8 bits.
fn with_operand_on_stack(opcode: Opcode) -> Option<Opcode> {
    use Opcode::*;
    Some(match opcode {
        ADDCONST => ADD,
        MULCONST => MUL,
        EQINT => EQUAL,
        NEQINT => NEQ,
        LESSINT => LESS,
        GTINT => GREATER,
        _ => return None,
    })
}

/// A block may be pushed inside one that was opened later, which the count of open blocks does not
/// see. Past this depth it is laid out at once.
const MAX_PUSHED_NESTING: usize = 64;

fn nesting(code: &[Item]) -> usize {
    let depth = |item: &Item| match item {
        Item::PushCont(body, _) | Item::If { body, .. } => 1 + nesting(body),
        Item::IfElse {
            then, otherwise, ..
        } => 1 + nesting(then).max(nesting(otherwise)),
        _ => 0,
    };
    code.iter().map(depth).max().unwrap_or(0)
}
