//! Cells and what is made of them: typed references, slices, builders, bit strings and strings.

mod bit_text;
mod bits;
mod boc;
mod boc_binary;
mod builder;
pub(crate) mod comment;
pub(crate) mod exotic;
pub(crate) mod levels;
mod reference;
mod slice;
pub(crate) mod snake;
mod tree;

use std::fmt::Display;

use tycho_types::boc::Boc;
use tycho_types::cell::Cell;

pub(crate) use self::bit_text::{format_bits, parse_bits};
pub use self::bits::Bits;
pub(crate) use self::bits::CELL_BYTES;
pub use self::builder::Builder;
pub use self::reference::Ref;
pub use self::slice::Slice;
use crate::Result;

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Cell {}
}

/// Bags of cells (BoC), snake data and printing, for [`Cell`].
///
/// ```
/// use tolk_runtime::prelude::*;
///
/// let cell = Cell::from_boc("te6ccgEBAgEABwABASgBAALL")?;
/// assert_eq!(cell.tree().to_string(), "x{2}\n  x{CB}\n");
/// assert_eq!(Cell::from_boc(cell.to_hex())?, cell);
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
pub trait CellExt: sealed::Sealed + Sized {
    /// Reads a BoC with one root: binary, hex, or base64 in either alphabet.
    ///
    /// Text may have white space anywhere, a byte-order mark, and `0x` before hex.
    fn from_boc(boc: impl AsRef<[u8]>) -> Result<Self>;

    /// Reads a BoC with any number of roots, such as a proof, in the same forms.
    fn roots_from_boc(boc: impl AsRef<[u8]>) -> Result<Vec<Self>>;

    /// The BoC, in binary.
    fn to_boc(&self) -> Vec<u8>;

    /// The BoC, in hex.
    fn to_hex(&self) -> String;

    /// The BoC, in standard base64.
    fn to_base64(&self) -> String;

    /// A chain of cells that holds `bytes`, as a Tolk `string` does.
    fn from_snake_bytes(bytes: &[u8]) -> Result<Self>;

    /// The bytes in a chain of cells. This reads a `string` that is not UTF-8.
    fn to_snake_bytes(&self) -> Result<Vec<u8>>;

    /// Prints one cell on each line, indented under its parent. Shared cells are expanded once.
    fn tree(&self) -> impl Display;
}

impl CellExt for Cell {
    fn from_boc(boc: impl AsRef<[u8]>) -> Result<Self> {
        boc::decode(boc.as_ref())
    }

    fn roots_from_boc(boc: impl AsRef<[u8]>) -> Result<Vec<Self>> {
        boc::decode_roots(boc.as_ref())
    }

    fn to_boc(&self) -> Vec<u8> {
        Boc::encode(self)
    }

    fn to_hex(&self) -> String {
        Boc::encode_hex(self)
    }

    fn to_base64(&self) -> String {
        Boc::encode_base64(self)
    }

    fn from_snake_bytes(bytes: &[u8]) -> Result<Self> {
        snake::write_snake(bytes)
    }

    fn to_snake_bytes(&self) -> Result<Vec<u8>> {
        snake::read_snake(exotic::open(self.as_ref())?)
    }

    fn tree(&self) -> impl Display {
        tree::Tree(self.as_ref())
    }
}
