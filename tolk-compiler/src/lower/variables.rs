//! Mutable one-slot variables, kept in SSA form.
//!
//! Each assignment is logged, so that leaving a block costs only as much as the block changed. A
//! loop gets a parameter for a variable when its body first reads it.

use std::collections::BTreeMap;

use super::Lowerer;
use super::emit::RECENT;
use crate::ir::{Value, Values};

/// A variable. It lasts until the end of the block that made it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Var(usize);

impl Var {
    /// The variable that was made `count` after this one.
    pub(super) fn offset(self, count: usize) -> Var {
        Var(self.0 + count)
    }
}

/// A value for each of some variables.
pub(super) type Bindings = BTreeMap<Var, Value>;

#[derive(Clone, Copy)]
struct State {
    value: Value,
    /// How many loops were open when it got the value.
    loop_depth: usize,
}

#[derive(Default)]
pub(super) struct Variables {
    states: Vec<State>,
    /// What each assignment replaced.
    log: Vec<(Var, State)>,
    /// For each open loop block, the parameters that it has needed so far.
    pub(super) loops: Vec<Bindings>,
}

/// A point to go back to.
pub(super) struct Mark {
    log: usize,
    variables: usize,
}

impl Variables {
    pub(super) fn mark(&self) -> Mark {
        Mark {
            log: self.log.len(),
            variables: self.states.len(),
        }
    }

    /// Whether a recent assignment has replaced this value in a variable.
    pub(super) fn has_replaced(&self, value: Value) -> bool {
        let mut recent = self.log.iter().rev().take(RECENT);
        recent.any(|(_, before)| before.value == value)
    }

    /// Undoes all since `mark`. Returns the last values of the older variables that were assigned.
    pub(super) fn roll_back(&mut self, mark: Mark) -> Bindings {
        let mut changed = Bindings::new();
        for (var, before) in self.log.drain(mark.log..).rev() {
            if var.0 < mark.variables {
                let last = std::mem::replace(&mut self.states[var.0], before);
                changed.entry(var).or_insert(last.value);
            }
        }
        changed
    }
}

impl Lowerer<'_> {
    /// A new variable.
    pub(super) fn variable(&mut self, value: Value) -> Var {
        self.new_variables(&[value])
    }

    /// New variables in a row. Returns the first.
    pub(super) fn new_variables(&mut self, values: &[Value]) -> Var {
        let first = Var(self.variables.states.len());
        let loop_depth = self.variables.loops.len();
        let states = values.iter().map(|&value| State { value, loop_depth });
        self.variables.states.extend(states);
        first
    }

    pub(super) fn get(&mut self, var: Var) -> Value {
        let state = self.variables.states[var.0];
        match self.variables.loops[state.loop_depth..].last_mut() {
            Some(params) => *params.entry(var).or_insert_with(|| self.writer.fresh()),
            None => state.value,
        }
    }

    pub(super) fn set(&mut self, var: Var, value: Value) {
        let loop_depth = self.variables.loops.len();
        let state = &mut self.variables.states[var.0];
        let before = std::mem::replace(state, State { value, loop_depth });
        self.variables.log.push((var, before));
    }

    /// The values of `count` variables in a row.
    pub(super) fn get_row(&mut self, first: Var, count: usize) -> Values {
        (0..count).map(|i| self.get(first.offset(i))).collect()
    }

    pub(super) fn set_row(&mut self, first: Var, values: &[Value]) {
        for (i, &value) in values.iter().enumerate() {
            self.set(first.offset(i), value);
        }
    }
}
