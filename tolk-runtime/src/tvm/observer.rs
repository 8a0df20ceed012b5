//! How to watch a run, step by step.

use tycho_vm::{RcCont, VmState};

use crate::Cell;

/// Is told of every step of a run, those inside `RUNVM` included.
pub(crate) trait Observer {
    /// Called before each step.
    fn before_step(&mut self, _vm: &mut VmState<'_>) {}

    /// Called once the step is over.
    fn step(&mut self, step: &Step<'_>);
}

/// One instruction, or the jump or return that the end of a piece of code implies.
pub(crate) struct Step<'a> {
    /// The cell that holds the code.
    pub(crate) cell: &'a Cell,
    /// Where in that cell the instruction starts, or the code ended.
    pub(crate) bit_offset: u16,
    /// Whether the code had no bits left, so that the VM jumped to its next cell or returned.
    pub(crate) is_implicit: bool,
    /// What the step cost, with the exception if there was one. A run's steps sum to its gas.
    pub(crate) gas: u64,
    /// The exception that the step raised, whether or not it is caught. Out of gas is -14.
    pub(crate) exception: Option<i32>,
    /// Register `c0` before the step: where the running code returns to.
    pub(crate) returns_to: Option<&'a RcCont>,
    /// How many `RUNVM`s the step is inside.
    pub(crate) nesting: usize,
}
