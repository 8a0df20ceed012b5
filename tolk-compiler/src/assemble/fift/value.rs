//! The values of Fift, and the stack that holds them.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use tycho_types::cell::Cell;

use super::Fault;
use crate::assemble::cells::assemble_block;
use crate::tvm::Code;
use crate::tvm::encode::{Chunk, signed_width};

const MAX_VALUES: usize = 1024;
const MAX_REREADS: usize = 32;

#[derive(Clone)]
pub(super) enum Value {
    Int(BigInt),
    StackRegister(i32),
    ControlRegister(i32),
    /// All of an ordinary cell.
    Slice(Cell),
    Cell(Cell),
    Builder(Chunk),
    /// A closed `<{ }>`: to Fift, a builder.
    Block(Code),
    Text(Rc<str>),
    Bytes(Rc<[u8]>),
}

impl Value {
    pub(super) fn mismatch<T>(&self, expected: &str) -> Result<T, Fault> {
        let found = match self {
            Value::Int(_) => "an integer",
            Value::StackRegister(_) => "a stack register",
            Value::ControlRegister(_) => "a control register",
            Value::Slice(_) => "a slice",
            Value::Cell(_) => "a cell",
            Value::Builder(_) => "a builder",
            Value::Block(_) => "a block of code",
            Value::Text(_) => "a string",
            Value::Bytes(_) => "bytes",
        };
        Err(format!(
            "this word needs {expected} before it, but finds {found}"
        ))
    }
}

pub(super) struct Stack {
    /// Each value, and the word that made it.
    values: Vec<(Value, Range<usize>)>,
    /// The word that is running.
    pub(super) word: Range<usize>,
    /// The bytes of strings that words may still read, which keeps the time linear.
    budget: usize,
}

impl Stack {
    pub(super) fn for_body(text: &str) -> Stack {
        Stack {
            values: Vec::new(),
            word: 0..0,
            budget: MAX_REREADS * text.len(),
        }
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        let overdrawn =
            || format!("an `asm` body may read its strings at most {MAX_REREADS} times over");
        self.budget = self.budget.checked_sub(bytes).ok_or_else(overdrawn)?;
        Ok(())
    }

    pub(super) fn push(&mut self, value: Value) -> Result<(), Fault> {
        if matches!(&value, Value::Int(int) if signed_width(int) > 257) {
            return Err("this integer does not fit in 257 bits".into());
        }
        if self.values.len() == MAX_VALUES {
            return Err(format!(
                "an `asm` body may hold at most {MAX_VALUES} operands at once"
            ));
        }
        self.values.push((value, self.word.clone()));
        Ok(())
    }

    pub(super) fn top(&self) -> Option<&Value> {
        self.values.last().map(|(value, _)| value)
    }

    pub(super) fn top_origin(&self) -> Option<&Range<usize>> {
        self.values.last().map(|(_, word)| word)
    }

    pub(super) fn pop(&mut self, expected: &str) -> Result<Value, Fault> {
        let (value, _) = self
            .values
            .pop()
            .ok_or_else(|| format!("this word needs {expected} before it"))?;
        Ok(value)
    }

    pub(super) fn int(&mut self) -> Result<BigInt, Fault> {
        match self.pop("an integer")? {
            Value::Int(int) => Ok(int),
            other => other.mismatch("an integer"),
        }
    }

    pub(super) fn small_int(&mut self) -> Result<i32, Fault> {
        let int = self.int()?;
        int.to_i32()
            .ok_or_else(|| format!("{int} is out of range here"))
    }

    /// An integer from 0 to `max`.
    pub(super) fn count(&mut self, max: usize) -> Result<usize, Fault> {
        let int = self.int()?;
        int.to_usize()
            .filter(|&count| count <= max)
            .ok_or_else(|| format!("{int} is not from 0 to {max}"))
    }

    pub(super) fn stack_register(&mut self) -> Result<i32, Fault> {
        match self.pop("a stack register, such as `s1`,")? {
            Value::StackRegister(index) => Ok(index),
            other => other.mismatch("a stack register, such as `s1`,"),
        }
    }

    pub(super) fn control_register(&mut self) -> Result<i32, Fault> {
        match self.pop("a control register, such as `c4`,")? {
            Value::ControlRegister(index) => Ok(index),
            other => other.mismatch("a control register, such as `c4`,"),
        }
    }

    pub(super) fn slice(&mut self) -> Result<Cell, Fault> {
        match self.pop("a slice")? {
            Value::Slice(cell) => Ok(cell),
            other => other.mismatch("a slice"),
        }
    }

    pub(super) fn cell(&mut self) -> Result<Cell, Fault> {
        match self.pop("a cell")? {
            Value::Cell(cell) => Ok(cell),
            other => other.mismatch("a cell"),
        }
    }

    pub(super) fn builder(&mut self) -> Result<Chunk, Fault> {
        match self.pop("a builder")? {
            Value::Builder(chunk) => Ok(chunk),
            Value::Block(code) => Ok(Chunk::of_cell(
                &assemble_block(&code).map_err(|error| error.message)?,
            )),
            other => other.mismatch("a builder"),
        }
    }

    pub(super) fn text(&mut self) -> Result<Rc<str>, Fault> {
        match self.pop("a string")? {
            Value::Text(text) => self.spend(text.len()).map(|()| text),
            other => other.mismatch("a string"),
        }
    }

    pub(super) fn bytes(&mut self) -> Result<Rc<[u8]>, Fault> {
        match self.pop("bytes")? {
            Value::Bytes(bytes) => self.spend(bytes.len()).map(|()| bytes),
            other => other.mismatch("bytes"),
        }
    }
}

/// Finishes a builder.
pub(super) fn finish(builder: &Chunk, exotic: bool) -> Result<Cell, Fault> {
    builder.build(exotic).ok_or_else(|| match exotic {
        true => "this is not a valid special cell".into(),
        false => OVERFLOW.into(),
    })
}

pub(super) const OVERFLOW: &str =
    "a cell holds at most 1023 bits and 4 references, and cells nest at most 1024 deep";
