//! Moves the code after a branch into its arms, where the constants that they yield decide it.
//!
//! ```text
//! t = c ? 1 : 2; if (t == 1) { a } else { b }   →   if (c) { a } else { b }
//! ```
//!
//! Every path runs the same operations in the same order, so only `asm` that leaves its block could
//! tell, and functions with such `asm` are left alone. A union's tag, a null or the result of
//! `&&` is often set in one branch and tested in the next. With the test inside each arm, the
//! rewriter folds it away.

use rustc_hash::FxHashMap;

use crate::ir::{Block, Exit, Function, Op, OpKind, Prim, Renaming, Value, Values, compare};

/// How far after a branch the test of its result may come.
const REACH: usize = 6;
/// How many operations of extra code one decided test is worth.
const WORTH: usize = 4;
/// These keep the time linear where branches nest deeply or run long.
const LARGEST_COPY: usize = 2_000;
const FUEL_PER_OP: usize = 24;
const MOST_PATHS: usize = 32;

/// Returns whether anything moved.
pub(super) fn thread_branches(function: &mut Function) -> bool {
    let mut body = std::mem::take(&mut function.body);
    let mut threader = Threader {
        function,
        has_moved: false,
        fuel: FUEL_PER_OP * body.size() + LARGEST_COPY,
    };
    threader.block(&mut body);
    let has_moved = threader.has_moved;
    function.body = body;
    has_moved
}

struct Threader<'a> {
    function: &'a mut Function,
    has_moved: bool,
    /// How many more operations may be looked at.
    fuel: usize,
}

impl Threader<'_> {
    fn block(&mut self, block: &mut Block) {
        for inner in block.ops.iter_mut().flat_map(|op| &mut op.blocks) {
            self.block(inner);
        }
        let mut index = 0;
        while index < block.ops.len() {
            if let Some(len) = extent(block, index, &mut self.fuel) {
                self.thread(block, index, len);
            }
            index += 1;
        }
    }

    /// Moves `len` operations into the branch at `index`, whose results then stand for theirs.
    fn thread(&mut self, block: &mut Block, index: usize, len: usize) {
        let takes_exit = index + len + 1 == block.ops.len() && block.exit != Exit::Yield;
        let ops: Vec<Op> = block.ops.drain(index + 1..=index + len).collect();
        let site = block.ops[index].site;
        let until = (!takes_exit).then(|| ops.last().map_or(site, |op| op.site));
        let probes = block.take_probes(site, until);
        let branch = &mut block.ops[index];
        let mut rest = Block::ending(Exit::Yield, branch.results.clone());
        (rest.probes, rest.exit_site) = (probes, block.exit_site);
        rest.exit_args.extend(ops.iter().flat_map(|op| &op.results));
        rest.ops = ops;
        let mut results = rest.exit_args.clone();
        if takes_exit {
            rest.exit = std::mem::replace(&mut block.exit, Exit::Unreachable);
            rest.exit_args = std::mem::take(&mut block.exit_args);
            results.clear();
        }
        // The copies take new names, so that the branch's results can keep the old ones.
        let mut renaming = Renaming::default();
        rest.rename_definitions(&mut renaming, self.function);
        rest.replace_uses(&renaming);
        self.absorb_at_leaves(branch, rest, results);
        self.has_moved = true;
    }

    fn absorb_at_leaves(&mut self, branch: &mut Op, rest: Block, results: Values) {
        let inner: Vec<_> = branch
            .blocks
            .iter()
            .map(|arm| last_branch(arm).map(|_| arm.ops.len()))
            .collect();
        branch.absorb(rest, self.function);
        branch.results = results;
        for (arm, own_len) in branch.blocks.iter_mut().zip(inner) {
            if let Some(own_len) = own_len {
                self.thread(arm, own_len - 1, arm.ops.len() - own_len);
            }
        }
    }
}

/// The branch that a block ends with, if the block yields one of its results.
fn last_branch(block: &Block) -> Option<&Op> {
    let yields = |op: &&Op| {
        op.results
            .iter()
            .any(|result| block.exit_args.contains(result))
    };
    block
        .ops
        .last()
        .filter(|op| matches!(op.kind, OpKind::If) && block.exit == Exit::Yield)
        .filter(yields)
}

/// What each path through a branch yields. `None` if there are too many.
fn paths(branch: &Op, found: &mut Vec<Values>) -> Option<()> {
    for arm in branch.blocks.iter().filter(|arm| arm.exit == Exit::Yield) {
        let Some(inner) = last_branch(arm) else {
            found.push(arm.exit_args.clone());
            continue;
        };
        found.push(Values::new());
        let start = found.len();
        (start <= MOST_PATHS).then_some(())?;
        paths(inner, found)?;
        for path in &mut found[start..] {
            let through = |value: &Value| {
                inner
                    .results
                    .iter()
                    .position(|result| result == value)
                    .map_or(*value, |slot| path[slot])
            };
            *path = arm.exit_args.iter().map(through).collect();
        }
        found.remove(start - 1);
    }
    Some(())
}

/// How many of the operations after `index` are best moved into the branch there.
fn extent(block: &Block, index: usize, fuel: &mut usize) -> Option<usize> {
    let (branch, after) = block.ops[index..].split_first()?;
    if !matches!(branch.kind, OpKind::If) || branch.results.is_empty() {
        return None;
    }
    let is_test = |op: &Op| {
        matches!(
            op.kind,
            OpKind::If | OpKind::Prim(Prim::ThrowIf | Prim::ThrowIfNot | Prim::Select)
        )
    };
    let first_test = after.iter().take(REACH).position(is_test)?;
    let mut yields = Vec::new();
    paths(branch, &mut yields)?;
    let decides = |yielded: &Values| {
        branch.results.iter().zip(yielded).any(|(result, value)| {
            value.is_const()
                && after[..=first_test]
                    .iter()
                    .any(|op| op.args.contains(result))
        })
    };
    yields.iter().any(decides).then_some(())?;
    // An early exit on the result is often the first of a chain that runs to the block's end.
    let chain_ends_block = block.exit != Exit::Yield && after.len() <= LARGEST_COPY;
    let candidates = [first_test + 1]
        .into_iter()
        .chain(chain_ends_block.then_some(after.len()));
    let gains =
        candidates.filter_map(|len| Some((gain(branch, &yields, &after[..len], fuel)?, len)));
    gains.max().map(|(_, len)| len)
}

/// What moving `ops` into the branch is worth, if anything.
fn gain(branch: &Op, yields: &[Values], ops: &[Op], fuel: &mut usize) -> Option<usize> {
    let mut forecast = Forecast {
        known: FxHashMap::default(),
        size: 0,
        decided: 0,
        fuel,
    };
    forecast.run(ops);
    let original = std::mem::take(&mut forecast.size);
    for yielded in yields.iter().filter(|_| original <= LARGEST_COPY) {
        forecast.known = branch
            .results
            .iter()
            .copied()
            .zip(yielded.iter().copied())
            .collect();
        forecast.run(ops);
    }
    let Forecast {
        size,
        decided,
        fuel,
        ..
    } = forecast;
    let allowed = original + WORTH * decided.min(yields.len());
    (*fuel > 0 && decided > 0 && size <= allowed).then(|| decided * WORTH + allowed - size)
}

/// Foresees how much of some code is left once constants are known.
struct Forecast<'a> {
    known: FxHashMap<Value, Value>,
    size: usize,
    decided: usize,
    fuel: &'a mut usize,
}

impl Forecast<'_> {
    /// Returns whether control gets past the operations.
    fn run(&mut self, ops: &[Op]) -> bool {
        ops.iter().all(|op| {
            *self.fuel = self.fuel.saturating_sub(1);
            *self.fuel > 0 && self.op(op)
        })
    }

    fn op(&mut self, op: &Op) -> bool {
        let args: Values = op
            .args
            .iter()
            .map(|arg| *self.known.get(arg).unwrap_or(arg))
            .collect();
        let truth = |value: Value| value.as_small().map(|n| n != 0);
        match (&op.kind, &args[..]) {
            (OpKind::If, &[condition]) if truth(condition).is_some() => {
                self.decided += 1;
                let arm = &op.blocks[usize::from(condition == Value::FALSE)];
                return self.run(&arm.ops) && arm.exit == Exit::Yield;
            }
            (OpKind::Prim(prim @ (Prim::ThrowIf | Prim::ThrowIfNot)), &[_, condition])
                if truth(condition).is_some() =>
            {
                self.decided += 1;
                return truth(condition) != Some(*prim == Prim::ThrowIf);
            }
            (OpKind::Prim(Prim::Select), &[condition, ..]) if truth(condition).is_some() => {
                self.decided += 1
            }
            (OpKind::Prim(Prim::Not), &[Value::TRUE | Value::FALSE]) => {
                self.known
                    .insert(op.results[0], Value::bool(args[0] == Value::FALSE));
            }
            (OpKind::Prim(prim), _) if compare(*prim, &args).is_some() => {
                self.known.insert(
                    op.results[0],
                    Value::bool(compare(*prim, &args) == Some(true)),
                );
            }
            _ => {
                self.size += 1 + op.blocks.len();
                for block in &op.blocks {
                    self.run(&block.ops);
                }
            }
        }
        true
    }
}
