//! The ways to bring an instruction's operands to the top of the stack.

use smallvec::{SmallVec, smallvec};

use super::moves::{
    Cost, GARBAGE, Move, Moves, NEAR, ONE_BYTE, Source, TWO_BYTES, Trial, can_gather, count_of,
    depth_of, garbage_on_top,
};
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

/// The cheapest ways found to have `wanted` on top, in order. There is always one.
pub(super) fn arrangements(stack: &[Value], wanted: &[Want]) -> SmallVec<[Trial; 3]> {
    let placed = placed_prefix(stack, wanted);
    let mut copied = Trial::new(stack);
    push_all(&mut copied, &wanted[placed..]);
    let rest_is_new = |want: &Want| want.value.is_const() || want.keep;
    if placed == wanted.len() || (placed > 0 && wanted[placed..].iter().all(rest_is_new)) {
        return smallvec![copied];
    }

    let mut trials: SmallVec<[Trial; 3]> = smallvec![copied];
    let mut gathered = Trial::new(stack);
    gather(&mut gathered, wanted);
    if gathered.moves != trials[0].moves {
        trials.push(gathered);
    }
    for opener in openers(stack, wanted) {
        let mut trial = Trial::new(stack).with(opener);
        let placed = placed_prefix(&trial.stack, wanted);
        if placed > 0 {
            push_all(&mut trial, &wanted[placed..]);
            trials.push(trial);
        } else if wanted.len() > 3 {
            gather(&mut trial, wanted);
            trials.push(trial);
        }
    }
    let cheapest = trials
        .iter()
        .fold(Cost::MAX, |low, trial| low.min(trial.cost));
    trials.retain(|trial| trial.cost <= cheapest + SLACK);
    trials
}

/// The cheapest of the [`arrangements`], and of equals the one that leaves the lowest stack.
pub(super) fn cheapest_arrangement(stack: &[Value], wanted: &[Want]) -> Trial {
    let trials = arrangements(stack, wanted).into_iter();
    let cheapest = trials.min_by_key(|trial| (trial.cost, trial.stack.len()));
    cheapest.expect("copying always arranges")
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
            && stack[base + index] == wanted[index].value
            && (!wanted[index].keep || depth_of(&stack[..base], wanted[index].value).is_some())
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
fn openers(stack: &[Value], wanted: &[Want]) -> Moves {
    let mut moves = Moves::new();
    let height = stack.len();
    let Some(first) = depth_of(stack, wanted[0].value) else {
        return moves;
    };
    let garbage = garbage_on_top(stack);
    if garbage > 0 && first < garbage + wanted.len() {
        moves.push(Move::Drop {
            count: garbage,
            above: 0,
        });
    }
    if first >= 2 && garbage == 0 && wanted.len() >= 2 {
        moves.extend(gap_between(stack, first));
    }
    if first == 0 && height >= 2 && wanted.len() >= 2 && wanted[1].value == stack[height - 2] {
        moves.push(Move::Exchange(0, 1));
    }
    if height >= 2 && wanted.len() >= 2 && first == 1 && wanted[1].value == stack[height - 1] {
        moves.push(Move::Tuck);
    }
    if first <= 1 && height >= 3 && (wanted.len() >= 2 || first == 1) {
        moves.push(Move::Lift { count: 2, above: 1 });
    }
    let last = wanted[wanted.len() - 1].value;
    if let Some(above @ 1..=NEAR) = depth_of(stack, last) {
        let run = stack[..height - above]
            .iter()
            .rev()
            .zip(wanted.iter().rev());
        let count = run.take_while(|(slot, want)| **slot == want.value).count();
        if count + above > 2 && count <= NEAR && (above <= 2 || wanted.len() > 2) {
            moves.push(Move::Lift { count, above });
        }
    }
    if wanted.len() > 3 && first + 2 < wanted.len() && wanted.len() <= height.min(NEAR) {
        moves.push(Move::Reverse(wanted.len()));
    }
    moves
}

/// Closes the topmost run of garbage above the slot at `depth`.
fn gap_between(stack: &[Value], depth: usize) -> Option<Move> {
    let above = depth_of(stack, GARBAGE).filter(|&above| above < depth)?;
    let count = garbage_on_top(&stack[..stack.len() - above]);
    Some(Move::Drop { count, above })
}

/// Pushes a copy of each value.
pub(super) fn push_all(trial: &mut Trial, mut wanted: &[Want]) {
    while !wanted.is_empty() {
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
    let block = &stack[stack.len() - 1 - depth..];
    let mut count = 1;
    while count < wanted.len() && count < NEAR && wanted[count].value == block[count % block.len()]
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
        1 if first.is_const() && Move::Constant(first).cost() == ONE_BYTE => {
            (Move::Constant(first), 1)
        }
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
    let mut moved = movable(&trial.stack, wanted);
    let Some(last_moved) = moved.iter().rposition(|&moved| moved) else {
        return push_all(trial, wanted);
    };
    for index in 0..last_moved {
        if !moved[index] && wanted[index].value.is_const() {
            trial.make(Move::Constant(wanted[index].value));
            moved[index] = true;
        }
    }
    let mut slot = trial.stack.len() - moved.iter().filter(|&&moved| moved).count();
    let base = slot;
    let mut start = 0;
    while start <= last_moved && moved[start] && trial.stack[slot] == wanted[start].value {
        start += 1;
        slot += 1;
    }
    if start > last_moved {
        return push_all(trial, &wanted[start..]);
    }
    // Copies that follow the last move ride along in its instruction, where there is room.
    let mut end = last_moved + 1;
    while end < wanted.len() && end - start < 3 && !wanted[end].value.is_const() {
        end += 1;
    }
    for index in start..end.saturating_sub(3) {
        place(trial, base, base + index, wanted[index].value, moved[index]);
    }
    let start = start.max(end.saturating_sub(3));
    place_together(trial, base, start, &wanted[start..end], &moved[start..end]);
    push_all(trial, &wanted[end..]);
}

/// For each wanted value, whether the stack has a slot to spare for it.
fn movable(stack: &[Value], wanted: &[Want]) -> SmallVec<[bool; 16]> {
    let mut moved = SmallVec::<[bool; 16]>::new();
    for want in wanted {
        let mut taken = want.keep as usize;
        for index in 0..moved.len() {
            taken += (moved[index] && wanted[index].value == want.value) as usize;
        }
        moved.push(count_of(stack, want.value) > taken);
    }
    moved
}

/// Fills `slot`, leaving those from `base` up to it alone, and returns the depth of the source.
fn place(trial: &mut Trial, base: usize, slot: usize, value: Value, moved: bool) -> usize {
    let stack = &trial.stack[..];
    let top = stack.len() - 1;
    if !moved {
        let depth = depth_of(stack, value).expect("a live value is on the stack");
        trial.make(Move::Push(depth));
        if slot <= top {
            trial.make(Move::Exchange(0, top + 1 - slot));
        }
        return depth;
    }
    if stack[slot] == value {
        return top - slot;
    }
    let depth = depth_of(&stack[slot..], value)
        .or_else(|| Some(depth_of(&stack[..base], value)? + stack.len() - base))
        .expect("a movable value has a slot");
    trial.make(Move::Exchange(top - slot, depth));
    depth
}

/// Places up to three values, with one compound instruction if that beats single moves.
fn place_together(trial: &mut Trial, base: usize, start: usize, wanted: &[Want], moved: &[bool]) {
    let (first_move, cost_before) = (trial.moves.len(), trial.cost);
    let mut sources = [Source::default(); 3];
    for (index, want) in wanted.iter().enumerate() {
        let depth = place(trial, base, base + start + index, want.value, moved[index]);
        sources[index] = Source {
            depth: depth.min(u8::MAX as usize) as u8,
            copy: !moved[index],
        };
    }
    let singles = trial.cost - cost_before;
    if singles <= TWO_BYTES || wanted.len() < 2 || !can_gather(&sources[..wanted.len()]) {
        return;
    }
    let compound = rotation(&trial.moves[first_move..]).unwrap_or(Move::Gather {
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
fn rotation(moves: &[Move]) -> Option<Move> {
    let mut sources = [0, 1, 2, 3];
    for step in moves {
        let &Move::Exchange(a @ ..=3, b @ ..=3) = step else {
            return None;
        };
        sources.swap(a, b);
    }
    let (count, above) = match sources {
        [2, 0, 1, 3] => (1, 2),
        [1, 2, 0, 3] => (2, 1),
        [2, 3, 0, 1] => (2, 2),
        _ => return None,
    };
    Some(Move::Lift { count, above })
}
