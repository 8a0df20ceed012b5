//! The VM's main loop: steps, exceptions and the end of a run.

use tycho_vm::{SafeRc, Stack, VmException, VmState, VmVersion};

use super::instructions::{self, Fault, Machine};
use super::observer::{Observer, Step};

/// Unlike a thrown code it is not complemented, so that no contract can fake it.
const OUT_OF_GAS: i32 = VmException::OutOfGas as i32;

/// Runs to the end and gives the exit code, as `!vm.run()` does, but with TON's behaviour where
/// tycho-vm differs from it.
pub fn run_to_end(vm: &mut VmState<'_>) -> i32 {
    run(vm, VmState::MAX_DATA_DEPTH, None)
}

/// [`run_to_end`], with an observer.
pub(crate) fn run_observed_to_end(vm: &mut VmState<'_>, observer: &mut dyn Observer) -> i32 {
    run(vm, VmState::MAX_DATA_DEPTH, Some(observer))
}

pub(super) fn run(
    vm: &mut VmState<'_>,
    max_data_depth: u16,
    observer: Option<&mut (dyn Observer + '_)>,
) -> i32 {
    if vm.throw_on_code_access {
        return !(VmException::Fatal as i32);
    }
    let (VmVersion::Ton(version) | VmVersion::Everscale(version)) = vm.version;
    let mut machine = Machine {
        vm,
        version,
        max_data_depth,
        opcode: 0,
        raised: None,
    };
    match observer {
        Some(observer) => run_observed(&mut machine, observer),
        None => loop {
            if let Some(exit_code) = advance(&mut machine) {
                break exit_code;
            }
        },
    }
}

fn run_observed(machine: &mut Machine<'_, '_>, observer: &mut dyn Observer) -> i32 {
    // The gas that each waiting parent VM has used, with that of its own parents.
    let mut outer_gas = vec![0];
    let mut gas_before = 0;
    loop {
        observer.before_step(machine.vm);
        let nesting = outer_gas.len() - 1;
        let exit_code = advance(machine);

        instructions::track_outer_gas(machine.vm, &mut outer_gas);
        let gas = outer_gas.last().unwrap_or(&0) + machine.vm.gas.consumed();
        observer.step(&Step {
            gas: gas.saturating_sub(gas_before),
            exception: machine.raised.take(),
            nesting,
        });
        gas_before = gas;
        if let Some(exit_code) = exit_code {
            return exit_code;
        }
    }
}

/// Makes one step, and gives the exit code if it was the last.
#[inline]
fn advance(machine: &mut Machine<'_, '_>) -> Option<i32> {
    // A step gives 0 to go on, or else the complement of the exit code.
    let status = match instructions::step(machine) {
        Ok(status) if machine.vm.gas.remaining() >= 0 => status,
        Ok(_) | Err(Fault::OUT_OF_GAS) => run_out_of_gas(machine),
        Err(fault) => raise(machine, fault),
    };
    if status == 0 {
        return None;
    }
    finish(machine, status)
}

/// Ends the running VM, and goes back to the one that started it, if there is one.
#[cold]
fn finish(machine: &mut Machine<'_, '_>, status: i32) -> Option<i32> {
    let mut exit_code = !status;
    if matches!(exit_code, 0 | 1) && machine.commit().is_err() {
        machine.vm.stack = SafeRc::new(Stack::with_items(vec![Stack::make_zero()]));
        exit_code = VmException::CellOverflow as i32;
        machine.raised = Some(exit_code);
    }
    while let Some(parent) = machine.vm.parent.take() {
        if instructions::return_to_parent(machine.vm, *parent, exit_code).is_ok() {
            return None;
        }
        exit_code = !run_out_of_gas(machine);
    }
    Some(exit_code)
}

#[cold]
fn raise(machine: &mut Machine<'_, '_>, fault: Fault) -> i32 {
    machine.vm.steps += 1;
    match instructions::raise(machine, fault.code(), Stack::make_zero()) {
        Ok(status) => status,
        Err(Fault::OUT_OF_GAS) => run_out_of_gas(machine),
        // The handler cannot be entered, and that ends the run.
        Err(second) => !second.code(),
    }
}

#[cold]
fn run_out_of_gas(machine: &mut Machine<'_, '_>) -> i32 {
    machine.vm.steps += 1;
    machine.raised = Some(!OUT_OF_GAS);
    machine.vm.throw_out_of_gas()
}
