//! Chooses the layout in which the arms of a branch meet.
//!
//! Each arm is first written *open*, without its last moves. Once the stacks at all the ends are
//! known, the layout that they reach most cheaply is chosen, and each arm is closed with the moves
//! to it.

use super::arrange::{Want, cheapest_arrangement};
use super::estimate::disorder;
use super::live::Live;
use super::moves::{Cost, Trial, cost};
use super::plan::substitute;
use super::shuffle::shuffle;
use super::stack::{GARBAGE, depth_of, garbage_on_top};
use crate::ir::{Constants, Value, Values};
use crate::tvm::{Code, Item};

/// Layouts are drawn from this many ends, so that a long `match` takes linear time.
const ENDS_CONSULTED: usize = 3;
/// What `IFELSE` costs beyond `IF`, over both paths.
const SECOND_ARM: Cost = cost(18 + 18 + 5, 8);

/// A continuation that may yield at its end and in the arms that it jumps to.
#[derive(Default)]
pub(super) struct Open {
    pub code: Code,
    pub end: Option<OpenEnd>,
    /// Each with the index of its jump in `code`.
    pub arms: Vec<(usize, Open)>,
}

pub(super) struct OpenEnd {
    pub stack: Vec<Value>,
    pub yielded: Values,
}

/// The stack in which ends meet. Each of `names` stands in `layout` for a yielded value.
pub(super) struct Meeting {
    pub layout: Vec<Value>,
    pub names: Values,
}

impl Meeting {
    pub fn reach(&self, stack: &[Value], yielded: &[Value]) -> Trial {
        shuffle(stack, &substitute(&self.layout, &self.names, yielded))
    }
}

impl Open {
    /// Ends every open path with the moves to the meeting.
    pub fn close(self, meeting: &Meeting, constants: &Constants) -> Code {
        let mut code = self.code;
        for (index, arm) in self.arms {
            if let Item::If { body, .. } = &mut code[index] {
                *body = arm.close(meeting, constants);
            }
        }
        if let Some(end) = self.end {
            meeting
                .reach(&end.stack, &end.yielded)
                .emit(constants, &mut code);
        }
        code
    }

    fn collect_ends<'a>(&'a self, ends: &mut Vec<(&'a OpenEnd, bool)>) {
        ends.extend(self.end.iter().map(|end| (end, self.code.is_empty())));
        for (_, arm) in &self.arms {
            arm.collect_ends(ends);
        }
    }
}

/// What is asked of a meeting.
pub(super) struct Join<'a> {
    pub names: &'a [Value],
    /// The values that outlast the arms.
    pub through: &'a Live,
    /// The last of `names` must be on top, as a loop's condition is.
    pub last_on_top: bool,
    /// Where the enclosing code wants values in the end.
    pub anchors: &'a [Value],
    /// The layout may hold no garbage.
    pub is_compact: bool,
}

impl Join<'_> {
    /// The cheapest meeting for the ends of `arms`, or `None` if none of them yields.
    pub fn choose(&self, arms: &[&Open]) -> Option<Meeting> {
        let mut ends = Vec::new();
        for arm in arms {
            arm.collect_ends(&mut ends);
        }
        // An arm with no code comes first: where it needs no moves either, it can be left out.
        ends.sort_by_key(|&(_, is_bare)| !is_bare);
        let mut layouts: Vec<Vec<Value>> = Vec::new();
        for (end, _) in ends.iter().take(ENDS_CONSULTED) {
            let natural = self.natural_layout(end);
            let trimmed = natural[..natural.len() - garbage_on_top(&natural)].to_vec();
            let compact = natural
                .iter()
                .copied()
                .filter(|&slot| slot != GARBAGE)
                .collect();
            for layout in [natural, trimmed, compact] {
                let is_allowed = !self.is_compact || !layout.contains(&GARBAGE);
                if is_allowed && !layouts.contains(&layout) {
                    layouts.push(layout);
                }
            }
        }
        let meetings = layouts.into_iter().map(|layout| Meeting {
            layout,
            names: self.names.to_vec(),
        });
        meetings.min_by_key(|meeting| {
            let price = |&(end, is_bare): &(&OpenEnd, bool)| match meeting
                .reach(&end.stack, &end.yielded)
                .cost
            {
                0 => 0,
                moves => moves + Cost::from(is_bare) * SECOND_ARM,
            };
            ends.iter().map(price).sum::<Cost>()
                + ends.len() as Cost * disorder(&meeting.layout, self.anchors)
        })
    }

    /// The layout that this end reaches with the fewest moves.
    fn natural_layout(&self, end: &OpenEnd) -> Vec<Value> {
        let (mut stack, mut yielded, mut names) = (end.stack.clone(), &end.yielded[..], self.names);
        let mut top = None;
        if self.last_on_top {
            let (value, count) = (yielded[names.len() - 1], names.len() - 1);
            top = Some(names[count]);
            (yielded, names) = (&yielded[..count], &names[..count]);
            let keep =
                !value.is_const() && (self.through.contains(value) || yielded.contains(&value));
            stack = cheapest_arrangement(&stack, &[Want { value, keep }])
                .stack
                .to_vec();
            stack.pop();
        }
        let mut layout = claim_slots(&stack, self.through, yielded, names);
        layout.extend(top);
        layout
    }
}

/// A layout in which the values of `through` stay where they are, and each of `names` has the slot
/// of its value if that can be spared, or else a new one.
pub(super) fn claim_slots(
    stack: &[Value],
    through: &Live,
    values: &[Value],
    names: &[Value],
) -> Vec<Value> {
    let mut layout = through.filter(stack);
    let mut spare: Vec<Value> = (stack.iter().zip(&layout))
        .map(|(&value, &kept)| if kept == GARBAGE { value } else { GARBAGE })
        .collect();
    for (&value, &name) in values.iter().zip(names) {
        match depth_of(&spare, value) {
            Some(depth) => {
                let slot = spare.len() - 1 - depth;
                (layout[slot], spare[slot]) = (name, GARBAGE);
            }
            None => layout.push(name),
        }
    }
    layout
}
