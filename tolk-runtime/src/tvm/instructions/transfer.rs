//! Passing control to a continuation, with its share of the stack.
//!
//! tycho-vm's own way gives a called continuation the whole stack even if it expects less, and
//! charges a long chain of continuations one unit less.

use std::mem::{replace, take};

use tycho_vm::{GasConsumer, OrdCont, RcCont, SafeRc, Stack, VmState};

use super::state::{Fault, Status};

/// A number of stack values. `None` is all of them.
pub(super) type Count = Option<u16>;

/// How many of the `passed` values the target takes, and the values that are bound to it.
#[inline]
fn share(
    vm: &VmState<'_>,
    target: &RcCont,
    passed: Count,
) -> Result<(Option<usize>, Option<SafeRc<Stack>>), Fault> {
    let data = target.get_control_data();
    let taken = data.and_then(|data| data.nargs).or(passed).map(usize::from);
    let offered = passed.map_or(vm.stack.depth(), usize::from);
    if offered > vm.stack.depth() || taken > Some(offered) {
        return Err(Fault::STACK_UNDERFLOW);
    }
    let bound = data.and_then(|data| data.stack.as_ref());
    Ok((taken, bound.filter(|bound| bound.depth() > 0).cloned()))
}

/// Makes the top values, after those bound, the whole stack. Gives the values that were below.
fn switch_stack(
    vm: &mut VmState<'_>,
    taken: Option<usize>,
    bound: Option<SafeRc<Stack>>,
) -> Result<SafeRc<Stack>, Fault> {
    let (mut next, taken) = (bound.unwrap_or_default(), taken.unwrap_or(vm.stack.depth()));
    SafeRc::make_mut(&mut next).move_from_stack(SafeRc::make_mut(&mut vm.stack), taken)?;
    vm.gas.try_consume_stack_depth_gas(next.depth())?;
    Ok(replace(&mut vm.stack, next))
}

#[inline]
fn hand_over(vm: &mut VmState<'_>, target: &RcCont, passed: Count) -> Result<(), Fault> {
    let (taken, bound) = share(vm, target, passed)?;
    if bound.is_some() || taken.is_some_and(|taken| taken < vm.stack.depth()) {
        switch_stack(vm, taken, bound)?;
    }
    Ok(())
}

/// A continuation may only lead to another, as the end of a loop does.
#[inline]
fn enter(vm: &mut VmState<'_>, mut target: RcCont) -> Status {
    let (mut status, mut entered) = (0, 0);
    loop {
        let next = SafeRc::into_inner(target).jump(vm, &mut status)?;
        entered += 1;
        if entered > GasConsumer::FREE_NESTED_CONT_JUMP {
            vm.gas.try_consume(1)?;
        }
        let Some(next) = next else {
            return Ok(status);
        };
        hand_over(vm, &next, None)?;
        target = next;
    }
}

pub(super) fn jump(vm: &mut VmState<'_>, target: RcCont, passed: Count) -> Status {
    hand_over(vm, &target, passed)?;
    enter(vm, target)
}

pub(super) fn call(vm: &mut VmState<'_>, target: RcCont, passed: Count, returned: Count) -> Status {
    // It has a place to return to already.
    if target.has_c0() {
        return jump(vm, target, passed);
    }
    let (taken, bound) = share(vm, &target, passed)?;
    let mut caller = OrdCont::simple(take(&mut vm.code), vm.cp.id());
    if taken.is_some() || bound.is_some() {
        let mut kept = switch_stack(vm, taken, bound)?;
        let unwanted = passed
            .zip(taken)
            .map_or(0, |(passed, taken)| usize::from(passed) - taken);
        SafeRc::make_mut(&mut kept).pop_many(unwanted)?;
        caller.data.stack = Some(kept);
    }
    caller.data.nargs = returned;
    caller.data.save.c[0] = vm.cr.c[0].take();
    vm.set_c0(caller.into());
    enter(vm, target)
}

/// Returns through `c0`, or through `c1`.
pub(super) fn give_back(vm: &mut VmState<'_>, is_alternative: bool, passed: Count) -> Status {
    let quit = if is_alternative { &vm.quit1 } else { &vm.quit0 };
    let target = vm.cr.c[usize::from(is_alternative)].replace(quit.clone().into_dyn_cont());
    jump(vm, target.ok_or(Fault::TYPE)?, passed)
}
