//! Follows a generated program in Rust: where it throws, and how often it passes each line.

use std::collections::BTreeMap;

use super::program::{Block, Call, Condition, Line, Operand, Program, Statement};

/// An exception, with the function and line of its place and of each call that led there.
pub struct Thrown {
    pub code: i32,
    pub frames: Vec<(String, Line)>,
}

enum Leave {
    Return(i32),
    Throw(Thrown),
}

#[derive(Default)]
pub struct Counts {
    pub lines: BTreeMap<Line, u64>,
    /// By line and side.
    pub sides: BTreeMap<(Line, u32), u64>,
}

pub fn run(program: &Program, arguments: [i32; 2]) -> (Result<i32, Thrown>, Counts) {
    let mut model = Model {
        program,
        counts: Counts::default(),
        calls: Vec::new(),
    };
    let result = model.function(program.functions.len() - 1, arguments);
    (result, model.counts)
}

struct Model<'a> {
    program: &'a Program,
    counts: Counts,
    /// Each running function with its current line, the outermost first.
    calls: Vec<(usize, Line)>,
}

type Variables = [i32; 3];

impl Model<'_> {
    fn function(&mut self, index: usize, [a, b]: [i32; 2]) -> Result<i32, Thrown> {
        let function = &self.program.functions[index];
        self.calls.push((index, 0));
        self.pass(function.line);
        let left = self.block(&function.body, &mut [a, b, 1]);
        self.calls.pop();
        match left.expect_err("a function ends with a return") {
            Leave::Return(value) => Ok(value),
            Leave::Throw(thrown) => Err(thrown),
        }
    }

    fn pass(&mut self, line: Line) {
        *self.counts.lines.entry(line).or_default() += 1;
        self.calls.last_mut().unwrap().1 = line;
    }

    /// Side 0 is that of a true condition.
    fn branch(&mut self, line: Line, is_true: bool) -> bool {
        let side = u32::from(!is_true);
        *self.counts.sides.entry((line, side)).or_default() += 1;
        is_true
    }

    fn require(&self, holds: bool, code: i32) -> Result<(), Leave> {
        let frames = self.calls.iter().rev();
        let frames = frames.map(|&(index, line)| (format!("f{index}"), line));
        match holds {
            true => Ok(()),
            false => Err(Leave::Throw(Thrown {
                code,
                frames: frames.collect(),
            })),
        }
    }

    fn call(&mut self, call: &Call, values: &Variables) -> Result<i32, Leave> {
        let arguments = call.arguments.map(|operand| value(operand, values));
        self.function(call.function, arguments)
            .map_err(Leave::Throw)
    }

    fn block(&mut self, block: &Block, values: &mut Variables) -> Result<(), Leave> {
        block.iter().try_for_each(|(line, statement)| {
            self.pass(*line);
            self.statement(*line, statement, values)
        })
    }

    fn statement(
        &mut self,
        line: Line,
        it: &Statement,
        values: &mut Variables,
    ) -> Result<(), Leave> {
        match it {
            Statement::Add(to, a, b) => values[*to] = (value(*a, values) + value(*b, values)) % 8,
            Statement::Choose(to, when, a, b) => {
                let is_first = self.branch(line, holds(when, values));
                values[*to] = value(if is_first { *a } else { *b }, values);
            }
            Statement::Divide(by, zero) => self.require(values[*by] != *zero, 4)?,
            Statement::Store(number, bits) => self.require(values[*number] < 1 << bits, 5)?,
            Statement::Load(has, bits) => self.require(values[*has] >= *bits, 9)?,
            Statement::Pad => {}
            Statement::Assert(condition, code) => {
                let is_true = self.branch(line, holds(condition, values));
                self.require(is_true, *code)?;
            }
            Statement::Throw(code) => self.require(false, *code)?,
            Statement::Assign(to, call) => values[*to] = self.call(call, values)?,
            Statement::Return(result) => return Err(Leave::Return(value(*result, values))),
            Statement::ReturnCall(call) => return Err(Leave::Return(self.call(call, values)?)),
            Statement::If(condition, then, otherwise) => {
                let is_true = self.branch(line, holds(condition, values));
                self.block(if is_true { then } else { otherwise }, values)?;
            }
            Statement::Repeat(count, body) => {
                (0..values[*count] % 3).try_for_each(|_| self.block(body, values))?;
            }
            Statement::While(count, body) => {
                let mut turns = 0..values[*count] % 3;
                while self.branch(line, turns.next().is_some()) {
                    self.block(body, values)?;
                }
            }
            Statement::Try(body, handler) => {
                let before = *values;
                match self.block(body, values) {
                    Err(Leave::Throw(_)) => *values = before,
                    other => return other,
                }
                self.block(handler, values)?;
            }
            Statement::Match(subject, arms) => {
                let (line, body) = &arms[values[*subject].min(2) as usize];
                self.pass(*line);
                self.branch(*line, true);
                self.block(body, values)?;
            }
        }
        Ok(())
    }
}

fn value(operand: Operand, values: &Variables) -> i32 {
    match operand {
        Operand::Variable(index) => values[index],
        Operand::Number(number) => number,
    }
}

fn holds(condition: &Condition, values: &Variables) -> bool {
    condition
        .iter()
        .all(|&(variable, bound)| values[variable] < bound)
}
