//! Guesses what a stack will cost later, so that the search can compare stacks midway.

use super::arrange::{Want, placed_prefix};
use super::moves::{Cost, ONE_BYTE, constant_cost, cost};
use super::stack::{GARBAGE, holds_over};
use crate::ir::Value;
use crate::tvm::Item;

/// The usual share of a move for one operand that is out of place.
pub(super) const OUT_OF_PLACE: Cost = cost(12, 6);
/// A tall stack puts values out of the reach of short instructions, and may need dropping.
const PER_SLOT: Cost = cost(1, 4);

/// The stack that a sequence of steps should end with, as far as that is known.
#[derive(Default)]
pub(super) struct Target<'a> {
    /// Values that must be back in these slots; garbage for a slot without one.
    pub anchors: &'a [Value],
    /// The same, for values that may not exist yet.
    pub arrivals: Vec<Value>,
    /// A stack that gets lower than this will have to be filled up again.
    pub floor: usize,
    /// More garbage than this will have to be dropped.
    pub spare_slots: Option<usize>,
}

impl Target<'_> {
    pub fn penalty(&self, stack: &[Value]) -> Cost {
        let mut penalty = disorder(stack, self.anchors);
        if self.has_excess(stack) {
            penalty += ONE_BYTE;
        }
        let (arrivals, mut slot) = (self.arrivals.as_slice(), 0);
        while slot < arrivals.len() {
            let value = arrivals[slot];
            if !value.is(GARBAGE)
                && (slot >= stack.len() || !stack[slot].is(value))
                && holds_over(stack, 0, value)
            {
                penalty += OUT_OF_PLACE;
            }
            slot += 1;
        }
        penalty
    }

    /// The least [`Target::penalty`] of a stack of this height.
    pub fn least_penalty(&self, height: usize) -> Cost {
        match height > self.anchors.len() {
            true => (height - self.anchors.len()) as Cost * PER_SLOT,
            false => 0,
        }
    }

    /// Whether some of the stack's garbage will have to be dropped.
    pub fn has_excess(&self, stack: &[Value]) -> bool {
        matches!(self.spare_slots, Some(spare) if holds_over(stack, spare, GARBAGE))
    }
}

/// What a stack is likely to cost later, beyond the cleanest one.
pub(super) fn disorder(mut stack: &[Value], mut anchors: &[Value]) -> Cost {
    let mut penalty = 0;
    while let [anchor, higher @ ..] = anchors {
        let mut is_in_place = anchor.is(GARBAGE);
        if let [slot, above @ ..] = stack {
            is_in_place |= slot.is(*anchor);
            stack = above;
        }
        if !is_in_place {
            penalty += OUT_OF_PLACE;
        }
        anchors = higher;
    }
    penalty + stack.len() as Cost * PER_SLOT
}

/// A guess at the cost of having `wanted` on top.
pub(super) fn distance(stack: &[Value], wanted: &[Want]) -> Cost {
    let placed = placed_prefix(stack, wanted);
    let (mut pushing, mut exchanging) = (0, 0);
    let mut index = 0;
    while index < wanted.len() {
        let Want { value, keep } = wanted[index];
        let depth = wanted.len() - 1 - index;
        let price = if value.is_const() {
            constant_cost(value)
        } else {
            OUT_OF_PLACE
        };
        if index >= placed {
            pushing += price;
        }
        if depth >= stack.len() || !stack[stack.len() - 1 - depth].is(value) {
            exchanging += price;
        } else if keep && !holds_over(stack, 1, value) {
            exchanging += OUT_OF_PLACE;
        }
        index += 1;
    }
    // The first value moved pays for the whole instruction.
    match if pushing < exchanging {
        pushing
    } else {
        exchanging
    } {
        0 => 0,
        price => price + const { cost(4, 0) },
    }
}

/// What a piece of code costs to run once, if each branch goes either way as often.
pub(super) fn code_cost(code: &[Item]) -> Cost {
    let of_item = |item: &Item| match item {
        Item::Instr(instr) => cost(instr.gas(), 0),
        Item::PushCont(body, _) => ONE_BYTE + code_cost(body),
        Item::If { body, .. } => 2 * ONE_BYTE + code_cost(body) / 2,
        Item::IfElse {
            then, otherwise, ..
        } => 3 * ONE_BYTE + (code_cost(then) + code_cost(otherwise)) / 2,
        _ => ONE_BYTE,
    };
    code.iter().map(of_item).sum()
}
