//! Pushes a dear constant once before a loop, where the source keeps it in a variable.
//!
//! ```text
//! repeat (n) { x = x * 2^100 % p }   →   c = 2^100; repeat (n) { x = x * c % p }
//! ```
//!
//! Each turn then copies it for 18 gas. A constant that is written in the loop stays there, since
//! a loop that does not run would pay for it.

use std::borrow::Cow;

use super::moves::{ONE_BYTE, constant_cost};
use super::select::forms;
use crate::ir::{Asm, Block, Constants, Function, Op, OpKind, Value};

pub(super) fn hold_constants<'f>(
    function: &'f Function,
    constants: &Constants,
    own_stack: &[bool],
) -> Cow<'f, Function> {
    let mut uses_any = false;
    function.body.walk(&mut |op| {
        for block in op.blocks.iter().filter(|_| op.is_loop()) {
            block.for_each_use(&mut |value| uses_any |= is_worth_holding(value, constants));
        }
    });
    if !uses_any || function.is_exposed {
        return Cow::Borrowed(function);
    }
    let mut function = function.clone();
    let mut body = std::mem::take(&mut function.body);
    let mut holder = Holder {
        function: &mut function,
        constants,
        own_stack,
        held: Vec::new(),
    };
    holder.outside_loops(&mut body);
    function.body = body;
    Cow::Owned(function)
}

fn is_worth_holding(value: Value, constants: &Constants) -> bool {
    value.is_const() && constant_cost(value) > ONE_BYTE && constants.enters_a_loop(value)
}

struct Holder<'a> {
    function: &'a mut Function,
    constants: &'a Constants,
    own_stack: &'a [bool],
    /// For the loop at hand, each constant and the value that holds it.
    held: Vec<(Value, Value)>,
}

impl Holder<'_> {
    fn outside_loops(&mut self, block: &mut Block) {
        for mut op in std::mem::take(&mut block.ops) {
            let is_loop = op.is_loop();
            for inner in &mut op.blocks {
                match is_loop {
                    true => self.inside_loop(inner),
                    false => self.outside_loops(inner),
                }
            }
            for (constant, holder) in self.held.drain(..) {
                let nothing = OpKind::Asm(Asm::new(Vec::new()));
                let hold = Op::new(nothing, vec![constant], vec![holder], true);
                block.ops.push(hold.at(op.site));
            }
            block.ops.push(op);
        }
    }

    fn inside_loop(&mut self, block: &mut Block) {
        for op in &mut block.ops {
            op.blocks.iter_mut().for_each(|it| self.inside_loop(it));
            let is_worth = |&arg: &Value| is_worth_holding(arg, self.constants);
            if !op.blocks.is_empty() || !op.args.iter().any(is_worth) {
                continue;
            }
            // A constant that the instruction itself holds costs less than any copy.
            let pushed = forms(op, &op.results, self.constants, self.own_stack).swap_remove(0);
            for arg in &mut op.args {
                if is_worth_holding(*arg, self.constants) && pushed.inputs.contains(arg) {
                    *arg = self.holder_of(*arg);
                }
            }
        }
    }

    fn holder_of(&mut self, constant: Value) -> Value {
        if let Some(&(_, holder)) = self.held.iter().find(|(held, _)| *held == constant) {
            return holder;
        }
        let holder = self.function.fresh();
        self.held.push((constant, holder));
        holder
    }
}
