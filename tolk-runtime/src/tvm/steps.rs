//! Runs the VM one instruction at a time, so that each can be corrected.

use tycho_vm::{SafeRc, Stack, VmException, VmState};

use super::corrections;

/// Runs to the end and gives the exit code, as `!vm.run()` does, but with TON's behaviour where
/// tycho-vm differs from it.
pub fn run_to_end(vm: &mut VmState<'_>) -> i32 {
    if vm.throw_on_code_access {
        return !vm.run();
    }
    // A step gives 0 to go on, or else the complement of the exit code.
    let mut status = 0;
    while status == 0 {
        let opcode = next_opcode(vm);
        // Only tycho-vm's own loop can return from a child VM.
        if is_runvm(opcode) {
            return !vm.run();
        }
        status = match corrections::step(vm, opcode) {
            Ok(status) => status,
            Err(VmException::OutOfGas) => run_out_of_gas(vm),
            Err(exception) => throw(vm, exception),
        };
    }
    if matches!(!status, 0 | 1) && !vm.try_commit() {
        vm.stack = SafeRc::new(Stack::with_items(vec![Stack::make_zero()]));
        return VmException::CellOverflow as i32;
    }
    !status
}

/// The next 16 bits of code, or those of `NOP` where fewer are left.
fn next_opcode(vm: &VmState<'_>) -> u16 {
    vm.code.apply().get_u16(0).unwrap_or(0)
}

fn is_runvm(opcode: u16) -> bool {
    matches!(opcode, 0xdb40..=0xdb50)
}

fn throw(vm: &mut VmState<'_>, exception: VmException) -> i32 {
    vm.steps += 1;
    match vm.throw_exception(exception as i32) {
        Ok(status) => status,
        Err(error) if error.is_out_of_gas() => run_out_of_gas(vm),
        Err(_) => exception.as_exit_code(),
    }
}

fn run_out_of_gas(vm: &mut VmState<'_>) -> i32 {
    vm.steps += 1;
    vm.throw_out_of_gas()
}
