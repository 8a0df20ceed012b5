//! Runs each instruction, on tycho-vm where it agrees with TON and here where it does not.

mod child;
mod corrections;
mod exceptions;
mod state;

pub(super) use child::{return_to_parent, track_outer_gas};
pub(super) use state::{Fault, Machine};

/// Runs the next instruction. It gives 0 to go on, or else the complement of the exit code.
pub(super) fn step(machine: &mut Machine<'_, '_>) -> Result<i32, Fault> {
    let opcode = machine.vm.code.apply().get_u16(0).unwrap_or(0);
    match opcode {
        0xf200..=0xf2f5 => {
            machine.vm.steps += 1;
            exceptions::throw(machine, opcode)
        }
        _ => corrections::step(machine.vm, opcode).map_err(Fault::from),
    }
}
