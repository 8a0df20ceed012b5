//! Rewrites branches, conditional throws and `try`.
//!
//! ```text
//! if (known) { a } else { b }   →   a
//! if (c) { throw 5 }            →   THROWIF 5
//! c ? x > 0 : false             →   c & (x > 0)
//! ```
//!
//! A branch goes only if its condition is sure to be an integer, or what replaces it checks that.
//! An arm runs on the other path too only if it is a test that cannot throw.

use super::facts::Fact;
use super::knowledge::Definition;
use super::rewrite::{Flow, Frame, Rewriter};
use crate::ir::{Block, Exit, Op, OpKind, Prim, Value, Values};
use crate::source::Site;
use crate::tvm::Kinds;
use crate::tvm::encode::SHORT_EXIT_CODES;

/// An arm of this many cheap operations costs less than the call that would skip it.
const SPECULATED_OPS: usize = 2;

/// A rewritten block, and what was known at its end.
pub(super) struct Arm {
    pub block: Block,
    /// Of the exit's operands.
    pub facts: Vec<Fact>,
    data_version: u32,
}

impl Rewriter<'_> {
    /// Copies a block as a block. `condition` is a value, and whether it is true there.
    /// `params` is what is known of the block's parameters.
    pub fn arm(
        &mut self,
        source: &Block,
        condition: Option<(Value, bool)>,
        params: &[Fact],
        frame: &mut Frame,
    ) -> Arm {
        self.stamp();
        let globals = self.globals.clone();
        let outer_probes = std::mem::take(&mut self.cursor.probes);
        let (outer_ops, mark, version) = (
            std::mem::take(&mut self.ops),
            self.known.mark(),
            self.data_version,
        );
        if let Some((condition, truth)) = condition {
            self.assume(condition, truth);
        }
        let (params, args) = self.values_with(source.params.len(), params);
        let (exit, exit_args) = self.splice(source, &args, frame);
        self.note_exit(exit, &exit_args);
        let facts = self.facts(&exit_args);
        self.known.forget_since(mark);
        self.globals = globals;
        let ops = std::mem::replace(&mut self.ops, outer_ops);
        Arm {
            block: Block {
                params,
                ops,
                exit,
                exit_args,
                is_implied: source.is_implied,
                counts_as_nested: false,
                site: Site::NONE,
                exit_site: self.cursor.exit,
                probes: std::mem::replace(&mut self.cursor.probes, outer_probes),
            },
            facts,
            data_version: std::mem::replace(&mut self.data_version, version),
        }
    }

    /// Goes on with a block's operations in the block being written.
    pub fn continue_with(
        &mut self,
        block: &Block,
        args: &[Value],
        frame: &mut Frame,
    ) -> Flow<Values> {
        match self.splice(block, args, frame) {
            (Exit::Yield, values) => Ok(values),
            ending => Err(ending),
        }
    }

    fn assume(&mut self, condition: Value, truth: bool) {
        self.known.assume(condition, truth, self.constants);
    }

    /// The simplest value that is true exactly when `value` is, or with `false`, when it is not.
    pub fn condition(&self, mut value: Value) -> (Value, bool) {
        let mut same = true;
        while let Some(Definition {
            prim,
            args: [x, y, z],
        }) = self.known.definition(value)
            && self.can_retire(value)
        {
            let range = self.fact(x).range;
            let keeps_sense = match (prim, y.as_small()) {
                (Prim::NotEqual, Some(0)) => true,
                (Prim::Equal, Some(0)) => false,
                (Prim::Greater, Some(0)) | (Prim::GreaterOrEqual, Some(1)) if range.low >= 0 => {
                    true
                }
                (Prim::LessOrEqual, Some(0)) | (Prim::Less, Some(1)) if range.low >= 0 => false,
                (Prim::Not, _) if range.is_bool() => false,
                (Prim::Select, _) => match (self.fact(y).truth(), self.fact(z).truth()) {
                    (Some(if_true), Some(if_false)) if if_true != if_false => if_true,
                    _ => break,
                },
                _ => break,
            };
            (value, same) = (x, same == keeps_sense);
        }
        (value, same)
    }

    pub fn branch(&mut self, op: &Op, condition: Value, frame: &mut Frame) -> Flow<Values> {
        let (condition, same) = self.condition(condition);
        let arm_for = |truth: bool| &op.blocks[usize::from(truth != same)];
        let pinned = op.pinned && !self.fact(condition).is_int();
        if let Some(truth) = self.fact(condition).truth() {
            return self.continue_with(arm_for(truth), &[], frame);
        }
        // After an arm that does not come back, the other is simply the code that follows.
        let rank = |truth: bool| match arm_for(truth).exit {
            Exit::Throw | Exit::Unreachable => 0,
            Exit::Return => 1,
            Exit::Yield => 2,
        };
        let first = if rank(!same) < rank(same) {
            !same
        } else {
            same
        };
        let first_arm = self.arm(arm_for(first), Some((condition, first)), &[], frame);
        if first_arm.block.exit != Exit::Yield {
            self.leave_if(condition, first, first_arm.block);
            return self.continue_with(arm_for(!first), &[], frame);
        }
        let second_arm = self.arm(arm_for(!first), Some((condition, !first)), &[], frame);
        if second_arm.block.exit != Exit::Yield {
            self.leave_if(condition, !first, second_arm.block);
            self.forget_globals(op);
            self.ops.extend(first_arm.block.ops);
            self.cursor.probes.extend(first_arm.block.probes);
            self.data_version = first_arm.data_version;
            return Ok(first_arm.block.exit_args);
        }
        let arms = if first {
            [first_arm, second_arm]
        } else {
            [second_arm, first_arm]
        };
        let results = self.join(OpKind::If, vec![condition], arms, pinned);
        if pinned {
            self.known.narrow(condition, Kinds::INT);
        }
        results
    }

    /// Writes a branch to an arm that does not come back, taken when `condition` is `truth`.
    fn leave_if(&mut self, condition: Value, truth: bool, arm: Block) {
        let op = match (&arm.ops[..], arm.exit, &arm.exit_args[..]) {
            // For a longer code, a jump is cheaper on the path that does not throw.
            ([], Exit::Throw, &[code])
                if code
                    .as_small()
                    .is_some_and(|n| SHORT_EXIT_CODES.contains(&n)) =>
            {
                let prim = if truth {
                    Prim::ThrowIf
                } else {
                    Prim::ThrowIfNot
                };
                self.keep_probes(&arm.probes, condition, truth);
                let place = arm.exit_site.place;
                Op::new(OpKind::Prim(prim), vec![code, condition], Vec::new(), true).at(Site {
                    place,
                    ..self.cursor.site
                })
            }
            _ => {
                let empty = Block::ending(Exit::Yield, Vec::new());
                let blocks = if truth {
                    vec![arm, empty]
                } else {
                    vec![empty, arm]
                };
                let branch = Op::with_blocks(OpKind::If, vec![condition], Vec::new(), blocks);
                Op {
                    pinned: true,
                    ..branch.at(self.cursor.site)
                }
            }
        };
        self.ops.push(op);
        self.assume(condition, !truth);
    }

    /// Writes a [`Prim::ThrowIf`] or a [`Prim::ThrowIfNot`].
    pub fn throw_if(&mut self, prim: Prim, args: &[Value]) -> Flow<()> {
        let (code, condition, truth) = (args[0], args[1], prim == Prim::ThrowIf);
        if !self.fact(code).range.is_within(0, u16::MAX.into()) {
            let op = Op::new(OpKind::Prim(prim), args.to_vec(), Vec::new(), true);
            self.ops.push(op);
            self.assume(condition, !truth);
            return Ok(());
        }
        let (condition, same) = self.condition(condition);
        match self.fact(condition).truth() {
            Some(known) if known == (truth == same) => return Err((Exit::Throw, vec![code])),
            Some(_) => {}
            None => {
                let mut arm = Block::ending(Exit::Throw, vec![code]);
                arm.exit_site = self.cursor.site;
                self.leave_if(condition, truth == same, arm);
            }
        }
        Ok(())
    }

    pub fn try_catch(&mut self, op: &Op, frame: &mut Frame) -> Flow<Values> {
        let body = self.arm(&op.blocks[0], None, &[], frame);
        if body.block.ops.is_empty() && matches!(body.block.exit, Exit::Yield | Exit::Return) {
            self.cursor.probes.extend(body.block.probes);
            return match body.block.exit {
                Exit::Yield => Ok(body.block.exit_args),
                exit => Err((exit, body.block.exit_args)),
            };
        }
        let arms = [body, self.arm(&op.blocks[1], None, &[], frame)];
        self.join(OpKind::Try, Vec::new(), arms, false)
    }

    /// Writes an operation with two arms, without the results that they agree on.
    fn join(&mut self, kind: OpKind, args: Values, arms: [Arm; 2], pinned: bool) -> Flow<Values> {
        let yielding: Vec<&Arm> = arms
            .iter()
            .filter(|arm| arm.block.exit == Exit::Yield)
            .collect();
        if yielding
            .iter()
            .any(|arm| arm.data_version != self.data_version)
        {
            self.data_changes();
        }
        let (mut values, mut results, mut kept) =
            (Values::new(), Values::new(), [Values::new(), Values::new()]);
        if let (Some(a), Some(b)) = (yielding.first(), yielding.last()) {
            let mut merged = rustc_hash::FxHashMap::default();
            for (index, (&x, &y)) in a.block.exit_args.iter().zip(&b.block.exit_args).enumerate() {
                let agree = x == y && (yielding.len() == 2 || x.is_const());
                values.push(if agree {
                    x
                } else {
                    *merged.entry((x, y)).or_insert_with(|| {
                        kept[0].push(x);
                        kept[1].push(y);
                        let fact = a.facts[index].union(&b.facts[index]);
                        results.push(self.known.fresh(fact, None));
                        results[results.len() - 1]
                    })
                });
            }
        }
        let comes_back = !yielding.is_empty();
        let mut blocks = Vec::from(arms.map(|arm| arm.block));
        for (block, kept) in blocks
            .iter_mut()
            .zip(kept)
            .filter(|(block, _)| block.exit == Exit::Yield)
        {
            block.exit_args = kept;
        }
        if let ([condition], [result]) = (&args[..], &results[..])
            && let Some(chosen) = self.without_branching(*condition, &mut blocks, pinned)
        {
            let chosen = |value| if value == *result { chosen } else { value };
            return Ok(values.into_iter().map(chosen).collect());
        }
        let op = Op::with_blocks(kind, args, results, blocks);
        self.forget_globals(&op);
        self.ops.push(Op { pinned, ..op });
        match comes_back {
            true => Ok(values),
            false => Err((Exit::Unreachable, Vec::new())),
        }
    }

    /// Computes both arms and selects, where that is cheaper than calling one.
    fn without_branching(
        &mut self,
        condition: Value,
        arms: &mut [Block],
        pinned: bool,
    ) -> Option<Value> {
        let ops = || arms.iter().flat_map(|arm| &arm.ops);
        if arms.iter().any(|arm| arm.exit != Exit::Yield)
            || ops().count() > SPECULATED_OPS
            || !ops().all(|op| self.is_harmless(op))
        {
            return None;
        }
        // Skipping an arm costs less than selecting, unless the selection turns into logic.
        let is_bool = |value: Value| self.fact(value).range.is_bool();
        let is_logic = arms.iter().all(|arm| is_bool(arm.exit_args[0]));
        if !is_logic && arms.iter().any(|arm| arm.is_implied && arm.ops.is_empty()) {
            return None;
        }
        self.keep_probes(&arms[0].probes, condition, true);
        self.keep_probes(&arms[1].probes, condition, false);
        self.ops
            .extend(arms.iter_mut().flat_map(|arm| arm.ops.drain(..)));
        Some(self.value(
            Prim::Select,
            &[condition, arms[0].exit_args[0], arms[1].exit_args[0]],
            pinned,
        ))
    }

    /// Whether an operation may run where its arm's condition does not hold. Only tests qualify:
    /// what is known of any other result may rest on that condition.
    fn is_harmless(&self, op: &Op) -> bool {
        let Some(prim) = op.prim().filter(|_| !op.pinned) else {
            return false;
        };
        let on_integers = || op.args.iter().all(|&arg| self.fact(arg).is_int());
        let of_a_test = || {
            self.known
                .definition(op.args[0])
                .is_some_and(|test| test.prim == Prim::IsNull)
        };
        prim == Prim::IsNull
            || (prim.negated().is_some() && on_integers())
            || (prim == Prim::Not && of_a_test())
    }
}
