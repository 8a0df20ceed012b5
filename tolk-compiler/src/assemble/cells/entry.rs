//! The root cell, which gets from a method id on the stack to that method's code.
//!
//! Explorers list a contract's getters by reading its code. They expect it to start as the official
//! code does, with the method dictionary in the first reference, so ours always does too.
//!
//! A lookup loads a cell at each level of the dictionary. So we take message handlers out of it,
//! and test for their ids first. In a contract with both handlers, and getters:
//!
//! ```text
//! SETCP0  19 DICTPUSHCONST                                  // id dictionary 19
//! s2 PUSH  NOT  IFNOTJMPREF:<{ external… }>
//! s2 PUSH  IFJMP:<{ DICTIGETJMPZ  11 THROWARG }>
//! internal…
//! ```
//!
//! A handler so starts with three *leftovers* on its arguments. They are dropped first only if its
//! code was not scheduled for them.
//!
//! The other methods pay for those tests, and gain from a shallower dictionary. An entry is only
//! chosen if it reaches each method for no more gas than the official one, which has no tests.

use std::sync::LazyLock;

use super::dictionary::{Dictionary, KEY_BITS};
use super::emit::push_continuation;
use super::{LOAD_GAS, MethodCell, build};
use crate::assemble::AssembleError;
use crate::tvm::encode::{Chunk, INSTRUCTION_GAS, encode, encode_with_code};
use crate::tvm::marks::CodeCell;
use crate::tvm::{Instr, Leftovers, Method, Opcode};

const INTERNAL: i32 = 0;
const EXTERNAL: i32 = -1;
const TICK_TOCK: i32 = -2;
const UNKNOWN_METHOD: i32 = 11;
/// The id, the dictionary and the length of its keys.
const LOOKUP_OPERANDS: usize = 3;

/// The price of loading a cell that the same run has loaded before.
const RELOAD_GAS: u32 = 25;

pub(crate) struct Entry {
    /// In the order in which they run. The lookup comes after the last.
    guards: Vec<Guard>,
    /// The methods that have no guard.
    dictionary: Dictionary,
}

/// A test that sends one handler's id to that handler, and lets other ids pass.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Guard {
    id: i32,
    leftovers: Leftovers,
    start: Start,
}

/// Where the code of a guarded handler starts.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Start {
    OwnCell,
    /// In the root cell, which saves loading one. The code for other ids is in a `PUSHCONT`.
    Root,
}

impl Entry {
    /// Of the entries that are dearer for no method, the cheapest for internal messages.
    ///
    /// `is_called` tells the ids that the contract's own code looks up. Such a call runs the entry
    /// again, when cells are cheap to load and so a guard saves less.
    pub(crate) fn choose(methods: &[Method], is_called: impl Fn(i32) -> bool) -> Entry {
        let ids: &[i32] = &methods.iter().map(|method| method.id).collect::<Vec<_>>();
        let official = Entry::new(ids, &[], None);
        let calls = ids.iter().filter(|&&id| is_called(id));
        let runs = ids
            .iter()
            .map(|&id| (id, LOAD_GAS))
            .chain(calls.map(|&id| (id, RELOAD_GAS)));
        let limits: Vec<_> = runs
            .map(|(id, load)| (id, load, official.gas(id, load)))
            .collect();
        // `None` for an entry that is dearer for some run.
        let cost = |entry: &Entry| {
            let (mut internal, mut sum) = (None, 0);
            for &(id, load, limit) in &limits {
                let gas = Some(entry.gas(id, load)).filter(|&gas| gas <= limit)?;
                if load == LOAD_GAS {
                    internal = internal.or((id == INTERNAL).then_some(gas));
                    sum += u64::from(gas);
                }
            }
            Some((internal, sum))
        };
        let with_id = |&id| methods.iter().copied().find(|method| method.id == id);
        let handlers = [INTERNAL, EXTERNAL, TICK_TOCK];
        let handlers: Vec<Method> = handlers.iter().filter_map(with_id).collect();
        let mut entries = Vec::new();
        for order in arrangements(&handlers) {
            entries.push(Entry::new(ids, &order, None));
            entries.extend(order.iter().map(|it| Entry::new(ids, &order, Some(it.id))));
        }
        let priced = entries.into_iter().filter_map(|it| Some((cost(&it)?, it)));
        let cheapest = priced.min_by_key(|(cost, _)| *cost);
        cheapest
            .expect("the entry without guards is the official one")
            .1
    }

    /// How many slots lie on top of a method's arguments when its code starts.
    pub(crate) fn leftovers(&self, id: i32) -> usize {
        let keeps_them = |guard: &Guard| guard.id == id && guard.leftovers != Leftovers::MustGo;
        LOOKUP_OPERANDS * usize::from(self.guards.iter().any(keeps_them))
    }

    fn new(ids: &[i32], guarded: &[Method], in_root: Option<i32>) -> Entry {
        let is_looked_up = |&id: &i32| guarded.iter().all(|method| method.id != id);
        let dictionary = Dictionary::new(ids.iter().copied().filter(is_looked_up));
        let guard = |&Method { id, leftovers }| {
            let start = match in_root == Some(id) {
                true => Start::Root,
                false => Start::OwnCell,
            };
            Guard {
                id,
                leftovers,
                start,
            }
        };
        let guards = guarded.iter().map(guard).collect();
        Entry { guards, dictionary }
    }

    /// The gas spent before the first instruction of a method, where a cell costs `load`.
    fn gas(&self, id: i32, load: u32) -> u32 {
        static HEADER_GAS: LazyLock<u32> = LazyLock::new(|| header(CodeCell::default()).gas);
        let mut gas = *HEADER_GAS;
        for (at, guard) in self.guards.iter().enumerate() {
            gas += guard.test().gas;
            gas += match guard.start {
                Start::OwnCell => with_cell(Opcode::IFNOTJMPREF, &[], CodeCell::default()).gas,
                Start::Root => {
                    let others = self.after(at, &|_, _| Ok(CodeCell::default()));
                    jump_if_not_zero(&others.expect("no cell is built")).gas
                }
            };
            if guard.id == id {
                let loads = u32::from(guard.start == Start::OwnCell);
                return gas + loads * load + guard.gas_of_leftovers();
            }
        }
        gas + instr(Opcode::DICTIGETJMPZ, &[]).gas + load * self.dictionary.depth(id)
    }

    pub(super) fn build(&self, method: MethodCell) -> Result<CodeCell, AssembleError> {
        let dictionary = match self.guards.first() {
            _ if !self.dictionary.is_empty() => self.dictionary.build(method)?,
            Some(guard) => dictionary_of_one_stub(guard.id)?,
            None => return build(&instr(Opcode::THROWARG, &[UNKNOWN_METHOD])),
        };
        let mut root = header(dictionary);
        for (at, guard) in self.guards.iter().enumerate() {
            match guard.start {
                Start::OwnCell => root.append(&guard.jump_to_own_cell(method)?),
                Start::Root => {
                    root.append(&guard.test());
                    root.append(&jump_if_not_zero(&self.after(at, method)?));
                    root.append(&guard.prologue());
                    return method(guard.id, root);
                }
            }
        }
        root.append(&lookup());
        build(&root)
    }

    /// The code for the ids that pass the guard at `at`, whose handler is the one in the root cell.
    fn after(&self, at: usize, method: MethodCell) -> Result<Chunk, AssembleError> {
        let mut code = Chunk::default();
        for guard in &self.guards[at + 1..] {
            code.append(&guard.jump_to_own_cell(method)?);
        }
        code.append(&lookup());
        Ok(code)
    }
}

impl Guard {
    /// Pushes a number that is zero for the handler's id alone.
    fn test(self) -> Chunk {
        let mut code = instr(Opcode::PUSH, &[2]);
        match self.id {
            INTERNAL => {}
            EXTERNAL => code.append(&instr(Opcode::NOT, &[])),
            id => code.append(&instr(Opcode::NEQINT, &[id])),
        }
        code
    }

    /// What runs between the test and the handler's code.
    fn prologue(self) -> Chunk {
        match self.leftovers {
            Leftovers::MustGo => instr(Opcode::BLKDROP, &[LOOKUP_OPERANDS as i32]),
            _ => Chunk::default(),
        }
    }

    fn gas_of_leftovers(self) -> u32 {
        match self.leftovers {
            Leftovers::CostAMove => instr(Opcode::SWAP, &[]).gas,
            _ => self.prologue().gas,
        }
    }

    fn jump_to_own_cell(self, method: MethodCell) -> Result<Chunk, AssembleError> {
        let handler = method(self.id, self.prologue())?;
        let mut code = self.test();
        code.append(&with_cell(Opcode::IFNOTJMPREF, &[], handler));
        Ok(code)
    }
}

/// Every ordered choice of some of `methods`, the empty one first.
fn arrangements(methods: &[Method]) -> Vec<Vec<Method>> {
    let mut all = vec![Vec::new()];
    for &first in methods {
        let mut others = methods.to_vec();
        others.retain(|other| other.id != first.id);
        let longer = arrangements(&others).into_iter();
        all.extend(longer.map(|rest| [vec![first], rest].concat()));
    }
    all
}

/// `DICTPUSHCONST` cannot push an empty dictionary. When every method has a guard, it gets one that
/// lists a handler. No lookup finds that entry, but it is true: its code jumps to the handler.
fn dictionary_of_one_stub(id: i32) -> Result<CodeCell, AssembleError> {
    Dictionary::new([id].into_iter()).build(&|id, mut leaf| {
        leaf.append(&instr(Opcode::PUSHINT, &[id]));
        leaf.append(&instr(Opcode::PUSHCTR, &[3]));
        leaf.append(&instr(Opcode::JMPX, &[]));
        build(&leaf)
    })
}

/// What explorers match. It leaves the id, the dictionary and the length of its keys on the stack.
fn header(dictionary: CodeCell) -> Chunk {
    let key_bits = KEY_BITS as i32;
    let mut code = instr(Opcode::SETCP, &[0]);
    code.append(&with_cell(Opcode::DICTPUSHCONST, &[key_bits], dictionary));
    code
}

fn lookup() -> Chunk {
    let mut code = instr(Opcode::DICTIGETJMPZ, &[]);
    code.append(&instr(Opcode::THROWARG, &[UNKNOWN_METHOD]));
    code
}

fn jump_if_not_zero(body: &Chunk) -> Chunk {
    let mut code = Chunk::default();
    push_continuation(body, &mut code);
    // A continuation's body costs nothing until it runs.
    code.gas = INSTRUCTION_GAS + (code.bits.len() - body.bits.len()) as u32;
    code.append(&instr(Opcode::IFJMP, &[]));
    code
}

fn instr(opcode: Opcode, operands: &[i32]) -> Chunk {
    encode(&Instr::new(opcode, operands)).expect("the entry's operands are in range")
}

fn with_cell(opcode: Opcode, operands: &[i32], cell: CodeCell) -> Chunk {
    encode_with_code(opcode, operands, cell).expect("the entry's operands are in range")
}

#[cfg(test)]
mod tests {
    use super::*;

    const GETTER: i32 = 85143;

    fn methods(ids: &[i32], leftovers: Leftovers) -> Vec<Method> {
        ids.iter().map(|&id| Method { id, leftovers }).collect()
    }

    /// The gas to reach each of `ids`.
    fn gas_with(ids: &[i32], leftovers: Leftovers) -> Vec<u32> {
        let entry = Entry::choose(&methods(ids, leftovers), |_| false);
        ids.iter().map(|&id| entry.gas(id, LOAD_GAS)).collect()
    }

    fn gas(ids: &[i32]) -> Vec<u32> {
        gas_with(ids, Leftovers::MustGo)
    }

    #[test]
    fn internal_messages_go_first_only_if_external_ones_stay_within_the_official_286() {
        let all = [INTERNAL, EXTERNAL, GETTER];
        assert_eq!(gas_with(&all, Leftovers::CostNothing), [122, 284, 310]);
        assert_eq!(gas_with(&all, Leftovers::CostAMove), [194, 240, 302]);
    }

    #[test]
    fn the_entry_without_guards_costs_what_the_official_one_does() {
        let official = Entry::new(&[INTERNAL, EXTERNAL, GETTER], &[], None);
        let gas = [INTERNAL, EXTERNAL, GETTER].map(|id| official.gas(id, LOAD_GAS));
        assert_eq!(gas, [386, 286, 386]);
    }

    #[test]
    fn handlers_leave_the_dictionary_where_no_method_pays_for_it() {
        assert_eq!(gas(&[INTERNAL]), [140]);
        assert_eq!(gas(&[INTERNAL, GETTER]), [140, 240]);
        assert_eq!(gas(&[INTERNAL, EXTERNAL, GETTER]), [202, 248, 302]);
        assert_eq!(gas(&[INTERNAL, TICK_TOCK, GETTER]), [210, 256, 310]);
    }

    #[test]
    fn a_small_id_beside_getters_keeps_the_official_entry() {
        assert_eq!(gas(&[INTERNAL, 1666, GETTER]), [386, 386, 286]);
    }

    #[test]
    fn a_method_that_the_contract_calls_keeps_the_official_entry() {
        let entry = Entry::choose(&methods(&[INTERNAL, GETTER], Leftovers::MustGo), |id| {
            id == GETTER
        });
        assert_eq!(entry.guards, []);
    }
}
