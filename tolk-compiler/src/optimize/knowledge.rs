//! What is known at the point that the rewriter has reached, and forgotten on leaving a block.

use rustc_hash::FxHashMap;

use super::facts::Fact;
use super::range::Range;
use crate::ir::{Constants, Prim, Value, Values};
use crate::tvm::{Instr, Kinds};

/// The operation that gave a value.
#[derive(Clone, Copy)]
pub(super) struct Definition {
    pub prim: Prim,
    /// Padded with nulls.
    pub args: [Value; 3],
}

/// Operations with equal keys give equal results.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// With the version of the state that it reads.
    Prim(Prim, [Value; 3], u32),
    Asm(Vec<Instr>, Values),
}

struct Entry {
    fact: Fact,
    /// The first value known to equal this one. It holds the facts of both.
    leader: Value,
    definition: Option<Definition>,
    /// A guess, on which only the cost of the code may depend.
    is_shared: bool,
    /// The operation that gave it may throw.
    is_pinned: bool,
    /// How many loops were around that operation.
    loop_depth: u32,
}

enum Change {
    Fact(Value, Fact),
    Computed(Key),
}

#[derive(Default)]
pub(super) struct Knowledge {
    entries: Vec<Entry>,
    computed: FxHashMap<Key, Values>,
    /// The items of tuples that were made here.
    pub tuples: FxHashMap<Value, Values>,
    /// Slices that are another slice without its first so many bits, which nothing reads.
    pub skips: FxHashMap<Value, (Value, u16)>,
    /// How many loops are around this point.
    pub loop_depth: u32,
    changes: Vec<Change>,
}

impl Knowledge {
    pub fn value_count(&self) -> u32 {
        self.entries.len() as u32
    }

    pub fn fresh(&mut self, fact: Fact, definition: Option<Definition>) -> Value {
        let leader = Value::variable(self.value_count());
        self.entries.push(Entry {
            fact,
            leader,
            definition,
            is_shared: false,
            is_pinned: false,
            loop_depth: self.loop_depth,
        });
        leader
    }

    pub fn leader(&self, value: Value) -> Value {
        if value.is_const() {
            value
        } else {
            self.entries[value.index()].leader
        }
    }

    pub fn equate(&mut self, value: Value, earlier: Value) {
        self.entries[value.index()].leader = self.leader(earlier);
    }

    pub fn fact(&self, value: Value, constants: &Constants) -> Fact {
        if value.is_const() {
            return Fact::of_constant(value, constants);
        }
        self.entries[self.leader(value).index()].fact
    }

    /// How the first result of an operation came about.
    pub fn definition(&self, value: Value) -> Option<Definition> {
        self.entries.get(value.index())?.definition
    }

    /// The definition of a value that has one use, so that a rewrite of that use retires it.
    /// One from before the current loop does not count: its work would be done on every turn.
    pub fn sole_definition(&self, value: Value) -> Option<Definition> {
        let entry = self.entries.get(value.index())?;
        (self.definition(value)).filter(|_| !entry.is_shared && self.is_in_this_loop(value))
    }

    /// Whether a variable is computed as often as the operation being written.
    pub fn is_in_this_loop(&self, value: Value) -> bool {
        self.entries[value.index()].loop_depth == self.loop_depth
    }

    pub fn set_pinned(&mut self, value: Value, is_pinned: bool) {
        self.entries[value.index()].is_pinned = is_pinned;
    }

    pub fn is_pinned(&self, value: Value) -> bool {
        !value.is_const() && self.entries[value.index()].is_pinned
    }

    pub fn share(&mut self, value: Value) {
        if !value.is_const() {
            self.entries[value.index()].is_shared = true;
        }
    }

    /// The results of an equal operation. If the new one `must_run` for its exception, only a
    /// pinned one will do: any other may have left its own exception to the new one.
    pub fn computed(&self, key: &Key, must_run: bool) -> Option<&Values> {
        let has_run = |results: &Values| results.iter().all(|&it| self.is_pinned(it));
        (self.computed.get(key)).filter(|results| !must_run || has_run(results))
    }

    /// The results of the same load, if it has been made.
    pub fn loaded(&self, prim: Prim, slice: Value, width: Value) -> Option<Values> {
        let key = Key::Prim(prim, [self.leader(slice), width, Value::NULL], 0);
        self.computed(&key, true).cloned()
    }

    pub fn remember(&mut self, key: Key, results: Values) {
        self.changes.push(Change::Computed(key.clone()));
        self.computed.insert(key, results);
    }

    /// A point to come back to with [`Knowledge::forget_since`].
    pub fn mark(&self) -> usize {
        self.changes.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        for change in self.changes.drain(mark..).rev() {
            match change {
                Change::Fact(value, fact) => self.entries[value.index()].fact = fact,
                Change::Computed(key) => drop(self.computed.remove(&key)),
            }
        }
    }

    pub fn refine(&mut self, value: Value, change: impl FnOnce(&mut Fact)) {
        if !value.is_const() {
            let leader = self.leader(value);
            let fact = &mut self.entries[leader.index()].fact;
            self.changes.push(Change::Fact(leader, *fact));
            change(fact);
        }
    }

    /// Learns that a value is of one of these kinds.
    pub fn narrow(&mut self, value: Value, kinds: Kinds) {
        if !value.is_const() && !self.entries[self.leader(value).index()].fact.is(kinds) {
            self.refine(value, |fact| fact.narrow(kinds));
        }
    }

    /// Learns what follows from a condition being true, or false.
    pub fn assume(&mut self, condition: Value, truth: bool, constants: &Constants) {
        self.assume_within(condition, truth, constants, 4);
    }

    fn assume_within(
        &mut self,
        condition: Value,
        truth: bool,
        constants: &Constants,
        depth: usize,
    ) {
        self.refine(condition, |fact| {
            fact.range = if truth {
                fact.range.without(0)
            } else {
                Range::new(0, 0)
            };
            (fact.nonzero, fact.kinds) = (truth, Kinds::INT);
        });
        let Some(Definition {
            prim,
            args: [x, y, _],
        }) = self.definition(condition).filter(|_| depth > 0)
        else {
            return;
        };
        let mut follows = |value, truth| self.assume_within(value, truth, constants, depth - 1);
        match prim {
            Prim::And | Prim::Or if truth == (prim == Prim::And) => {
                follows(x, truth);
                follows(y, truth);
            }
            Prim::Equal | Prim::NotEqual if y == Value::FALSE => {
                follows(x, truth == (prim == Prim::NotEqual))
            }
            Prim::Not if self.fact(x, constants).range.is_bool() => {
                self.assume_within(x, !truth, constants, depth - 1)
            }
            Prim::IsNull => self.narrow(x, if truth { Kinds::NULL } else { !Kinds::NULL }),
            _ => {
                let Some(negated) = prim.negated() else {
                    return;
                };
                let holds = if truth { prim } else { negated };
                let ranges = [x, y].map(|value| self.fact(value, constants).range);
                self.assume_order(x, holds, ranges[1]);
                self.assume_order(y, holds.mirrored().unwrap_or(holds), ranges[0]);
            }
        }
    }

    fn assume_order(&mut self, value: Value, holds: Prim, other: Range) {
        self.refine(value, |fact| {
            let range = fact.range;
            fact.kinds = Kinds::INT;
            fact.range = match holds {
                Prim::Equal => range.intersection(other),
                Prim::Less => range.intersection(other.and_below(1)),
                Prim::LessOrEqual => range.intersection(other.and_below(0)),
                Prim::Greater => range.intersection(other.and_above(1)),
                Prim::GreaterOrEqual => range.intersection(other.and_above(0)),
                _ => other.single().map_or(range, |n| range.without(n)),
            };
        });
    }
}
