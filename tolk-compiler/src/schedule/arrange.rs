//! The ways to bring an instruction's operands to the top of the stack.

use super::buffer::Buffer;
use super::moves::{
    Cost, FAR, Move, NEAR, ONE_BYTE, Source, TWO_BYTES, Trial, can_gather, constant_cost,
};
use super::stack::{GARBAGE, depth_of, garbage_on_top, holds_over};
use crate::ir::Value;

/// A value that is wanted near the top.
#[derive(Clone, Copy)]
pub(super) struct Want {
    pub value: Value,
    /// Another copy must stay below, for later.
    pub keep: bool,
}

/// A dearer arrangement can leave a better stack, but seldom by more than this.
const SLACK: Cost = TWO_BYTES - ONE_BYTE;

/// Finds arrangements, in memory that it keeps from one search to the next.
#[derive(Default)]
pub(super) struct Arranger {
    trials: Vec<Trial>,
    openers: Buffer<Move>,
    /// For each wanted value, whether the stack has a slot to spare for it.
    moved: Buffer<bool>,
}

impl Arranger {
    /// The cheapest ways found to have `wanted` on top, in order. There is always one.
    pub fn arrangements(&mut self, stack: &[Value], wanted: &[Want]) -> &mut [Trial] {
        let placed = placed_prefix(stack, wanted);
        let rest = &wanted[placed..];
        if placed == wanted.len() || (placed > 0 && are_new(rest)) {
            let trials = first_of(&mut self.trials, 1);
            trials[0].restart(stack);
            push_all(&mut trials[0], rest);
            return trials;
        }
        find_openers(stack, wanted, &mut self.openers);
        let trials = first_of(&mut self.trials, 3 + self.openers.len());
        trials[0].restart(stack);
        push_all(&mut trials[0], rest);
        let mut count = 1;
        // With nothing to move, a gathering copies it all.
        if mark_movable(stack, wanted, &mut self.moved) || placed > 0 {
            trials[1].restart(stack);
            gather_marked(&mut trials[1], wanted, &mut self.moved);
            let [copied, gathered] = [&trials[0], &trials[1]];
            count += (gathered.cost != copied.cost || *gathered.moves != *copied.moves) as usize;
        }
        if fits_around_garbage(stack, wanted) {
            trials[count].restart(stack);
            fill_garbage(&mut trials[count], wanted);
            count += 1;
        }
        let mut openers = &*self.openers;
        while let [opener, others @ ..] = openers {
            let trial = &mut trials[count];
            trial.restart(stack);
            trial.make(*opener);
            let placed = placed_prefix(&trial.stack, wanted);
            if placed > 0 {
                push_all(trial, &wanted[placed..]);
                count += 1;
            } else if wanted.len() > 3 {
                mark_movable(&trial.stack, wanted, &mut self.moved);
                gather_marked(trial, wanted, &mut self.moved);
                count += 1;
            }
            openers = others;
        }
        nearly_cheapest(&mut trials[0..count])
    }
}

fn first_of(trials: &mut Vec<Trial>, count: usize) -> &mut [Trial] {
    if trials.len() < count {
        trials.resize_with(count, Trial::default);
    }
    &mut trials[0..count]
}

/// Brings to the front, in order, the trials within [`SLACK`] of the cheapest.
fn nearly_cheapest(trials: &mut [Trial]) -> &mut [Trial] {
    let (mut cheapest, mut rest) = (Cost::MAX, &*trials);
    while let [trial, others @ ..] = rest {
        if trial.cost < cheapest {
            cheapest = trial.cost;
        }
        rest = others;
    }
    let (mut kept, mut index) = (0, 0);
    while index < trials.len() {
        if trials[index].cost <= cheapest + SLACK {
            if kept < index {
                trials.swap(kept, index);
            }
            kept += 1;
        }
        index += 1;
    }
    &mut trials[0..kept]
}

/// Whether the wanted values lie on top, but for some whose slots hold garbage.
fn fits_around_garbage(stack: &[Value], wanted: &[Want]) -> bool {
    let Some(base) = stack.len().checked_sub(wanted.len()) else {
        return false;
    };
    let mut index = 0;
    while index < wanted.len()
        && let (slot, Want { value, keep }) = (stack[base + index], wanted[index])
        && (slot.is(GARBAGE) || slot.is(value))
        && (!keep || holds_over(&stack[0..base], 0, value))
    {
        index += 1;
    }
    index == wanted.len()
}

/// Copies wanted values over the garbage in their slots: `80 PUSHINT  s2 POP`.
fn fill_garbage(trial: &mut Trial, wanted: &[Want]) {
    for (depth, want) in wanted.iter().rev().enumerate() {
        if trial.stack[trial.stack.len() - 1 - depth].is(GARBAGE) {
            push_all(trial, &[*want]);
            trial.make(Move::Pop(depth + 1));
        }
    }
}

/// Whether each must be pushed, wherever it lies.
fn are_new(mut wanted: &[Want]) -> bool {
    while let [want, rest @ ..] = wanted
        && (want.keep || want.value.is_const())
    {
        wanted = rest;
    }
    wanted.is_empty()
}

/// The cheapest arrangement, and of equals the one that leaves the lowest stack.
pub(super) fn cheapest_arrangement(stack: &[Value], wanted: &[Want]) -> Trial {
    let mut arranger = Arranger::default();
    let trials = arranger.arrangements(stack, wanted).iter_mut();
    let cheapest = trials.min_by_key(|trial| (trial.cost, trial.stack.len()));
    std::mem::take(cheapest.expect("copying always arranges"))
}

/// How many of the first wanted values lie on top already, and may be consumed there.
pub(super) fn placed_prefix(stack: &[Value], wanted: &[Want]) -> usize {
    let mut len = if wanted.len() < stack.len() {
        wanted.len()
    } else {
        stack.len()
    };
    while len > 0 {
        let base = stack.len() - len;
        let mut index = 0;
        while index < len
            && stack[base + index].is(wanted[index].value)
            && (!wanted[index].keep || holds_over(&stack[0..base], 0, wanted[index].value))
        {
            index += 1;
        }
        if index == len {
            break;
        }
        len -= 1;
    }
    len
}

/// Single moves that may put the first wanted values on top, where a gathering would not.
fn find_openers(stack: &[Value], wanted: &[Want], moves: &mut Buffer<Move>) {
    moves.truncate(0);
    let height = stack.len();
    let Some(first) = depth_of(stack, wanted[0].value) else {
        return;
    };
    let garbage = garbage_on_top(stack);
    if garbage > 0 && first < garbage + wanted.len() {
        moves.push(Move::Drop {
            count: garbage,
            above: 0,
        });
    }
    if first >= 2
        && garbage == 0
        && wanted.len() >= 2
        && let Some(drop) = gap_between(stack, first)
    {
        moves.push(drop);
    }
    if first == 0 && height >= 2 && wanted.len() >= 2 && wanted[1].value.is(stack[height - 2]) {
        moves.push(Move::Exchange(0, 1));
    }
    if height >= 2 && wanted.len() >= 2 && first == 1 && wanted[1].value.is(stack[height - 1]) {
        moves.push(Move::Tuck);
    }
    if first <= 1 && height >= 3 && (wanted.len() >= 2 || first == 1) {
        moves.push(Move::Lift { count: 2, above: 1 });
    }
    // Moving the top into a slot of garbage uncovers the first value, or puts the top in its place.
    if garbage == 0
        && let Some(hole @ 2..=NEAR) = depth_of(stack, GARBAGE)
        && (first == 1
            || (hole <= wanted.len() && wanted[wanted.len() - hole].value.is(stack[height - 1])))
    {
        moves.push(Move::Pop(hole));
    }
    let last = wanted[wanted.len() - 1].value;
    if let Some(above @ 1..=NEAR) = depth_of(stack, last) {
        let mut count = 1;
        while count < wanted.len()
            && count + above < height
            && stack[height - 1 - above - count].is(wanted[wanted.len() - 1 - count].value)
        {
            count += 1;
        }
        if count + above > 2 && count <= NEAR && (above <= 2 || wanted.len() > 2) {
            moves.push(Move::Lift { count, above });
        }
    }
    if wanted.len() > 3 && first + 2 < wanted.len() && wanted.len() <= height.min(NEAR) {
        moves.push(Move::Reverse(wanted.len()));
    }
}

/// Closes the topmost run of garbage above the slot at `depth`.
fn gap_between(stack: &[Value], depth: usize) -> Option<Move> {
    let above = depth_of(&stack[stack.len() - depth..], GARBAGE)?;
    let count = garbage_on_top(&stack[..stack.len() - above]);
    Some(Move::Drop { count, above })
}

/// Pushes a copy of each value.
pub(super) fn push_all(trial: &mut Trial, mut wanted: &[Want]) {
    while let [_, ..] = wanted {
        let (step, len) = next_push(&trial.stack, wanted);
        trial.make(step);
        wanted = &wanted[len..];
    }
}

/// The move that pushes the most of `wanted`, and how many that is.
fn next_push(stack: &[Value], wanted: &[Want]) -> (Move, usize) {
    let first = wanted[0].value;
    let depth = match depth_of(stack, first) {
        Some(depth @ ..=NEAR) => depth,
        _ if first.is_const() => return (Move::Constant(first), 1),
        far => return (Move::Push(far.expect("a live value is on the stack")), 1),
    };
    // Pushing the slot at one depth again and again copies a block, or repeats it.
    let block = stack.len() - 1 - depth;
    let mut count = 1;
    while count < wanted.len()
        && count < NEAR
        && wanted[count].value.is(stack[block + count % (depth + 1)])
    {
        count += 1;
    }
    if count > 2 || (count == 2 && matches!(depth, 1 | 3)) {
        return (Move::PushBlock { count, depth }, count);
    }
    let mut sources = [Source {
        depth: depth as u8,
        copy: true,
    }; 3];
    let mut len = 1;
    while len < wanted.len()
        && len < 3
        && let Some(depth @ ..=NEAR) = depth_of(stack, wanted[len].value)
    {
        sources[len].depth = (depth + len) as u8;
        len += 1;
    }
    match len {
        1 if first.is_const() && constant_cost(first) == ONE_BYTE => (Move::Constant(first), 1),
        1 => (Move::Push(depth), 1),
        _ => (
            Move::Gather {
                len: len as u8,
                sources,
            },
            len,
        ),
    }
}

/// Moves up the values that can be spared, and copies the others.
pub(super) fn gather(trial: &mut Trial, wanted: &[Want]) {
    let mut moved = Buffer::default();
    mark_movable(&trial.stack, wanted, &mut moved);
    gather_marked(trial, wanted, &mut moved);
}

fn gather_marked(trial: &mut Trial, wanted: &[Want], moved: &mut [bool]) {
    let mut end = moved.len();
    while end > 0 && !moved[end - 1] {
        end -= 1;
    }
    if end == 0 {
        return push_all(trial, wanted);
    }
    let (mut index, mut count) = (0, 0);
    while index < end {
        if !moved[index] && wanted[index].value.is_const() {
            trial.make(Move::Constant(wanted[index].value));
            moved[index] = true;
        }
        count += moved[index] as usize;
        index += 1;
    }
    let base = trial.stack.len() - count;
    let mut start = 0;
    while start < end && moved[start] && trial.stack[base + start].is(wanted[start].value) {
        start += 1;
    }
    if start == end {
        return push_all(trial, &wanted[start..]);
    }
    // Copies that follow the last move ride along in its instruction, where there is room.
    while end < wanted.len() && end - start < 3 && !wanted[end].value.is_const() {
        end += 1;
    }
    while start + 3 < end {
        place(trial, base, base + start, wanted[start].value, moved[start]);
        start += 1;
    }
    place_together(trial, base, start, &wanted[start..end], &moved[start..end]);
    push_all(trial, &wanted[end..]);
}

/// Marks each wanted value that the stack has a slot to spare for, and tells if there is any.
fn mark_movable(stack: &[Value], wanted: &[Want], moved: &mut Buffer<bool>) -> bool {
    moved.truncate(0);
    let (mut rest, mut any) = (wanted, false);
    while let [want, later @ ..] = rest {
        let (mut taken, mut index) = (want.keep as usize, moved.len());
        while index > 0 {
            index -= 1;
            if wanted[index].value.is(want.value) && moved[index] {
                taken += 1;
            }
        }
        let is_spare = holds_over(stack, taken, want.value);
        moved.push(is_spare);
        any |= is_spare;
        rest = later;
    }
    any
}

/// Fills `slot`, leaving those from `base` up to it alone, and returns the depth of the source.
fn place(trial: &mut Trial, base: usize, slot: usize, value: Value, moved: bool) -> usize {
    let stack = &*trial.stack;
    let top = stack.len() - 1;
    if !moved {
        let depth = depth_of(stack, value).expect("a live value is on the stack");
        trial.make(Move::Push(depth));
        if slot <= top {
            trial.make(Move::Exchange(0, top + 1 - slot));
        }
        return depth;
    }
    if stack[slot].is(value) {
        return top - slot;
    }
    let mut from = top;
    while !stack[from].is(value) || (from >= base && from < slot) {
        from -= 1;
    }
    let depth = top - from;
    trial.make(Move::Exchange(top - slot, depth));
    depth
}

/// Places up to three values, with one compound instruction if that beats single moves.
fn place_together(trial: &mut Trial, base: usize, start: usize, wanted: &[Want], moved: &[bool]) {
    let (first_move, cost_before) = (trial.moves.len(), trial.cost);
    let mut sources = [Source {
        depth: 0,
        copy: false,
    }; 3];
    let mut index = 0;
    while index < wanted.len() {
        let depth = place(
            trial,
            base,
            base + start + index,
            wanted[index].value,
            moved[index],
        );
        sources[index] = Source {
            depth: if depth > FAR { FAR } else { depth } as u8,
            copy: !moved[index],
        };
        index += 1;
    }
    let singles = trial.cost - cost_before;
    if singles <= TWO_BYTES || wanted.len() < 2 || !can_gather(&sources[0..wanted.len()]) {
        return;
    }
    let compound = rotation(&(*trial.moves)[first_move..]).unwrap_or(Move::Gather {
        len: wanted.len() as u8,
        sources,
    });
    if singles > compound.cost() {
        trial.moves.truncate(first_move);
        trial.moves.push(compound);
        trial.cost = cost_before + compound.cost();
    }
}

/// The one-byte move that does what these exchanges do, if they stay within the top four slots.
fn rotation(mut moves: &[Move]) -> Option<Move> {
    let mut sources = [0, 1, 2, 3];
    while let [step, rest @ ..] = moves {
        let &Move::Exchange(a @ ..=3, b @ ..=3) = step else {
            return None;
        };
        (sources[a], sources[b]) = (sources[b], sources[a]);
        moves = rest;
    }
    let (count, above) = match sources {
        [2, 0, 1, 3] => (1, 2),
        [1, 2, 0, 3] => (2, 1),
        [2, 3, 0, 1] => (2, 2),
        _ => return None,
    };
    Some(Move::Lift { count, above })
}
