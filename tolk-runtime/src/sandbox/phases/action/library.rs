//! The action that adds a library to the account, or removes one.

use tycho_types::cell::HashBytes;
use tycho_types::dict::Dict;
use tycho_types::models::SimpleLib;

use super::progress::{BOUNCE_ON_FAILURE, Fault};
use crate::Cell;
use crate::sandbox::cells::Size;
use crate::sandbox::phases::draft::Draft;

const REMOVE: u8 = 0;
const ADD_PRIVATE: u8 = 1;
const ADD_PUBLIC: u8 = 2;

pub(super) enum Library {
    Cell(Cell),
    /// One that the account already has.
    Hash(HashBytes),
}

pub(super) fn change(
    draft: &Draft<'_>,
    libraries: &mut Dict<HashBytes, SimpleLib>,
    mode: u8,
    library: Library,
) -> Result<(), Fault> {
    let mode = mode & !BOUNCE_ON_FAILURE;
    if mode > ADD_PUBLIC {
        return Err(Fault::InvalidAction);
    }
    if draft.version >= 15 && (mode == ADD_PRIVATE || !draft.is_special) {
        return Err(Fault::LibraryForbidden);
    }
    let (hash, given) = match library {
        Library::Cell(cell) => (*cell.repr_hash(), Some(cell)),
        Library::Hash(hash) => (hash, None),
    };
    let broken = |_| Fault::BrokenLibraries;
    if mode == REMOVE {
        return libraries.remove_raw(hash).map(drop).map_err(broken);
    }
    let public = mode == ADD_PUBLIC;
    let held = libraries.get(hash).map_err(broken)?;
    let root = match held.filter(|held| *held.root.repr_hash() == hash) {
        Some(held) if held.public == public => return Ok(()),
        Some(held) => held.root,
        None => given.ok_or(Fault::UnknownLibrary)?,
    };
    let max_cells = draft.limits().library_cells.into();
    let size = Size::of([root.as_ref()], max_cells);
    if size.cells > max_cells || size.has_too_deep_proofs() {
        return Err(Fault::LibraryTooLarge);
    }
    libraries
        .set(hash, SimpleLib { public, root })
        .map(drop)
        .map_err(broken)
}
