//! Sees through `asm`: a body of known instructions and stack moves becomes plain operations.
//!
//! ```text
//! asm "32 LDU" "DROP"   →   x, rest = LoadUint slice, 32
//! ```
//!
//! Each stays pinned until it is proved safe, whether or not the body uses its result. Any other
//! body runs as it is, but for one without effects that has already run on the same operands.

use std::sync::Arc;

use super::facts::Fact;
use super::knowledge::Key;
use super::range::Range;
use super::rewrite::{Flow, Rewriter};
use crate::ir::{Asm, Constants, Op, OpKind, Prim, Value, Values};
use crate::tvm::{Effects, Instr, Item, Kinds, Opcode, Top};

/// One step of an `asm` body, on a stack of values.
#[derive(Clone, Copy)]
enum Word {
    Constant(Value),
    Run(Prim),
    Exchange(usize, usize),
    Copy(usize),
    Drop,
}

const FLIP: Word = Word::Exchange(0, 1);

impl Rewriter<'_> {
    pub fn asm(&mut self, asm: &Arc<Asm>, op: &Op, args: Values) -> Flow<Values> {
        let Some(words) = decode(&asm.code, args.len(), op.results.len(), self.constants) else {
            return Ok(self.unknown_asm(asm, op, args));
        };
        let mut stack = args;
        for word in words {
            let top = stack.len().wrapping_sub(1);
            match word {
                Word::Constant(value) => stack.push(value),
                Word::Exchange(a, b) => stack.swap(top - a, top - b),
                Word::Copy(depth) => {
                    self.known.share(stack[top - depth]);
                    stack.push(stack[top - depth]);
                }
                Word::Drop => stack.truncate(top),
                Word::Run(prim) => {
                    let args = stack.split_off(stack.len() - prim.input_count());
                    match prim {
                        Prim::ThrowIf | Prim::ThrowIfNot => self.throw_if(prim, &args)?,
                        _ => stack.extend(self.prim(prim, &args, op.pinned)),
                    }
                }
            }
        }
        Ok(stack)
    }

    fn unknown_asm(&mut self, asm: &Arc<Asm>, op: &Op, args: Values) -> Values {
        let plain = |item: &Item| match item {
            Item::Instr(instr) => Some(instr.clone()),
            _ => None,
        };
        let instrs: Option<Vec<Instr>> = asm.code.iter().map(plain).collect();
        let is_repeatable = self.version_read(asm.effects - Effects::OPENS_EXOTIC) == Some(0)
            && !asm.effects.contains(Effects::READS_DATA);
        let Some(instrs) = instrs.filter(|instrs| is_repeatable && !instrs.is_empty()) else {
            return self.opaque(op, args);
        };
        let sole =
            (instrs.len() == 1).then(|| (instrs[0].opcode, instrs[0].operands().first().copied()));
        if sole == Some((Opcode::UNTUPLE, Some(op.results.len() as i32)))
            && let Some(items) = args.first().and_then(|tuple| self.known.tuples.get(tuple))
            && (args.len(), items.len()) == (1, op.results.len())
        {
            return items.clone();
        }
        let key = Key::Asm(
            instrs,
            args.iter().map(|&arg| self.known.leader(arg)).collect(),
        );
        if let Some(earlier) = self
            .known
            .computed(&key, false)
            .filter(|earlier| !args.is_empty() && earlier.len() == op.results.len())
        {
            return earlier.clone();
        }
        let (results, _) = self.values_with(op.results.len(), &[]);
        let makes_tuple =
            sole == Some((Opcode::TUPLE, Some(args.len() as i32))) && results.len() == 1;
        if makes_tuple {
            self.known
                .refine(results[0], |fact| *fact = Fact::of(Kinds::TUPLE));
            self.known.tuples.insert(results[0], args.clone());
        }
        if let (Some(&last), Key::Asm(instrs, _)) = (results.last(), &key)
            && let Some(range) = top_range(instrs)
        {
            self.known.refine(last, |fact| *fact = Fact::int(range));
        }
        self.known.remember(key, results.clone());
        self.ops.push(Op::new(
            OpKind::Asm(asm.clone()),
            args,
            results.clone(),
            op.pinned && !makes_tuple,
        ));
        results
    }
}

/// The range of what the instructions leave on top.
fn top_range(instrs: &[Instr]) -> Option<Range> {
    let mut tops = instrs.iter().rev().map(|instr| instr.opcode.top());
    match tops.find(|&top| top != Top::Unchanged)? {
        Top::Flag => Some(Range::BOOL),
        Top::Amount => Some(Range::NATURAL),
        Top::Anything | Top::Unchanged => None,
    }
}

/// `None` unless all of the code is known, and turns `inputs` slots into `outputs` slots.
fn decode(
    code: &[Item],
    inputs: usize,
    outputs: usize,
    constants: &mut Constants,
) -> Option<Vec<Word>> {
    let mut words = Vec::new();
    for item in code {
        match item {
            Item::Instr(instr) => words.extend(instruction(instr, constants)?),
            Item::PushInt(n) => words.push(Word::Constant(constants.int(n.clone()))),
            Item::PushSlice(contents) => {
                words.push(Word::Constant(constants.slice(contents.clone())))
            }
            Item::PushCell(cell) => words.push(Word::Constant(constants.cell(cell.clone()))),
            _ => return None,
        }
    }
    let height = words.iter().try_fold(inputs, |height, word| match *word {
        Word::Constant(_) => Some(height + 1),
        Word::Run(prim) => Some(height.checked_sub(prim.input_count())? + prim.output_count()),
        Word::Exchange(a, b) => (a.max(b) < height).then_some(height),
        Word::Copy(depth) => (depth < height).then_some(height + 1),
        Word::Drop => height.checked_sub(1),
    });
    (height? == outputs).then_some(words)
}

fn instruction(instr: &Instr, constants: &mut Constants) -> Option<Vec<Word>> {
    use Word::{Constant, Run};
    if let Some(prim) = Prim::of(instr) {
        return Some(vec![Run(prim)]);
    }
    if let Some(prim) = with_immediate(instr.opcode) {
        let operand = match instr.cells() {
            [bits] => constants.slice(bits.clone()),
            _ => constants.int(*instr.operands().first()?),
        };
        return Some(match instr.opcode {
            Opcode::STUR | Opcode::STIR => vec![FLIP, Constant(operand), Run(prim)],
            Opcode::STSLICECONST | Opcode::THROWIF | Opcode::THROWIFNOT => {
                vec![Constant(operand), FLIP, Run(prim)]
            }
            Opcode::PLDU | Opcode::PLDI | Opcode::PLDSLICE => {
                vec![Constant(operand), Run(prim), Word::Drop]
            }
            _ => vec![Constant(operand), Run(prim)],
        });
    }
    variant(instr).or_else(|| stack_move(instr))
}

/// The operation of an instruction that holds one of its operands.
fn with_immediate(opcode: Opcode) -> Option<Prim> {
    use Opcode::*;
    Some(match opcode {
        ADDCONST => Prim::Add,
        MULCONST => Prim::Mul,
        LSHIFT_IMM => Prim::ShiftLeft,
        RSHIFT_IMM => Prim::ShiftRight,
        EQINT => Prim::Equal,
        NEQINT => Prim::NotEqual,
        LESSINT => Prim::Less,
        GTINT => Prim::Greater,
        STU | STUR => Prim::StoreUint,
        STI | STIR => Prim::StoreInt,
        STSLICECONST => Prim::StoreSlice,
        LDU | PLDU => Prim::LoadUint,
        LDI | PLDI => Prim::LoadInt,
        LDSLICE | PLDSLICE => Prim::LoadBits,
        SDBEGINS => Prim::ExpectPrefix,
        SDBEGINSQ => Prim::StripPrefix,
        INDEX => Prim::Index,
        SETINDEX => Prim::SetIndex,
        THROWIF => Prim::ThrowIf,
        THROWIFNOT => Prim::ThrowIfNot,
        _ => return None,
    })
}

/// Instructions that are an operation with other operands or fewer results.
fn variant(instr: &Instr) -> Option<Vec<Word>> {
    use Opcode::*;
    use Word::{Constant, Drop, Run};
    Some(match instr.opcode {
        PUSHNULL => vec![Constant(Value::NULL)],
        INC => vec![Constant(Value::small(1)), Run(Prim::Add)],
        DEC => vec![Constant(Value::small(-1)), Run(Prim::Add)],
        SUBR => vec![FLIP, Run(Prim::Sub)],
        STSLICER => vec![FLIP, Run(Prim::StoreSlice)],
        STREFR => vec![FLIP, Run(Prim::StoreRef)],
        STBR => vec![FLIP, Run(Prim::StoreBuilder)],
        STBREFR => vec![FLIP, Run(Prim::StoreAsRef)],
        PLDUX => vec![Run(Prim::LoadUint), Drop],
        PLDIX => vec![Run(Prim::LoadInt), Drop],
        PLDSLICEX | SDCUTFIRST => vec![Run(Prim::LoadBits), Drop],
        SDSKIPFIRST => vec![Run(Prim::LoadBits), FLIP, Drop],
        PLDDICT => vec![Run(Prim::LoadMaybeRef), Drop],
        SKIPDICT => vec![Run(Prim::LoadMaybeRef), FLIP, Drop],
        PLDREFIDX if instr.operands() == [0] => vec![Run(Prim::LoadRef), Drop],
        LDREFRTOS => vec![Run(Prim::LoadRef), FLIP, Run(Prim::BeginParse)],
        _ => return None,
    })
}

fn stack_move(instr: &Instr) -> Option<Vec<Word>> {
    use Word::{Copy, Drop, Exchange};
    let depth = |index: usize| usize::try_from(*instr.operands().get(index)?).ok();
    Some(match instr.opcode {
        Opcode::NOP => vec![],
        Opcode::SWAP => vec![FLIP],
        Opcode::XCHG => vec![Exchange(depth(0)?, depth(1)?)],
        Opcode::DUP => vec![Copy(0)],
        Opcode::OVER => vec![Copy(1)],
        Opcode::PUSH => vec![Copy(depth(0)?)],
        Opcode::DUP2 => vec![Copy(1), Copy(1)],
        Opcode::TUCK => vec![FLIP, Copy(1)],
        Opcode::DROP => vec![Drop],
        Opcode::DROP2 => vec![Drop, Drop],
        Opcode::NIP => vec![FLIP, Drop],
        Opcode::POP => vec![Exchange(0, depth(0)?), Drop],
        Opcode::ROT => vec![Exchange(1, 2), FLIP],
        Opcode::ROTREV => vec![FLIP, Exchange(1, 2)],
        _ => return None,
    })
}
