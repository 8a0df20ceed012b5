//! The operands, results, exceptions and usual gas of the instructions that the optimizer rewrites.

use super::Opcode;

bitflags::bitflags! {
    /// A set of TVM's types: those that a value may have, or that an instruction takes.
    #[derive(Clone, Copy, PartialEq, Eq, Debug)]
    pub(crate) struct Kinds: u8 {
        const NULL = 1 << 0;
        /// An integer other than NaN.
        const INT = 1 << 1;
        const NAN = 1 << 2;
        const CELL = 1 << 3;
        const SLICE = 1 << 4;
        const BUILDER = 1 << 5;
        const TUPLE = 1 << 6;
        const CONTINUATION = 1 << 7;

        /// Before version 14, some instructions now and then take NaN without an exception.
        const NUMBER = Self::INT.bits() | Self::NAN.bits();
        const MAYBE_CELL = Self::CELL.bits() | Self::NULL.bits();
        const MAYBE_SLICE = Self::SLICE.bits() | Self::NULL.bits();
        const ANY = u8::MAX;
    }
}

impl Kinds {
    /// Whether an operand of these kinds is sure to pass an instruction that takes `taken`.
    pub(crate) fn pass(self, taken: Kinds) -> bool {
        taken == Kinds::ANY || (taken - Kinds::NAN).contains(self)
    }
}

pub(crate) struct Signature {
    /// Deepest first. On any other kind the instruction throws 7, or 4 for NaN.
    pub(crate) inputs: &'static [Kinds],
    pub(crate) outputs: &'static [Kinds],
    /// It also throws on some operands of the right kinds.
    pub(crate) throws: bool,
    /// Its usual cost, with the cells that it loads or creates.
    pub(crate) gas: u32,
}

macro_rules! signatures {
    (@throws) => { false };
    (@throws throws) => { true };
    ($($($opcode:ident)|+ ($($input:ident)* -> $($output:ident)*) $gas:literal $($throws:ident)?;)*) => {
        impl Opcode {
            /// `None` if it may take, give and throw anything.
            pub(crate) const fn signature(self) -> Option<&'static Signature> {
                match self {
                    $($(Opcode::$opcode)|+ => Some(&Signature {
                        inputs: &[$(Kinds::$input),*],
                        outputs: &[$(Kinds::$output),*],
                        throws: signatures!(@throws $($throws)?),
                        gas: $gas,
                    }),)*
                    _ => None,
                }
            }
        }
    };
}

signatures! {
    ADD | SUB | MUL (INT INT -> INT) 18 throws;
    NEGATE (INT -> INT) 18 throws;
    ABS (INT -> INT) 26 throws;
    DIV | DIVR | DIVC | MOD (INT INT -> INT) 26 throws;
    DIVMOD (INT INT -> INT INT) 26 throws;
    MULDIV | MULDIVR | MULDIVC (NUMBER NUMBER INT -> INT) 26 throws;
    LSHIFT | RSHIFT (NUMBER INT -> INT) 18 throws;
    RSHIFTR | RSHIFTC (NUMBER INT -> INT) 26 throws;
    AND | OR (NUMBER NUMBER -> INT) 18;
    XOR | EQUAL | NEQ | LESS | LEQ | GREATER | GEQ | CMP (INT INT -> INT) 18;
    NOT | SGN (INT -> INT) 18;
    MIN | MAX (INT INT -> INT) 26;
    ISNULL (ANY -> INT) 18;
    CONDSEL (INT ANY ANY -> ANY) 26;
    THROWANYIF | THROWANYIFNOT (INT INT ->) 26 throws;

    NEWC (-> BUILDER) 18;
    ENDC (BUILDER -> CELL) 518 throws;
    BTOS (BUILDER -> SLICE) 26 throws;
    STUX | STIX (INT BUILDER INT -> BUILDER) 26 throws;
    STGRAMS (BUILDER INT -> BUILDER) 26 throws;
    STSLICE (SLICE BUILDER -> BUILDER) 18 throws;
    STREF (CELL BUILDER -> BUILDER) 18 throws;
    STDICT (MAYBE_CELL BUILDER -> BUILDER) 26 throws;
    STB (BUILDER BUILDER -> BUILDER) 26 throws;
    STSTDADDR (SLICE BUILDER -> BUILDER) 26 throws;
    STOPTSTDADDR (MAYBE_SLICE BUILDER -> BUILDER) 26 throws;
    STBREF (BUILDER BUILDER -> BUILDER) 526 throws;
    BBITS | BREFS | BDEPTH (BUILDER -> INT) 26;

    CTOS (CELL -> SLICE) 118 throws;
    ENDS (SLICE ->) 18 throws;
    LDUX | LDIX (SLICE INT -> INT SLICE) 26 throws;
    LDSLICEX (SLICE INT -> SLICE SLICE) 26 throws;
    LDGRAMS (SLICE -> INT SLICE) 26 throws;
    LDREF (SLICE -> CELL SLICE) 18 throws;
    LDDICT (SLICE -> MAYBE_CELL SLICE) 26 throws;
    LDSTDADDR | LDMSGADDR (SLICE -> SLICE SLICE) 26 throws;
    LDOPTSTDADDR (SLICE -> MAYBE_SLICE SLICE) 26 throws;
    SDBEGINSXQ (SLICE SLICE -> SLICE INT) 31;
    SDBEGINSX (SLICE SLICE -> SLICE) 31 throws;
    SBITS | SREFS | SEMPTY | SDEMPTY | SREMPTY (SLICE -> INT) 26;
    SDEQ (SLICE SLICE -> INT) 26;
    REWRITESTDADDR (SLICE -> INT INT) 26 throws;

    HASHCU (CELL -> INT) 26;
    HASHSU (SLICE -> INT) 526 throws;
    HASHBU (BUILDER -> INT) 26 throws;
    SHA256U (SLICE -> INT) 26 throws;
    CDEPTH (MAYBE_CELL -> INT) 26;

    INDEXVAR (TUPLE INT -> ANY) 26 throws;
    SETINDEXVAR (TUPLE ANY INT -> TUPLE) 30 throws;
    TLEN (TUPLE -> INT) 26;
    TPUSH (TUPLE ANY -> TUPLE) 30 throws;

    // What these give is up to whoever filled `c7`.
    NOW | MYADDR | MYCODE | BALANCE (-> ANY) 26;
    INMSG_BOUNCED | INMSG_SRC | INMSG_VALUE | INMSG_FWDFEE (-> ANY) 26;
    GETORIGINALFWDFEE (INT INT -> INT) 26 throws;
    // For `c4`.
    PUSHCTR (-> CELL) 26;
    POPCTR (CELL ->) 26;
    SENDRAWMSG (CELL INT ->) 526 throws;
    RAWRESERVE (INT INT ->) 526 throws;
    ACCEPT | COMMIT (->) 26 throws;
}
