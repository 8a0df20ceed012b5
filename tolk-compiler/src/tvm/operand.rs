//! The kinds of operand that instructions have, and how each is encoded.

/// One encoding of an instruction: a prefix, then its operands.
#[derive(Debug)]
pub(crate) struct Form {
    pub(crate) prefix: u64,
    pub(crate) prefix_bits: usize,
    pub(crate) operands: &'static [Operand],
}

impl Form {
    /// Reads a prefix as the table writes it.
    pub(crate) const fn new(hex: &str, operands: &'static [Operand]) -> Form {
        let digits = hex.as_bytes();
        let (mut prefix, mut prefix_bits, mut at) = (0u64, 0, 0);
        while at < digits.len() {
            if let Some(digit) = (digits[at] as char).to_digit(16) {
                prefix = prefix << 4 | digit as u64;
                prefix_bits += 4;
            } else {
                let padding = prefix.trailing_zeros() as usize + 1;
                prefix >>= padding;
                prefix_bits -= padding;
            }
            at += 1;
        }
        Form {
            prefix,
            prefix_bits,
            operands,
        }
    }
}

/// A kind of operand. `Un` and `In` are plain unsigned and signed fields of `n` bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    U2,
    U4,
    U5,
    U6,
    U8,
    U10,
    U11,
    U12,
    U14,
    U32,
    I8,
    I16,
    /// -5 to 10.
    Tiny,
    /// 1 to 15.
    Positive,
    /// A number of bits, 1 to 256.
    Width,
    /// An exponent, 1 to 255.
    Power,
    /// A number of bits that is a multiple of 32.
    Words,
    /// A number of stack entries, 1 to 16.
    Block,
    /// A number of stack entries, 2 to 17.
    Run,
    /// A number of values, or -1 for all.
    Count,
    /// Exactly -1, in no bits.
    MinusOne,
    /// The index of a global, 1 to 31.
    Global,
    /// The index of a parameter of the environment.
    Param,
    Codepage,
    Debug,
    /// A control register.
    Control,
    /// Exactly `s0`, in no bits.
    S0,
    /// Exactly `s1`, in no bits.
    S1,
    /// `s0` to `s15`.
    S4,
    /// `s0` to `s255`.
    S8,
    /// `s1` to `s15`.
    Above0,
    /// `s2` to `s15`.
    Above1,
    /// `s(-1)` to `s14`.
    Less1,
    /// `s(-2)` to `s13`.
    Less2,
    /// A cell in a reference.
    Ref,
    /// The slice of a short `PUSHSLICE`.
    Slice4,
    /// The slice of a `PUSHSLICE` with references.
    Slice5,
    /// The slice of a long `PUSHSLICE`.
    Slice7,
    /// The slice of `SDBEGINS`.
    Prefix,
    /// The slice of `STSLICECONST`.
    Stored,
    /// 1 to 16 bytes.
    Text,
}

/// How Fift writes an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Number,
    StackRegister,
    ControlRegister,
    Cell,
    Slice,
    Text,
}

/// How a slice lies inside an instruction: a count of references, a length `n` in bytes, then
/// `8n + spare_bits` bits that end with a completion tag.
#[derive(Clone, Copy)]
pub(crate) struct InlineSlice {
    pub(crate) count_bits: usize,
    pub(crate) min_refs: usize,
    pub(crate) length_bits: usize,
    pub(crate) spare_bits: usize,
}

impl Operand {
    pub(crate) fn notation(self) -> Notation {
        use Operand::*;
        match self {
            S0 | S1 | S4 | S8 | Above0 | Above1 | Less1 | Less2 => Notation::StackRegister,
            Control => Notation::ControlRegister,
            Ref => Notation::Cell,
            Slice4 | Slice5 | Slice7 | Prefix | Stored => Notation::Slice,
            Text => Notation::Text,
            _ => Notation::Number,
        }
    }

    /// The field that holds `value`, and its width. `None` if it is out of range.
    pub(crate) fn field(self, value: i32) -> Option<(u64, usize)> {
        let value = match self {
            Operand::Control if value == 6 => return None,
            Operand::Words if value % 32 != 0 => return None,
            Operand::Words => value / 32,
            _ => value,
        };
        let (bits, min, max, bias) = self.range()?;
        (min <= value && value <= max).then(|| ((value - bias) as u64 & ((1 << bits) - 1), bits))
    }

    /// The value of a field, which `read` gives for its width. `None` if it is out of range.
    pub(super) fn value(self, read: impl FnOnce(usize) -> Option<u64>) -> Option<i32> {
        let (bits, min, _, bias) = self.range()?;
        let field = read(bits)?;
        let above_min = (field as i64 + i64::from(bias) - i64::from(min)).rem_euclid(1 << bits);
        let unit = if self == Operand::Words { 32 } else { 1 };
        let value = i32::try_from((i64::from(min) + above_min) * unit).ok()?;
        self.field(value).map(|_| value)
    }

    /// The width of its field, its least and its greatest value, and the value that 0 stands for.
    fn range(self) -> Option<(usize, i32, i32, i32)> {
        use Operand::*;
        Some(match self {
            U2 => (2, 0, 3, 0),
            U4 | S4 => (4, 0, 15, 0),
            U5 => (5, 0, 31, 0),
            U6 => (6, 0, 63, 0),
            U8 | S8 => (8, 0, 255, 0),
            U10 => (10, 0, 1023, 0),
            U11 => (11, 0, 2047, 0),
            U12 => (12, 0, 4095, 0),
            U14 => (14, 0, 16383, 0),
            U32 => (32, 0, i32::MAX, 0),
            I8 => (8, -128, 127, 0),
            I16 => (16, -32768, 32767, 0),
            Tiny => (4, -5, 10, 0),
            Positive | Above0 => (4, 1, 15, 0),
            Above1 => (4, 2, 15, 0),
            Width => (8, 1, 256, 1),
            Power => (8, 1, 255, 1),
            Block => (4, 1, 16, 1),
            Run => (4, 2, 17, 2),
            Count => (4, -1, 14, 0),
            MinusOne => (0, -1, -1, 0),
            Global => (5, 1, 31, 0),
            Param => (8, 0, 254, 0),
            Codepage => (8, -14, 239, 0),
            Debug => (8, 0, 239, 0),
            Control => (4, 0, 7, 0),
            S0 => (0, 0, 0, 0),
            S1 => (0, 1, 1, 0),
            Less1 => (4, -1, 14, -1),
            Less2 => (4, -2, 13, -2),
            Words => (3, 1, 8, 1),
            Ref | Slice4 | Slice5 | Slice7 | Prefix | Stored | Text => return None,
        })
    }

    pub(crate) fn inline_slice(self) -> Option<InlineSlice> {
        let (count_bits, min_refs, length_bits, spare_bits) = match self {
            Operand::Slice4 => (0, 0, 4, 4),
            Operand::Slice5 => (2, 1, 5, 1),
            Operand::Slice7 => (3, 0, 7, 6),
            Operand::Prefix => (0, 0, 7, 3),
            Operand::Stored => (2, 0, 3, 2),
            _ => return None,
        };
        Some(InlineSlice {
            count_bits,
            min_refs,
            length_bits,
            spare_bits,
        })
    }
}
