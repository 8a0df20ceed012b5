//! What instructions do besides turning operands into results.
//!
//! Each group in `table` names its effects. This file adds what depends on an
//! operand or on the code around an instruction. Code that cannot be seen may do anything.

use super::{Instr, Item, Opcode};

bitflags::bitflags! {
    /// Throwing is not among them: any instruction may throw, unless its signature rules that out.
    #[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
    pub(crate) struct Effects: u16 {
        /// Reads the transaction's parameters, such as the time or the incoming message.
        const READS_PARAMS = 1 << 0;
        /// Reads the contract's storage.
        const READS_DATA = 1 << 1;
        /// Reads or changes other state: globals, the random seed, the gas used, `c3`, the log.
        const USES_STATE = 1 << 2;
        const WRITES_PARAMS = 1 << 3;
        const WRITES_DATA = 1 << 4;
        /// Adds to the action list.
        const ACTS = 1 << 5;
        /// Does what no exception undoes: accepts, sets the gas limit, or commits.
        const COMMITS = 1 << 6;
        /// May give a cell whose level is not 0.
        const OPENS_EXOTIC = 1 << 7;
        /// Calls a continuation, which then comes back.
        const CALLS = 1 << 8;
        /// May end the continuation that it stands in, or takes the rest of it as a loop's body.
        const LEAVES = 1 << 9;
        /// May return through `c1`, to wherever the nearest function that set it returns.
        const LEAVES_BY_C1 = 1 << 10;
        /// Reads or edits `c0` or `c1`, or jumps to code that may. It matters, then, whether the
        /// code around it was called or jumped to.
        const USES_FRAME = 1 << 11;
        /// Looks at the stack under its operands.
        const SEES_STACK = 1 << 12;

        /// Jumps to a continuation.
        const JUMPS = Self::CALLS.bits() | Self::LEAVES.bits() | Self::USES_FRAME.bits();
        /// What a function may do to the state, if its code is not known.
        const ANY_STATE = (1 << 8) - 1;
        /// What makes the shape of the code around an instruction part of its meaning.
        const EXPOSES = Self::LEAVES.bits()
            | Self::LEAVES_BY_C1.bits()
            | Self::USES_FRAME.bits()
            | Self::SEES_STACK.bits();
    }
}

impl Effects {
    /// The effects of a sequence on the code around it.
    pub(crate) fn of(code: &[Item]) -> Effects {
        let of_item = |(index, item): (usize, &Item)| match item {
            Item::Instr(instr) if calls_only_blocks(instr, &code[..index]) => {
                instr.effects() - Effects::CALLS
            }
            Item::Instr(instr) => instr.effects(),
            Item::If { body, jump, .. } if *jump => Effects::of(body) | Effects::LEAVES,
            Item::If { body, .. } | Item::PushCont(body, _) => Effects::of_called(body),
            Item::IfElse {
                then, otherwise, ..
            } => Effects::of_called(then) | Effects::of_called(otherwise),
            Item::PushCell(cell) | Item::PushSlice(cell) if cell.level() > 0 => {
                Effects::OPENS_EXOTIC
            }
            Item::PushInt(_) | Item::PushCell(_) | Item::PushSlice(_) | Item::PushProc(_) => {
                Effects::empty()
            }
            Item::Call(..) => Effects::CALLS,
            Item::Jump(..) => Effects::JUMPS,
            Item::Raw(..) => Effects::all(),
        };
        code.iter().enumerate().map(of_item).collect()
    }

    /// A block that is called has a frame of its own, and leaving it only comes back.
    fn of_called(body: &[Item]) -> Effects {
        Effects::of(body) - Effects::LEAVES - Effects::USES_FRAME
    }

    /// Whether the code may replace the contract's storage, itself or through what it calls.
    pub(crate) fn may_write_data(self) -> bool {
        self.intersects(Effects::WRITES_DATA | Effects::CALLS)
    }
}

/// Whether the continuations that an instruction runs are the blocks pushed just before it.
fn calls_only_blocks(instr: &Instr, before: &[Item]) -> bool {
    use Opcode::*;
    let is_block = |item: &&Item| matches!(item, Item::PushCont(..));
    let blocks = before.iter().rev().take_while(is_block).count();
    match instr.opcode {
        EXECUTE | IF | IFNOT | REPEAT | UNTIL | AGAIN => blocks >= 1,
        IFELSE | WHILE | TRY => blocks >= 2,
        _ => false,
    }
}

impl Instr {
    pub(crate) fn effects(&self) -> Effects {
        match (self.opcode, self.operands()) {
            (Opcode::PUSHCTR, [0 | 1]) => Effects::USES_FRAME,
            (Opcode::PUSHCTR, [4]) => Effects::READS_DATA,
            (Opcode::PUSHCTR, _) => Effects::USES_STATE,
            (Opcode::POPCTR, [0..=2]) => Effects::USES_FRAME | Effects::USES_STATE,
            (Opcode::POPCTR, [3]) => Effects::USES_STATE,
            (Opcode::POPCTR, [4]) => Effects::WRITES_DATA,
            (Opcode::POPCTR, [5]) => Effects::ACTS,
            (Opcode::POPCTR, _) => Effects::WRITES_PARAMS | Effects::USES_STATE,
            // The random seed.
            (Opcode::GETPARAM | Opcode::GETPARAMLONG, [6]) => Effects::USES_STATE,
            (Opcode::DEBUG, [0..=15]) => Opcode::DUMPSTK.effects(),
            (opcode, _) => opcode.effects(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Site;

    fn block(opcode: Opcode) -> Item {
        Item::PushCont(vec![opcode.into()], Site::NONE)
    }

    #[test]
    fn leaving_a_called_block_does_not_leave_the_code_around_it() {
        let called = |opcode| Effects::of(&[block(opcode), Opcode::REPEAT.into()]);
        assert_eq!(called(Opcode::IFRET), Effects::empty());
        assert_eq!(called(Opcode::IFRETALT), Effects::LEAVES_BY_C1);
        assert_eq!(called(Opcode::ACCEPT), Effects::COMMITS);
    }

    #[test]
    fn code_that_cannot_be_seen_may_write_the_storage() {
        let unseen: [&[Item]; 3] = [
            &[Opcode::EXECUTE.into()],
            &[block(Opcode::NOP), Opcode::WHILE.into()],
            &[Item::Raw(Default::default(), Site::NONE)],
        ];
        assert!(unseen.iter().all(|code| Effects::of(code).may_write_data()));
    }
}
