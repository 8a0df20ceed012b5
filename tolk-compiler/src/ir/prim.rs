//! The instructions that the optimizer understands, each in its most general form.
//!
//! Operands and results are in TVM's own order. The scheduler picks the immediate, reversed and
//! preloading forms.

use crate::tvm::{Instr, Opcode};

/// What an operation does besides computing its results.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Effect {
    /// Nothing, on operands of the right types.
    Pure,
    /// It throws on some operands.
    Throws,
    /// It reads the transaction's parameters, which only `asm` can change.
    ReadsParams,
    /// It reads the contract's storage.
    ReadsData,
    /// It changes state that an exception rolls back.
    Writes,
    /// It has an effect that an exception does not undo.
    Commits,
}

macro_rules! prims {
    ($($(#[$doc:meta])* $name:ident $opcode:ident $inputs:literal $outputs:literal $effect:ident $gas:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        pub(crate) enum Prim {
            $($(#[$doc])* $name,)*
        }

        impl Prim {
            fn opcode(self) -> Opcode {
                match self { $(Prim::$name => Opcode::$opcode,)* }
            }

            fn with_opcode(opcode: Opcode) -> Option<Prim> {
                match opcode {
                    $(Opcode::$opcode => Some(Prim::$name),)*
                    _ => None,
                }
            }

            pub fn input_count(self) -> usize {
                match self { $(Prim::$name => $inputs,)* }
            }

            pub fn output_count(self) -> usize {
                match self { $(Prim::$name => $outputs,)* }
            }

            pub fn effect(self) -> Effect {
                match self { $(Prim::$name => Effect::$effect,)* }
            }

            /// Its usual cost, with the cells that it loads or creates.
            pub fn gas(self) -> u32 {
                match self { $(Prim::$name => $gas,)* }
            }
        }
    };
}

prims! {
    Add ADD 2 1 Throws 18;
    Sub SUB 2 1 Throws 18;
    Mul MUL 2 1 Throws 18;
    Negate NEGATE 1 1 Throws 18;
    Div DIV 2 1 Throws 26;
    DivRound DIVR 2 1 Throws 26;
    DivCeil DIVC 2 1 Throws 26;
    Mod MOD 2 1 Throws 26;
    DivMod DIVMOD 2 2 Throws 26;
    MulDiv MULDIV 3 1 Throws 26;
    MulDivRound MULDIVR 3 1 Throws 26;
    MulDivCeil MULDIVC 3 1 Throws 26;
    ShiftLeft LSHIFT 2 1 Throws 18;
    ShiftRight RSHIFT 2 1 Throws 18;
    ShiftRightRound RSHIFTR 2 1 Throws 26;
    ShiftRightCeil RSHIFTC 2 1 Throws 26;
    And AND 2 1 Pure 18;
    Or OR 2 1 Pure 18;
    Xor XOR 2 1 Pure 18;
    /// Bitwise. For `!`, compare with zero: the optimizer uses this where it gives the same.
    Not NOT 1 1 Pure 18;
    Min MIN 2 1 Pure 26;
    Max MAX 2 1 Pure 26;
    Abs ABS 1 1 Throws 26;
    Sign SGN 1 1 Pure 18;

    Equal EQUAL 2 1 Pure 18;
    NotEqual NEQ 2 1 Pure 18;
    Less LESS 2 1 Pure 18;
    LessOrEqual LEQ 2 1 Pure 18;
    Greater GREATER 2 1 Pure 18;
    GreaterOrEqual GEQ 2 1 Pure 18;
    Compare CMP 2 1 Pure 18;
    IsNull ISNULL 1 1 Pure 18;
    /// `condition x y → x` if the condition is not zero, else `y`.
    Select CONDSEL 3 1 Pure 26;

    /// `code condition →`
    ThrowIf THROWANYIF 2 0 Throws 26;
    ThrowIfNot THROWANYIFNOT 2 0 Throws 26;

    NewBuilder NEWC 0 1 Pure 18;
    EndCell ENDC 1 1 Throws 518;
    BuilderToSlice BTOS 1 1 Pure 26;
    /// `x builder width → builder`
    StoreUint STUX 3 1 Throws 26;
    StoreInt STIX 3 1 Throws 26;
    /// `builder x → builder`
    StoreCoins STGRAMS 2 1 Throws 26;
    /// `x builder → builder`, as are the next five.
    StoreSlice STSLICE 2 1 Throws 18;
    StoreRef STREF 2 1 Throws 18;
    StoreMaybeRef STDICT 2 1 Throws 26;
    StoreBuilder STB 2 1 Throws 26;
    StoreAddress STSTDADDR 2 1 Throws 26;
    StoreMaybeAddress STOPTSTDADDR 2 1 Throws 26;
    /// `inner builder → builder`: ends `inner`, and stores it as a reference.
    StoreAsRef STBREF 2 1 Throws 526;
    BuilderBits BBITS 1 1 Pure 26;
    BuilderRefs BREFS 1 1 Pure 26;

    BeginParse CTOS 1 1 Throws 118;
    AssertEnd ENDS 1 0 Throws 18;
    /// `slice width → x rest`, as are the next two.
    LoadUint LDUX 2 2 Throws 26;
    LoadInt LDIX 2 2 Throws 26;
    LoadBits LDSLICEX 2 2 Throws 26;
    /// `slice → x rest`, as are the next five.
    LoadCoins LDGRAMS 1 2 Throws 26;
    LoadRef LDREF 1 2 Throws 18;
    LoadMaybeRef LDDICT 1 2 Throws 26;
    LoadAddress LDSTDADDR 1 2 Throws 26;
    LoadMaybeAddress LDOPTSTDADDR 1 2 Throws 26;
    LoadAnyAddress LDMSGADDR 1 2 Throws 26;
    /// `slice prefix → rest -1`, or `slice 0` if it does not begin so.
    StripPrefix SDBEGINSXQ 2 2 Pure 31;
    /// `slice prefix → rest`, or a cell underflow.
    ExpectPrefix SDBEGINSX 2 1 Throws 31;
    SliceBits SBITS 1 1 Pure 26;
    SliceRefs SREFS 1 1 Pure 26;
    SliceIsEmpty SEMPTY 1 1 Pure 26;
    SliceHasNoBits SDEMPTY 1 1 Pure 26;
    SliceHasNoRefs SREMPTY 1 1 Pure 26;
    BitsEqual SDEQ 2 1 Pure 26;
    /// `address → workchain hash`
    SplitAddress REWRITESTDADDR 1 2 Throws 26;

    HashCell HASHCU 1 1 Pure 26;
    HashSlice HASHSU 1 1 Pure 526;
    HashBuilder HASHBU 1 1 Pure 26;
    /// SHA-256 of a slice's data, which must be whole bytes.
    HashBytes SHA256U 1 1 Throws 26;
    CellDepth CDEPTH 1 1 Pure 26;
    BuilderDepth BDEPTH 1 1 Pure 26;

    /// `tuple index → x`
    Index INDEXVAR 2 1 Throws 26;
    /// `tuple x index → tuple`
    SetIndex SETINDEXVAR 3 1 Throws 30;
    TupleLength TLEN 1 1 Pure 26;
    /// `tuple x → tuple`
    TuplePush TPUSH 2 1 Throws 30;

    Now NOW 0 1 ReadsParams 26;
    MyAddress MYADDR 0 1 ReadsParams 26;
    MyCode MYCODE 0 1 ReadsParams 26;
    Balance BALANCE 0 1 ReadsParams 26;
    MessageBounced INMSG_BOUNCED 0 1 ReadsParams 26;
    MessageSender INMSG_SRC 0 1 ReadsParams 26;
    MessageValue INMSG_VALUE 0 1 ReadsParams 26;
    MessageForwardFee INMSG_FWDFEE 0 1 ReadsParams 26;
    /// `fee is_masterchain → fee`
    OriginalForwardFee GETORIGINALFWDFEE 2 1 ReadsParams 26;
    GetData PUSHCTR 0 1 ReadsData 26;
    SetData POPCTR 1 0 Writes 26;
    /// `message mode →`
    SendMessage SENDRAWMSG 2 0 Writes 526;
    /// `amount mode →`
    Reserve RAWRESERVE 2 0 Writes 526;
    Accept ACCEPT 0 0 Commits 26;
    Commit COMMIT 0 0 Commits 26;
}

/// The control register that holds the contract's storage.
const DATA_REGISTER: i32 = 4;

impl Prim {
    pub fn instr(self) -> Instr {
        match self {
            Prim::GetData | Prim::SetData => Instr::new(self.opcode(), &[DATA_REGISTER]),
            _ => self.opcode().into(),
        }
    }

    /// The operation whose general form this instruction is.
    pub fn of(instr: &Instr) -> Option<Prim> {
        Prim::with_opcode(instr.opcode).filter(|prim| prim.instr() == *instr)
    }

    /// Whether it appends to a builder.
    pub fn is_store(self) -> bool {
        use Prim::*;
        matches!(
            self,
            StoreUint
                | StoreInt
                | StoreCoins
                | StoreSlice
                | StoreRef
                | StoreAsRef
                | StoreMaybeRef
                | StoreBuilder
                | StoreAddress
                | StoreMaybeAddress
        )
    }

    /// The operation that gives the same result with its two operands exchanged.
    pub fn mirrored(self) -> Option<Prim> {
        use Prim::*;
        Some(match self {
            Add | Mul | And | Or | Xor | Min | Max | Equal | NotEqual | BitsEqual => self,
            Less => Greater,
            Greater => Less,
            LessOrEqual => GreaterOrEqual,
            GreaterOrEqual => LessOrEqual,
            _ => return None,
        })
    }

    /// The comparison that is true where this one is false.
    pub fn negated(self) -> Option<Prim> {
        use Prim::*;
        Some(match self {
            Equal => NotEqual,
            NotEqual => Equal,
            Less => GreaterOrEqual,
            GreaterOrEqual => Less,
            Greater => LessOrEqual,
            LessOrEqual => Greater,
            _ => return None,
        })
    }
}
