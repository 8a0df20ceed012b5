//! A function's blocks recast as TVM continuations, with the values that are live in each.
//!
//! TVM has no jumps within code. A branch whose arm does not come back, or that ends its block,
//! *jumps* to one arm and goes on with the other. Any other branch *calls* an arm.

use super::live::Live;
use super::select::{Form, forms, throw_form};
use super::stack::GARBAGE;
use crate::ir::{Block, Constants, Exit, Op, OpKind, Value, Values};
use crate::source::Site;
use crate::tvm::Effects;

/// The code of one continuation.
pub(super) struct Run<'a> {
    pub params: &'a [Value],
    pub steps: Vec<Step<'a>>,
    pub end: End,
    /// What it needs on entry, its parameters included.
    pub live_in: Live,
    /// Somewhere in it the function returns.
    pub returns: bool,
    /// Somewhere in it the function returns from inside a `try`.
    pub returns_from_try: bool,
    /// It returns through `c1`, as the official code does, though it is jumped to.
    pub counts_as_nested: bool,
}

#[derive(Clone)]
pub(super) enum End {
    /// Back to the nearest step that called a continuation.
    Yield(Values),
    Return(Values),
    /// The last step does not come back.
    Never,
}

pub(super) struct Step<'a> {
    /// The ways to consume its operands. For a step with arms they hold no code.
    pub forms: Vec<Form>,
    /// The operands that nothing needs afterwards, its own arms included.
    pub last_uses: Values,
    pub kind: StepKind<'a>,
    pub site: Site,
}

pub(super) enum StepKind<'a> {
    Plain,
    /// Code that can see the whole stack, which must then hold no garbage.
    Exposed,
    Jump {
        negated: bool,
        arm: Run<'a>,
        /// What only the arm needs.
        dying: Values,
    },
    Call(Calls<'a>),
    /// A `Try` that ends the function.
    LastTry {
        op: &'a Op,
        arms: Vec<Run<'a>>,
    },
}

/// An `If`, a loop or a `Try` that calls its blocks.
pub(super) struct Calls<'a> {
    pub op: &'a Op,
    pub arms: Vec<Run<'a>>,
    /// What must outlast each arm.
    pub through: Live,
    pub after: Live,
}

pub(super) struct Planner<'a> {
    pub constants: &'a Constants,
    pub own_stack: &'a [bool],
    /// The function has `asm` that can tell a call from a jump.
    pub is_exposed: bool,
}

/// A run under construction, from its end backwards.
struct Backwards<'a> {
    run: Run<'a>,
    /// What the nearest calling step needs besides the yielded values.
    through: Live,
}

impl<'a> Planner<'a> {
    pub fn function(&self, body: &'a Block) -> Run<'a> {
        self.run(
            body,
            &|values| End::Yield(values.to_vec()),
            &Live::default(),
            true,
        )
    }

    /// `on_yield` says where the block's yield leads. `direct` says that leaving the continuation
    /// leaves the function.
    fn run(
        &self,
        block: &'a Block,
        on_yield: &dyn Fn(&[Value]) -> End,
        through: &Live,
        direct: bool,
    ) -> Run<'a> {
        let mut run = self.backwards(block, on_yield, through, direct).run;
        run.steps.reverse();
        run.params = &block.params;
        run.counts_as_nested = self.is_exposed && block.counts_as_nested;
        run
    }

    fn backwards(
        &self,
        block: &'a Block,
        on_yield: &dyn Fn(&[Value]) -> End,
        through: &Live,
        direct: bool,
    ) -> Backwards<'a> {
        let end = match block.exit {
            Exit::Yield => on_yield(&block.exit_args),
            Exit::Return => End::Return(block.exit_args.clone()),
            Exit::Throw | Exit::Unreachable => End::Never,
        };
        let (mut ops, mut built) = (&block.ops[..], None);
        if let Some((last, earlier)) = ops.split_last().filter(|_| block.exit != Exit::Throw) {
            built = self.last_op(last, &end, through, direct);
            ops = if built.is_some() { earlier } else { ops };
        }
        let mut built = built.unwrap_or_else(|| Backwards::ending(end, through));
        if block.exit == Exit::Throw {
            built.prepend(
                &block.exit_args,
                vec![throw_form(&block.exit_args)],
                StepKind::Plain,
                block.exit_site,
            );
        }
        for (index, op) in ops.iter().enumerate().rev() {
            match &op.kind {
                OpKind::If if jumping_arm(op).is_some() => self.early_exit(op, &mut built, direct),
                _ if op.blocks.is_empty() => self.plain(op, &mut built),
                _ => self.call(op, ops[..index].last(), &mut built),
            }
            if self.is_exposed && !op.blocks.is_empty() {
                // An arm that `asm` leaves early must leave the stack that the other paths do.
                let nothing = vec![Form::new(&[], &[], Vec::new())];
                built.prepend(&[], nothing, StepKind::Exposed, op.site);
            }
        }
        built
    }

    /// The arms of a block's last `If` or `Try` can each end as the block does.
    fn last_op(
        &self,
        op: &'a Op,
        end: &End,
        through: &Live,
        direct: bool,
    ) -> Option<Backwards<'a>> {
        let on_yield = |yielded: &[Value]| end.with(&op.results, yielded);
        let comes_back = op.blocks.iter().any(|arm| arm.exit == Exit::Yield);
        match op.kind {
            // `asm` in an arm can tell a call from a jump.
            _ if self.is_exposed && comes_back => None,
            OpKind::If => {
                let index = arm_to_jump_to(op);
                let arm = self.run(&op.blocks[index], &on_yield, through, direct);
                let mut built = self.backwards(&op.blocks[1 - index], &on_yield, through, direct);
                built.jump(op, index == 1, arm);
                Some(built)
            }
            OpKind::Try if direct && !self.is_exposed => {
                let arms = op.blocks.iter();
                let arms: Vec<Run> = arms
                    .map(|arm| self.run(arm, &on_yield, through, true))
                    .collect();
                let mut built = Backwards::ending(End::Never, through);
                for arm in &arms {
                    built.run.live_in.add_all_but(&arm.live_in, arm.params);
                }
                built.prepend(
                    &[],
                    vec![Form::new(&[], &[], Vec::new())],
                    StepKind::LastTry { op, arms },
                    op.site,
                );
                Some(built)
            }
            _ => None,
        }
    }

    fn early_exit(&self, op: &'a Op, built: &mut Backwards<'a>, direct: bool) {
        let index = jumping_arm(op).expect("checked by the caller");
        let arm = self.run(&op.blocks[index], &|_| End::Never, &built.through, direct);
        built.jump(op, index == 1, arm);
    }

    fn plain(&self, op: &'a Op, built: &mut Backwards<'a>) {
        let live = &mut built.run.live_in;
        let used = |&result: &Value| if live.remove(result) { result } else { GARBAGE };
        let outputs: Values = op.results.iter().map(used).collect();
        let kind = match &op.kind {
            OpKind::Asm(asm) if asm.effects.intersects(Effects::EXPOSES) => StepKind::Exposed,
            // A callee that returns through `c1` hands on all that lies under its arguments.
            OpKind::Call(_) if self.is_exposed => StepKind::Exposed,
            _ => StepKind::Plain,
        };
        built.prepend(
            &op.args,
            forms(op, &outputs, self.constants, self.own_stack),
            kind,
            op.site,
        );
    }

    fn call(&self, op: &'a Op, previous: Option<&Op>, built: &mut Backwards<'a>) {
        let after = built.run.live_in.clone();
        let mut through = Live::default();
        through.add_all_but(&after, &op.results);
        if op.is_loop() {
            through.add_each(&op.free_values());
        }
        let on_yield = |yielded: &[Value]| End::Yield(yielded.to_vec());
        let mut arms: Vec<Run> = Vec::new();
        let (mut pushed, mut held) = (Values::new(), Values::new());
        for block in op.blocks.iter().rev() {
            let arm = match (&op.kind, arms.first()) {
                // With its constants pushed before the branch, an implied arm needs no code.
                (OpKind::If, _) if block.is_bare() && block.is_implied && held.is_empty() => {
                    let mut yielded = block.exit_args.clone();
                    let slots = yielded.iter_mut().zip(&op.results);
                    for (value, &result) in slots.filter(|(value, _)| value.is_const()) {
                        pushed.push(std::mem::replace(value, result));
                        held.push(result);
                    }
                    self.run(block, &|_| End::Yield(yielded.clone()), &through, false)
                }
                (OpKind::While, Some(body)) => {
                    let kept = passed_on(op, body, &after);
                    self.run(
                        block,
                        &|yielded| End::Yield(pick(yielded, &kept)),
                        &through,
                        false,
                    )
                }
                _ => self.run(block, &on_yield, &through, false),
            };
            arms.insert(0, arm);
        }
        built.run.live_in = through.clone();
        for arm in &arms {
            built.run.live_in.add_all_but(&arm.live_in, arm.params);
            built.run.returns |= arm.returns;
            built.run.returns_from_try |=
                arm.returns_from_try || (arm.returns && matches!(op.kind, OpKind::Try));
        }
        // A loop takes its operands from where they are. Only if its count has just been computed
        // are its constants best pushed before that.
        let is_fresh = |count: &Value| previous.is_some_and(|it| it.results.contains(count));
        let (first, operands) = op.args.split_at(match op.kind {
            OpKind::Repeat if op.args.last().is_some_and(is_fresh) => op.results.len(),
            _ if op.is_loop() => op.args.len(),
            _ => 0,
        });
        built.run.live_in.add_each(first);
        for value in &held {
            built.run.live_in.remove(*value);
        }
        let form = match op.kind {
            OpKind::Repeat if !operands.is_empty() => {
                let constants = first.iter().filter(|value| value.is_const());
                let pushed: Values = constants.chain(operands).copied().collect();
                Form::new(&pushed, &pushed, Vec::new())
            }
            OpKind::If => Form::new(&[&pushed, operands].concat(), &held, Vec::new()),
            _ => Form::new(&[], &[], Vec::new()),
        };
        built.prepend(
            operands,
            vec![form],
            StepKind::Call(Calls {
                op,
                arms,
                through,
                after,
            }),
            op.site,
        );
    }
}

/// Which slots a `While`'s header must pass on: those that its body or the code after it reads.
pub(super) fn passed_on(op: &Op, body: &Run, after: &Live) -> Vec<bool> {
    let is_read = |(&param, &result)| body.live_in.contains(param) || after.contains(result);
    body.params.iter().zip(&op.results).map(is_read).collect()
}

/// The marked values, and all that come after the marks.
pub(super) fn pick(values: &[Value], marks: &[bool]) -> Values {
    let is_marked = |&(index, _): &(usize, &Value)| marks.get(index) != Some(&false);
    values
        .iter()
        .enumerate()
        .filter(is_marked)
        .map(|(_, &value)| value)
        .collect()
}

/// The arm of an `If` that never comes back, if the other arm is empty.
fn jumping_arm(op: &Op) -> Option<usize> {
    let jumps =
        |&index: &usize| op.blocks[index].exit != Exit::Yield && op.blocks[1 - index].is_bare();
    (0..2).find(jumps).filter(|_| op.results.is_empty())
}

/// An arm that throws or is empty is the one to put aside; otherwise the first.
fn arm_to_jump_to(op: &Op) -> usize {
    let rank = |arm: &Block| (arm.exit != Exit::Throw, !arm.ops.is_empty());
    usize::from(rank(&op.blocks[1]) < rank(&op.blocks[0]))
}

impl End {
    /// This end, with each of `results` replaced by what an arm yields for it.
    fn with(&self, results: &[Value], yielded: &[Value]) -> End {
        match self {
            End::Yield(values) => End::Yield(substitute(values, results, yielded)),
            End::Return(values) => End::Return(substitute(values, results, yielded)),
            End::Never => End::Never,
        }
    }

    pub fn values(&self) -> &[Value] {
        match self {
            End::Yield(values) | End::Return(values) => values,
            End::Never => &[],
        }
    }
}

/// `values`, with each of `old` replaced by its counterpart in `new`.
pub(super) fn substitute(values: &[Value], old: &[Value], new: &[Value]) -> Values {
    let replace = |value: &Value| {
        old.iter()
            .position(|old| old == value)
            .map_or(*value, |index| new[index])
    };
    values.iter().map(replace).collect()
}

impl<'a> Backwards<'a> {
    fn ending(end: End, through: &Live) -> Backwards<'a> {
        let mut live_in = match end {
            End::Yield(_) => through.clone(),
            _ => Live::default(),
        };
        live_in.add_each(end.values());
        let run = Run {
            params: &[],
            steps: Vec::new(),
            returns: matches!(end, End::Return(_)),
            returns_from_try: false,
            counts_as_nested: false,
            end,
            live_in,
        };
        Backwards {
            run,
            through: through.clone(),
        }
    }

    fn prepend(&mut self, operands: &[Value], forms: Vec<Form>, kind: StepKind<'a>, site: Site) {
        let live = &mut self.run.live_in;
        let last_uses = operands
            .iter()
            .copied()
            .filter(|&operand| live.add(operand))
            .collect();
        self.run.steps.push(Step {
            forms,
            last_uses,
            kind,
            site,
        });
    }

    fn jump(&mut self, op: &Op, negated: bool, arm: Run<'a>) {
        let condition = op.args[0];
        let live = &mut self.run.live_in;
        let dying = arm
            .live_in
            .iter()
            .filter(|&value| live.add(value))
            .collect();
        self.run.returns |= arm.returns;
        self.run.returns_from_try |= arm.returns_from_try;
        let forms = vec![Form::new(&[condition], &[], Vec::new())];
        self.prepend(
            &[condition],
            forms,
            StepKind::Jump {
                negated,
                arm,
                dying,
            },
            op.site,
        );
    }
}
