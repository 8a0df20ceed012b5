//! A beam search for the cheapest stack moves and instruction forms along a sequence of steps.

use super::arrange::{Want, arrangements, placed_prefix};
use super::moves::{Cost, GARBAGE, Move, Trial, constant_cost, cost, count_of, forget};
use super::plan::{Step, StepKind};
use super::select::Form;
use crate::ir::Value;

/// How many stacks are followed at once.
const WIDTH: usize = 6;
/// A stack this far behind the best seldom catches up.
const MARGIN: Cost = cost(20, 0);
/// The usual share of a move for one operand that is out of place.
const OUT_OF_PLACE: Cost = cost(12, 6);
/// Garbage pushes live values out of the reach of short instructions, and may need dropping.
const PER_GARBAGE: Cost = cost(1, 4);
/// How many later operands are placed early.
const EARLY_OPERANDS: usize = 3;
const LONGEST_FORECAST: usize = 16;

/// What was chosen for one step.
pub(super) struct Choice {
    pub moves: Vec<Move>,
    pub form: usize,
}

/// What follows the steps.
pub(super) struct Goal<'a> {
    /// The values that will be wanted on top.
    pub wanted: &'a [Value],
    /// Values that must be back in these slots in the end; garbage for a slot without one.
    pub anchors: &'a [Value],
    /// A stack that gets lower than this will have to be filled up again.
    pub floor: usize,
    /// The cost of ending with a stack.
    pub finish: &'a dyn Fn(&[Value]) -> Cost,
}

struct State {
    stack: Vec<Value>,
    cost: Cost,
    /// `cost`, and a guess at what this stack will cost beyond others.
    score: Cost,
    /// The lowest that the stack has been, or the goal's floor.
    lowest: usize,
    parent: usize,
    choice: Choice,
}

/// The operands wanted on top before a step: its own, and under them those of later steps.
struct Forecast {
    form: usize,
    wanted: Vec<Want>,
}

pub(super) fn search(stack: &[Value], steps: &[Step], goal: &Goal) -> Vec<Choice> {
    let forecasts = forecasts(steps, goal.wanted);
    let mut layers = vec![vec![State {
        stack: stack.to_vec(),
        cost: 0,
        score: 0,
        lowest: goal.floor,
        parent: 0,
        choice: Choice {
            moves: Vec::new(),
            form: 0,
        },
    }]];
    for (index, step) in steps.iter().enumerate() {
        let mut layer = Layer {
            step,
            next: &forecasts[index + 1].wanted,
            goal,
            states: Vec::with_capacity(WIDTH + 1),
        };
        let wants: Vec<_> = step.forms.iter().map(|form| wants_of(step, form)).collect();
        for (parent, state) in layers[index].iter().enumerate() {
            layer.expand(parent, state, &wants, &forecasts[index]);
        }
        layers.push(layer.into_states());
    }

    let last = &layers[steps.len()];
    let total = |&index: &usize| last[index].cost + (goal.finish)(&last[index].stack);
    let mut index = match last.len() {
        1 => 0,
        count => (0..count).min_by_key(total).unwrap_or(0),
    };
    let mut choices = Vec::with_capacity(steps.len());
    for mut layer in layers.drain(1..).rev() {
        let state = layer.swap_remove(index);
        index = state.parent;
        choices.push(state.choice);
    }
    choices.reverse();
    choices
}

/// Consumes a form's inputs and leaves its outputs.
pub(super) fn execute(stack: &mut Vec<Value>, step: &Step, form: &Form) {
    stack.truncate(stack.len() - form.inputs.len());
    for &value in &step.last_uses {
        forget(stack, value);
    }
    stack.extend_from_slice(&form.outputs);
}

/// Passes a jump that was not taken.
pub(super) fn pass_jump(stack: &mut [Value], step: &Step) {
    if let StepKind::Jump { dying, .. } = &step.kind {
        for &value in dying {
            forget(stack, value);
        }
    }
}

/// What a stack is likely to cost later, beyond the cleanest one.
pub(super) fn disorder(stack: &[Value], anchors: &[Value]) -> Cost {
    let above = &stack[anchors.len().min(stack.len())..];
    let mut penalty = count_of(above, GARBAGE) as Cost * PER_GARBAGE;
    let mut slot = 0;
    while slot < anchors.len() {
        if anchors[slot] != GARBAGE && (slot >= stack.len() || stack[slot] != anchors[slot]) {
            penalty += OUT_OF_PLACE;
        }
        slot += 1;
    }
    penalty
}

/// The best stacks after one step, best first.
struct Layer<'a> {
    step: &'a Step<'a>,
    next: &'a [Want],
    goal: &'a Goal<'a>,
    states: Vec<State>,
}

impl Layer<'_> {
    fn expand(&mut self, parent: usize, state: &State, wants: &[Vec<Want>], forecast: &Forecast) {
        if matches!(self.step.kind, StepKind::Exposed) {
            let mut trial = Trial::new(&state.stack);
            let arranged = arrangements(&trial.stack, &wants[0]).swap_remove(0);
            trial = trial.then(arranged);
            let operands = trial.stack.len() - wants[0].len();
            for &value in &self.step.last_uses {
                forget(&mut trial.stack[..operands], value);
            }
            trial.compact();
            return self.offer(parent, state, 0, trial);
        }
        for (form, wanted) in wants.iter().enumerate() {
            if self.is_hopeless(state.cost + self.step.forms[form].cost) {
                continue;
            }
            for trial in arrangements(&state.stack, wanted) {
                self.offer(parent, state, form, trial);
            }
        }
        let (own, all) = (wants[forecast.form].len(), forecast.wanted.len());
        for len in (own + 1..=all).filter(|&len| len <= own + EARLY_OPERANDS || len == all) {
            let wanted = agree_on_keeping(&forecast.wanted[all - len..]);
            for trial in arrangements(&state.stack, &wanted) {
                self.offer(parent, state, forecast.form, trial);
            }
        }
    }

    fn is_hopeless(&self, score: Cost) -> bool {
        match &self.states[..] {
            [] => false,
            all @ [best, .., worst] if all.len() == WIDTH => {
                score >= worst.score.min(best.score + MARGIN)
            }
            [best, ..] => score > best.score + MARGIN,
        }
    }

    fn offer(&mut self, parent: usize, state: &State, form: usize, trial: Trial) {
        let cost = state.cost + trial.cost + self.step.forms[form].cost;
        if self.is_hopeless(cost) {
            return;
        }
        let Trial {
            mut stack, moves, ..
        } = trial;
        let lowest = state
            .lowest
            .min(stack.len() - self.step.forms[form].inputs.len());
        execute(&mut stack, self.step, &self.step.forms[form]);
        pass_jump(&mut stack, self.step);
        let refilling = (self.goal.floor - lowest) as Cost * OUT_OF_PLACE;
        let score =
            cost + refilling + disorder(&stack, self.goal.anchors) + distance(&stack, self.next);
        if self.is_hopeless(score) {
            return;
        }
        if let Some(twin) = self.states.iter().position(|other| other.stack == stack) {
            if self.states[twin].score <= score {
                return;
            }
            self.states.remove(twin);
        }
        let place = self.states.partition_point(|other| other.score <= score);
        let choice = Choice { moves, form };
        self.states.insert(
            place,
            State {
                stack,
                cost,
                score,
                lowest,
                parent,
                choice,
            },
        );
        self.states.truncate(WIDTH);
    }

    fn into_states(mut self) -> Vec<State> {
        let limit = self.states[0].score + MARGIN;
        self.states.retain(|state| state.score <= limit);
        self.states
    }
}

/// A guess at the cost of having `wanted` on top.
fn distance(stack: &[Value], wanted: &[Want]) -> Cost {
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
        if depth >= stack.len() || stack[stack.len() - 1 - depth] != value {
            exchanging += price;
        } else if keep && count_of(stack, value) < 2 {
            exchanging += OUT_OF_PLACE;
        }
        index += 1;
    }
    // The first value moved pays for the whole instruction.
    match pushing.min(exchanging) {
        0 => 0,
        price => price + cost(4, 0),
    }
}

fn wants_of(step: &Step, form: &Form) -> Vec<Want> {
    let want = |&value: &Value| Want {
        value,
        keep: !value.is_const() && !step.last_uses.contains(&value),
    };
    form.inputs.iter().map(want).collect()
}

/// A value wanted twice must outlast the steps only if it outlasts its later, deeper use.
fn agree_on_keeping(wanted: &[Want]) -> Vec<Want> {
    let deepest = |want: &Want| {
        *wanted
            .iter()
            .find(|other| other.value == want.value)
            .unwrap_or(want)
    };
    wanted.iter().map(deepest).collect()
}

/// One forecast for each step, and a last one for the end.
fn forecasts(steps: &[Step], at_end: &[Value]) -> Vec<Forecast> {
    let wanted = at_end.iter().map(|&value| Want { value, keep: false });
    let wanted = wanted
        .skip(at_end.len().saturating_sub(LONGEST_FORECAST))
        .collect();
    let mut forecasts = vec![Forecast { form: 0, wanted }];
    for (index, step) in steps.iter().enumerate().rev() {
        let later = &forecasts[forecasts.len() - 1].wanted;
        let previous = index.checked_sub(1).map(|index| &steps[index]);
        let form = likely_form(step, previous, later);
        let mut wanted = match step.kind {
            StepKind::Plain => left_under(later, &step.forms[form].outputs)
                .unwrap_or(&[])
                .to_vec(),
            _ => Vec::new(),
        };
        let own = wants_of(step, &step.forms[form]);
        let room = LONGEST_FORECAST.saturating_sub(own.len());
        wanted.drain(..wanted.len().saturating_sub(room));
        wanted.extend(own);
        forecasts.push(Forecast { form, wanted });
    }
    forecasts.reverse();
    forecasts
}

/// What `later` wants under these outputs, if it wants them on top and nowhere else.
fn left_under<'a>(later: &'a [Want], outputs: &[Value]) -> Option<&'a [Want]> {
    let (under, top) = later.split_at(later.len().checked_sub(outputs.len())?);
    let is_output = |(want, &output): (&Want, &Value)| want.value == output && !want.keep;
    let undefined = under.iter().rposition(|want| outputs.contains(&want.value));
    top.iter()
        .zip(outputs)
        .all(is_output)
        .then(|| &under[undefined.map_or(0, |index| index + 1)..])
}

/// The form that best takes up the previous step's result and feeds the next step.
fn likely_form(step: &Step, previous: Option<&Step>, later: &[Want]) -> usize {
    if step.forms.len() == 1 {
        return 0;
    }
    let on_top = previous.and_then(|step| {
        step.forms[0]
            .outputs
            .iter()
            .rfind(|&&value| value != GARBAGE)
    });
    let price = |&index: &usize| {
        let form = &step.forms[index];
        let takes_up = form.inputs.last() == on_top;
        let feeds = left_under(later, &form.outputs).is_some();
        form.full_cost() + Cost::from(!takes_up) * cost(6, 0) + Cost::from(!feeds) * OUT_OF_PLACE
    };
    (0..step.forms.len()).min_by_key(price).unwrap_or(0)
}
