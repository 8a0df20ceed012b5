//! What instructions do besides turning operands into results.
//!
//! Each group in `table` names its effects. This file adds what depends on an
//! operand or on the code around an instruction. Code that cannot be seen may do anything.

use super::decode::{decode, decode_raw};
use super::{Code, Effects, Instr, Item, Opcode};

impl Effects {
    /// The effects of a sequence on the code around it.
    pub(crate) fn of(code: &[Item]) -> Effects {
        let mut effects = Effects::empty();
        let mut rest = code;
        while let [earlier @ .., last] = rest {
            let blocks;
            (rest, blocks) = earlier.split_at(earlier.len() - blocks_run_by(last, earlier));
            effects |= match (last, rest.last()) {
                (Item::Instr(instr), _) if !blocks.is_empty() => Effects::of_running(instr, blocks),
                (Item::Instr(instr), Some(Item::PushInt(count)))
                    if instr.opcode == Opcode::SETCONTVARARGS && *count == (-1).into() =>
                {
                    Effects::empty()
                }
                _ => Effects::of_item(last),
            };
        }
        effects
    }

    /// Those of an instruction, and of the blocks that are all the code that it runs.
    fn of_running(instr: &Instr, blocks: &[Item]) -> Effects {
        let of_block = |block: &Item| match block {
            Item::PushCont(body, _) => Effects::of_called(body),
            other => Effects::of_item(other),
        };
        let mut inside: Effects = blocks.iter().map(of_block).collect();
        // A continuation that the blocks hand on may run anywhere.
        if !inside.contains(Effects::PUSHES_CODE) {
            inside -= shielded_by(instr);
        }
        // An exception empties the stack.
        if instr.opcode == Opcode::TRY {
            inside |= Effects::DROPS_STACK;
        }
        inside
    }

    fn of_item(item: &Item) -> Effects {
        match item {
            Item::Instr(instr) => instr.effects(),
            Item::If { body, jump, .. } if *jump => Effects::of(body) | Effects::LEAVES,
            Item::If { body, .. } => Effects::of_called(body),
            Item::PushCont(body, _) => Effects::of_called(body) | Effects::PUSHES_CODE,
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
            Item::Raw(cell, _) => decode_raw(cell).map_or(Effects::all(), |it| Effects::of(&it)),
        }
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

/// How many of the blocks pushed just before an instruction are all the code that it runs, or 0.
fn blocks_run_by(item: &Item, before: &[Item]) -> usize {
    use Opcode::*;
    let Item::Instr(instr) = item else { return 0 };
    let count = match instr.opcode {
        EXECUTE | CALLXARGS | IF | IFNOT | REPEAT | UNTIL | AGAIN | REPEATBRK | UNTILBRK => 1,
        IFELSE | WHILE | WHILEBRK | TRY => 2,
        _ => 0,
    };
    let is_block = |item: &&Item| matches!(item, Item::PushCont(..));
    let pushed = before.iter().rev().take(count).filter(is_block).count();
    if pushed == count { count } else { 0 }
}

/// What the blocks that an instruction runs cannot do to the code around it.
fn shielded_by(instr: &Instr) -> Effects {
    use Opcode::*;
    match instr.opcode {
        CALLXARGS => Effects::SEES_STACK | Effects::DROPS_STACK,
        REPEATBRK | UNTILBRK | WHILEBRK => Effects::LEAVES_BY_C1,
        _ => Effects::empty(),
    }
}

impl Instr {
    pub(crate) fn effects(&self) -> Effects {
        let mut effects = match self.opcode.without_references() {
            Some(plain) => self
                .with_code_pushed(plain)
                .map_or(Effects::all(), |it| Effects::of(&it)),
            None => self.own_effects(),
        };
        if self.holds_a_return() {
            effects |= Effects::HOLDS_RETURN;
        }
        if self.cells().iter().any(|cell| cell.level() > 0) {
            effects |= Effects::OPENS_EXOTIC;
        }
        effects
    }

    /// Whether it matters to it if the code around it was called or jumped to.
    pub(crate) fn uses_frame(&self) -> bool {
        self.own_effects().contains(Effects::USES_FRAME)
    }

    /// The code in its references as blocks, and then `plain`. `None` if some cannot be read.
    fn with_code_pushed(&self, plain: Opcode) -> Option<Code> {
        let push = |cell| Some(Item::PushCont(decode(cell)?, self.site));
        let blocks = self.cells().iter().map(push);
        blocks.chain([Some(plain.into())]).collect()
    }

    /// Only jumping away does not count, nor does restoring a register when its own block ends.
    fn holds_a_return(&self) -> bool {
        use Opcode::*;
        match (self.opcode, self.operands()) {
            (CALLCC | CALLCCARGS | CALLCCVARARGS | JMPXDATA | RETDATA, _) => true,
            // A continuation that is given one of the three leaves it set when it comes back.
            (PUSHCTR | POPCTR | POPSAVE | SETCONTCTR, [0..=2]) => true,
            (BOOLAND | BOOLOR | COMPOSBOTH | SETCONTCTRX | SETCONTCTRMANYX, _) => true,
            (SETCONTCTRMANY, [mask]) => mask & 0b111 != 0,
            (SAVECTR, [2]) | (SAVECTR | POPSAVE, [3..=15]) => false,
            _ => self.uses_frame() && !self.own_effects().contains(Effects::LEAVES),
        }
    }

    /// Without those of the code in its references.
    fn own_effects(&self) -> Effects {
        match (self.opcode, self.operands()) {
            (Opcode::PUSHCTR, [0 | 1]) => Effects::USES_FRAME,
            // Whatever gets this continuation can call any method.
            (Opcode::PUSHCTR, [3]) | (Opcode::PREPAREDICT, _) => {
                Effects::USES_STATE | Effects::CALLS
            }
            (Opcode::PUSHCTR, [4]) => Effects::READS_DATA,
            (Opcode::PUSHCTR, _) => Effects::USES_STATE,
            (Opcode::POPCTR, [0..=2]) => Effects::USES_FRAME | Effects::USES_STATE,
            (Opcode::POPCTR, [3]) => Effects::USES_STATE | Effects::UPGRADES,
            (Opcode::POPCTR, [4]) => Effects::WRITES_DATA,
            (Opcode::POPCTR, [5]) => Effects::ACTS,
            (Opcode::POPCTR, _) => Effects::WRITES_PARAMS | Effects::USES_STATE,
            (Opcode::SETCONTARGS, [_, -1]) => Effects::empty(),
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
    fn an_instruction_shields_only_the_blocks_that_it_runs() {
        let apart = Instr::new(Opcode::CALLXARGS, &[1, 1]).into();
        let [sees, escapes] = [Opcode::DEPTH, Opcode::RETALT].map(block);
        let code = [escapes, sees, apart];
        assert_eq!(
            Effects::of(&code),
            Effects::LEAVES_BY_C1 | Effects::PUSHES_CODE
        );
        let code = [code[1].clone(), code[0].clone(), Opcode::REPEATBRK.into()];
        assert_eq!(
            Effects::of(&code),
            Effects::SEES_STACK | Effects::PUSHES_CODE
        );
    }

    #[test]
    fn code_that_cannot_be_seen_may_write_the_storage() {
        let half = tycho_types::cell::CellBuilder::build_from(0xDBu8).unwrap();
        let unseen: [&[Item]; 3] = [
            &[Opcode::EXECUTE.into()],
            &[block(Opcode::NOP), Opcode::WHILE.into()],
            &[Item::Raw(half, Site::NONE)],
        ];
        assert!(unseen.iter().all(|code| Effects::of(code).may_write_data()));
    }
}
