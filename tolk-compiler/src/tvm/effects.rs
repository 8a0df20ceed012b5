//! What instructions do besides turning operands into results.
//!
//! Each group in `table` names its effects. This file adds what depends on an
//! operand or on the code around an instruction. Code that cannot be seen may do anything.

use super::{Effects, Instr, Item, Opcode};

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
    /// Whether it copies, replaces or hands on `c0` or `c1`, so that a jump can later lead to
    /// wherever they pointed. Saving a register in them, or only jumping away, does not count.
    pub(crate) fn takes_a_return(&self) -> bool {
        use Opcode::*;
        match (self.opcode, self.operands()) {
            (CALLCC | CALLCCARGS | CALLCCVARARGS | JMPXDATA | RETDATA, _) => true,
            // A handler that returns goes on at the `c0` of whatever threw.
            (POPCTR | POPSAVE | SETCONTCTR, [2]) | (SETCONTCTRX, _) => true,
            (SAVECTR | SAVEALTCTR | SAVEBOTHCTR | POPSAVE | POPCTR, [2..=15]) => false,
            _ => self.effects() & (Effects::USES_FRAME | Effects::LEAVES) == Effects::USES_FRAME,
        }
    }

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
