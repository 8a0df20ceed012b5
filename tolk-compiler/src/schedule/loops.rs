//! The code of loops, and the choice of the layout that each turn starts with.

use super::arrange::{Want, cheapest_arrangement};
use super::control::{Call, continuation, instruction_of};
use super::estimate::code_cost;
use super::join::{Join, Meeting, claim_slots};
use super::moves::Trial;
use super::plan::{passed_on, pick, substitute};
use super::shuffle::shuffle;
use super::stack::GARBAGE;
use crate::ir::{OpKind, Value};
use crate::tvm::{Code, Opcode};

/// Stands in a layout for a loop's condition.
const CONDITION: Value = Value::variable(i32::MAX as u32 - 1);
/// A loop of at most this many operations is written once for each of several layouts.
const SMALL_LOOP: usize = 48;
/// The other layouts rearrange at most this many of the top slots.
const REARRANGED: usize = 4;
/// How many turns a loop is taken to make, against the moves that enter it.
const TURNS: u32 = 4;

/// The code from a loop's first continuation on, and the stack that the loop leaves.
type Written = (Code, Option<Vec<Value>>);

impl Call<'_> {
    pub(super) fn any_loop(
        &self,
        stack: &[Value],
        returned: Option<&[Value]>,
        code: &mut Code,
    ) -> Option<Vec<Value>> {
        let names = self.arms[0].params;
        let (first, count) = self.op.args.split_at(names.len());
        let written = self.layouts(stack).into_iter().map(|layout| {
            let start = [&substitute(&layout, names, first), count].concat();
            let top = Meeting {
                layout,
                names: names.to_vec(),
            };
            let (turns, left) = match self.op.kind {
                OpKind::While => self.while_loop(&top),
                OpKind::Until => self.until_loop(&top),
                _ => self.repeat_loop(&top),
            };
            (shuffle(stack, &start), turns, left)
        });
        let cheapest = written.min_by_key(|(entry, turns, left)| {
            let exit = left.as_ref().zip(returned);
            let exit = exit.map_or(0, |(left, returned)| shuffle(left, returned).cost);
            entry.cost + TURNS * code_cost(turns) + exit
        });
        let (entry, turns, left) = cheapest.expect("the natural layout is always among them");
        entry.emit(self.emitter.constants, code);
        code.extend(turns);
        left
    }

    /// The layouts to try: the one that is nearest to the stack, and for a small loop with no
    /// other in it, those in which one of the top slots has moved to the top or from it, and
    /// those that fetch the count in one move.
    fn layouts(&self, stack: &[Value]) -> Vec<Vec<Value>> {
        let natural = self.natural_layout(stack);
        let (mut size, mut is_plain) = (0, true);
        for block in &self.op.blocks {
            block.walk(&mut |op| {
                size += 1;
                is_plain &= !op.is_loop();
            });
        }
        let mut layouts = vec![natural.clone()];
        if size > SMALL_LOOP || !is_plain || self.emitter.is_exposed {
            return layouts;
        }
        let live = natural.iter().rev().take_while(|&&slot| slot != GARBAGE);
        for count in 2..=live.count().min(REARRANGED) {
            let start = natural.len() - count;
            let (mut lifted, mut sunk) = (natural.clone(), natural.clone());
            lifted[start..].rotate_left(1);
            sunk[start..].rotate_right(1);
            layouts.push(lifted);
            layouts.extend((count > 2).then_some(sunk));
        }
        for layout in self.layouts_around_count(stack).into_iter().flatten() {
            if !layouts.contains(&layout) {
                layouts.push(layout);
            }
        }
        layouts
    }

    /// The layouts that `0 PUSHINT  s3 PUSH` and `0 PUSHINT  s3 XCHG` leave under a count.
    fn layouts_around_count(&self, stack: &[Value]) -> Option<[Vec<Value>; 2]> {
        let names = self.arms[0].params;
        let (first, count) = self.op.args.split_at(names.len());
        let is_spare = |&&count: &&Value| !self.through.contains(count) && !first.contains(&count);
        let count = *count.first().filter(is_spare)?;
        let constant = *first.iter().find(|value| value.is_const())?;
        let exchanged = substitute(stack, &[count], &[constant]);
        Some([stack, &exchanged].map(|stack| claim_slots(stack, self.through, first, names)))
    }

    /// Gives each carried value a slot, near where its first value is.
    fn natural_layout(&self, stack: &[Value]) -> Vec<Value> {
        let names = self.arms[0].params;
        let (first, count) = self.op.args.split_at(names.len());
        let mut entry = Trial::new(stack);
        if let Some(&value) = count.first().filter(|count| !count.is_const()) {
            let keep = self.through.contains(value) || first.contains(&value);
            entry = cheapest_arrangement(stack, &[Want { value, keep }]);
            entry.stack.truncate(entry.stack.len() - 1);
        }
        let mut layout = claim_slots(&entry.stack, self.through, first, names);
        // Garbage among the carried values would make every turn dearer.
        let lowest = layout.iter().position(|slot| names.contains(slot));
        let kept = if self.emitter.is_exposed {
            Some(0)
        } else {
            lowest
        };
        let mut upper = layout.split_off(kept.unwrap_or(layout.len()));
        upper.retain(|&slot| slot != GARBAGE);
        layout.extend(upper);
        layout
    }

    fn repeat_loop(&self, top: &Meeting) -> Written {
        let body = self.arm(0, &top.layout, Some(top)).code;
        self.with_one_block(top, body, Opcode::REPEAT)
    }

    fn until_loop(&self, top: &Meeting) -> Written {
        let bottom = Meeting {
            layout: [&top.layout[..], &[CONDITION]].concat(),
            names: [&top.names[..], &[CONDITION]].concat(),
        };
        let body = self.arm(0, &top.layout, Some(&bottom)).code;
        self.with_one_block(top, body, Opcode::UNTIL)
    }

    fn with_one_block(&self, top: &Meeting, body: Code, opcode: Opcode) -> Written {
        let code = vec![
            continuation(self.op, 0, body),
            instruction_of(self.op, opcode),
        ];
        let left = substitute(&top.layout, &top.names, &self.op.results);
        (code, Some(left))
    }

    fn while_loop(&self, top: &Meeting) -> Written {
        let (op, body) = (self.op, &self.arms[1]);
        if op.is_endless() {
            let start = substitute(&top.layout, &top.names, body.params);
            let turn = continuation(op, 1, self.arm(1, &start, Some(top)).code);
            return (vec![turn, instruction_of(op, Opcode::AGAIN)], None);
        }
        let test = self.arm(0, &top.layout, None);
        let passed_on = passed_on(op, body, self.after);
        let join = Join {
            names: &[&pick(body.params, &passed_on)[..], &[CONDITION]].concat(),
            through: self.through,
            last_on_top: true,
            anchors: &self.through.filter(&top.layout),
            is_compact: self.emitter.is_exposed,
        };
        let Some(mut tested) = join.choose(&[&test]) else {
            let test = continuation(op, 0, test.code);
            return (vec![test, instruction_of(op, Opcode::EXECUTE)], None);
        };
        let test = continuation(op, 0, test.close(&tested, self.emitter.constants));
        tested.layout.pop();
        let turn = continuation(op, 1, self.arm(1, &tested.layout, Some(top)).code);
        let left = substitute(&tested.layout, body.params, &op.results);
        (
            vec![test, turn, instruction_of(op, Opcode::WHILE)],
            Some(left),
        )
    }
}
