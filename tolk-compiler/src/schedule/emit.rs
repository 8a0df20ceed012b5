//! Walks a plan, and writes the code of its steps and of the ends of its runs.

use std::cell::RefCell;

use super::estimate::Target;
use super::join::{Meeting, Open, OpenEnd};
use super::live::Live;
use super::moves::{Cost, Trial};
use super::plan::{End, Run, Step, StepKind};
use super::search::{Goal, Searcher, execute, pass_jump};
use super::shuffle::shuffle;
use super::stack::{GARBAGE, Stack, count_of};
use crate::ir::{Constants, Value};
use crate::source::Site;
use crate::tvm::{Code, Item, Opcode};

/// Longer sequences are searched in parts, between which excess garbage is dropped.
const LONGEST_SEARCH: usize = 128;
const MOST_GARBAGE: usize = 32;

pub(super) struct Emitter<'a> {
    pub constants: &'a Constants,
    pub searcher: &'a RefCell<Searcher>,
    pub stack_is_discarded: bool,
    /// `asm` may leave any block early, so each must end on the stack that holds no garbage.
    pub is_exposed: bool,
}

/// Where a run stands among the continuations of its function.
#[derive(Clone, Copy, Default)]
pub(super) struct Context<'a> {
    pub exit: ReturnPath,
    /// Where its yields lead, or are likely to.
    pub meeting: Option<&'a Meeting>,
    pub meeting_is_settled: bool,
    pub is_in_loop: bool,
    /// The slots in which the values that outlast it began.
    pub anchors: &'a [Value],
}

/// How to return from the function.
#[derive(Clone, Copy, Default)]
pub(super) struct ReturnPath {
    /// The end of this continuation is not the end of the function.
    pub nested: bool,
    /// `c1` holds the function's return.
    pub through_c1: bool,
    /// That return restores the caller's exception handler.
    pub restores_handler: bool,
}

impl Emitter<'_> {
    pub fn run(&self, run: &Run, stack: &[Value], mut context: Context) -> Open {
        let mut stack = Stack::from(run.live_in.filter(stack));
        context.exit.nested |= run.counts_as_nested;
        let mut open = Open::default();
        let mut rest = &run.steps[..];
        while !rest.is_empty() {
            let calls =
                |step: &Step| matches!(step.kind, StepKind::Call(_) | StepKind::LastTry { .. });
            let mut len = rest.len().min(LONGEST_SEARCH);
            let call = rest[..len].iter().position(calls);
            len = call.map_or(len, |index| index + 1);
            let steps;
            (steps, rest) = rest.split_at(len);
            let end = (call.is_none() && rest.is_empty()).then_some(&run.end);
            self.drop_excess(&mut stack, &mut open.code);
            self.steps(steps, end, &mut stack, context, &mut open);
            let comes_back = match &steps[steps.len() - 1].kind {
                StepKind::Call(calls) => {
                    self.prepare_return(calls.op, &calls.arms, &mut context.exit, &mut open.code);
                    let returned = match &run.end {
                        End::Return(values) if rest.is_empty() && !self.stack_is_discarded => {
                            Some(&values[..])
                        }
                        _ => None,
                    };
                    let left = self.call(calls, &stack, returned, context, &mut open.code);
                    left.map(|left| stack = left.into()).is_some()
                }
                StepKind::LastTry { op, arms } => {
                    self.last_try(op, arms, &stack, &mut open.code);
                    false
                }
                _ => true,
            };
            if !comes_back {
                return open;
            }
        }
        self.end(&run.end, &stack, context, &mut open);
        open
    }

    /// `end` is given if it follows these steps at once.
    fn steps(
        &self,
        steps: &[Step],
        end: Option<&End>,
        stack: &mut Stack,
        context: Context,
        open: &mut Open,
    ) {
        let target = self.target(end, context);
        let finish = |stack: &[Value]| -> Cost {
            let moves = end.and_then(|end| self.moves_to_end(end, stack, context));
            moves.map_or_else(|| target.penalty(stack), |moves| moves.cost)
        };
        let goal = Goal {
            wanted: match end {
                Some(End::Return(values)) if !self.stack_is_discarded => values,
                _ => &[],
            },
            target: &target,
            repeats: context.is_in_loop,
            finish: &finish,
        };
        let choices = self.searcher.borrow_mut().search(stack, steps, &goal);
        for (step, choice) in steps.iter().zip(choices) {
            for step in choice.moves {
                step.apply(stack);
                step.emit(self.constants, &mut open.code);
            }
            let form = &step.forms[choice.form];
            assert!(
                stack.ends_with(&form.inputs),
                "an instruction's operands are not in place"
            );
            execute(stack, step, form);
            open.code
                .extend(form.code.iter().map(|item| item.clone().at(step.site)));
            if let StepKind::Jump { negated, arm, .. } = &step.kind {
                self.jump(*negated, step.site, arm, stack, context, open);
                pass_jump(stack, step);
            }
        }
    }

    fn target<'a>(&self, end: Option<&End>, context: Context<'a>) -> Target<'a> {
        let mut target = Target::default();
        match end {
            Some(End::Return(_)) => target.spare_slots = (!self.stack_is_discarded).then_some(0),
            Some(End::Never) => {}
            _ => target.anchors = context.anchors,
        }
        if let (Some(meeting), None | Some(End::Yield(_))) = (context.meeting, end) {
            target.floor = meeting.layout.len() - meeting.names.len();
        }
        if let (Some(meeting), Some(End::Yield(values))) = (context.meeting, end) {
            let arrival = |slot: &Value| {
                let index = meeting.names.iter().position(|name| name == slot);
                index.map_or(GARBAGE, |index| values[index])
            };
            target.arrivals = meeting.layout.iter().map(arrival).collect();
            target.spare_slots = Some(count_of(&meeting.layout, GARBAGE));
        }
        target
    }

    /// Keeps the stack, and so the time that each step takes, from growing with the code.
    fn drop_excess(&self, stack: &mut Stack, code: &mut Code) {
        if stack.len() <= MOST_GARBAGE {
            return;
        }
        let mut present = Live::default();
        present.add_each(stack);
        present.remove(GARBAGE);
        let mut trial = Trial::new(&present.filter(stack));
        if count_of(&trial.stack, GARBAGE) > MOST_GARBAGE {
            trial.compact();
            trial.emit(self.constants, code);
            *stack = trial.stack;
        }
    }

    fn jump(
        &self,
        negated: bool,
        site: Site,
        arm: &Run,
        stack: &[Value],
        context: Context,
        open: &mut Open,
    ) {
        let mut emitted = self.run(arm, stack, context);
        let is_open = emitted.end.is_some() || !emitted.arms.is_empty();
        let body = if is_open {
            Vec::new()
        } else {
            std::mem::take(&mut emitted.code)
        };
        if is_open {
            open.arms.push((open.code.len(), emitted));
        }
        open.code.push(Item::If {
            negated,
            jump: true,
            body,
            rare: only_throws(arm),
            site,
        });
    }

    /// `None` for a yield whose layout is not foreseen.
    fn moves_to_end(&self, end: &End, stack: &[Value], context: Context) -> Option<Trial> {
        Some(match end {
            End::Never => Trial::new(&[]),
            End::Return(_) if self.stack_is_discarded => Trial::new(&[]),
            End::Yield(values) => context.meeting?.reach(stack, values),
            End::Return(values) => shuffle(stack, values),
        })
    }

    fn end(&self, end: &End, stack: &[Value], context: Context, open: &mut Open) {
        let is_open = matches!(end, End::Yield(_)) && !context.meeting_is_settled;
        let moves = (!is_open).then(|| self.moves_to_end(end, stack, context));
        match moves.flatten() {
            Some(moves) => moves.emit(self.constants, &mut open.code),
            None => {
                open.end = Some(OpenEnd {
                    stack: stack.to_vec(),
                    yielded: end.values().to_vec(),
                })
            }
        }
        if matches!(end, End::Return(_)) && context.exit.nested {
            open.code.push(Opcode::RETALT.into());
        }
    }
}

/// Whether every path through the run ends in an exception.
pub(super) fn only_throws(run: &Run) -> bool {
    let leaves = |step: &Step| match &step.kind {
        StepKind::Jump { arm, .. } => !only_throws(arm),
        StepKind::LastTry { .. } => true,
        _ => false,
    };
    matches!(run.end, End::Never) && !run.returns && !run.steps.iter().any(leaves)
}
