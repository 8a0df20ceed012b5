//! Stack moves: what each does to a model of the stack, what it costs, and its instruction.

use super::buffer::Buffer;
use super::stack::{GARBAGE, Stack};
use crate::ir::{Const, Constants, Value};
use crate::tvm::{Code, Instr, Item, Opcode, ProcId};

/// Eighths of a unit of gas. A bit of code counts as one, which is its share of a cell load.
pub(super) type Cost = u32;

pub(super) const fn cost(gas: u32, bits: u32) -> Cost {
    gas * 8 + bits
}

pub(super) const ONE_BYTE: Cost = cost(18, 8);
pub(super) const TWO_BYTES: Cost = cost(26, 16);
pub(super) const THREE_BYTES: Cost = cost(34, 24);

/// The deepest slot that a four-bit operand reaches.
pub(super) const NEAR: usize = 15;
pub(super) const FAR: usize = 255;

/// Slots are named by depth: 0 is the top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Move {
    Exchange(usize, usize),
    Push(usize),
    /// Moves the top over a slot.
    Pop(usize),
    Constant(Value),
    /// Removes `count` slots from under `above` others.
    Drop {
        count: usize,
        above: usize,
    },
    /// Lifts `count` slots over the `above` others.
    Lift {
        count: usize,
        above: usize,
    },
    /// Reverses so many slots at the top.
    Reverse(usize),
    Tuck,
    /// Pushes the slot at `depth`, `count` times over.
    PushBlock {
        count: usize,
        depth: usize,
    },
    /// Fills the top two or three slots at once, as `XCHG2`, `PUXC` and their kin do.
    Gather {
        len: u8,
        sources: [Source; 3],
    },
}

/// Where one step of a [`Move::Gather`] finds its value, as the stack is at that step.
#[derive(Clone, Copy, Debug, PartialEq, Default)]
pub(super) struct Source {
    pub depth: u8,
    pub copy: bool,
}

impl Move {
    pub fn apply(self, stack: &mut Stack) {
        let height = stack.len();
        match self {
            Move::Exchange(a, b) => stack.swap(height - 1 - a, height - 1 - b),
            Move::Push(depth) => stack.push(stack[height - 1 - depth]),
            Move::Pop(depth) => {
                stack[height - 1 - depth] = stack[height - 1];
                stack.truncate(height - 1);
            }
            Move::Constant(value) => stack.push(value),
            Move::Drop { count, above } => stack.remove(height - above - count, count),
            Move::Lift { count, above } => {
                let start = height - above - count;
                while stack.len() < height + count {
                    stack.push(stack[start + stack.len() - height]);
                }
                stack.remove(start, count);
            }
            Move::Reverse(count) => (**stack)[height - count..].reverse(),
            Move::Tuck => stack.insert(height - 2, stack[height - 1]),
            Move::PushBlock { count, depth } => {
                while stack.len() < height + count {
                    stack.push(stack[stack.len() - 1 - depth]);
                }
            }
            Move::Gather { len, sources } => {
                let (mut slot, mut index) = (height, 0);
                while index < len as usize {
                    slot -= !sources[index].copy as usize;
                    index += 1;
                }
                index = 0;
                while index < len as usize {
                    let mut from = stack.len() - 1 - sources[index].depth as usize;
                    if sources[index].copy {
                        stack.push(stack[from]);
                        from = stack.len() - 1;
                    }
                    stack.swap(slot + index, from);
                    index += 1;
                }
            }
        }
    }

    pub fn cost(self) -> Cost {
        match self {
            Move::Exchange(a, b) => match if a < b { (a, b) } else { (b, a) } {
                (0 | 1, ..=NEAR) => ONE_BYTE,
                (_, ..=NEAR) | (0, ..=FAR) => TWO_BYTES,
                (..=NEAR, _) => 2 * ONE_BYTE + TWO_BYTES,
                _ => 3 * TWO_BYTES,
            },
            Move::Push(..=NEAR)
            | Move::Pop(..=NEAR)
            | Move::Tuck
            | Move::PushBlock { count: 2, .. } => ONE_BYTE,
            Move::Push(_) | Move::Pop(_) | Move::Reverse(_) | Move::PushBlock { .. } => TWO_BYTES,
            Move::Constant(value) => constant_cost(value),
            Move::Drop { count, above } => match (count, above) {
                (1 | 2, 0) | (1, 1) => ONE_BYTE,
                (_, ..=NEAR) => TWO_BYTES * count.div_ceil(NEAR) as u32,
                _ => TWO_BYTES * (3 + count.div_ceil(NEAR) as u32),
            },
            Move::Lift { count, above } if count <= 2 && above <= 2 => ONE_BYTE,
            Move::Lift { .. } => TWO_BYTES,
            Move::Gather { len, sources } => {
                let copies = sources[0].copy || sources[1].copy || sources[2].copy;
                if len == 3 && copies {
                    THREE_BYTES
                } else {
                    TWO_BYTES
                }
            }
        }
    }

    pub fn emit(self, constants: &Constants, code: &mut Code) {
        match self {
            Move::Exchange(a, b) => emit_exchange(a.min(b), a.max(b), code),
            Move::Push(0) => code.push(Opcode::DUP.into()),
            Move::Push(1) => code.push(Opcode::OVER.into()),
            Move::Push(depth @ ..=FAR) => code.push(instr(Opcode::PUSH, &[depth])),
            Move::Push(depth) => code.extend([Item::PushInt(depth.into()), Opcode::PICK.into()]),
            Move::Pop(depth @ ..=1) => emit_drop(1, depth, code),
            Move::Pop(depth @ ..=FAR) => code.push(instr(Opcode::POP, &[depth])),
            Move::Pop(depth) => {
                emit_exchange(0, depth, code);
                emit_drop(1, 0, code);
            }
            Move::Constant(value) => code.push(constant_item(value, constants)),
            Move::Drop { count, above } => emit_drop(count, above, code),
            Move::Lift { count, above } => code.push(match (count, above) {
                (1, 1) => Opcode::SWAP.into(),
                (1, 2) => Opcode::ROT.into(),
                (2, 1) => Opcode::ROTREV.into(),
                (2, 2) => Opcode::SWAP2.into(),
                _ => instr(Opcode::BLKSWAP, &[count, above]),
            }),
            Move::Reverse(count) => code.push(instr(Opcode::REVERSE, &[count, 0])),
            Move::Tuck => code.push(Opcode::TUCK.into()),
            Move::PushBlock { count: 2, depth: 1 } => code.push(Opcode::DUP2.into()),
            Move::PushBlock { count: 2, depth: 3 } => code.push(Opcode::OVER2.into()),
            Move::PushBlock { count, depth } => code.push(instr(Opcode::BLKPUSH, &[count, depth])),
            Move::Gather { len, sources } => code.push(gather_item(&sources[..len as usize])),
        }
    }
}

pub(super) fn instr(opcode: Opcode, operands: &[usize]) -> Item {
    let mut numbers = [0; 3];
    for (number, &operand) in numbers.iter_mut().zip(operands) {
        *number = operand as i32;
    }
    Instr::new(opcode, &numbers[..operands.len()]).into()
}

pub(super) fn constant_cost(value: Value) -> Cost {
    match value.as_small() {
        Some(-5..=10) => ONE_BYTE,
        Some(-128..=256) => TWO_BYTES,
        None if value.is(Value::NULL) => ONE_BYTE,
        _ => const { cost(23, 48) },
    }
}

fn constant_item(value: Value, constants: &Constants) -> Item {
    match constants
        .get(value)
        .expect("only constants are pushed anew")
    {
        Const::Null => Opcode::PUSHNULL.into(),
        Const::Int(n) => Item::PushInt(n),
        Const::Slice(contents) => Item::PushSlice(contents),
        Const::Cell(cell) => Item::PushCell(cell),
        Const::Function(id) => Item::PushProc(ProcId(id.0)),
    }
}

fn emit_exchange(upper: usize, lower: usize, code: &mut Code) {
    match (upper, lower) {
        (0, 1) => code.push(Opcode::SWAP.into()),
        (0, ..=FAR) | (_, ..=NEAR) => code.push(instr(Opcode::XCHG, &[upper, lower])),
        (0, _) => code.extend([Item::PushInt(lower.into()), Opcode::XCHGX.into()]),
        _ => {
            for depth in [upper, lower, upper] {
                emit_exchange(0, depth, code);
            }
        }
    }
}

fn emit_drop(mut count: usize, mut above: usize, code: &mut Code) {
    if above > NEAR {
        code.extend([count, above].map(|n| Item::PushInt(n.into())));
        code.push(Opcode::BLKSWX.into());
        above = 0;
    }
    while count > 0 {
        let step = count.min(NEAR);
        code.push(match (step, above) {
            (1, 0) => Opcode::DROP.into(),
            (2, 0) => Opcode::DROP2.into(),
            (_, 0) => instr(Opcode::BLKDROP, &[step]),
            (1, 1) => Opcode::NIP.into(),
            _ => instr(Opcode::BLKDROP2, &[step, above]),
        });
        count -= step;
    }
}

/// Fift counts each operand in the stack as it was before the instruction's own pushes.
fn gather_item(sources: &[Source]) -> Item {
    let (mut operands, mut pattern, mut pushed) = (Vec::new(), Vec::new(), 0);
    for source in sources {
        operands.push(i32::from(source.depth) - pushed);
        pattern.push(source.copy);
        pushed += i32::from(source.copy);
    }
    let opcode = match pattern[..] {
        [false, false] => Opcode::XCHG2,
        [false, true] => Opcode::XCPU,
        [true, false] => Opcode::PUXC,
        [true, true] => Opcode::PUSH2,
        [false, false, false] => Opcode::XCHG3,
        [false, false, true] => Opcode::XC2PU,
        [false, true, false] => Opcode::XCPUXC,
        [false, true, true] => Opcode::XCPU2,
        [true, false, false] => Opcode::PUXC2,
        [true, false, true] => Opcode::PUXCPU,
        [true, true, false] => Opcode::PU2XC,
        _ => Opcode::PUSH3,
    };
    Instr::new(opcode, &operands).into()
}

/// Whether some instruction does this gathering.
pub(super) fn can_gather(sources: &[Source]) -> bool {
    // Where all copies come last, their operands do not count the instruction's own pushes.
    let copies_last = match sources {
        [a, b] => b.copy || !a.copy,
        [a, b, c] => (b.copy || !a.copy) && (c.copy || !b.copy),
        _ => true,
    };
    let (mut lowest, mut rest) = (0, sources);
    while let [source, later @ ..] = rest {
        let depth = source.depth as usize;
        if depth < lowest || depth > lowest + NEAR {
            return false;
        }
        lowest += (source.copy && copies_last) as usize;
        rest = later;
    }
    true
}

/// A stack, and the moves that made it from another.
#[derive(Clone, Default)]
pub(super) struct Trial {
    pub stack: Stack,
    pub moves: Buffer<Move>,
    pub cost: Cost,
}

impl Trial {
    pub fn new(stack: &[Value]) -> Trial {
        let mut trial = Trial::default();
        trial.stack.extend(stack);
        trial
    }

    /// Starts anew, in the memory that it has.
    pub fn restart(&mut self, stack: &[Value]) {
        self.stack.truncate(0);
        self.stack.extend(stack);
        self.moves.truncate(0);
        self.cost = 0;
    }

    pub fn make(&mut self, step: Move) {
        step.apply(&mut self.stack);
        self.cost += step.cost();
        self.moves.push(step);
    }

    /// Puts before its moves those of the trial from whose stack it started.
    pub fn follow(&mut self, earlier: &Trial) {
        for (index, &step) in earlier.moves.iter().enumerate() {
            self.moves.insert(index, step);
        }
        self.cost += earlier.cost;
    }

    /// Drops all garbage.
    pub fn compact(&mut self) {
        let mut end = self.stack.len();
        while end > 0 {
            let mut start = end;
            while start > 0 && self.stack[start - 1].is(GARBAGE) {
                start -= 1;
            }
            if start < end {
                let (count, above) = (end - start, self.stack.len() - end);
                self.make(Move::Drop { count, above });
                end = start;
            } else {
                end -= 1;
            }
        }
    }

    pub fn emit(&self, constants: &Constants, code: &mut Code) {
        for step in &*self.moves {
            step.emit(constants, code);
        }
    }
}
