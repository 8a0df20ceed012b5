//! Runs the moves chosen for random stacks through a model of TVM's stack instructions.

use super::arrange::{Arranger, Want};
use super::moves::Trial;
use super::shuffle::shuffle;
use super::stack::{GARBAGE, count_of};
use crate::ir::{Constants, Value};
use crate::tvm::{Item, Opcode};

/// The stack instructions, as the TVM specification reduces them to `PUSH` and `XCHG`.
struct Machine(Vec<Value>);

impl Machine {
    fn slot(&self, depth: i32) -> usize {
        self.0.len() - 1 - depth as usize
    }

    fn push(&mut self, depth: i32) -> &mut Self {
        self.0.push(self.0[self.slot(depth)]);
        self
    }

    fn xchg(&mut self, a: i32, b: i32) -> &mut Self {
        let (a, b) = (self.slot(a), self.slot(b));
        self.0.swap(a, b);
        self
    }

    fn puxc(&mut self, i: i32, j: i32) -> &mut Self {
        self.push(i).xchg(0, 1).xchg(0, j + 1)
    }

    fn reverse(&mut self, count: i32, under: i32) -> &mut Self {
        let (low, high) = (self.slot(count + under - 1), self.slot(under));
        self.0[low..=high].reverse();
        self
    }

    fn blkswap(&mut self, i: i32, j: i32) -> &mut Self {
        self.reverse(i, j).reverse(j, 0).reverse(i + j, 0)
    }

    fn drop(&mut self, count: i32) -> &mut Self {
        self.0.truncate(self.0.len() - count as usize);
        self
    }

    fn operand(&mut self) -> i32 {
        self.0.pop().unwrap().as_small().unwrap()
    }

    fn run(&mut self, opcode: Opcode, operands: &[i32]) -> &mut Self {
        use Opcode::*;
        match (opcode, operands) {
            (SWAP, []) => self.xchg(0, 1),
            (XCHG, &[i, j]) => self.xchg(i, j),
            (DUP, []) => self.push(0),
            (OVER, []) => self.push(1),
            (PUSH, &[i]) => self.push(i),
            (DROP, []) => self.drop(1),
            (DROP2, []) => self.drop(2),
            (NIP, []) => self.xchg(0, 1).drop(1),
            (POP, &[i]) => self.xchg(0, i).drop(1),
            (BLKDROP, &[i]) => self.drop(i),
            (BLKDROP2, &[i, j]) => self.blkswap(i, j).drop(i),
            (BLKSWAP, &[i, j]) => self.blkswap(i, j),
            (BLKPUSH, &[i, j]) => (0..i).fold(self, |machine, _| machine.push(j)),
            (ROT, []) => self.xchg(1, 2).xchg(0, 1),
            (ROTREV, []) => self.xchg(0, 1).xchg(1, 2),
            (SWAP2, []) => self.xchg(1, 3).xchg(0, 2),
            (DUP2, []) => self.push(1).push(1),
            (OVER2, []) => self.push(3).push(3),
            (TUCK, []) => self.xchg(0, 1).push(1),
            (REVERSE, &[i, j]) => self.reverse(i, j),
            (XCHG2, &[i, j]) => self.xchg(1, i).xchg(0, j),
            (XCHG3, &[i, j, k]) => self.xchg(2, i).xchg(1, j).xchg(0, k),
            (XCPU, &[i, j]) => self.xchg(0, i).push(j),
            (PUXC, &[i, j]) => self.puxc(i, j),
            (PUSH2, &[i, j]) => self.push(i).push(j + 1),
            (XC2PU, &[i, j, k]) => self.xchg(1, i).xchg(0, j).push(k),
            (XCPUXC, &[i, j, k]) => self.xchg(1, i).puxc(j, k),
            (XCPU2, &[i, j, k]) => self.xchg(0, i).push(j).push(k + 1),
            (PUXC2, &[i, j, k]) => self.push(i).xchg(0, 2).xchg(1, j + 1).xchg(0, k + 1),
            (PUXCPU, &[i, j, k]) => self.puxc(i, j).push(k + 1),
            (PU2XC, &[i, j, k]) => self.push(i).xchg(0, 1).puxc(j + 1, k + 1),
            (PUSH3, &[i, j, k]) => self.push(i).push(j + 1).push(k + 2),
            (PICK, []) => {
                let i = self.operand();
                self.push(i)
            }
            (XCHGX, []) => {
                let i = self.operand();
                self.xchg(0, i)
            }
            (BLKSWX, []) => {
                let (j, i) = (self.operand(), self.operand());
                self.blkswap(i, j)
            }
            _ => panic!("{opcode:?} {operands:?} is no stack move"),
        }
    }
}

fn executed(stack: &[Value], trial: &Trial) -> Vec<Value> {
    let (mut machine, mut code) = (Machine(stack.to_vec()), Vec::new());
    trial.emit(&Constants::default(), &mut code);
    for item in code {
        match item {
            Item::PushInt(n) => machine.0.push(Value::small(n.try_into().unwrap())),
            Item::Instr(instr) if instr.opcode == Opcode::PUSHNULL => machine.0.push(Value::NULL),
            Item::Instr(instr) => {
                assert!(instr.is_encodable(), "{instr}");
                machine.run(instr.opcode, instr.operands());
            }
            _ => panic!("{item:?} is no stack move"),
        }
    }
    machine.0
}

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    fn stack(&mut self) -> Vec<Value> {
        let tallest = [3, 6, 6, 12, 24, 300][self.below(6)];
        let height = 1 + self.below(tallest);
        let slot = |index| match self.below(8) {
            0 => GARBAGE,
            1 => Value::variable(self.below(height) as u32),
            _ => Value::variable(index as u32),
        };
        (0..height).map(slot).collect()
    }

    /// Values of the stack, often neighbours, among constants.
    fn values(&mut self, stack: &[Value], count: usize) -> Vec<Value> {
        let mut slot = 0;
        let value = |_| {
            slot = [slot + 1, self.below(stack.len())][self.below(2)] % stack.len();
            match (stack[slot], self.below(8)) {
                (GARBAGE, _) | (_, 0) => Value::small([0, 1, 1000][self.below(3)]),
                (value, _) => value,
            }
        };
        (0..count).map(value).collect()
    }
}

#[test]
fn operands_come_to_the_top_and_no_live_value_is_lost() {
    let mut random = Random(1);
    for _ in 0..20_000 {
        let stack = random.stack();
        let count = [1, 2, 2, 3, 3, 4, 7][random.below(7)];
        let operands = random.values(&stack, count);
        let parity = random.below(3);
        let is_kept = |value: Value| !value.is_const() && value.index() % 2 == parity;
        let want = |&value| Want {
            value,
            keep: is_kept(value),
        };
        for trial in
            Arranger::default().arrangements(&stack, &operands.iter().map(want).collect::<Vec<_>>())
        {
            let result = executed(&stack, trial);
            assert_eq!(result, *trial.stack);
            let under = result
                .strip_suffix(&operands[..])
                .expect("the operands are on top");
            let is_live = |&&value: &&Value| {
                value != GARBAGE && (is_kept(value) || !operands.contains(&value))
            };
            assert!(
                stack
                    .iter()
                    .filter(is_live)
                    .all(|&value| count_of(under, value) > 0)
            );
        }
    }
}

#[test]
fn a_shuffle_that_one_instruction_does_takes_one() {
    let [a, b, c] = [0, 1, 2].map(Value::variable);
    let one = Value::small(1);
    let cases: [(&[Value], &[Value], &[Opcode]); 7] = [
        (&[a, b], &[a, b], &[]),
        (&[a, b], &[b, a], &[Opcode::SWAP]),
        (&[a, b], &[b], &[Opcode::NIP]),
        (&[a, b, c], &[b, c, a], &[Opcode::ROT]),
        (&[a, b, c], &[a], &[Opcode::DROP2]),
        (&[a, b], &[a, b, a, b], &[Opcode::DUP2]),
        // Dropping first is cheaper than dropping from under the constants.
        (&[a], &[one, Value::NULL], &[Opcode::DROP, Opcode::PUSHNULL]),
    ];
    for (stack, layout, expected) in cases {
        let mut code = Vec::new();
        shuffle(stack, layout).emit(&Constants::default(), &mut code);
        code.retain(|item| !matches!(item, Item::PushInt(_)));
        let expected: Vec<Item> = expected.iter().map(|&opcode| opcode.into()).collect();
        assert_eq!(code, expected, "{stack:?} to {layout:?}");
    }
}

#[test]
fn any_stack_reaches_any_layout() {
    let mut random = Random(2);
    for _ in 0..5_000 {
        let stack = random.stack();
        let count = random.below(stack.len() + 3);
        let mut layout = random.values(&stack, count);
        for (slot, wanted) in layout.iter_mut().enumerate() {
            match (random.below(6), stack.get(slot)) {
                (0, _) => *wanted = GARBAGE,
                (1 | 2, Some(&there)) => *wanted = there,
                _ => {}
            }
        }
        let result = executed(&stack, &shuffle(&stack, &layout));
        assert_eq!(result.len(), layout.len());
        assert!(
            result
                .iter()
                .zip(&layout)
                .all(|(got, &wanted)| wanted == GARBAGE || *got == wanted)
        );
    }
}
