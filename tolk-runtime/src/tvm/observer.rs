//! How to watch a run, step by step.

use tycho_vm::VmState;

/// Is told of every step of a run, those inside `RUNVM` included.
pub(crate) trait Observer {
    /// Called before each step, with the code about to run in `vm.code`.
    fn before_step(&mut self, _vm: &mut VmState<'_>) {}

    /// Called once the step is over.
    fn step(&mut self, step: &Step);
}

/// One instruction, or the jump or return that the end of a piece of code implies.
pub(crate) struct Step {
    /// What the step cost, with the exception if there was one. A run's steps sum to its gas.
    pub(crate) gas: u64,
    /// The exception that the step raised, whether or not it is caught. Out of gas is -14.
    pub(crate) exception: Option<i32>,
    /// How many `RUNVM`s the step is inside.
    pub(crate) nesting: usize,
}
