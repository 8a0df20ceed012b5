//! The way back from a VM that `RUNVM` started. tycho-vm has it only inside its own loop.

use std::mem::replace;

use tycho_vm::{ParentGasConsumer, ParentVmState, SafeRc, VmState};

use super::state::Fault;

/// Puts the parent back, pays for the child and hands over its results.
pub(in crate::tvm) fn return_to_parent<'l>(
    vm: &mut VmState<'l>,
    parent: ParentVmState<'l>,
    mut exit_code: i32,
) -> Result<(), Fault> {
    let child_stack = replace(&mut vm.stack, parent.stack);
    let committed = replace(&mut vm.committed_state, parent.committed_state);
    let child_gas = vm.gas.restore(parent.gas);
    vm.code = parent.code;
    vm.cr = parent.cr;
    vm.steps += parent.steps;
    vm.parent = parent.parent;

    let most = child_gas.gas_limit.saturating_add(1);
    vm.gas.try_consume(child_gas.gas_consumed.min(most))?;

    let stack = SafeRc::make_mut(&mut vm.stack);
    let depth = child_stack.depth();
    let count = match (exit_code, parent.return_values) {
        (0 | 1, None) => depth,
        (0 | 1, Some(count)) if count as usize <= depth => count as usize,
        (0 | 1, Some(_)) => {
            exit_code = !Fault::STACK_UNDERFLOW.code();
            stack.push_zero()?;
            0
        }
        // The exception's argument.
        _ => depth.min(1),
    };
    vm.gas.try_consume_stack_depth_gas(count)?;
    let results = &child_stack.items[depth - count..];
    stack.items.extend_from_slice(results);
    stack.push_int(exit_code)?;

    let (data, actions) = committed.map(|state| (state.c4, state.c5)).unzip();
    if parent.return_data {
        stack.push_opt(data)?;
    }
    if parent.return_actions {
        stack.push_opt(actions)?;
    }
    if parent.return_gas {
        stack.push_int(child_gas.gas_consumed)?;
    }
    Ok(())
}

/// Keeps one running total of gas for each VM that waits for a child, after a leading zero.
pub(in crate::tvm) fn track_outer_gas(vm: &VmState<'_>, totals: &mut Vec<u64>) {
    let parents = std::iter::successors(vm.parent.as_deref(), |it| it.parent.as_deref());
    totals.truncate(parents.clone().count() + 1);
    if let Some(parent) = vm.parent.as_deref()
        && totals.len() == parents.count()
    {
        let (ParentGasConsumer::Isolated(gas) | ParentGasConsumer::Shared(gas)) = &parent.gas;
        totals.push(totals.last().unwrap_or(&0) + gas.consumed());
    }
}
