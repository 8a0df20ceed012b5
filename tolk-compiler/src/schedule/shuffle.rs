//! Turns a stack into an exact layout, as a return, a join or a loop needs.

use super::arrange::{Arranger, Want, gather};
use super::buffer::Buffer;
use super::moves::{Move, ONE_BYTE, Trial};
use super::stack::{GARBAGE, count_of, depth_of, holds_over};
use crate::ir::Value;

/// Above this height only the method whose time is nearly linear is tried.
const SEARCHED_HEIGHT: usize = 64;

/// The cheapest moves found after which the stack fits `layout`.
pub(super) fn shuffle(stack: &[Value], layout: &[Value]) -> Trial {
    let mut start = Trial::new(stack);
    if fits(stack, layout) {
        return start;
    }
    for slot in &mut *start.stack {
        if !holds_over(layout, 0, *slot) {
            *slot = GARBAGE;
        }
    }
    let mut best = slot_by_slot(start.clone(), layout);
    if best.cost <= ONE_BYTE || stack.len().max(layout.len()) > SEARCHED_HEIGHT {
        return best;
    }
    let mut arranger = Arranger::default();
    rebuild_top(&start, layout, &mut arranger, &mut best);
    if count_of(&start.stack, GARBAGE) > count_of(layout, GARBAGE) && best.cost > 2 * ONE_BYTE {
        let mut compacted = start.clone();
        compacted.compact();
        if compacted.cost < best.cost {
            rebuild_top(&compacted, layout, &mut arranger, &mut best);
            keep_cheaper(&mut best, slot_by_slot(compacted, layout));
        }
    }
    if best.cost > 2 * ONE_BYTE {
        top_first(start, layout, &mut best);
    }
    best
}

fn keep_cheaper(best: &mut Trial, trial: Trial) {
    if trial.cost < best.cost {
        *best = trial;
    }
}

fn fits(stack: &[Value], layout: &[Value]) -> bool {
    stack.len() == layout.len() && settled(stack, layout) == layout.len()
}

/// How many slots at the bottom are right already.
fn settled(stack: &[Value], layout: &[Value]) -> usize {
    let mut count = 0;
    while count < stack.len()
        && count < layout.len()
        && (layout[count].is(GARBAGE) || layout[count].is(stack[count]))
    {
        count += 1;
    }
    count
}

/// What the layout has from `start` up, as operands to arrange.
fn wants_from(layout: &[Value], start: usize) -> Vec<Want> {
    let want = |&value: &Value| match value {
        GARBAGE => Want {
            value: Value::NULL,
            keep: false,
        },
        _ => Want {
            value,
            keep: !value.is_const() && holds_over(&layout[0..start], 0, value),
        },
    };
    layout[start..].iter().map(want).collect()
}

/// Arranges all that is above the settled slots on top, then drops what lies between.
fn rebuild_top(from: &Trial, layout: &[Value], arranger: &mut Arranger, best: &mut Trial) {
    let wanted = wants_from(layout, settled(&from.stack, layout));
    for trial in arranger.arrangements(&from.stack, &wanted) {
        if let Some(count @ 1..) = trial.stack.len().checked_sub(layout.len()) {
            trial.make(Move::Drop {
                count,
                above: wanted.len(),
            });
        }
        if from.cost + trial.cost < best.cost && fits(&trial.stack, layout) {
            trial.follow(from);
            std::mem::swap(best, trial);
        }
    }
}

/// Fills the top slots with one compound instruction, and mends the rest one by one.
fn top_first(mut trial: Trial, layout: &[Value], best: &mut Trial) {
    let start = layout.len().saturating_sub(3);
    if trial.stack.len() > layout.len() || layout[start..].contains(&GARBAGE) {
        return;
    }
    gather(&mut trial, &wants_from(layout, start));
    keep_cheaper(best, slot_by_slot(trial, layout));
}

/// Pushes what is missing, then sends each value to its slot.
fn slot_by_slot(mut trial: Trial, layout: &[Value]) -> Trial {
    let mut homes = assign_homes(&mut trial, layout);
    while homes.len() > layout.len() {
        let top = homes.len() - 1;
        match homes[top] {
            None => {
                let mut count = 1;
                while top + 1 - count > layout.len() && homes[top - count].is_none() {
                    count += 1;
                }
                trial.make(Move::Drop { count, above: 0 });
                homes.truncate(homes.len() - count);
            }
            Some(home) if homes[home].is_none() => {
                trial.make(Move::Pop(top - home));
                homes[home] = homes[top];
                homes.truncate(top);
            }
            Some(home) => {
                trial.make(Move::Exchange(0, top - home));
                homes.swap(home, top);
            }
        }
    }
    while let Some((slot, home)) = misplaced(&homes) {
        let top = homes.len() - 1;
        // A long cycle is cheapest through the top, where exchanges take one byte.
        let is_long = homes[home].is_some_and(|next| next != slot && homes[next] != Some(slot));
        let other =
            if is_long && slot + 1 < top && homes[top] == Some(top) && is_cycle(&homes, slot) {
                top
            } else {
                home
            };
        trial.make(Move::Exchange(top - slot, top - other));
        homes.swap(slot, other);
    }
    trial
}

/// The topmost slot that is not at its home, and that home.
fn misplaced(mut homes: &[Option<usize>]) -> Option<(usize, usize)> {
    while let [lower @ .., top] = homes {
        match *top {
            Some(home) if home != lower.len() => return Some((lower.len(), home)),
            _ => homes = lower,
        }
    }
    None
}

fn is_cycle(homes: &[Option<usize>], start: usize) -> bool {
    let mut path = std::iter::successors(homes[start], |&slot| homes[slot]);
    path.any(|slot| slot == start)
}

/// Gives each slot the place in `layout` that it will fill, pushing copies and filler as needed.
fn assign_homes(trial: &mut Trial, layout: &[Value]) -> Buffer<Option<usize>> {
    let stack = &*trial.stack;
    let mut homes = Buffer::from(vec![None; stack.len()]);
    let is_filled = |slot: usize| slot < stack.len() && stack[slot].is(layout[slot]);
    let mut home = 0;
    while home < layout.len() {
        if !layout[home].is(GARBAGE) && is_filled(home) {
            homes[home] = Some(home);
        }
        home += 1;
    }
    let mut missing = Vec::new();
    while home > 0 {
        home -= 1;
        if layout[home].is(GARBAGE) || is_filled(home) {
            continue;
        }
        let mut end = stack.len();
        while end > 0 && !(stack[end - 1].is(layout[home]) && homes[end - 1].is_none()) {
            end -= 1;
        }
        match end {
            0 => missing.push(home),
            _ => homes[end - 1] = Some(home),
        }
    }
    while !missing.is_empty() || homes.len() < layout.len() {
        let needs_filler = homes.len() + missing.len() < layout.len();
        let home = missing.pop_if(|home| !needs_filler || *home <= homes.len());
        let value = home.map_or(Value::NULL, |home| layout[home]);
        trial.make(match depth_of(&trial.stack, value) {
            Some(depth) if !value.is_const() => Move::Push(depth),
            _ => Move::Constant(value),
        });
        homes.push(home);
    }
    homes
}
