//! A beam search for the cheapest stack moves and instruction forms along a sequence of steps.

use super::arrange::{Arranger, Want};
use super::buffer::Buffer;
use super::estimate::{OUT_OF_PLACE, Target, distance};
use super::forecast::{Forecast, Forecasts, agree_on_keeping, wants_of};
use super::moves::{Cost, Move, Trial, cost};
use super::plan::{Step, StepKind};
use super::select::Form;
use super::stack::{Stack, are_equal, forget};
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
    pub moves: Vec<Move>,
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

#[derive(Default)]
struct State {
    stack: Stack,
    cost: Cost,
    /// `cost`, and a guess at what this stack will cost beyond others.
    score: Cost,
    /// The lowest that the stack has been, or the goal's floor.
    lowest: usize,
    /// The last of the links that lead here.
    link: usize,
}

/// One step on the way to a state.
#[derive(Clone, Copy)]
struct Link {
    previous: usize,
    form: usize,
    /// Where its moves lie in [`Trail::moves`].
    start: usize,
    end: usize,
}

/// The ways to all the states that a search has kept.
#[derive(Default)]
struct Trail {
    links: Buffer<Link>,
    moves: Buffer<Move>,
}

/// The best stacks after one step.
#[derive(Default)]
struct Beam {
    /// In no order, with spare ones.
    states: Box<[State]>,
    /// The indices of those in use, best first.
    ranks: Buffer<usize>,
}

/// The operands to try for one step.
#[derive(Default)]
struct Attempts {
    wants: Buffer<Want>,
    /// Where each list of `wants` ends. First come those of the step's forms, and then those that
    /// also place the operands of later steps.
    ends: Buffer<usize>,
}

/// The memory that one search after another works in.
#[derive(Default)]
pub(super) struct Searcher {
    arranger: Arranger,
    forecasts: Forecasts,
    attempts: Attempts,
    beams: [Beam; 2],
    trail: Trail,
    compacted: Trial,
}

impl Searcher {
    pub fn search(&mut self, stack: &[Value], steps: &[Step], goal: &Goal) -> Vec<Choice> {
        let effort = if goal.repeats { LOOP_EFFORT } else { 1 };
        self.forecasts.make(steps, goal.wanted);
        self.trail.links.truncate(0);
        self.trail.moves.truncate(0);
        let [before, after] = &mut self.beams;
        let (mut before, mut after) = (before, after);
        before.start(stack, goal.target.floor);
        for (index, step) in steps.iter().enumerate() {
            let forecast = self.forecasts.before(index);
            self.attempts.list(step, forecast);
            after.clear();
            let mut layer = Layer {
                step,
                forms: &step.forms,
                likely_form: forecast.form,
                next: self.forecasts.before(index + 1).wanted,
                target: goal.target,
                width: WIDTH * effort,
                margin: MARGIN * effort as Cost,
                hopeless: Cost::MAX,
                beam: after,
                trail: &mut self.trail,
            };
            let mut ranks = &*before.ranks;
            while let [rank, worse @ ..] = ranks {
                let state = &before.states[*rank];
                layer.expand(
                    state,
                    &self.attempts,
                    &mut self.arranger,
                    &mut self.compacted,
                );
                ranks = worse;
            }
            layer.drop_stragglers();
            (before, after) = (after, before);
        }
        let mut last = before.ranks.iter().map(|&rank| &before.states[rank]);
        let best = match last.len() {
            1 => last.next(),
            _ => last.min_by_key(|state| state.cost + (goal.finish)(&state.stack)),
        };
        let best = best.expect("every step can be arranged");
        self.trail.choices(best.link, steps.len())
    }
}

/// Consumes a form's inputs and leaves its outputs.
pub(super) fn execute(stack: &mut Stack, step: &Step, form: &Form) {
    stack.truncate(stack.len() - form.inputs.len());
    forget(stack, step.last_uses.as_slice());
    stack.extend(form.outputs.as_slice());
}

/// Passes a jump that was not taken.
pub(super) fn pass_jump(stack: &mut Stack, step: &Step) {
    if let StepKind::Jump { dying, .. } = &step.kind {
        forget(stack, dying);
    }
}

impl Trail {
    fn add(&mut self, previous: usize, form: usize, moves: &[Move]) -> usize {
        let start = self.moves.len();
        self.moves.extend(moves);
        let end = self.moves.len();
        self.links.push(Link {
            previous,
            form,
            start,
            end,
        });
        self.links.len() - 1
    }

    fn choices(&self, mut last: usize, count: usize) -> Vec<Choice> {
        let mut choices = Vec::with_capacity(count);
        for _ in 0..count {
            let Link {
                previous,
                form,
                start,
                end,
            } = self.links[last];
            let moves = (*self.moves)[start..end].to_vec();
            choices.push(Choice { moves, form });
            last = previous;
        }
        choices.reverse();
        choices
    }
}

impl Beam {
    fn clear(&mut self) {
        if self.states.is_empty() {
            self.states = (0..WIDTH * LOOP_EFFORT).map(|_| State::default()).collect();
        }
        self.ranks.truncate(0);
    }

    fn start(&mut self, stack: &[Value], floor: usize) {
        self.clear();
        self.ranks.push(0);
        let state = &mut self.states[0];
        state.stack.truncate(0);
        state.stack.extend(stack);
        (state.cost, state.score, state.lowest) = (0, 0, floor);
    }

    #[inline(always)]
    fn at(&self, rank: usize) -> &State {
        &self.states[self.ranks[rank]]
    }
}

impl Attempts {
    fn list(&mut self, step: &Step, forecast: Forecast) {
        self.wants.truncate(0);
        self.ends.truncate(0);
        for form in &step.forms {
            wants_of(step, form, &mut self.wants);
            self.ends.push(self.wants.len());
        }
        let (own, all) = (
            step.forms[forecast.form].inputs.len(),
            forecast.wanted.len(),
        );
        let mut len = own + 1;
        while len <= all {
            if len <= own + EARLY_OPERANDS || len == all {
                agree_on_keeping(&forecast.wanted[all - len..], &mut self.wants);
                self.ends.push(self.wants.len());
            }
            len += 1;
        }
    }

    fn get(&self, index: usize) -> &[Want] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &(*self.wants)[start..self.ends[index]]
    }
}

/// Fills a beam with the stacks that one step can leave.
struct Layer<'a> {
    step: &'a Step<'a>,
    forms: &'a [Form],
    likely_form: usize,
    next: &'a [Want],
    target: &'a Target<'a>,
    width: usize,
    margin: Cost,
    /// The lowest score that cannot enter the beam.
    hopeless: Cost,
    beam: &'a mut Beam,
    trail: &'a mut Trail,
}

impl Layer<'_> {
    fn expand(
        &mut self,
        state: &State,
        attempts: &Attempts,
        arranger: &mut Arranger,
        compacted: &mut Trial,
    ) {
        let (stack, likely) = (&*state.stack, self.likely_form);
        if let StepKind::Exposed = self.step.kind {
            let trial = &mut arranger.arrangements(stack, attempts.get(0))[0];
            let operands = trial.stack.len() - attempts.get(0).len();
            forget(&mut (*trial.stack)[..operands], &self.step.last_uses);
            trial.compact();
            return self.offer(state, 0, trial);
        }
        let mut index = 0;
        while index < self.forms.len() {
            if state.cost + self.forms[index].cost < self.hopeless {
                self.offer_all(
                    state,
                    index,
                    arranger.arrangements(stack, attempts.get(index)),
                );
            }
            index += 1;
        }
        // Garbage that must go in the end may be cheapest to drop before it is buried.
        if self.target.has_excess(stack) {
            compacted.restart(stack);
            compacted.compact();
            if state.cost + compacted.cost < self.hopeless {
                for trial in arranger.arrangements(&compacted.stack, attempts.get(likely)) {
                    trial.follow(compacted);
                    self.offer(state, likely, trial);
                }
            }
        }
        while index < attempts.ends.len() && state.cost + self.forms[likely].cost < self.hopeless {
            self.offer_all(
                state,
                likely,
                arranger.arrangements(stack, attempts.get(index)),
            );
            index += 1;
        }
    }

    fn offer_all(&mut self, parent: &State, form: usize, mut trials: &mut [Trial]) {
        while let [trial, others @ ..] = trials {
            self.offer(parent, form, trial);
            trials = others;
        }
    }

    /// Leaves the trial spoilt.
    fn offer(&mut self, parent: &State, form: usize, trial: &mut Trial) {
        let cost = parent.cost + trial.cost + self.forms[form].cost;
        let mut lowest = trial.stack.len() - self.forms[form].inputs.len();
        let height = lowest + self.forms[form].outputs.len();
        if cost + self.target.least_penalty(height) >= self.hopeless {
            return;
        }
        if parent.lowest < lowest {
            lowest = parent.lowest;
        }
        execute(&mut trial.stack, self.step, &self.forms[form]);
        pass_jump(&mut trial.stack, self.step);
        let stack = &*trial.stack;
        let refilling = (self.target.floor - lowest) as Cost * OUT_OF_PLACE;
        let mut score = cost + refilling + self.target.penalty(stack);
        if score < self.hopeless {
            score += distance(stack, self.next);
        }
        if score >= self.hopeless {
            return;
        }
        let Some(index) = self.make_room(&trial.stack, score) else {
            return;
        };
        let state = &mut self.beam.states[index];
        std::mem::swap(&mut state.stack, &mut trial.stack);
        (state.cost, state.score, state.lowest) = (cost, score, lowest);
        state.link = self.trail.add(parent.link, form, &trial.moves);

        let (beam, count) = (&*self.beam, self.beam.ranks.len());
        let limit = beam.at(0).score + self.margin;
        self.hopeless = match beam.at(count - 1).score {
            _ if count < self.width => limit + 1,
            worst if worst < limit => worst,
            _ => limit,
        };
    }

    /// Ranks a stack, and gives the index of the state to write it to. It takes the place of the
    /// same stack with a worse score, or in a full beam of the worst.
    fn make_room(&mut self, stack: &Stack, score: Cost) -> Option<usize> {
        let (beam, mut rank) = (&mut *self.beam, 0);
        let count = beam.ranks.len();
        while rank < count && !are_equal(&beam.at(rank).stack, stack) {
            rank += 1;
        }
        if rank < count && beam.at(rank).score <= score {
            return None;
        } else if rank == self.width {
            rank -= 1;
        } else if rank == count {
            beam.ranks.push(count);
        }
        let index = beam.ranks[rank];
        while rank > 0 && beam.at(rank - 1).score > score {
            beam.ranks[rank] = beam.ranks[rank - 1];
            rank -= 1;
        }
        beam.ranks[rank] = index;
        Some(index)
    }

    fn drop_stragglers(&mut self) {
        let limit = self.beam.at(0).score + self.margin;
        while self.beam.at(self.beam.ranks.len() - 1).score > limit {
            self.beam.ranks.truncate(self.beam.ranks.len() - 1);
        }
    }
}
