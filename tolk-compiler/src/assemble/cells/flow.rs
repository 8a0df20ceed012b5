//! Encodes the straight runs of some code, and estimates how likely each of its branches is.
//!
//! Each way out of a block gets a weight: 1 if it does real work, less if it does little, and next
//! to nothing if it throws. A branch's chance is its share of the weights of the ways still open.
//!
//! ```text
//! IFJMP:<{ transfer… }>     weight 1      chance 1 / 2.01
//! IFJMP:<{ burn… }>         weight 1      chance 1 / 1.01
//! 65535 THROW               weight 0.01
//! ```

use std::ops::Range;

use num_bigint::BigInt;
use tycho_types::cell::Cell;

use super::calls::{Calls, Route};
use crate::assemble::AssembleError;
use crate::source::Site;
use crate::tvm::encode::{Chunk, encode, push_int, push_long_int};
use crate::tvm::{Instr, Item, Opcode, ProcId};

/// The weight of a path that ends in an exception.
const RARE: f64 = 0.01;
/// The weight of a way out that does next to nothing, such as an early return.
const IDLE: f64 = 0.7;
/// The weight of passing over an `if` that has no `else`.
const SKIPPED: f64 = 0.35;
/// The weight of the handling of a bounced message.
const BOUNCED: f64 = 0.1;
/// The size of code that counts as real work.
const WORKING_BITS: f64 = 300.0;
/// How much more a cut costs in a loop, whose later rounds load the cell again for less.
const LOOPED: f64 = 2.5;

/// Code whose straight runs are encoded.
pub(super) struct Flow {
    pub(super) chunks: Vec<Chunk>,
    pub(super) body: Block,
}

#[derive(Default)]
pub(super) struct Block {
    pub(super) nodes: Vec<Node>,
    /// The cell to which it jumps at its end.
    pub(super) tail: Option<Cell>,
    /// The sum of the weights of its ways out.
    mass: f64,
    /// It has a conditional return, so a throw at its end does not make it rare.
    returns_early: bool,
    /// Its size, nested blocks included, by which we judge how much work it does.
    bits: usize,
}

/// Each `chance` is that of running the body, once the node is reached.
pub(super) enum Node {
    /// Instructions without a branch, as indices into [`Flow::chunks`].
    Run(Range<usize>),
    /// A call of a procedure that is laid out with its caller.
    Call { body: Block },
    /// Pushes a continuation, for a loop or a `TRY`.
    Cont { body: Block, chance: f64 },
    /// A branch whose body does not come back: `IFJMP`.
    Exit {
        negated: bool,
        body: Block,
        chance: f64,
    },
    If {
        negated: bool,
        body: Block,
        chance: f64,
    },
    IfElse {
        then: Block,
        otherwise: Block,
        chance: f64,
    },
}

/// With `may_jump`, a branch or call at the end of a body becomes a jump, which saves a return.
pub(super) fn of(code: &[Item], calls: &Calls, may_jump: bool) -> Result<Flow, AssembleError> {
    let mut encoder = Encoder {
        chunks: Vec::new(),
        calls,
        may_jump,
    };
    let body = encoder.block(code)?;
    Ok(Flow {
        chunks: encoder.chunks,
        body,
    })
}

struct Encoder<'a> {
    chunks: Vec<Chunk>,
    calls: &'a Calls<'a>,
    may_jump: bool,
}

impl<'a> Encoder<'a> {
    fn block<'c>(&mut self, mut code: &'c [Item]) -> Result<Block, AssembleError>
    where
        'a: 'c,
    {
        let mut block = Block::default();
        let mut previous = None;
        while let Some((item, rest)) = code.split_first() {
            let nodes = block.nodes.len();
            code = self.item(&mut block, item, rest)?;
            if previous.is_some_and(reads_bounced)
                && let [
                    Node::Exit {
                        negated: false,
                        body,
                        ..
                    },
                ] = &mut block.nodes[nodes..]
            {
                body.mass = body.mass.min(BOUNCED);
            }
            previous = Some(item);
        }
        let throws = previous.is_some_and(is_throw) && !block.returns_early;
        self.weigh(&mut block, throws);
        Ok(block)
    }

    /// Adds `item` to `block`, and returns the code with which the block goes on.
    fn item<'c>(
        &mut self,
        block: &mut Block,
        item: &'c Item,
        rest: &'c [Item],
    ) -> Result<&'c [Item], AssembleError>
    where
        'a: 'c,
    {
        let last = rest.is_empty() && self.may_jump;
        match item {
            Item::Instr(instr) if instr.opcode == Opcode::RET && rest.is_empty() => {}
            Item::Instr(instr) => self.instr(block, instr)?,
            Item::PushInt(value) => self.int(block, value)?,
            Item::PushSlice(cell) => self.with_cell(block, Opcode::PUSHSLICE, cell)?,
            Item::PushCell(cell) => self.with_cell(block, Opcode::PUSHREF, cell)?,
            Item::Raw(cell, _) => self.raw(block, cell)?,
            Item::PushCont(body, _) => self.cont(block, body, rest)?,
            Item::PushProc(proc) => self.cont(block, &[Item::Jump(*proc, Site::NONE)], rest)?,
            Item::Call(proc, _) if last && self.calls.may_jump_to(*proc) => {
                return self.jump(block, *proc);
            }
            Item::Call(proc, _) => self.call(block, *proc)?,
            Item::Jump(proc, _) => return self.jump(block, *proc),
            Item::If {
                negated,
                jump,
                body,
                rare,
                ..
            } if *jump || last => {
                return self.exit(block, *negated, *rare, body, rest);
            }
            Item::If {
                negated,
                body,
                rare,
                ..
            } => self.branch(block, *negated, *rare, body)?,
            Item::IfElse {
                then, otherwise, ..
            } if last => {
                return self.exit(block, false, false, then, otherwise);
            }
            Item::IfElse {
                then, otherwise, ..
            } => {
                let (then, otherwise) = (self.called(then)?, self.called(otherwise)?);
                let chance = then.share() / (then.share() + otherwise.share());
                block.nodes.push(Node::IfElse {
                    then,
                    otherwise,
                    chance,
                });
            }
        }
        Ok(rest)
    }

    /// The body of a branch that comes back. If it only calls a procedure, that procedure's code
    /// can be the body itself: `IF:<{ f CALLREF }>` becomes `f IFREF`.
    fn called(&mut self, body: &[Item]) -> Result<Block, AssembleError> {
        match body {
            [Item::Call(proc, site)] => self.block(&[Item::Jump(*proc, *site)]),
            _ => self.block(body),
        }
    }

    /// Adds a jump to `body` on a condition. Returns the code with which the block goes on.
    fn exit<'c>(
        &mut self,
        block: &mut Block,
        negated: bool,
        rare: bool,
        body: &'c [Item],
        rest: &'c [Item],
    ) -> Result<&'c [Item], AssembleError> {
        for (negated, taken, other) in [(negated, body, rest), (!negated, rest, body)] {
            if let Some(instr) = conditional_exit(negated, taken) {
                self.instr(block, &instr)?;
                return Ok(other);
            }
        }
        let mut body = self.block(body)?;
        if rare {
            body.mass = RARE;
        }
        block.nodes.push(Node::Exit {
            negated,
            body,
            chance: 0.0,
        });
        Ok(rest)
    }

    fn branch(
        &mut self,
        block: &mut Block,
        negated: bool,
        rare: bool,
        body: &[Item],
    ) -> Result<(), AssembleError> {
        if body.first().is_some_and(is_throw)
            && let Some(instr) = conditional_exit(negated, body)
        {
            return self.instr(block, &instr);
        }
        let body = self.called(body)?;
        let chance = if rare {
            RARE
        } else {
            body.share() / (body.share() + SKIPPED)
        };
        block.nodes.push(Node::If {
            negated,
            body,
            chance,
        });
        Ok(())
    }

    fn cont(
        &mut self,
        block: &mut Block,
        body: &[Item],
        rest: &[Item],
    ) -> Result<(), AssembleError> {
        let body = self.block(body)?;
        block.nodes.push(Node::Cont {
            body,
            chance: chance_of_running(rest),
        });
        Ok(())
    }

    fn call(&mut self, block: &mut Block, proc: ProcId) -> Result<(), AssembleError> {
        match self.calls.route(proc) {
            Route::Reference(cell) => self.with_cell(block, Opcode::CALLREF, cell),
            Route::Dictionary(id) => self.by_id(block, *id, [Opcode::CALLDICT, Opcode::EXECUTE]),
            Route::InPlace(code) => {
                let body = self.block(code)?;
                block.nodes.push(Node::Call { body });
                Ok(())
            }
            Route::Pending => unreachable!("a callee is laid out before its callers"),
        }
    }

    /// Returns the code with which the block goes on.
    fn jump(&mut self, block: &mut Block, proc: ProcId) -> Result<&'a [Item], AssembleError> {
        match self.calls.route(proc) {
            Route::Reference(cell) => block.tail = Some(cell.clone()),
            Route::Dictionary(id) => self.by_id(block, *id, [Opcode::JMPDICT, Opcode::JMPX])?,
            Route::InPlace(code) => return Ok(code),
            Route::Pending => unreachable!("a callee is laid out before its callers"),
        }
        Ok(&[])
    }

    fn by_id(
        &mut self,
        block: &mut Block,
        id: i32,
        [short, long]: [Opcode; 2],
    ) -> Result<(), AssembleError> {
        let short = Instr::new(short, &[id]);
        if short.is_encodable() {
            return self.instr(block, &short);
        }
        self.int(block, &id.into())?;
        self.instr(block, &Instr::new(Opcode::PUSHCTR, &[3]))?;
        self.instr(block, &long.into())
    }

    fn int(&mut self, block: &mut Block, value: &BigInt) -> Result<(), AssembleError> {
        // The long form is a byte longer than the 16-bit one, and 11 gas cheaper.
        let chunk = match push_int(value) {
            Some(short) if short.bits.len() == 24 => push_long_int(value),
            other => other,
        };
        let too_large = || AssembleError::new(format!("{value} does not fit in 257 bits"));
        self.push(block, chunk.ok_or_else(too_large)?);
        Ok(())
    }

    fn raw(&mut self, block: &mut Block, cell: &Cell) -> Result<(), AssembleError> {
        let chunk = Chunk::of_cell(cell);
        if !chunk.fits() {
            return Err(AssembleError::new(
                "an instruction has at most 3 references".into(),
            ));
        }
        self.push(block, chunk);
        Ok(())
    }

    fn with_cell(
        &mut self,
        block: &mut Block,
        opcode: Opcode,
        cell: &Cell,
    ) -> Result<(), AssembleError> {
        self.instr(block, &Instr::with_slice(opcode, cell.clone()))
    }

    fn instr(&mut self, block: &mut Block, instr: &Instr) -> Result<(), AssembleError> {
        use Opcode::*;
        block.returns_early |= matches!(instr.opcode, IFRET | IFNOTRET | IFRETALT | IFNOTRETALT);
        let out_of_range = || AssembleError::new(format!("TVM has no instruction `{instr}`"));
        self.push(block, encode(instr).ok_or_else(out_of_range)?);
        Ok(())
    }

    fn push(&mut self, block: &mut Block, chunk: Chunk) {
        let at = self.chunks.len();
        self.chunks.push(chunk);
        match block.nodes.last_mut() {
            Some(Node::Run(run)) => run.end += 1,
            _ => block.nodes.push(Node::Run(at..at + 1)),
        }
    }

    /// Works out the weight of `block`, and the chance of each of its exits, from the last one up.
    fn weigh(&self, block: &mut Block, throws: bool) {
        let mut bits = if block.tail.is_some() {
            WORKING_BITS as usize
        } else {
            0
        };
        let mut exits = 0.0;
        // The weight of running off the block's end. It depends on the code after the last exit.
        let mut last = None;
        let work = |bits| {
            if throws {
                RARE
            } else {
                (IDLE + bits as f64 / WORKING_BITS).min(1.0)
            }
        };
        for node in block.nodes.iter_mut().rev() {
            bits += match node {
                Node::Run(run) => self.chunks[run.clone()].iter().map(size_with_callees).sum(),
                Node::Call { body } | Node::Cont { body, .. } | Node::If { body, .. } => body.bits,
                Node::IfElse {
                    then, otherwise, ..
                } => then.bits + otherwise.bits,
                Node::Exit { body, chance, .. } => {
                    exits += body.mass;
                    *chance = body.mass / (exits + *last.get_or_insert(work(bits)));
                    body.bits
                }
            };
        }
        block.bits = bits;
        block.mass = (exits + last.unwrap_or(0.0)).max(work(bits));
    }
}

impl Block {
    /// Its weight as one arm of a branch, where many ways out make it no likelier than one does.
    fn share(&self) -> f64 {
        if self.mass <= RARE {
            RARE
        } else {
            self.mass.clamp(SKIPPED, 1.0)
        }
    }
}

/// A reference leads to code or data that we cannot see, so it counts as real work.
fn size_with_callees(chunk: &Chunk) -> usize {
    chunk.bits.len() + chunk.refs.len() * WORKING_BITS as usize
}

/// A branch right after this instruction handles a bounced message, and few messages bounce.
fn reads_bounced(item: &Item) -> bool {
    matches!(item, Item::Instr(instr) if instr.opcode == Opcode::INMSG_BOUNCED)
}

fn is_throw(item: &Item) -> bool {
    use Opcode::*;
    matches!(item, Item::Instr(instr) if matches!(instr.opcode, THROW | THROWARG | THROWANY | THROWARGANY))
}

/// The one instruction that stands for a conditional jump to `body`, if there is one:
/// `IFJMP:<{ 40 THROW }>` is `40 THROWIF`.
fn conditional_exit(negated: bool, body: &[Item]) -> Option<Instr> {
    use Opcode::*;
    let (opcode, operands) = match body {
        [] => (RET, &[][..]),
        [Item::Instr(instr)] => (instr.opcode, instr.operands()),
        _ => return None,
    };
    let opcodes = match opcode {
        RET => [IFRET, IFNOTRET],
        RETALT => [IFRETALT, IFNOTRETALT],
        THROW => [THROWIF, THROWIFNOT],
        _ => return None,
    };
    Some(Instr::new(opcodes[usize::from(negated)], operands))
}

/// How often a pushed continuation runs, to judge by the instruction that takes it.
fn chance_of_running(after: &[Item]) -> f64 {
    use Opcode::*;
    let (item, on_top) = match after {
        [Item::PushCont(..), item, ..] => (item, false),
        [item, ..] => (item, true),
        [] => return 1.0,
    };
    let Item::Instr(instr) = item else { return 1.0 };
    match instr.opcode {
        REPEAT | REPEATBRK | UNTIL | UNTILBRK | WHILE | WHILEBRK | AGAIN | AGAINBRK => LOOPED,
        TRY | TRYARGS | SETCONTCTRMANY if on_top => RARE,
        _ => 1.0,
    }
}
