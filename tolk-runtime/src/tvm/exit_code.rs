//! The code with which a run of the TVM ended, and its name.

use std::fmt;

/// The code with which a contract's run ended.
///
/// It prints with its Tolk name where the contract has one, as in `401 (Errors.NotOwner)`, and
/// compares equal to the plain number.
#[derive(Clone, Copy)]
pub struct ExitCode {
    code: i32,
    name: Option<&'static str>,
    /// Whether the embedded TVM gave it, which may lack some of the network's instructions.
    embedded: bool,
}

impl ExitCode {
    pub(crate) fn from_embedded_vm(code: i32) -> Self {
        Self {
            embedded: true,
            ..code.into()
        }
    }

    pub(crate) fn named(self, name: &'static str) -> Self {
        Self {
            name: Some(name),
            ..self
        }
    }

    /// The number.
    pub fn code(self) -> i32 {
        self.code
    }

    /// The name that the contract throws it by, such as `Errors.NotOwner`.
    pub fn name(self) -> Option<&'static str> {
        self.name
    }

    /// Whether it is 0 or 1, the codes of a normal end.
    pub fn is_success(self) -> bool {
        matches!(self.code, 0 | 1)
    }

    /// What went wrong in plain words, for a code that the TVM or the Tolk compiler throws and that
    /// the contract has no name for.
    pub fn explanation(self) -> Option<&'static str> {
        let words = match self.code {
            2 => {
                "the stack holds too few values: a getter lacks an argument, or an `asm` body is wrong"
            }
            3 => "the stack holds too many values",
            4 => "a division by zero, or a result that does not fit 257 bits",
            5 => {
                "a number does not fit its field, as a negative amount, or is no valid index, width or enum member"
            }
            6 => "the code has an instruction that this TVM does not know",
            7 => "a value has another type than was expected, most often because it is `null`",
            8 => {
                "a cell was given more than its 1023 bits or 4 references, or cells nest too deeply"
            }
            9 => {
                "the data does not have the expected layout: a read went past its end, or some was left over"
            }
            10 => "a map's cells are malformed, or its keys have another length",
            11 => "the contract has no getter or handler with that id",
            12 => "the TVM met a state that it cannot go on from",
            13 | -14 => {
                "the run needed more gas than its limit, or than the message's value pays for"
            }
            14 => "the code read a pruned branch of a Merkle proof",
            63 => {
                "the data starts with none of the expected prefixes, as a message with an unknown opcode does"
            }
            _ => return None,
        };
        self.name.is_none().then_some(words)
    }

    /// What the TVM, or code that the Tolk compiler writes, means by the number.
    fn standard_meaning(self) -> Option<&'static str> {
        Some(match self.code {
            2 => "stack underflow",
            3 => "stack overflow",
            4 => "integer overflow",
            5 => "integer out of range",
            6 if self.embedded && cfg!(not(feature = "curves")) => {
                "invalid opcode; the BLS, Ristretto, P-256 and secp256k1 instructions need \
                 tolk-runtime's `curves` feature"
            }
            6 => "invalid opcode",
            7 => "type check error",
            8 => "cell overflow",
            9 => "cell underflow",
            10 => "dictionary error",
            11 => "no such method",
            12 => "fatal error",
            13 | -14 => "out of gas",
            14 => "virtualization error",
            63 => "prefix does not match",
            _ => return None,
        })
    }
}

impl From<i32> for ExitCode {
    fn from(code: i32) -> Self {
        Self {
            code,
            name: None,
            embedded: false,
        }
    }
}

impl PartialEq for ExitCode {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code
    }
}

impl Eq for ExitCode {}

impl PartialEq<i32> for ExitCode {
    fn eq(&self, code: &i32) -> bool {
        self.code == *code
    }
}

impl fmt::Display for ExitCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name.or(self.standard_meaning()) {
            Some(name) => write!(f, "{} ({name})", self.code),
            None => write!(f, "{}", self.code),
        }
    }
}

impl fmt::Debug for ExitCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
