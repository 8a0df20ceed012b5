//! The instructions that the optimizer understands, each in its most general form.
//!
//! Operands and results are in TVM's own order. The scheduler picks the immediate, reversed and
//! preloading forms.

use crate::tvm::{Effects, Instr, Opcode, Signature};

macro_rules! prims {
    ($($(#[$doc:meta])* $name:ident $opcode:ident;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        pub(crate) enum Prim {
            $($(#[$doc])* $name,)*
        }

        impl Prim {
            fn opcode(self) -> Opcode {
                match self { $(Prim::$name => Opcode::$opcode,)* }
            }

            #[expect(unreachable_patterns, reason = "the first operation with an opcode is its own")]
            fn with_opcode(opcode: Opcode) -> Option<Prim> {
                match opcode {
                    $(Opcode::$opcode => Some(Prim::$name),)*
                    _ => None,
                }
            }

            pub fn signature(self) -> &'static Signature {
                match self { $(Prim::$name => const { Opcode::$opcode.signature().unwrap() },)* }
            }
        }
    };
}

prims! {
    Add ADD;
    Sub SUB;
    Mul MUL;
    Negate NEGATE;
    Div DIV;
    DivRound DIVR;
    DivCeil DIVC;
    Mod MOD;
    DivMod DIVMOD;
    MulDiv MULDIV;
    MulDivRound MULDIVR;
    MulDivCeil MULDIVC;
    ShiftLeft LSHIFT;
    ShiftRight RSHIFT;
    ShiftRightRound RSHIFTR;
    ShiftRightCeil RSHIFTC;
    And AND;
    Or OR;
    Xor XOR;
    /// Bitwise. For `!`, compare with zero: the optimizer uses this where it gives the same.
    Not NOT;
    /// Tolk's `!`, until `settle` makes it `Not`. A constant other than zero folds to false.
    LogicalNot NOT;
    Min MIN;
    Max MAX;
    Abs ABS;
    Sign SGN;

    Equal EQUAL;
    NotEqual NEQ;
    Less LESS;
    LessOrEqual LEQ;
    Greater GREATER;
    GreaterOrEqual GEQ;
    Compare CMP;
    IsNull ISNULL;
    /// `condition x y → x` if the condition is not zero, else `y`.
    Select CONDSEL;

    /// `code condition →`. A code outside 0 to 65535 throws 5, whatever the condition.
    ThrowIf THROWANYIF;
    ThrowIfNot THROWANYIFNOT;

    NewBuilder NEWC;
    EndCell ENDC;
    BuilderToSlice BTOS;
    /// `x builder width → builder`
    StoreUint STUX;
    StoreInt STIX;
    /// `builder x → builder`
    StoreCoins STGRAMS;
    /// `x builder → builder`, as are the next five.
    StoreSlice STSLICE;
    StoreRef STREF;
    StoreMaybeRef STDICT;
    StoreBuilder STB;
    StoreAddress STSTDADDR;
    StoreMaybeAddress STOPTSTDADDR;
    /// `inner builder → builder`: ends `inner`, and stores it as a reference.
    StoreAsRef STBREF;
    BuilderBits BBITS;
    BuilderRefs BREFS;

    BeginParse CTOS;
    AssertEnd ENDS;
    /// `slice width → x rest`, as are the next two.
    LoadUint LDUX;
    LoadInt LDIX;
    LoadBits LDSLICEX;
    /// `slice → x rest`, as are the next five.
    LoadCoins LDGRAMS;
    LoadRef LDREF;
    LoadMaybeRef LDDICT;
    LoadAddress LDSTDADDR;
    LoadMaybeAddress LDOPTSTDADDR;
    LoadAnyAddress LDMSGADDR;
    /// `slice prefix → rest -1`, or `slice 0` if it does not begin so.
    StripPrefix SDBEGINSXQ;
    /// `slice prefix → rest`, or a cell underflow.
    ExpectPrefix SDBEGINSX;
    SliceBits SBITS;
    SliceRefs SREFS;
    SliceIsEmpty SEMPTY;
    SliceHasNoBits SDEMPTY;
    SliceHasNoRefs SREMPTY;
    BitsEqual SDEQ;
    /// `address → workchain hash`
    SplitAddress REWRITESTDADDR;

    HashCell HASHCU;
    HashSlice HASHSU;
    HashBuilder HASHBU;
    /// SHA-256 of a slice's data, which must be whole bytes.
    HashBytes SHA256U;
    CellDepth CDEPTH;
    BuilderDepth BDEPTH;

    /// `tuple index → x`
    Index INDEXVAR;
    /// `tuple x index → tuple`
    SetIndex SETINDEXVAR;
    TupleLength TLEN;
    /// `tuple x → tuple`
    TuplePush TPUSH;

    Now NOW;
    MyAddress MYADDR;
    MyCode MYCODE;
    Balance BALANCE;
    MessageBounced INMSG_BOUNCED;
    MessageSender INMSG_SRC;
    MessageValue INMSG_VALUE;
    MessageForwardFee INMSG_FWDFEE;
    /// `fee is_masterchain → fee`
    OriginalForwardFee GETORIGINALFWDFEE;
    GetData PUSHCTR;
    SetData POPCTR;
    /// `message mode →`
    SendMessage SENDRAWMSG;
    /// `amount mode →`
    Reserve RAWRESERVE;
    Accept ACCEPT;
    Commit COMMIT;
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

    pub fn input_count(self) -> usize {
        self.signature().inputs.len()
    }

    pub fn output_count(self) -> usize {
        self.signature().outputs.len()
    }

    pub fn effects(self) -> Effects {
        self.instr().effects()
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
