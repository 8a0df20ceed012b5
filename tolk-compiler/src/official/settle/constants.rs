//! Finds the values that the official compiler knows to be constants, or knows the sign of.
//!
//! It follows integers through operators, branches and loops. It does not look into `asm`, and it
//! does not know that a constant is or is not null, nor what a selection gives. Both arms of a
//! branch count until `prune` has removed one, so a constant cannot rest on its own test:
//!
//! ```text
//! var i = 0; repeat (n) { if (i != 0) { i = 5 } }     i is not known to be 0
//! ```

use super::signs::Signs;
use crate::ir::{Block, Constants, Exit, Function, Op, OpKind, Prim, Value, Values, evaluate};

/// What is known of one value.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Known {
    pub constant: Option<Value>,
    pub signs: Signs,
    /// It is a test, a loaded integer or a computed zero. Only those are known not to be null.
    is_int: bool,
    /// It is a zero that comes from `0 & x`. That is no constant, nor known to equal one.
    is_masked: bool,
    /// For a test of such a zero, which way a branch goes: that looks at the zero itself.
    as_condition: Option<bool>,
}

impl Known {
    const NOTHING: Known = Known {
        constant: None,
        signs: Signs::all(),
        is_int: false,
        is_masked: false,
        as_condition: None,
    };

    /// `table` is what [`find`] gives.
    pub fn of(value: Value, table: &[Known], constants: &Constants) -> Known {
        table.get(value.index()).copied().unwrap_or_else(|| Known {
            constant: Some(value),
            signs: (constants.as_int(value)).map_or(Signs::all(), |n| Signs::of(&n)),
            ..Known::NOTHING
        })
    }

    /// Which way a branch on it goes, if that is known.
    pub fn truth(self) -> Option<bool> {
        self.signs.truth().or(self.as_condition)
    }

    fn is_zero(&self) -> bool {
        self.signs.truth() == Some(false)
    }

    /// What holds for a value that is one of two.
    fn or(self, other: Known) -> Known {
        Known {
            constant: self.constant.filter(|_| self.constant == other.constant),
            signs: self.signs | other.signs,
            is_int: self.is_int && other.is_int,
            is_masked: self.is_masked || other.is_masked,
            as_condition: None,
        }
    }
}

/// What is known of each of a function's values.
pub(super) fn find(function: &Function, constants: &mut Constants) -> Vec<Known> {
    let mut finder = Finder {
        known: vec![Known::NOTHING; function.value_count as usize],
        is_entered: vec![false; function.value_count as usize],
        constants,
    };
    finder.block(&function.body);
    finder.known
}

struct Finder<'a> {
    known: Vec<Known>,
    /// The loop parameters that have had a value. They keep what earlier passes gave up, so that an
    /// inner loop need not find that out again on each pass over an outer one.
    is_entered: Vec<bool>,
    constants: &'a mut Constants,
}

impl Finder<'_> {
    fn get(&self, values: &[Value]) -> Vec<Known> {
        let known = |&value: &Value| Known::of(value, &self.known, self.constants);
        values.iter().map(known).collect()
    }

    fn set(&mut self, values: &[Value], found: &[Known]) {
        for (index, value) in values.iter().enumerate() {
            self.known[value.index()] = *found.get(index).unwrap_or(&Known::NOTHING);
        }
    }

    /// What the block yields, if control gets to that.
    fn block(&mut self, block: &Block) -> Option<Vec<Known>> {
        for op in &block.ops {
            let results = self.op(op)?;
            self.set(&op.results, &results);
        }
        (block.exit == Exit::Yield).then(|| self.get(&block.exit_args))
    }

    /// The results as far as they are known, if control goes on.
    fn op(&mut self, op: &Op) -> Option<Vec<Known>> {
        match op.kind {
            OpKind::Prim(Prim::Select) => Some(Vec::new()),
            OpKind::Prim(prim) => Some(self.prim(prim, &self.get(&op.args))),
            OpKind::If | OpKind::Try => {
                let arms = op.blocks.iter().filter_map(|arm| self.block(arm));
                arms.reduce(|first, second| either(&first, &second))
            }
            _ if op.is_loop() => self.any_loop(op, &self.get(&op.args)),
            _ => Some(Vec::new()),
        }
    }

    fn prim(&mut self, prim: Prim, args: &[Known]) -> Vec<Known> {
        if prim == Prim::IsNull && args[0].is_int {
            return self.get(&[Value::FALSE]);
        }
        let operands: Option<Values> = args.iter().map(|arg| arg.constant).collect();
        let operands = operands.filter(|_| prim != Prim::IsNull);
        if let Some(results) = operands.and_then(|it| evaluate(prim, &it, self.constants)) {
            return self.get(&results);
        }
        if let Some(test) = test_of_masked(prim, args) {
            return vec![test];
        }
        let signs: Vec<Signs> = args.iter().map(|arg| arg.signs).collect();
        if let [x, y] = signs[..]
            && let Some(truth) = Signs::compare(prim, x, y)
        {
            return self.get(&[Value::bool(truth)]);
        }
        let divisor = args.get(1).and_then(|divisor| divisor.constant?.as_small());
        let signs = match (prim, divisor) {
            (Prim::Div | Prim::DivRound | Prim::DivCeil, Some(-1)) => {
                Signs::after(Prim::Negate, &signs[..1])
            }
            (Prim::Mod, Some(-1)) => Signs::of(&0.into()),
            (Prim::Mod, Some(1)) if signs[0] != Signs::all() => Signs::of(&0.into()),
            (Prim::LoadInt, Some(1)) => Signs::FLAG,
            _ => Signs::after(prim, &signs),
        };
        let order = signs.as_unit().filter(|_| prim == Prim::Compare);
        let constant = order.map(Value::small);
        let is_zero = signs.truth() == Some(false);
        vec![Known {
            constant,
            signs,
            is_int: constant.is_none() && (gives_int(prim, args) || is_zero),
            is_masked: is_zero && masks(prim, args),
            as_condition: None,
        }]
    }

    fn any_loop(&mut self, op: &Op, args: &[Known]) -> Option<Vec<Known>> {
        let (first, carried) = (&op.blocks[0], op.results.len());
        let count = args.get(carried);
        let runs = count.and_then(|count| count.signs.is_positive());
        let mut top = args[..carried].to_vec();
        let entering: Values = top.iter().filter_map(|it| it.constant).collect();
        self.constants.note_loop_entry(&entering);
        for (known, param) in top.iter_mut().zip(&first.params) {
            if std::mem::replace(&mut self.is_entered[param.index()], true) {
                *known = known.or(self.known[param.index()]);
            }
        }
        loop {
            self.set(&first.params, &top);
            let Some(yielded) = self.block(first) else {
                return (count.is_some() && runs != Some(true)).then_some(top);
            };
            let test = yielded.get(carried).and_then(|test| test.truth());
            let next = match op.blocks.get(1) {
                Some(_) if test == Some(false) => return Some(yielded),
                Some(body) => {
                    self.set(&body.params, &yielded);
                    self.block(body)
                }
                None => Some(yielded.clone()),
            };
            let merged = either(&top, next.as_ref().unwrap_or(&top));
            if merged == top {
                return match op.kind {
                    OpKind::Repeat if runs != Some(true) => Some(top),
                    OpKind::While if test == Some(true) => None,
                    _ => Some(yielded),
                };
            }
            top = merged;
        }
    }
}

/// The result of comparing a masked zero with another zero.
fn test_of_masked(prim: Prim, args: &[Known]) -> Option<Known> {
    let (signs, as_condition) = match prim {
        Prim::Equal | Prim::NotEqual => (Signs::FLAG, Some(prim == Prim::Equal)),
        Prim::Compare => (Signs::all(), None),
        _ => return None,
    };
    let applies = args.iter().all(Known::is_zero) && args.iter().any(|arg| arg.is_masked);
    applies.then_some(Known {
        signs,
        is_int: true,
        as_condition,
        ..Known::NOTHING
    })
}

/// Whether an operation that gives zero gives a masked one.
fn masks(prim: Prim, args: &[Known]) -> bool {
    let is_plain_zero = |arg: &Known| arg.is_zero() && !arg.is_masked;
    match prim {
        Prim::And => !args.iter().all(is_plain_zero),
        Prim::Mul => !args.iter().any(is_plain_zero),
        _ => args.iter().any(|arg| arg.is_masked),
    }
}

fn gives_int(prim: Prim, args: &[Known]) -> bool {
    use Prim::*;
    match prim {
        IsNull | LogicalNot | Compare | LoadUint | LoadInt => true,
        Negate | Not => args[0].is_int,
        Add | Sub => args[0].is_int && args[1].constant == Some(Value::FALSE),
        _ => prim.negated().is_some(),
    }
}

fn either(first: &[Known], second: &[Known]) -> Vec<Known> {
    first.iter().zip(second).map(|(a, &b)| a.or(b)).collect()
}
