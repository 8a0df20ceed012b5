//! A beam search for the cheapest stack moves and instruction forms along a sequence of steps.

use super::arrange::{Want, arrangements};
use super::estimate::{OUT_OF_PLACE, Target, distance};
use super::forecast::{Forecast, agree_on_keeping, forecasts, wants_of};
use super::moves::{Cost, GARBAGE, Moves, Trial, cost, count_of, forget};
use super::plan::{Step, StepKind};
use super::select::Form;
use crate::ir::Value;

/// How many stacks are followed at once.
const WIDTH: usize = 6;
/// A stack this far behind the best seldom catches up.
const MARGIN: Cost = cost(20, 0);
/// The factor on both of those inside a loop.
const LOOP_EFFORT: usize = 2;
/// How many later operands are placed early.
const EARLY_OPERANDS: usize = 3;

/// What was chosen for one step.
pub(super) struct Choice {
    pub moves: Moves,
    pub form: usize,
}

/// What follows the steps.
pub(super) struct Goal<'a> {
    /// The values that will be wanted on top.
    pub wanted: &'a [Value],
    pub target: &'a Target<'a>,
    /// The steps are in a loop, where a longer search pays.
    pub repeats: bool,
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

pub(super) fn search(stack: &[Value], steps: &[Step], goal: &Goal) -> Vec<Choice> {
    let effort = if goal.repeats { LOOP_EFFORT } else { 1 };
    let forecasts = forecasts(steps, goal.wanted);
    let mut layers = vec![vec![State {
        stack: stack.to_vec(),
        cost: 0,
        score: 0,
        lowest: goal.target.floor,
        parent: 0,
        choice: Choice {
            moves: Moves::new(),
            form: 0,
        },
    }]];
    for (index, step) in steps.iter().enumerate() {
        let mut layer = Layer {
            step,
            next: &forecasts[index + 1].wanted,
            goal,
            width: WIDTH * effort,
            margin: MARGIN * effort as Cost,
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

/// The best stacks after one step, best first.
struct Layer<'a> {
    step: &'a Step<'a>,
    next: &'a [Want],
    goal: &'a Goal<'a>,
    width: usize,
    margin: Cost,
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
        // Garbage that must go in the end may be cheapest to drop before it is buried.
        let spare = self.goal.target.spare_slots;
        if spare.is_some_and(|spare| count_of(&state.stack, GARBAGE) > spare) {
            let mut clean = Trial::new(&state.stack);
            clean.compact();
            if !self.is_hopeless(state.cost + clean.cost) {
                for trial in arrangements(&clean.stack, &wants[forecast.form]) {
                    self.offer(parent, state, forecast.form, clean.clone().then(trial));
                }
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
            all @ [best, .., worst] if all.len() == self.width => {
                score >= worst.score.min(best.score + self.margin)
            }
            [best, ..] => score > best.score + self.margin,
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
        let refilling = (self.goal.target.floor - lowest) as Cost * OUT_OF_PLACE;
        let score =
            cost + refilling + self.goal.target.penalty(&stack) + distance(&stack, self.next);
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
        self.states.truncate(self.width);
    }

    fn into_states(mut self) -> Vec<State> {
        let limit = self.states[0].score + self.margin;
        self.states.retain(|state| state.score <= limit);
        self.states
    }
}
