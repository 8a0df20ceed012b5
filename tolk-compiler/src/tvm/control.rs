//! The families of instructions that throw, return, loop and catch.

use super::Opcode::{self, *};

/// Each way out of a continuation, with the forms that take it on a flag and on its negation.
const CONDITIONAL_EXITS: [(Opcode, [Opcode; 2]); 3] = [
    (RET, [IFRET, IFNOTRET]),
    (RETALT, [IFRETALT, IFNOTRETALT]),
    (THROW, [THROWIF, THROWIFNOT]),
];

impl Opcode {
    /// For an instruction whose references hold code: the one that has the same effects with that
    /// code pushed before it.
    pub(super) fn without_references(self) -> Option<Opcode> {
        Some(match self {
            PUSHREFCONT => NOP,
            CALLREF | IFREF | IFNOTREF => EXECUTE,
            IFREFELSE | IFELSEREF | IFREFELSEREF => IFELSE,
            JMPREF | IFJMPREF | IFNOTJMPREF | IFBITJMPREF | IFNBITJMPREF => JMPX,
            JMPREFDATA => JMPXDATA,
            _ => return None,
        })
    }

    /// The instruction that pops a flag, and does the same as this one if the flag is not zero (or
    /// if it is, when `negated`): `THROW` gives `THROWIF` or `THROWIFNOT`.
    pub(crate) fn conditional(self, negated: bool) -> Option<Opcode> {
        let (_, forms) = CONDITIONAL_EXITS.iter().find(|(exit, _)| *exit == self)?;
        Some(forms[usize::from(negated)])
    }

    pub(crate) fn always_throws(self) -> bool {
        matches!(self, THROW | THROWARG | THROWANY | THROWARGANY)
    }

    /// Whether it pops a flag, and then either returns or goes on.
    pub(crate) fn returns_on_a_flag(self) -> bool {
        let mut returns = CONDITIONAL_EXITS.iter().filter(|it| !it.0.always_throws());
        returns.any(|(_, forms)| forms.contains(&self))
    }

    /// Whether it runs the continuations that it pops again and again.
    pub(crate) fn loops(self) -> bool {
        matches!(
            self,
            REPEAT | REPEATBRK | UNTIL | UNTILBRK | WHILE | WHILEBRK | AGAIN | AGAINBRK
        )
    }

    /// Whether the continuation on top of the stack is an exception handler. Tolk's `try` saves
    /// the registers in its handler with `SETCONTCTRMANY`.
    pub(crate) fn takes_a_handler(self) -> bool {
        matches!(self, TRY | TRYARGS | SETCONTCTRMANY)
    }
}
