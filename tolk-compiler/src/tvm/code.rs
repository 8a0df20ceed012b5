//! The assembler's input: instructions and structured control flow, not yet cut into cells.

use num_bigint::BigInt;
use tycho_types::cell::Cell;

use super::Instr;
use crate::source::Site;

/// The body of one continuation. Running off its end returns.
pub(crate) type Code = Vec<Item>;

/// An instruction, or a construct for which the assembler picks the instructions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Instr(Instr),
    /// Pushes an integer of 257 bits.
    PushInt(BigInt),
    /// Pushes the bits and references of an ordinary cell, as a slice.
    PushSlice(Cell),
    PushCell(Cell),
    /// Pushes a continuation: the operand of a loop, of `TRY` or of `EXECUTE`.
    PushCont(Code, Site),
    /// Pops a flag, and runs `body` if it is not zero (or if it is, when `negated`).
    If {
        negated: bool,
        /// The end of `body` returns from the enclosing code, as with `IFJMP`.
        jump: bool,
        body: Code,
        /// The body is unlikely to run, so it may be dear to reach.
        rare: bool,
        site: Site,
    },
    /// Pops a flag, calls one of the two bodies and goes on.
    IfElse {
        then: Code,
        otherwise: Code,
        site: Site,
    },
    Call(ProcId, Site),
    /// A tail call. Nothing after it runs.
    Jump(ProcId, Site),
    /// Pushes a continuation that runs the procedure.
    PushProc(ProcId),
    /// Bits and references that are already bytecode.
    Raw(Cell, Site),
}

impl Item {
    /// Gives it a site, and the same to all that is inside it. A constant takes none.
    pub(crate) fn at(mut self, new: Site) -> Item {
        let nested = |code: &mut Code| *code = code.drain(..).map(|item| item.at(new)).collect();
        match &mut self {
            Item::Instr(Instr { site, .. })
            | Item::Call(_, site)
            | Item::Jump(_, site)
            | Item::Raw(_, site) => *site = new,
            Item::PushCont(body, site) | Item::If { body, site, .. } => {
                *site = new;
                nested(body);
            }
            Item::IfElse {
                then,
                otherwise,
                site,
            } => {
                *site = new;
                [then, otherwise].into_iter().for_each(nested);
            }
            Item::PushInt(_) | Item::PushSlice(_) | Item::PushCell(_) | Item::PushProc(_) => {}
        }
        self
    }
}

impl From<Instr> for Item {
    fn from(instr: Instr) -> Item {
        Item::Instr(instr)
    }
}

impl From<super::Opcode> for Item {
    fn from(opcode: super::Opcode) -> Item {
        Item::Instr(opcode.into())
    }
}

/// An index into [`Module::procs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ProcId(pub(crate) u32);

impl ProcId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A function's code. It finds its arguments on the stack, and leaves its results there.
#[derive(Clone, Debug)]
pub(crate) struct Proc {
    pub(crate) name: String,
    /// Its key in the method dictionary, through which it is then always called. A procedure that
    /// has none, and that no method reaches, is left out.
    pub(crate) method_id: Option<i32>,
    pub(crate) code: Code,
    /// `asm` can tell a call in it from a jump.
    pub(crate) is_exposed: bool,
    /// That of its body.
    pub(crate) site: Site,
}

/// A method, as the entry sees it.
#[derive(Clone, Copy)]
pub(crate) struct Method {
    pub(crate) id: i32,
    pub(crate) leftovers: Leftovers,
}

/// What it means to a method if the operands of a lookup are left on top of its arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Leftovers {
    MustGo,
    /// It may have to fetch an argument from under them.
    CostAMove,
    /// It has no use for its arguments.
    CostNothing,
}

/// A whole contract. It displays as a listing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Module {
    pub(crate) procs: Vec<Proc>,
}
