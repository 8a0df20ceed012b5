//! Finds the values that the official compiler knows to be constants.
//!
//! It follows integers through operators, branches and loops. It does not look into `asm`, and it
//! does not know that a constant is or is not null, nor what a selection gives.

use num_traits::{Signed, Zero};

use crate::ir::{Block, Constants, Exit, Function, Op, OpKind, Prim, Value, Values, evaluate};

/// For each value, the constant that it always is, or else the value itself.
pub(super) fn find(function: &Function, constants: &mut Constants) -> Values {
    let mut finder = Finder {
        known: (0..function.value_count).map(Value::variable).collect(),
        varies: vec![false; function.value_count as usize],
        constants,
    };
    finder.block(&function.body);
    finder.known
}

/// Whether a condition holds, if it is an integer constant.
pub(super) fn truth(condition: Value, constants: &Constants) -> Option<bool> {
    constants.as_int(condition).map(|n| !n.is_zero())
}

/// Whether a `repeat` runs at all, if its count is a constant.
pub(super) fn repeats(count: Value, constants: &Constants) -> Option<bool> {
    constants.as_int(count).map(|n| n.is_positive())
}

struct Finder<'a> {
    known: Values,
    /// The loop parameters that have been seen to vary. An inner loop so need not find that out
    /// again on each pass over an outer one.
    varies: Vec<bool>,
    constants: &'a mut Constants,
}

impl Finder<'_> {
    fn get(&self, values: &[Value]) -> Values {
        let known = |value: &Value| *self.known.get(value.index()).unwrap_or(value);
        values.iter().map(known).collect()
    }

    fn set(&mut self, values: &[Value], found: &[Value]) {
        for (index, &value) in values.iter().enumerate() {
            let constant = found.get(index).filter(|found| found.is_const());
            self.known[value.index()] = *constant.unwrap_or(&value);
        }
    }

    /// What the block yields, if control gets to that.
    fn block(&mut self, block: &Block) -> Option<Values> {
        for op in &block.ops {
            let results = self.op(op)?;
            self.set(&op.results, &results);
        }
        (block.exit == Exit::Yield).then(|| self.get(&block.exit_args))
    }

    /// The results as far as they are known, if control goes on.
    fn op(&mut self, op: &Op) -> Option<Values> {
        if matches!(op.kind, OpKind::Copied) {
            return Some(Vec::new());
        }
        let args = self.get(&op.args);
        let decided = args.first().and_then(|&arg| truth(arg, self.constants));
        match (&op.kind, decided) {
            (OpKind::Prim(Prim::IsNull | Prim::Select), _) => Some(Vec::new()),
            (OpKind::Prim(prim), _) => {
                Some(evaluate(*prim, &args, self.constants).unwrap_or_default())
            }
            (OpKind::If, Some(truth)) => self.block(&op.blocks[usize::from(!truth)]),
            (OpKind::If | OpKind::Try, _) => {
                let arms = op.blocks.iter().filter_map(|arm| self.block(arm));
                arms.reduce(|first, second| agreed(&first, &second))
            }
            _ if op.is_loop() => self.any_loop(op, &args),
            _ => Some(Vec::new()),
        }
    }

    fn any_loop(&mut self, op: &Op, args: &[Value]) -> Option<Values> {
        let (first, carried) = (&op.blocks[0], op.results.len());
        let count = args.get(carried);
        let runs = count.and_then(|&count| repeats(count, self.constants));
        let mut top = args[..carried].to_vec();
        if runs == Some(false) {
            return Some(top);
        }
        loop {
            for (value, param) in top.iter_mut().zip(&first.params) {
                self.varies[param.index()] |= !value.is_const();
                if self.varies[param.index()] {
                    *value = VARIES;
                }
            }
            self.set(&first.params, &top);
            let Some(yielded) = self.block(first) else {
                return count.map(|_| top);
            };
            let test = yielded.get(carried);
            let test = test.and_then(|&test| truth(test, self.constants));
            let next = match op.blocks.get(1) {
                Some(_) if test == Some(false) => return Some(yielded),
                Some(body) => {
                    self.set(&body.params, &yielded);
                    self.block(body)
                }
                None => Some(yielded.clone()),
            };
            let merged = agreed(&top, next.as_ref().unwrap_or(&top));
            if merged == top {
                return match op.kind {
                    OpKind::Repeat if runs.is_none() => Some(top),
                    OpKind::While if test == Some(true) => None,
                    _ => Some(yielded),
                };
            }
            top = merged;
        }
    }
}

/// Stands for any value that is not a constant.
const VARIES: Value = Value::variable(0);

fn agreed(first: &[Value], second: &[Value]) -> Values {
    let agreed = |(&a, &b): (&Value, &Value)| if a == b && a.is_const() { a } else { VARIES };
    first.iter().zip(second).map(agreed).collect()
}
