//! `Cell<T>`: a reference whose contents are decoded on demand.

use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use tycho_types::cell::Cell;

/// Tolk's `Cell<T>`: a cell that should hold a `T`. Nothing is checked until [`load`](Self::load).
///
/// ```
/// use tolk_runtime::Ref;
///
/// let reference = Ref::new(&(1u8, 2u32))?;
/// assert_eq!(reference.load()?, (1, 2));
/// assert_eq!(reference.cell().bit_len(), 40);
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
pub struct Ref<T> {
    pub(crate) cell: Cell,
    /// The field that this was read from, for errors.
    pub(crate) origin: &'static str,
    contents: PhantomData<fn() -> T>,
}

impl<T> Ref<T> {
    /// The cell.
    pub fn cell(&self) -> &Cell {
        &self.cell
    }
}

/// Takes the cell on trust, as Tolk's `cell as Cell<T>` does.
impl<T> From<Cell> for Ref<T> {
    fn from(cell: Cell) -> Self {
        Self {
            cell,
            origin: "",
            contents: PhantomData,
        }
    }
}

impl<T> From<Ref<T>> for Cell {
    fn from(reference: Ref<T>) -> Self {
        reference.cell
    }
}

impl<T> Clone for Ref<T> {
    fn clone(&self) -> Self {
        Self {
            cell: self.cell.clone(),
            ..*self
        }
    }
}

/// Compares the cells' hashes.
impl<T> PartialEq for Ref<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cell == other.cell
    }
}

impl<T> Eq for Ref<T> {}

impl<T> Hash for Ref<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.cell.repr_hash().hash(state);
    }
}
