//! The Fift words that open and close blocks of code: `<{ }>`, `IF:<{ }>ELSE<{ }>` and the like.

use std::mem;
use std::ops::Range;

use super::value::Value;
use super::{Fault, Machine};
use crate::assemble::cells::assemble_block;
use crate::source::Site;
use crate::tvm::{Code, Item, Opcode};

const MAX_NESTING: usize = 256;

pub(super) struct OpenBlock {
    /// The word that opened it.
    pub(super) word: Range<usize>,
    role: Role,
    /// The code around it, so far.
    outer: Code,
}

/// What becomes of a block when it is closed.
enum Role {
    /// It stays on the stack.
    Value,
    /// It is pushed, and then this instruction runs.
    Operand(Option<Opcode>),
    If {
        negated: bool,
        jump: bool,
    },
    Else {
        negated: bool,
        first: Code,
    },
    /// The condition of a `WHILE`.
    Condition(Opcode),
    /// The body of a `TRY`.
    Guarded,
}

fn role(opener: &str) -> Option<Role> {
    use Opcode::*;
    Some(match opener {
        "CONT" => Role::Operand(None),
        "IF" => Role::If {
            negated: false,
            jump: false,
        },
        "IFNOT" => Role::If {
            negated: true,
            jump: false,
        },
        "IFJMP" => Role::If {
            negated: false,
            jump: true,
        },
        "IFNOTJMP" => Role::If {
            negated: true,
            jump: true,
        },
        "REPEAT" => Role::Operand(Some(REPEAT)),
        "REPEATBRK" => Role::Operand(Some(REPEATBRK)),
        "UNTIL" => Role::Operand(Some(UNTIL)),
        "UNTILBRK" => Role::Operand(Some(UNTILBRK)),
        "AGAIN" => Role::Operand(Some(AGAIN)),
        "AGAINBRK" => Role::Operand(Some(AGAINBRK)),
        "ATEXIT" => Role::Operand(Some(ATEXIT)),
        "ATEXITALT" => Role::Operand(Some(ATEXITALT)),
        "SETEXITALT" => Role::Operand(Some(SETEXITALT)),
        "WHILE" => Role::Condition(WHILE),
        "WHILEBRK" => Role::Condition(WHILEBRK),
        "TRY" => Role::Guarded,
        _ => return None,
    })
}

impl Machine<'_> {
    /// Runs `word`, and tells whether it is one of these.
    pub(super) fn block_word(&mut self, word: &str) -> Result<bool, Fault> {
        if word == "<{" {
            self.open_block(Role::Value)?;
        } else if let Some(role) = word.strip_suffix(":<{").and_then(role) {
            self.open_block(role)?;
        } else if let Some(ending) = word.strip_prefix("}>") {
            self.close_block(ending)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn open_block(&mut self, role: Role) -> Result<(), Fault> {
        if self.open.len() == MAX_NESTING {
            return Err(format!("blocks nest more than {MAX_NESTING} deep"));
        }
        self.open.push(OpenBlock {
            word: self.stack.word.clone(),
            role,
            outer: mem::take(&mut self.code),
        });
        Ok(())
    }

    /// `ending` is what follows the `}>`.
    fn close_block(&mut self, ending: &str) -> Result<(), Fault> {
        let block = self.open.pop().ok_or("there is no open block to close")?;
        let body = mem::replace(&mut self.code, block.outer);
        let role = match (block.role, role(ending)) {
            (Role::Value, Some(postfix)) => return self.finish_block(postfix, "", body),
            (role, _) => role,
        };
        self.finish_block(role, ending, body)
    }

    fn finish_block(&mut self, role: Role, ending: &str, body: Code) -> Result<(), Fault> {
        let cell = |body: &Code| assemble_block(body).map_err(|error| error.message);
        match (role, ending) {
            (Role::Value, "") => self.stack.push(Value::Block(body))?,
            (Role::Value, "c") => self.stack.push(Value::Cell(cell(&body)?))?,
            (Role::Value, "s") => self.stack.push(Value::Slice(cell(&body)?))?,
            (Role::Operand(opcode), "") => self.push_and_run(body, opcode),
            (Role::If { negated, jump }, "") => self.code.push(Item::If {
                negated,
                jump,
                body,
                rare: false,
                site: Site::NONE,
            }),
            (
                Role::If {
                    negated,
                    jump: false,
                },
                "ELSE:",
            ) => {
                self.code.push(Item::If {
                    negated,
                    jump: true,
                    body,
                    rare: false,
                    site: Site::NONE,
                });
            }
            (
                Role::If {
                    negated,
                    jump: false,
                },
                "ELSE<{",
            ) => self.open_block(Role::Else {
                negated,
                first: body,
            })?,
            (Role::Else { negated, first }, "") => {
                let (then, otherwise) = if negated {
                    (body, first)
                } else {
                    (first, body)
                };
                self.code.push(Item::IfElse {
                    then,
                    otherwise,
                    site: Site::NONE,
                });
            }
            (Role::Condition(opcode), "DO<{") => {
                self.push_and_run(body, None);
                self.open_block(Role::Operand(Some(opcode)))?;
            }
            (Role::Condition(Opcode::WHILE), "DO:") => {
                self.push_and_run(body, Some(Opcode::WHILEEND))
            }
            (Role::Condition(_), "DO:") => self.push_and_run(body, Some(Opcode::WHILEENDBRK)),
            (Role::Guarded, "CATCH<{") => {
                self.push_and_run(body, None);
                self.open_block(Role::Operand(Some(Opcode::TRY)))?;
            }
            (Role::Condition(_), _) => return Err("a `WHILE:<{` goes on with `}>DO<{`".into()),
            (Role::Guarded, _) => return Err("a `TRY:<{` goes on with `}>CATCH<{`".into()),
            _ => return Err(format!("`}}>{ending}` cannot close this block")),
        }
        Ok(())
    }

    fn push_and_run(&mut self, body: Code, opcode: Option<Opcode>) {
        self.code.push(Item::PushCont(body, Site::NONE));
        self.code.extend(opcode.map(Item::from));
    }
}
