//! Random programs whose every statement has a line of its own, and can be followed in Rust.

use std::fmt::Write;

/// The line at which something was written, from 1.
pub type Line = u32;

/// Every function has the parameters `a` and `b`, and a variable `c`.
pub const VARIABLES: [&str; 3] = ["a", "b", "c"];

const PRELUDE: &str = r#"fun keep(x: int): void asm "DROP"
fun keepBuilder(x: builder): void asm "DROP"
@pure fun zeroes(bits: int): slice asm "NEWC SWAP STZEROES ENDC CTOS"
fun hidden<T>(x: T): T asm "1 TUPLE 1 UNTUPLE"
fun main() {}
"#;

#[derive(Clone, Copy)]
pub enum Operand {
    Variable(usize),
    Number(i32),
}

/// `variable < bound`, for each of which all must hold.
pub type Condition = Vec<(usize, i32)>;

#[derive(Clone, Copy)]
pub struct Call {
    pub function: usize,
    pub arguments: [Operand; 2],
}

#[derive(Clone)]
pub enum Statement {
    /// `target = (left + right) % 8`
    Add(usize, Operand, Operand),
    /// `target = condition ? left : right`
    Choose(usize, Condition, Operand, Operand),
    /// Throws 4 if the variable is this number.
    Divide(usize, i32),
    /// Throws 5 unless the variable fits this many bits.
    Store(usize, i32),
    /// Throws 9 if the variable is under this number.
    Load(usize, i32),
    /// Fills a good part of a cell, so that the code is cut.
    Pad,
    Assert(Condition, i32),
    Throw(i32),
    Assign(usize, Call),
    Return(Operand),
    ReturnCall(Call),
    If(Condition, Block, Block),
    Repeat(usize, Block),
    /// Runs while a counter of its own is under the variable's first value.
    While(usize, Block),
    Try(Block, Block),
    /// An arm for 0, one for 1, and `else`.
    Match(usize, [(Line, Block); 3]),
}

pub type Block = Vec<(Line, Statement)>;

#[derive(Clone)]
pub struct Function {
    pub line: Line,
    pub annotation: &'static str,
    /// Its callers reach it through a variable.
    pub is_indirect: bool,
    pub body: Block,
}

pub struct Program {
    pub text: String,
    /// A function calls earlier ones, and perhaps itself. The last is the method [`METHOD`].
    pub functions: Vec<Function>,
}

pub const METHOD: i32 = 1000;

pub fn generate(seed: u64) -> Program {
    let mut random = Random(fastrand::Rng::with_seed(seed));
    let mut functions: Vec<Function> = Vec::new();
    for index in 0..random.0.usize(2..7) {
        let function = match random.0.choice(&functions) {
            // A twin has the very same cells.
            Some(twin) if random.0.u8(..4) == 0 => twin.clone(),
            _ => random.function(index),
        };
        functions.push(function);
    }
    functions.push(Function {
        annotation: "@method_id(1000)",
        ..random.function(functions.len())
    });
    let mut writer = Writer {
        text: PRELUDE.to_owned(),
        line: PRELUDE.lines().count() as Line,
        is_indirect: functions.iter().map(|it| it.is_indirect).collect(),
    };
    for (index, function) in functions.iter_mut().enumerate() {
        writer.function(index, function);
    }
    let text = writer.text;
    Program { text, functions }
}

struct Random(fastrand::Rng);

impl Random {
    fn function(&mut self, index: usize) -> Function {
        let annotations = ["", "", "@inline", "@noinline", "@noinline", "@inline_ref"];
        let mut body = self.block(index, 3, false);
        if self.0.u8(..6) == 0 {
            // `b` falls by one at each level, since nothing has changed it yet.
            let arguments = [Operand::Variable(0), Operand::Variable(2)];
            let deeper = Statement::Assign(
                0,
                Call {
                    function: index,
                    arguments,
                },
            );
            let lower = Statement::Add(2, Operand::Variable(1), Operand::Number(7));
            let otherwise = vec![(0, lower), (0, deeper)];
            body.insert(0, (0, Statement::If(vec![(1, 5)], Vec::new(), otherwise)));
        }
        body.push((0, self.exit(index, false)));
        Function {
            line: 0,
            annotation: annotations[self.0.usize(..annotations.len())],
            is_indirect: self.0.u8(..8) == 0,
            body,
        }
    }

    fn block(&mut self, index: usize, depth: u32, may_leave: bool) -> Block {
        let count = self.0.u32(..=depth + 1);
        let mut block: Block = (0..count)
            .map(|_| (0, self.statement(index, depth)))
            .collect();
        if may_leave && self.0.u8(..3) == 0 {
            block.push((0, self.exit(index, true)));
        }
        block
    }

    fn exit(&mut self, index: usize, may_throw: bool) -> Statement {
        match self.0.u8(..4) {
            0 if may_throw => Statement::Throw(self.code()),
            1 | 2 if index > 0 => Statement::ReturnCall(self.call(index)),
            _ => Statement::Return(self.operand()),
        }
    }

    fn statement(&mut self, index: usize, depth: u32) -> Statement {
        let variable = self.0.usize(..3);
        let block = |this: &mut Self, may_leave| this.block(index, depth - 1, may_leave);
        match self.0.u8(..if depth == 0 { 11 } else { 18 }) {
            0 => Statement::Choose(variable, self.condition(), self.operand(), self.operand()),
            1 => Statement::Divide(variable, self.0.i32(0..8)),
            2 => Statement::Store(variable, self.0.i32(2..4)),
            3 => Statement::Load(variable, self.0.i32(1..3)),
            4 => Statement::Pad,
            5 => Statement::Assert(vec![(variable, self.0.i32(6..8))], self.code()),
            6..=8 if index > 0 => Statement::Assign(variable, self.call(index)),
            11 | 12 => Statement::If(self.condition(), block(self, true), Vec::new()),
            13 => Statement::If(self.condition(), block(self, false), block(self, true)),
            14 => Statement::Repeat(variable, block(self, false)),
            15 => Statement::While(variable, block(self, false)),
            16 => Statement::Try(block(self, true), block(self, false)),
            17 => Statement::Match(variable, [true, false, true].map(|it| (0, block(self, it)))),
            _ => Statement::Add(variable, self.operand(), self.operand()),
        }
    }

    fn call(&mut self, index: usize) -> Call {
        Call {
            function: self.0.usize(index.saturating_sub(3)..index),
            arguments: [self.operand(), self.operand()],
        }
    }

    fn condition(&mut self) -> Condition {
        let count = self.0.usize(1..3);
        (0..count)
            .map(|_| (self.0.usize(..3), self.0.i32(1..8)))
            .collect()
    }

    fn operand(&mut self) -> Operand {
        match self.0.usize(..4) {
            3 => Operand::Number(self.0.i32(0..8)),
            variable => Operand::Variable(variable),
        }
    }

    /// Few, so that throws are alike; one is too large for `THROWIF`.
    fn code(&mut self) -> i32 {
        [100, 101, 5000][self.0.usize(..3)]
    }
}

/// Writes a program, and notes each statement's line in it.
struct Writer {
    text: String,
    line: Line,
    is_indirect: Vec<bool>,
}

impl Writer {
    fn write(&mut self, line: &str) -> Line {
        writeln!(self.text, "{line}").unwrap();
        self.line += 1;
        self.line
    }

    fn function(&mut self, index: usize, function: &mut Function) {
        self.write(function.annotation);
        let header = format!("fun f{index}(a: int, b: int): int {{ var c = 1;");
        function.line = self.write(&header);
        self.block(&mut function.body, "}");
    }

    fn block(&mut self, block: &mut Block, ending: &str) {
        for (line, statement) in block {
            *line = self.write(&self.first_line(statement));
            match statement {
                Statement::If(_, first, second) => {
                    self.block(first, "} else {");
                    self.block(second, "}");
                }
                Statement::Try(first, second) => {
                    self.block(first, "} catch {");
                    self.block(second, "}");
                }
                Statement::Repeat(_, body) | Statement::While(_, body) => self.block(body, "}"),
                Statement::Match(_, arms) => {
                    for ((line, body), pattern) in arms.iter_mut().zip(["0", "1", "else"]) {
                        *line = self.write(&format!("{pattern} => {{"));
                        self.block(body, "}");
                    }
                    self.write("}");
                }
                _ => {}
            }
        }
        self.write(ending);
    }

    fn first_line(&self, statement: &Statement) -> String {
        let name = |variable: &usize| VARIABLES[*variable];
        match statement {
            Statement::Add(to, a, b) => format!("{} = ({a} + {b}) % 8;", name(to)),
            Statement::Choose(to, when, a, b) => {
                format!("{} = {} ? {a} : {b};", name(to), all(when))
            }
            Statement::Divide(by, zero) => format!("keep(100 / ({} - {zero}));", name(by)),
            Statement::Store(value, bits) => {
                format!(
                    "keepBuilder(beginCell().storeUint({}, {bits}));",
                    name(value)
                )
            }
            Statement::Load(has, bits) => {
                format!("keep(zeroes({}).preloadUint({bits}));", name(has))
            }
            Statement::Pad => format!("keep({}); keep(-{0});", "1234567890".repeat(7)),
            Statement::Assert(condition, code) => {
                format!("assert ({}) throw {code};", all(condition))
            }
            Statement::Throw(code) => format!("throw {code};"),
            Statement::Assign(to, call) => self.call(&format!("{} =", name(to)), call),
            Statement::Return(value) => format!("return {value};"),
            Statement::ReturnCall(call) => self.call("return", call),
            Statement::If(condition, ..) => format!("if ({}) {{", all(condition)),
            Statement::Repeat(count, _) => format!("repeat ({} % 3) {{", name(count)),
            Statement::While(count, _) => {
                let counter = format!("left{}", self.line);
                format!(
                    "var {counter} = {} % 3; while (({counter} -= 1) >= 0) {{",
                    name(count)
                )
            }
            Statement::Try(..) => "try {".to_owned(),
            Statement::Match(subject, _) => format!("match ({}) {{", name(subject)),
        }
    }

    fn call(&self, start: &str, call: &Call) -> String {
        let (function, [a, b], line) = (call.function, call.arguments, self.line);
        match self.is_indirect[function] {
            true => format!("val g{line} = hidden(f{function}); {start} g{line}({a}, {b});"),
            false => format!("{start} f{function}({a}, {b});"),
        }
    }
}

fn all(condition: &Condition) -> String {
    let test = |&(variable, bound): &(usize, i32)| format!("{} < {bound}", VARIABLES[variable]);
    condition.iter().map(test).collect::<Vec<_>>().join(" && ")
}

impl std::fmt::Display for Operand {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Operand::Variable(index) => f.write_str(VARIABLES[*index]),
            Operand::Number(number) => number.fmt(f),
        }
    }
}
