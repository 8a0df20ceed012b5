//! The model of TVM's stack, and the questions that are asked of it.
//!
//! These are the hottest loops of a debug build, where a slice pattern costs a fraction of an
//! iterator.

use super::buffer::Buffer;
use crate::ir::Value;

/// The top is last.
pub(super) type Stack = Buffer<Value>;

/// A slot that holds nothing of use. It stays until it is in the way, since dropping costs gas.
/// In a layout, a slot that may hold anything.
pub(super) const GARBAGE: Value = Value::variable(i32::MAX as u32);

/// The depth of the topmost slot that holds the value.
pub(super) fn depth_of(stack: &[Value], value: Value) -> Option<usize> {
    let mut rest = stack;
    while let [below @ .., top] = rest {
        if top.is(value) {
            return Some(stack.len() - rest.len());
        }
        rest = below;
    }
    None
}

pub(super) fn count_of(mut stack: &[Value], value: Value) -> usize {
    let mut count = 0;
    while let [below @ .., top] = stack {
        if top.is(value) {
            count += 1;
        }
        stack = below;
    }
    count
}

/// Whether more than `count` slots hold the value.
pub(super) fn holds_over(mut stack: &[Value], mut count: usize, value: Value) -> bool {
    while let [below @ .., top] = stack {
        if top.is(value) {
            if count == 0 {
                return true;
            }
            count -= 1;
        }
        stack = below;
    }
    false
}

pub(super) fn garbage_on_top(stack: &[Value]) -> usize {
    let mut rest = stack;
    while let [below @ .., GARBAGE] = rest {
        rest = below;
    }
    stack.len() - rest.len()
}

/// Turns every copy of the values into garbage.
pub(super) fn forget(stack: &mut [Value], mut values: &[Value]) {
    while let [value, others @ ..] = values {
        let (value, mut rest) = (*value, &mut *stack);
        while let [below @ .., top] = rest {
            if top.is(value) {
                *top = GARBAGE;
            }
            rest = below;
        }
        values = others;
    }
}

/// Stacks mostly differ at the top, so this starts there.
pub(super) fn are_equal(a: &Stack, b: &Stack) -> bool {
    let mut slot = a.len();
    if slot != b.len() {
        return false;
    }
    while slot > 0 && a[slot - 1].is(b[slot - 1]) {
        slot -= 1;
    }
    slot == 0
}
