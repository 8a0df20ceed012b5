//! The root cell, which gets from a method id on the stack to that method's code.
//!
//! A dictionary lookup loads a cell at each level, so the message handlers are tested for first,
//! and one of them starts in the root cell itself. In a contract with both, and getters:
//!
//! ```text
//! 31 IFBITJMPREF  ─→ INC  11 THROWIF  onExternalMessage…
//! 16 IFBITJMPREF  ─→ 19 DICTPUSHCONST  DICTIGETJMPZ  11 THROWARG
//! 11 THROWIF
//! onInternalMessage…
//! ```
//!
//! There is no `SETCP0`: every run starts in codepage 0.

use tycho_types::cell::Cell;

use super::calls::Calls;
use super::dictionary::{Dictionary, KEY_BITS};
use super::emit::push_continuation;
use super::{MethodCell, build};
use crate::assemble::encode::{Chunk, encode};
use crate::assemble::{AssembleError, Instr, Opcode};

const INTERNAL: i32 = 0;
const EXTERNAL: i32 = -1;
const UNKNOWN_METHOD: i32 = 11;
const SIGN_BIT: i32 = 31;

const SHORT_GAS: u32 = 18;
const LONG_GAS: u32 = 26;
const LOOKUP_GAS: u32 = 60;
const LOAD_GAS: u32 = 100;
const RELOAD_GAS: u32 = 25;
/// How much more a message handler counts than all other methods, in a contract that has state.
const HANDLER_WEIGHT: u64 = 8;
/// How much more gas counts where it exceeds what the official entry spends.
const EXCESS_WEIGHT: u64 = 64;

pub(super) struct Entry {
    /// The handler in the root cell. With none, the root is a plain lookup.
    root: Option<Guard>,
    /// The handler to which negative ids are sent first.
    negative: Option<Guard>,
    dictionary: Dictionary,
}

/// Code that goes on to a handler if the id is its own, and sends others to the lookup.
#[derive(Clone, Copy)]
struct Guard {
    id: i32,
    test: Test,
    /// The lookup lies in a `PUSHCONT`, which costs the handler a little, and not in its own cell.
    inline: bool,
}

#[derive(Clone, Copy)]
enum Test {
    /// No other method can come this way.
    Alone,
    /// All the others differ from the handler in this bit.
    Bit(i32),
    Compare,
}

impl Entry {
    /// The cheapest entry. A contract that messages can change always reaches its handlers directly.
    pub(super) fn choose(ids: &[i32], calls: &Calls) -> Entry {
        let usual = Entry {
            root: None,
            negative: None,
            dictionary: Dictionary::new(ids.iter().copied()),
        };
        let has_state = calls.changes_state(INTERNAL) || calls.changes_state(EXTERNAL);
        let cost = |entry: &Entry| -> u64 {
            let method = |id, load| {
                let is_handler = has_state && (id == INTERNAL || id == EXTERNAL);
                let weight = if is_handler {
                    HANDLER_WEIGHT * ids.len() as u64
                } else {
                    1
                };
                let gas = entry.gas(id, load);
                // The official entry is the usual one after a `SETCP0`.
                let excess = gas.saturating_sub(LONG_GAS + usual.gas(id, load));
                weight * u64::from(gas) + EXCESS_WEIGHT * u64::from(excess)
            };
            let again = |id| {
                if calls.is_called(id) {
                    method(id, RELOAD_GAS)
                } else {
                    0
                }
            };
            ids.iter().map(|&id| method(id, LOAD_GAS) + again(id)).sum()
        };
        let direct = [false, true]
            .into_iter()
            .filter_map(|inline| Entry::direct(ids, inline));
        match direct.min_by_key(cost) {
            Some(best) if has_state || cost(&best) < cost(&usual) => best,
            _ => usual,
        }
    }

    fn direct(ids: &[i32], inline: bool) -> Option<Entry> {
        let dictionary = Dictionary::new(
            ids.iter()
                .copied()
                .filter(|&id| id != INTERNAL && id != EXTERNAL),
        );
        let others = dictionary.ids();
        let (root, negative) = match (ids.contains(&INTERNAL), ids.contains(&EXTERNAL)) {
            (true, true) => {
                let (positive, negative) = others.split_at(others.partition_point(|&id| id > 0));
                (
                    Guard::new(INTERNAL, positive, inline),
                    Some(Guard::new(EXTERNAL, negative, inline)),
                )
            }
            (true, false) => (Guard::new(INTERNAL, others, inline), None),
            (false, true) => (Guard::new(EXTERNAL, others, inline), None),
            (false, false) => return None,
        };
        Some(Entry {
            root: Some(root),
            negative,
            dictionary,
        })
    }

    /// The gas spent before the first instruction of a method, where a cell costs `load`.
    fn gas(&self, id: i32, load: u32) -> u32 {
        let (before, guard) = match self.negative {
            Some(guard) if id < 0 => (LONG_GAS + load, Some(guard)),
            Some(_) => (LONG_GAS, self.root),
            None => (0, self.root),
        };
        let lookup = || LOOKUP_GAS + load * self.dictionary.depth(id);
        before
            + match guard {
                Some(guard) if guard.id == id => guard.test_gas() + guard.accept_gas(),
                Some(guard) => guard.test_gas() + if guard.inline { 0 } else { load } + lookup(),
                None => lookup(),
            }
    }

    pub(super) fn build(&self, method: MethodCell) -> Result<Cell, AssembleError> {
        let lookup = lookup(self.dictionary.build(method)?);
        let Some(root) = self.root else {
            return build(&lookup);
        };
        let mut prefix = Chunk::default();
        if let Some(guard) = self.negative {
            let handler = method(guard.id, guard.code(&lookup)?)?;
            append(&mut prefix, Opcode::IFBITJMPREF, &[SIGN_BIT], Some(handler));
        }
        prefix.append(&root.code(&lookup)?);
        method(root.id, prefix)
    }
}

impl Guard {
    fn new(id: i32, others: &[i32], inline: bool) -> Guard {
        let differing = others.iter().fold(-1, |bits, other| bits & (other ^ id));
        let test = match differing {
            _ if others.is_empty() => Test::Alone,
            0 => Test::Compare,
            _ => Test::Bit((differing as u32).ilog2() as i32),
        };
        Guard { id, test, inline }
    }

    fn test_gas(self) -> u32 {
        let increment = if self.id == EXTERNAL { SHORT_GAS } else { 0 };
        match (self.test, self.inline) {
            (Test::Alone, _) => 0,
            (Test::Bit(_), false) => LONG_GAS,
            (Test::Bit(_), true) => 2 * LONG_GAS,
            (Test::Compare, false) => SHORT_GAS + increment + LONG_GAS,
            (Test::Compare, true) => SHORT_GAS + increment + LONG_GAS + SHORT_GAS,
        }
    }

    fn accept_gas(self) -> u32 {
        match self.test {
            Test::Compare => SHORT_GAS,
            _ if self.id == EXTERNAL => SHORT_GAS + LONG_GAS,
            _ => LONG_GAS,
        }
    }

    fn code(self, lookup: &Chunk) -> Result<Chunk, AssembleError> {
        use Opcode::*;
        let mut code = Chunk::default();
        match self.test {
            Test::Alone => {}
            Test::Bit(bit) if self.id == INTERNAL => {
                self.leave(&mut code, [IFBITJMP, IFBITJMPREF], &[bit], lookup)?
            }
            Test::Bit(bit) => self.leave(&mut code, [IFNBITJMP, IFNBITJMPREF], &[bit], lookup)?,
            Test::Compare => append(&mut code, DUP, &[], None),
        }
        if self.id == EXTERNAL {
            append(&mut code, INC, &[], None);
        }
        if let Test::Compare = self.test {
            self.leave(&mut code, [IFJMP, IFJMPREF], &[], lookup)?;
            append(&mut code, DROP, &[], None);
        } else {
            append(&mut code, THROWIF, &[UNKNOWN_METHOD], None);
        }
        Ok(code)
    }

    fn leave(
        self,
        code: &mut Chunk,
        [inline, in_cell]: [Opcode; 2],
        operands: &[i32],
        lookup: &Chunk,
    ) -> Result<(), AssembleError> {
        if self.inline {
            push_continuation(lookup, code);
            append(code, inline, operands, None);
        } else {
            append(code, in_cell, operands, Some(build(lookup)?));
        }
        Ok(())
    }
}

fn lookup(dictionary: Option<Cell>) -> Chunk {
    let mut code = Chunk::default();
    if dictionary.is_some() {
        append(
            &mut code,
            Opcode::DICTPUSHCONST,
            &[KEY_BITS as i32],
            dictionary,
        );
        append(&mut code, Opcode::DICTIGETJMPZ, &[], None);
    }
    append(&mut code, Opcode::THROWARG, &[UNKNOWN_METHOD], None);
    code
}

fn append(code: &mut Chunk, opcode: Opcode, operands: &[i32], cell: Option<Cell>) {
    let instr = Instr::with_cells(opcode, operands, cell.into_iter().collect());
    code.append(&encode(&instr).expect("the entry's operands are in range"));
}
