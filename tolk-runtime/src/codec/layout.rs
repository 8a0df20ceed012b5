//! What is known at compile time of a type's encoding in a cell.

use std::fmt;

use tycho_types::cell::CellBuilder;

use crate::Result;

/// The constant bits that open a struct, such as a message's opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prefix {
    /// The bits, as a number.
    pub value: u64,
    /// How many there are: 0 for no prefix.
    pub bits: u16,
}

impl Prefix {
    const NONE: Self = Self { value: 0, bits: 0 };

    /// Appends the prefix.
    #[inline]
    pub fn write(self, builder: &mut CellBuilder) -> Result<()> {
        match self.bits {
            0 => Ok(()),
            32 => Ok(builder.store_u32(self.value as u32)?),
            bits => Ok(builder.store_uint(self.value, bits)?),
        }
    }
}

impl fmt::Display for Prefix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = usize::from(self.bits);
        match bits % 4 {
            0 => write!(f, "0x{:01$x}", self.value, bits / 4),
            _ => write!(f, "0b{:0bits$b}", self.value),
        }
    }
}

/// The most room that a type takes, by Tolk's estimate, and how it begins.
#[derive(Clone, Copy, Debug)]
pub struct CellLayout {
    /// Decides how an array is split into cells, and is a map key's exact width.
    pub(crate) bits: u32,
    pub(crate) refs: u32,
    pub(crate) prefix: Prefix,
    /// Whether TVM orders keys of this type as signed integers, and not as bit strings.
    pub(crate) signed_key: bool,
    /// The Tolk name of a declared type, for errors that concern it as a whole.
    pub(crate) name: &'static str,
}

impl CellLayout {
    /// For a type whose size Tolk cannot foresee.
    pub const UNBOUNDED: Self = Self::new(9999, 4);

    pub(crate) const REFERENCE: Self = Self::new(0, 1);

    pub(crate) const fn new(bits: u32, refs: u32) -> Self {
        Self {
            bits,
            refs,
            prefix: Prefix::NONE,
            signed_key: false,
            name: "",
        }
    }

    pub(crate) const fn bits(bits: u32) -> Self {
        Self::new(bits, 0)
    }

    pub(crate) const fn integer(bits: u32, signed: bool) -> Self {
        Self {
            signed_key: signed,
            ..Self::bits(bits)
        }
    }

    pub(crate) const fn then(self, next: Self) -> Self {
        Self::new(
            self.bits.saturating_add(next.bits),
            self.refs.saturating_add(next.refs),
        )
    }

    pub(crate) const fn or(self, other: Self) -> Self {
        let bits = if self.bits > other.bits {
            self.bits
        } else {
            other.bits
        };
        let refs = if self.refs > other.refs {
            self.refs
        } else {
            other.refs
        };
        Self::new(bits, refs)
    }

    /// The layout of a tensor.
    pub const fn sequence(parts: &[Self]) -> Self {
        let mut total = Self::bits(0);
        let mut index = 0;
        while index < parts.len() {
            total = total.then(parts[index]);
            index += 1;
        }
        total
    }

    /// The layout of an enum that is stored as `self`. Tolk orders such keys by their bits.
    pub(crate) const fn enumeration(self, name: &'static str) -> Self {
        Self {
            name,
            signed_key: false,
            ..self
        }
    }
}
