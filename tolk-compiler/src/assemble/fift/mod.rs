//! Runs the Fift of an `asm` body, to find the instructions that it assembles.
//!
//! Fift is a stack language: operands are values that words push, and a mnemonic is a word that
//! pops them. This is the part of it that describes code and data; nothing here defines words,
//! loops or reads files.

mod block;
mod data;
mod literal;
mod mnemonic;
mod value;

use std::ops::Range;

use self::block::OpenBlock;
use self::value::{Stack, Value};
use super::AsmError;
use crate::tvm::{Code, Opcode, alias};

/// Why a word failed.
type Fault = String;

/// Parses the strings of an `asm` body, joined by line breaks.
pub(crate) fn parse_asm(text: &str) -> Result<Code, AsmError> {
    let mut machine = Machine {
        text,
        at: 0,
        stack: Stack::for_body(text),
        code: Code::new(),
        open: Vec::new(),
    };
    while machine.start_word() {
        let start = machine.at;
        machine.stack.word = start..start + machine.word().len();
        machine.step().map_err(|message| AsmError {
            range: start..machine.at,
            message,
        })?;
    }
    let fail = |range: &Range<usize>, message: &str| {
        Err(AsmError {
            range: range.clone(),
            message: message.into(),
        })
    };
    if let Some(block) = machine.open.last() {
        return fail(&block.word, "this block is never closed: add `}>`");
    }
    match machine.stack.top_origin() {
        Some(word) => fail(word, "no instruction takes this operand"),
        None => Ok(machine.code),
    }
}

struct Machine<'a> {
    text: &'a str,
    at: usize,
    stack: Stack,
    /// The code of the innermost open block.
    code: Code,
    open: Vec<OpenBlock>,
}

impl<'a> Machine<'a> {
    /// Skips white space, and tells whether a word follows.
    fn start_word(&mut self) -> bool {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.at < self.text.len()
    }

    fn word(&self) -> &'a str {
        let rest = &self.text[self.at..];
        &rest[..rest.find(char::is_whitespace).unwrap_or(rest.len())]
    }

    fn step(&mut self) -> Result<(), Fault> {
        let word = self.word();
        if word.starts_with("//") {
            self.at += self.text[self.at..]
                .find('\n')
                .unwrap_or(self.text.len() - self.at);
            return Ok(());
        }
        if word.starts_with("/*") {
            return self.enclosed("/*", "*/").map(drop);
        }
        for (opening, closing, read) in literal::ENCLOSED {
            if word.starts_with(opening) {
                let value = read(self.enclosed(opening, closing)?)?;
                return self.stack.push(value);
            }
        }
        self.at += word.len();
        if word == "char" {
            return self.character();
        }
        self.run(word)
    }

    fn enclosed(&mut self, opening: &str, closing: &str) -> Result<&'a str, Fault> {
        self.at += opening.len();
        let rest = &self.text[self.at..];
        let length = rest
            .find(closing)
            .ok_or_else(|| format!("`{opening}` has no closing `{closing}`"))?;
        self.at += length + closing.len();
        Ok(&rest[..length])
    }

    fn character(&mut self) -> Result<(), Fault> {
        self.start_word();
        let word = self.word();
        self.at += word.len();
        let letter: char = word
            .parse()
            .map_err(|_| "`char` needs one character after it")?;
        self.stack.push(Value::Int(u32::from(letter).into()))
    }

    fn run(&mut self, word: &str) -> Result<(), Fault> {
        if self.mnemonic(word)? {
            return Ok(());
        }
        if let Some(value) = literal::word(word)? {
            return self.stack.push(value);
        }
        if let Some(words) = alias::expansion(word) {
            return words
                .split(' ')
                .try_for_each(|word| self.run_expanded(word));
        }
        if self.block_word(word)? || data::run(word, &mut self.stack)? {
            return Ok(());
        }
        Err(match Opcode::named(&word.to_uppercase()) {
            Some(opcode) => format!(
                "unknown word `{word}` in `asm`: did you mean `{}`?",
                opcode.name()
            ),
            None => format!("unknown word `{word}` in `asm`"),
        })
    }

    fn run_expanded(&mut self, word: &str) -> Result<(), Fault> {
        for (opening, closing, read) in literal::ENCLOSED {
            if let Some(inside) = word
                .strip_prefix(opening)
                .and_then(|rest| rest.strip_suffix(closing))
            {
                return self.stack.push(read(inside)?);
            }
        }
        self.run(word)
    }
}
