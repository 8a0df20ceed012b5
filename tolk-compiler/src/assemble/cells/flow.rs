//! Encodes the straight runs of some code, and estimates how likely each of its branches is.

use num_bigint::BigInt;
use tycho_types::cell::Cell;

use super::block::{Block, Node, RARE, SKIPPED};
use super::calls::{Calls, Route};
use super::marker::Marker;
use crate::assemble::AssembleError;
use crate::source::Site;
use crate::tvm::encode::{Chunk, encode, encode_with_code, push_int, push_long_int};
use crate::tvm::{Instr, Item, Opcode, ProcId};

/// The weight of the handling of a bounced message.
const BOUNCED: f64 = 0.1;
/// The least chance of a branch that only throws a long code. It keeps that branch in line, since
/// loading a cell would make the exception much dearer than in the official code.
const BARE_THROW: f64 = 0.1;
const LONG_SLICE_BITS: usize = 256;
/// How much more a cut costs in a loop, whose later rounds load the cell again for less.
const LOOPED: f64 = 2.5;

/// Code whose straight runs are encoded.
pub(super) struct Flow {
    pub(super) chunks: Vec<Chunk>,
    pub(super) body: Block,
}

/// With `may_jump`, a branch or call at the end of a body becomes a jump, which saves a return.
pub(super) fn of(
    code: &[Item],
    site: Site,
    calls: &Calls,
    may_jump: bool,
) -> Result<Flow, AssembleError> {
    let mut encoder = Encoder {
        chunks: Vec::new(),
        calls,
        may_jump,
    };
    let body = encoder.function(code, site)?;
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
    fn function(&mut self, code: &[Item], site: Site) -> Result<Block, AssembleError> {
        let mut marker = Marker::default();
        marker.enter(site);
        self.block(code, marker)
    }

    fn block<'c>(&mut self, mut code: &'c [Item], marker: Marker) -> Result<Block, AssembleError>
    where
        'a: 'c,
    {
        let mut block = Block::new(marker);
        let mut previous = None;
        while let Some((item, rest)) = code.split_first() {
            let nodes = block.nodes.len();
            block.marker.reach(code);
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
        block.weigh(&self.chunks, throws);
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
            Item::Instr(instr) => {
                self.instr(block, instr)?;
                block.marker.pass(instr);
            }
            Item::PushInt(value) => self.int(block, value)?,
            Item::PushSlice(cell) => self.slice(block, cell)?,
            Item::PushCell(cell) => self.with_cell(block, Opcode::PUSHREF, cell)?,
            Item::Raw(cell, _) => self.raw(block, cell)?,
            Item::PushCont(body, site) => self.cont(block, body, *site, rest)?,
            Item::PushProc(proc) => {
                // `asm` may run a value under `TRY`, or jump to it, and so give it no fresh frame.
                let start = match rest.first() {
                    Some(Item::Instr(next)) if next.opcode == Opcode::CALLXARGS => Item::Jump,
                    _ => Item::Call,
                };
                self.cont(block, &[start(*proc, Site::NONE)], Site::NONE, rest)?
            }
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
                let (then, otherwise) = (self.called(block, then)?, self.called(block, otherwise)?);
                let chance = then.share() / (then.share() + otherwise.share());
                self.branch_off(
                    block,
                    Node::IfElse {
                        then,
                        otherwise,
                        chance,
                    },
                );
            }
        }
        Ok(rest)
    }

    /// The body of a branch that comes back. If it only calls a procedure, that procedure's code
    /// can be the body itself: `IF:<{ f CALLREF }>` becomes `f IFREF`.
    fn called(&mut self, outer: &Block, body: &[Item]) -> Result<Block, AssembleError> {
        let marker = outer.marker.for_arm();
        match body {
            [Item::Call(proc, site)] => self.block(&[Item::Jump(*proc, *site)], marker),
            _ => self.block(body, marker),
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
        let is_bare_throw = rare && matches!(body, [Item::PushInt(_), _]);
        let mut body = self.block(body, block.marker.for_arm())?;
        if rare {
            body.mass = RARE;
        }
        self.branch_off(
            block,
            Node::Exit {
                negated,
                body,
                chance: if is_bare_throw { BARE_THROW } else { 0.0 },
            },
        );
        Ok(rest)
    }

    fn branch(
        &mut self,
        block: &mut Block,
        negated: bool,
        rare: bool,
        body: &[Item],
    ) -> Result<(), AssembleError> {
        // A handler that `asm` has set returns to the end of the block that threw.
        if self.may_jump
            && body.first().is_some_and(is_throw)
            && let Some(instr) = conditional_exit(negated, body)
        {
            return self.instr(block, &instr);
        }
        let body = self.called(block, body)?;
        let chance = if rare {
            RARE
        } else {
            body.share() / (body.share() + SKIPPED)
        };
        self.branch_off(
            block,
            Node::If {
                negated,
                body,
                chance,
            },
        );
        Ok(())
    }

    fn cont(
        &mut self,
        block: &mut Block,
        body: &[Item],
        site: Site,
        rest: &[Item],
    ) -> Result<(), AssembleError> {
        let body = self.block(body, Marker::for_continuation(site))?;
        self.branch_off(
            block,
            Node::Cont {
                body,
                chance: chance_of_running(rest),
            },
        );
        Ok(())
    }

    fn call(&mut self, block: &mut Block, proc: ProcId) -> Result<(), AssembleError> {
        match self.calls.route(proc) {
            Route::Reference(cell) => {
                let call = encode_with_code(Opcode::CALLREF, &[], cell.clone());
                self.push(block, call.expect("`CALLREF` takes any cell"));
                Ok(())
            }
            Route::Dictionary(id) => self.by_id(block, *id, [Opcode::CALLDICT, Opcode::EXECUTE]),
            Route::InPlace(callee) => {
                let body = self.function(&callee.code, callee.site)?;
                self.branch_off(block, Node::Call { body });
                Ok(())
            }
            Route::Pending => unreachable!("a callee is laid out before its callers"),
        }
    }

    /// Returns the code with which the block goes on.
    fn jump(&mut self, block: &mut Block, proc: ProcId) -> Result<&'a [Item], AssembleError> {
        match self.calls.route(proc) {
            Route::Reference(cell) => block.tail = Some(block.marker.jump_to(cell.clone())),
            Route::Dictionary(id) => self.by_id(block, *id, [Opcode::JMPDICT, Opcode::JMPX])?,
            Route::InPlace(callee) => {
                block.marker.jump_into(callee.site);
                return Ok(&callee.code);
            }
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
        let push = push_long_int(&id.into()).expect("an id has 19 bits");
        self.push(block, push);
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

    /// Loading a long slice from a reference is cheaper than a cut that only it makes necessary.
    fn slice(&mut self, block: &mut Block, cell: &Cell) -> Result<(), AssembleError> {
        let [inline, by_reference] = [Opcode::PUSHSLICE, Opcode::PUSHREFSLICE]
            .map(|opcode| encode(&Instr::with_slice(opcode, cell.clone())));
        let is_long = |chunk: &Chunk| chunk.bits.len() > LONG_SLICE_BITS;
        let (Some(inline), Some(mut by_reference)) = (inline.filter(is_long), by_reference) else {
            return self.with_cell(block, Opcode::PUSHSLICE, cell);
        };
        let inline = block.marker.mark(inline);
        by_reference.marks = inline.marks.clone();
        block.nodes.push(Node::Slice(self.chunks.len()));
        self.chunks.extend([inline, by_reference]);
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
        block.returns_early |= instr.opcode.returns_on_a_flag();
        let out_of_range = || AssembleError::new(format!("TVM has no instruction `{instr}`"));
        block.marker.stand_at(instr);
        self.push(block, encode(instr).ok_or_else(out_of_range)?);
        Ok(())
    }

    fn branch_off(&mut self, block: &mut Block, node: Node) {
        block.marks.push(self.chunks.len());
        self.chunks.push(block.marker.mark(Chunk::default()));
        block.nodes.push(node);
    }

    fn push(&mut self, block: &mut Block, chunk: Chunk) {
        let at = self.chunks.len();
        self.chunks.push(block.marker.mark(chunk));
        match block.nodes.last_mut() {
            Some(Node::Run(run)) => run.end += 1,
            _ => block.nodes.push(Node::Run(at..at + 1)),
        }
    }
}

/// A branch right after this instruction handles a bounced message, and few messages bounce.
fn reads_bounced(item: &Item) -> bool {
    matches!(item, Item::Instr(instr) if instr.opcode == Opcode::INMSG_BOUNCED)
}

fn is_throw(item: &Item) -> bool {
    matches!(item, Item::Instr(instr) if instr.opcode.always_throws())
}

/// The one instruction that stands for a conditional jump to `body`, if there is one:
/// `IFJMP:<{ 40 THROW }>` is `40 THROWIF`.
fn conditional_exit(negated: bool, body: &[Item]) -> Option<Instr> {
    let (opcode, operands, site) = match body {
        [] => (Opcode::RET, &[][..], Site::NONE),
        [Item::Instr(instr)] => (instr.opcode, instr.operands(), instr.site),
        _ => return None,
    };
    Some(Instr::new(opcode.conditional(negated)?, operands).at(site))
}

/// How often a pushed continuation runs, to judge by the instruction that takes it.
fn chance_of_running(after: &[Item]) -> f64 {
    let (item, on_top) = match after {
        [Item::PushCont(..), item, ..] => (item, false),
        [item, ..] => (item, true),
        [] => return 1.0,
    };
    let Item::Instr(instr) = item else { return 1.0 };
    match instr.opcode {
        opcode if opcode.loops() => LOOPED,
        opcode if on_top && opcode.takes_a_handler() => RARE,
        _ => 1.0,
    }
}
