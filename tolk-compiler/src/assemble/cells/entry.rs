//! The root cell, which gets from a method id on the stack to that method's code.
//!
//! A dictionary lookup loads a cell at each level, so the message handlers are tested for first,
//! and one of them starts in the root cell itself. In a contract with both, and getters:
//!
//! ```text
//! DUP IFJMPREF ─→ <{ 19 DICTPUSHCONST DICTIGETJMPZ 11 THROWARG }> PUSHCONT
//! DROP            31 IFNBITJMP  INC  11 THROWIF
//! internal…       external…
//! ```
//!
//! There is no `SETCP0`: every run starts in codepage 0. `IFBITJMPREF` would save 26 gas, but
//! tycho-vm 0.3, which runs our code in tests and getters, decodes it wrongly.

use tycho_types::cell::Cell;

use super::calls::Calls;
use super::dictionary::{Dictionary, KEY_BITS};
use super::emit::push_continuation;
use super::{MethodCell, build};
use crate::assemble::AssembleError;
use crate::tvm::encode::{Chunk, encode};
use crate::tvm::{Instr, Opcode};

const INTERNAL: i32 = 0;
const EXTERNAL: i32 = -1;
const UNKNOWN_METHOD: i32 = 11;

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
    /// Each leads to the next, and the last to the lookup.
    guards: Vec<Guard>,
    dictionary: Dictionary,
}

/// Code that goes on to a handler if the id is its own, and jumps away with any other.
#[derive(Clone, Copy)]
struct Guard {
    id: i32,
    test: Test,
}

#[derive(Clone, Copy)]
enum Test {
    /// There is no other method.
    Alone,
    /// All other methods differ from the handler in this bit. Their code is in a `PUSHCONT`.
    Bit(i32),
    /// A comparison, with the code for other ids in a `PUSHCONT`.
    Inline,
    /// A comparison, with the code for other ids in a cell of its own.
    InCell,
    /// A comparison, with the handler in a cell of its own and the code for other ids in line.
    Aside,
}

impl Entry {
    /// The cheapest entry. A contract that messages can change always reaches its handlers directly.
    pub(super) fn choose(ids: &[i32], calls: &Calls) -> Entry {
        let usual = Entry {
            guards: Vec::new(),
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
        let direct = [Test::InCell, Test::Inline, Test::Aside]
            .into_iter()
            .map(|test| Entry::direct(ids, test));
        match direct.min_by_key(cost) {
            Some(best) if has_state || cost(&best) < cost(&usual) => best,
            _ => usual,
        }
    }

    /// `test` is that of the last handler, unless a cheaper one of the kind will do.
    fn direct(ids: &[i32], test: Test) -> Entry {
        let handlers = [INTERNAL, EXTERNAL];
        let dictionary = Dictionary::new(ids.iter().copied().filter(|id| !handlers.contains(id)));
        let present = handlers.into_iter().filter(|id| ids.contains(id));
        // Only a guard that sets its handler aside is small enough for a `PUSHCONT`.
        let aside = matches!(test, Test::Aside) && !dictionary.ids().is_empty();
        let first = if aside { Test::Inline } else { Test::InCell };
        let mut guards: Vec<_> = present.map(|id| Guard { id, test: first }).collect();
        let single = guards.len() == 1;
        if let Some(last) = guards.last_mut() {
            let differing = dictionary
                .ids()
                .iter()
                .fold(-1, |bits, other| bits & (other ^ last.id));
            last.test = match (test, (differing as u32).checked_ilog2()) {
                _ if dictionary.ids().is_empty() => Test::Alone,
                (Test::Inline, Some(bit)) => Test::Bit(bit as i32),
                // That would cost the only handler a cell, to spare the other methods 18 gas.
                (Test::Aside, _) if single => Test::Inline,
                _ => test,
            };
        }
        Entry { guards, dictionary }
    }

    /// The gas spent before the first instruction of a method, where a cell costs `load`.
    fn gas(&self, id: i32, load: u32) -> u32 {
        let mut gas = 0;
        for guard in &self.guards {
            let (test, accept, leave) = guard.gas(load);
            if guard.id == id {
                return gas + test + accept;
            }
            gas += test + leave;
        }
        gas + LOOKUP_GAS + load * self.dictionary.depth(id)
    }

    pub(super) fn build(&self, method: MethodCell) -> Result<Cell, AssembleError> {
        let mut others = build(&lookup(self.dictionary.build(method)?))?;
        for guard in self.guards.iter().rev() {
            others = guard.cell(others, method)?;
        }
        Ok(others)
    }
}

impl Guard {
    /// The gas of the test, and then that of going on to the handler, and of leaving.
    fn gas(self, load: u32) -> (u32, u32, u32) {
        let to_zero = if self.id == EXTERNAL { SHORT_GAS } else { 0 };
        match self.test {
            Test::Alone => (0, to_zero + LONG_GAS, 0),
            Test::Bit(_) => (2 * LONG_GAS, to_zero + LONG_GAS, 0),
            Test::Inline => (to_zero + 2 * SHORT_GAS + LONG_GAS, SHORT_GAS, 0),
            Test::Aside => (to_zero + SHORT_GAS + LONG_GAS, load + SHORT_GAS, 0),
            Test::InCell => (to_zero + SHORT_GAS + LONG_GAS, SHORT_GAS, load),
        }
    }

    fn cell(self, others: Cell, method: MethodCell) -> Result<Cell, AssembleError> {
        use Opcode::*;
        let mut code = Chunk::default();
        let is_external = self.id == EXTERNAL;
        match self.test {
            Test::Alone => {}
            Test::Bit(bit) => {
                push_continuation(&Chunk::of_cell(&others), &mut code);
                append(
                    &mut code,
                    if is_external { IFNBITJMP } else { IFBITJMP },
                    &[bit],
                    None,
                );
            }
            Test::Inline | Test::InCell | Test::Aside => append(&mut code, DUP, &[], None),
        }
        if is_external {
            append(&mut code, INC, &[], None);
        }
        match self.test {
            Test::Alone | Test::Bit(_) => append(&mut code, THROWIF, &[UNKNOWN_METHOD], None),
            Test::Inline => {
                push_continuation(&Chunk::of_cell(&others), &mut code);
                append(&mut code, IFJMP, &[], None);
                append(&mut code, DROP, &[], None);
            }
            Test::InCell => {
                append(&mut code, IFJMPREF, &[], Some(others));
                append(&mut code, DROP, &[], None);
            }
            Test::Aside => {
                let mut start = Chunk::default();
                append(&mut start, DROP, &[], None);
                append(&mut code, IFNOTJMPREF, &[], Some(method(self.id, start)?));
                code.append(&Chunk::of_cell(&others));
                return build(&code);
            }
        }
        method(self.id, code)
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
