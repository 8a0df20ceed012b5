//! Walks a plan, and writes the code of its steps and of the ends of its runs.

use super::arrange::{Want, cheapest_arrangement};
use super::join::{Meeting, Open, OpenEnd};
use super::moves::{Cost, Trial};
use super::plan::{End, Run, Step, StepKind};
use super::search::{Goal, disorder, execute, pass_jump, search};
use super::shuffle::shuffle;
use crate::assemble::{Item, Opcode};
use crate::ir::{Constants, Value};

pub(super) struct Emitter<'a> {
    pub constants: &'a Constants,
    pub stack_is_discarded: bool,
}

/// Where a run stands among the continuations of its function.
#[derive(Clone, Copy, Default)]
pub(super) struct Context<'a> {
    pub exit: ReturnPath,
    /// Where its yields lead, or are likely to.
    pub meeting: Option<&'a Meeting>,
    pub meeting_is_settled: bool,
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
        let mut stack = run.live_in.filter(stack);
        let mut open = Open::default();
        let mut rest = &run.steps[..];
        while !rest.is_empty() {
            let calls =
                |step: &Step| matches!(step.kind, StepKind::Call { .. } | StepKind::LastTry { .. });
            let call = rest.iter().position(calls);
            let steps;
            (steps, rest) = rest.split_at(call.map_or(rest.len(), |index| index + 1));
            let end = call.is_none().then_some(&run.end);
            self.steps(steps, end, &mut stack, context, &mut open);
            let comes_back = match &steps[steps.len() - 1].kind {
                StepKind::Call {
                    op,
                    arms,
                    through,
                    after,
                } => {
                    self.prepare_return(op, arms, &mut context.exit, &mut open.code);
                    let left = self.call(op, arms, through, &stack, context, &mut open.code);
                    left.map(|left| stack = after.filter(&left)).is_some()
                }
                StepKind::LastTry { arms } => {
                    self.last_try(arms, &stack, &mut open.code);
                    false
                }
                _ => true,
            };
            if !comes_back {
                return open;
            }
        }
        self.end(&run.end, stack, context, &mut open);
        open
    }

    /// `end` is given if it follows these steps at once.
    fn steps(
        &self,
        steps: &[Step],
        end: Option<&End>,
        stack: &mut Vec<Value>,
        context: Context,
        open: &mut Open,
    ) {
        let (anchors, meeting) = match end {
            Some(End::Return(_) | End::Never) => (&[][..], None),
            _ => (context.anchors, context.meeting),
        };
        let floor = meeting.map_or(0, |meeting| meeting.layout.len() - meeting.names.len());
        let finish = |stack: &[Value]| -> Cost {
            let moves = end.and_then(|end| self.moves_to_end(end, stack, context));
            moves.map_or_else(|| disorder(stack, anchors), |moves| moves.cost)
        };
        let wanted = match end {
            Some(End::Return(values)) => &values[..],
            _ => &[],
        };
        let choices = search(
            stack,
            steps,
            &Goal {
                wanted,
                anchors,
                floor,
                finish: &finish,
            },
        );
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
            open.code.extend_from_slice(&form.code);
            if let StepKind::Jump { negated, arm, .. } = &step.kind {
                self.jump(*negated, arm, stack, context, open);
                pass_jump(stack, step);
            }
        }
    }

    fn jump(&self, negated: bool, arm: &Run, stack: &[Value], context: Context, open: &mut Open) {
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
        });
    }

    /// `None` for a yield whose layout is not foreseen.
    fn moves_to_end(&self, end: &End, stack: &[Value], context: Context) -> Option<Trial> {
        Some(match end {
            End::Never => Trial::new(&[]),
            End::Yield(values) => context.meeting?.reach(stack, values),
            End::Return(values) if self.stack_is_discarded => {
                let wanted: Vec<_> = values
                    .iter()
                    .map(|&value| Want { value, keep: false })
                    .collect();
                cheapest_arrangement(stack, &wanted)
            }
            End::Return(values) => shuffle(stack, values),
        })
    }

    fn end(&self, end: &End, stack: Vec<Value>, context: Context, open: &mut Open) {
        let is_open = matches!(end, End::Yield(_)) && !context.meeting_is_settled;
        match self.moves_to_end(end, &stack, context).filter(|_| !is_open) {
            Some(moves) => moves.emit(self.constants, &mut open.code),
            None => {
                open.end = Some(OpenEnd {
                    stack,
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
