//! The traits of Tolk values, and the machinery of their three forms: cells, stack and JSON.

pub(crate) mod bit_window;
pub(crate) mod declared;
#[cfg(feature = "proptest")]
pub(crate) mod draw;
pub(crate) mod enumeration;
pub(crate) mod json;
pub(crate) mod layout;
mod macros;
pub(crate) mod map;
mod option;
pub(crate) mod reader;
#[cfg(feature = "serde")]
pub(crate) mod serde;
pub(crate) mod stack;
pub(crate) mod tensor;
pub(crate) mod union;
mod values;

use std::fmt::Debug;

use tycho_types::cell::{Cell, CellBuilder};

#[cfg(feature = "proptest")]
use self::draw::Draw;
use self::json::Json;
use self::layout::CellLayout;
use self::reader::Reader;
use self::stack::{StackLayout, StackReader};
use crate::{Result, Slice, Unknown};

/// Asks nothing of a [`Value`]: only the `proptest` feature draws random ones.
#[cfg(not(feature = "proptest"))]
pub trait Draw {}

#[cfg(not(feature = "proptest"))]
impl<T> Draw for T {}

/// The Rust form of a Tolk type.
///
/// The runtime and [`tolk!`](crate::tolk) implement it; its items are not public API. Use it as a
/// bound, and [`Pack`] and [`Unpack`] for the types that also go into cells.
pub trait Value: Clone + Debug + PartialEq + Draw {
    #[doc(hidden)]
    const LAYOUT: CellLayout;

    /// The layout of `Self?`.
    #[doc(hidden)]
    const OPTION_LAYOUT: CellLayout = CellLayout::bits(1).then(Self::LAYOUT);

    /// Whether `Self?` adds null to this type's own variants, instead of wrapping it.
    #[doc(hidden)]
    const IS_UNION: bool = false;

    #[doc(hidden)]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()>;

    #[doc(hidden)]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self>;

    /// Packs `Self?`, which is not a flag and a value for every type.
    #[doc(hidden)]
    #[inline]
    fn pack_option(value: Option<&Self>, builder: &mut CellBuilder) -> Result<()> {
        option::pack_flagged(value, builder)
    }

    #[doc(hidden)]
    #[inline]
    fn unpack_option(reader: &mut Reader<'_>) -> Result<Option<Self>> {
        option::unpack_flagged(reader)
    }

    /// Tells a lazily decoded value which field it came from, for its later errors.
    #[doc(hidden)]
    #[inline(always)]
    fn set_origin(&mut self, _field: &'static str) {}

    /// The number of stack slots.
    #[doc(hidden)]
    fn stack_width(_layout: &StackLayout) -> usize {
        1
    }

    #[doc(hidden)]
    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()>;

    #[doc(hidden)]
    fn read_stack(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<Self>;

    /// Whether the one slot of a `Self?` means null.
    #[doc(hidden)]
    fn is_null_slot(slot: &Unknown) -> bool {
        matches!(slot, Unknown::Null)
    }

    #[doc(hidden)]
    fn to_json(&self) -> Result<Json>;

    #[doc(hidden)]
    fn from_json(json: Json) -> Result<Self>;
}

/// A value that Tolk can write into a cell.
#[diagnostic::on_unimplemented(
    message = "Tolk cannot serialize `{Self}`",
    note = "`int` and `unknown` have no encoding in a cell: use a sized type such as `int32` or `coins`"
)]
pub trait Pack: Value {
    /// The cell that Tolk's `toCell()` gives.
    #[inline]
    fn to_cell(&self) -> Result<Cell> {
        pack_cell(self)
    }
}

/// A value that Tolk can read from a cell.
#[diagnostic::on_unimplemented(
    message = "Tolk cannot deserialize `{Self}`",
    note = "`int`, `unknown` and `builder` cannot be read from a cell"
)]
pub trait Unpack: Value {
    /// Reads a whole cell, as Tolk's `fromCell` does: data left over is an error.
    #[inline]
    fn from_cell(cell: &Cell) -> Result<Self> {
        Reader::of_cell(cell)?.read_all()
    }

    /// Reads a whole slice. [`Slice::load`] reads a value and leaves the rest.
    fn from_slice(slice: &Slice) -> Result<Self> {
        slice.reader().read_all()
    }
}

#[inline]
pub(crate) fn pack_cell<T: Value>(value: &T) -> Result<Cell> {
    let mut builder = CellBuilder::new();
    value.pack(&mut builder)?;
    Ok(builder.build()?)
}
