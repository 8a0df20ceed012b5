//! Folds the operators whose operands are constants, and removes the code that those rule out.
//!
//! ```text
//! val pays = false; if (pays) { sum += share }   →   (nothing, so `share` may be unused)
//! ```
//!
//! Any other use of a variable stays a use, even if its value is known.

use std::mem;

use super::constants::Known;
use super::shifts::shift_in;
use crate::ir::{Block, Constants, Exit, Function, Op, OpKind, Prim, Probe, Value, Values};

/// Returns whether paths have gone, so that more may be known now.
pub(super) fn prune(function: &mut Function, known: Vec<Known>, constants: &Constants) -> bool {
    let mut pruner = Pruner {
        names: (0..function.value_count).map(Value::variable).collect(),
        known,
        constants,
        has_cut: false,
    };
    pruner.block(&mut function.body);
    pruner.has_cut
}

struct Pruner<'a> {
    /// What stands for each value.
    names: Values,
    known: Vec<Known>,
    constants: &'a Constants,
    has_cut: bool,
}

impl Pruner<'_> {
    fn get(&self, value: Value) -> Value {
        *self.names.get(value.index()).unwrap_or(&value)
    }

    /// The constant that a value is, or else what stands for it.
    fn folded(&self, value: Value) -> Value {
        self.known(value)
            .constant
            .unwrap_or_else(|| self.get(value))
    }

    fn known(&self, value: Value) -> Known {
        Known::of(value, &self.known, self.constants)
    }

    fn truth(&self, condition: Value) -> Option<bool> {
        self.known(condition).truth()
    }

    fn rename(&self, values: &mut [Value]) {
        values.iter_mut().for_each(|it| *it = self.get(*it));
    }

    fn bind(&mut self, values: &[Value], replacements: &[Value]) {
        for (value, &replacement) in values.iter().zip(replacements) {
            self.names[value.index()] = replacement;
        }
    }

    fn block(&mut self, block: &mut Block) {
        let mut source = mem::take(block);
        (block.params, block.is_implied) = (mem::take(&mut source.params), source.is_implied);
        block.counts_as_nested = source.counts_as_nested;
        self.append(source, block);
        block.probes.sort_by_key(|probe| probe.site.order);
    }

    /// Appends what is left of `source` to `block`, and gives `block` its exit.
    fn append(&mut self, mut source: Block, block: &mut Block) {
        let mut end = None;
        for op in mem::take(&mut source.ops) {
            let site = op.site;
            if !self.op(op, block) {
                end = Some(site);
                break;
            }
        }
        if let Some(end) = end {
            source.take_probes(end, None);
        } else {
            self.rename(&mut source.exit_args);
            (block.exit, block.exit_args) = (source.exit, source.exit_args);
            block.exit_site = source.exit_site;
        }
        let probes = source.probes.into_iter();
        block.probes.extend(probes.filter_map(|it| self.probe(it)));
    }

    fn probe(&self, probe: Probe) -> Option<Probe> {
        let condition = self.get(probe.condition);
        match self.truth(probe.condition) {
            Some(truth) => (truth == probe.truth).then(|| Probe::always(probe.site)),
            None => Some(Probe { condition, ..probe }),
        }
    }

    /// Returns whether control goes on. If not, `block` has its exit.
    fn op(&mut self, mut op: Op, block: &mut Block) -> bool {
        let folded: Values = op.args.iter().map(|&arg| self.folded(arg)).collect();
        let decided = op.args.first().and_then(|&first| self.truth(first));
        let count = op.args.last().filter(|_| matches!(op.kind, OpKind::Repeat));
        let runs = count.and_then(|&count| self.known(count).signs.is_positive());
        self.rename(&mut op.args);
        let skipped = (runs == Some(false)).then(|| op.args.clone());
        self.has_cut |= skipped.is_some();
        if let Some(results) = skipped.or_else(|| self.shortcut(&op, &folded)) {
            self.bind(&op.results, &results);
            return true;
        }
        match (op.prim(), decided) {
            (Some(Prim::Select), Some(truth)) => {
                let chosen = op.args[2 - usize::from(truth)];
                op.args = vec![Value::TRUE, chosen, chosen];
            }
            (Some(prim), _) if let Some((shift, args)) = self.as_shift(prim, &op.args, &folded) => {
                (op.kind, op.args) = (OpKind::Prim(shift), args);
            }
            (Some(prim), _) if let Some((index, _)) = shift_in(prim, &folded, self.constants) => {
                op.args[index] = folded[index];
            }
            (Some(prim), _) => {
                let operands = op.args.iter_mut().zip(folded);
                for (arg, constant) in operands.filter(|&(_, it)| is_immediate(prim, it)) {
                    *arg = constant;
                }
            }
            (None, _) => {}
        }
        if self.runs_first_block_only(&mut op, decided, runs) {
            self.has_cut = true;
            let only = op.blocks.swap_remove(0);
            self.bind(&only.params, &op.args);
            return self.go_on_with(only, &op.results, block);
        }
        if makes_no_second_turn(&op, runs) {
            return self.branch_once(op, block);
        }
        let had_code = op.blocks.iter().any(|inner| !inner.ops.is_empty());
        op.blocks.iter_mut().for_each(|inner| self.block(inner));
        if had_code && matches!(op.kind, OpKind::If) {
            self.forget_lost_assignments(&mut op);
        }
        self.has_cut |= makes_no_second_turn(&op, runs);
        let goes_on = match op.kind {
            OpKind::If if yields(&op.blocks[0]) != yields(&op.blocks[1]) => {
                self.leave_early(op, block);
                return true;
            }
            OpKind::If | OpKind::Try => op.blocks.iter().any(yields),
            OpKind::While => yields(&op.blocks[0]) && self.test(&op) != Some(true),
            OpKind::Until => yields(&op.blocks[0]),
            OpKind::Repeat => yields(&op.blocks[0]) || runs.is_none(),
            _ => true,
        };
        block.ops.push(op);
        if !goes_on {
            (block.exit, block.exit_args) = (Exit::Unreachable, Vec::new());
        }
        goes_on
    }

    /// A branch that has lost all its code assigns nothing, and so is an empty one.
    fn forget_lost_assignments(&mut self, branch: &mut Op) {
        if let [first, second] = &mut branch.blocks[..]
            && first.is_bare()
            && second.is_bare()
            && first.exit_args == second.exit_args
        {
            second.exit_args.clear();
            self.bind(
                &mem::take(&mut branch.results),
                &mem::take(&mut first.exit_args),
            );
        }
    }

    /// The results of an operation that need not run. Its operands then go unchecked.
    fn shortcut(&self, op: &Op, folded: &[Value]) -> Option<Values> {
        use Prim::*;
        const ZERO: Value = Value::small(0);
        const ONE: Value = Value::small(1);
        let result = match (op.prim()?, folded) {
            (Add, &[x, ZERO] | &[ZERO, x])
            | (Mul, &[x, ONE] | &[ONE, x])
            | (MulDiv | MulDivRound | MulDivCeil, &[x, ONE, ONE] | &[ONE, x, ONE])
            | (Sub | ShiftLeft | ShiftRight | ShiftRightRound | ShiftRightCeil, &[x, ZERO]) => x,
            _ => Some(self.folded(*op.results.first()?)).filter(|known| known.is_const())?,
        };
        (op.results.len() == 1).then(|| vec![result])
    }

    /// Whether a constant condition leaves one block to run once. It is then put first.
    fn runs_first_block_only(
        &self,
        op: &mut Op,
        decided: Option<bool>,
        runs: Option<bool>,
    ) -> bool {
        match op.kind {
            OpKind::If => {
                if decided == Some(false) {
                    op.blocks.swap(0, 1);
                }
                decided.is_some()
            }
            OpKind::While => self.test(op) == Some(false) || !yields(&op.blocks[0]),
            _ => makes_no_second_turn(op, runs),
        }
    }

    /// `while (c) { return }` is `if (c) { return }`.
    fn branch_once(&mut self, mut op: Op, block: &mut Block) -> bool {
        self.has_cut = true;
        let (mut body, header) = (op.blocks.swap_remove(1), op.blocks.swap_remove(0));
        let condition = header.exit_args[op.results.len()..].to_vec();
        self.bind(&header.params, &op.args);
        if !self.go_on_with(header, &op.results, block) {
            return false;
        }
        self.bind(&mem::take(&mut body.params), &block.exit_args);
        let arms = vec![body, Block::ending(Exit::Yield, Vec::new())];
        let branch = Op::with_blocks(OpKind::If, condition, Vec::new(), arms);
        self.op(branch.at(op.site), block)
    }

    /// The official compiler shifts where it can. Before version 14, that lets a NaN through.
    fn as_shift(&self, prim: Prim, args: &[Value], folded: &[Value]) -> Option<(Prim, Values)> {
        let (shift, power) = match prim {
            Prim::Div => (Prim::ShiftRight, 1),
            Prim::DivRound => (Prim::ShiftRightRound, 1),
            Prim::DivCeil => (Prim::ShiftRightCeil, 1),
            // A short shift to the left is no different from the product.
            Prim::Mul => (Prim::ShiftLeft, usize::from(!folded[0].is_const())),
            _ => return None,
        };
        let is_short = prim == Prim::Mul && folded[power].as_small().is_some();
        let exponent = self
            .constants
            .as_power_of_two(folded[power])
            .filter(|_| !is_short)?;
        Some((shift, vec![args[1 - power], Value::small(exponent)]))
    }

    /// The truth of a loop's condition, if it is constant.
    fn test(&self, op: &Op) -> Option<bool> {
        let header = Some(&op.blocks[0]).filter(|header| header.exit == Exit::Yield)?;
        self.truth(*header.exit_args.last()?)
    }

    fn go_on_with(&mut self, inner: Block, results: &[Value], block: &mut Block) -> bool {
        self.append(inner, block);
        if block.exit == Exit::Yield {
            self.bind(results, &block.exit_args);
        }
        block.exit == Exit::Yield
    }

    /// After an arm that does not come back, the other is simply the code that follows.
    fn leave_early(&mut self, mut branch: Op, block: &mut Block) {
        let index = usize::from(branch.blocks[1].exit == Exit::Yield);
        let is_first = index == first_arm(&branch, &block.ops);
        let empty = Block::ending(Exit::Yield, Vec::new());
        let mut rest = mem::replace(&mut branch.blocks[index], empty);
        // Tolk writes it so too, but takes the exits of a first arm that goes on to be nested.
        for arm in rest.ops.iter_mut().flat_map(|op| &mut op.blocks) {
            arm.counts_as_nested |= is_first && !yields(arm);
        }
        self.bind(&mem::take(&mut branch.results), &rest.exit_args);
        block.ops.push(branch);
        block.ops.append(&mut rest.ops);
        block.probes.append(&mut rest.probes);
    }
}

/// The official compiler branches on `x` for `x == 0`, and so swaps the arms, unless that would
/// move a `return` out of the first.
fn first_arm(branch: &Op, before: &[Op]) -> usize {
    let mut earlier = (before.iter().rev()).filter(|op| !matches!(op.kind, OpKind::Copied));
    let Some(test) = earlier.next() else {
        return 0;
    };
    // A test of a type is no comparison.
    let is_null_test = |op: &Op| op.prim() == Some(Prim::IsNull) && op.results == test.args[..1];
    let tests_for_zero = test.prim() == Some(Prim::Equal)
        && test.results == branch.args
        && test.args.contains(&Value::FALSE)
        && !earlier.next().is_some_and(is_null_test);
    usize::from(tests_for_zero && branch.blocks[0].exit != Exit::Return)
}

fn yields(block: &Block) -> bool {
    block.exit == Exit::Yield
}

/// Whether the official compiler makes a loop whose body never comes back into plain code.
/// `runs` is whether the count of a `repeat` is above zero.
fn makes_no_second_turn(op: &Op, runs: Option<bool>) -> bool {
    match op.kind {
        OpKind::While => !yields(&op.blocks[1]),
        OpKind::Until => !yields(&op.blocks[0]),
        OpKind::Repeat => !yields(&op.blocks[0]) && runs == Some(true),
        _ => false,
    }
}

/// Whether the official compiler writes this operand into the instruction, and so does not read
/// the variable that holds it.
fn is_immediate(prim: Prim, operand: Value) -> bool {
    use Prim::*;
    let Some(n) = operand.as_small() else {
        return false;
    };
    let is_byte = i8::try_from(n).is_ok();
    match prim {
        Add | Sub => is_byte,
        Mul => is_byte || n.count_ones() == 1,
        Mod => n > 1 && n.count_ones() == 1,
        ShiftLeft | ShiftRight | ShiftRightRound | ShiftRightCeil | LoadUint | LoadInt => {
            (1..=256).contains(&n)
        }
        _ => is_byte && prim.negated().is_some(),
    }
}
