//! The code that `tolk!` embeds beside a contract's own.

use std::cell::RefCell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::Interface;
use crate::{Cell, CellExt, Result};

/// The exported functions of one contract.
pub struct Exports {
    /// A BoC in which each is a method.
    pub code: &'static [u8],
    /// What they see as the contract's code when they run on no account.
    pub contract_code: Option<&'static [u8]>,
    /// Describes `code`.
    pub interface: Interface,
}

/// Decodes each BoC once for a thread. The bytes are static, so their place names them.
pub(crate) fn decoded(code: &'static [u8]) -> Result<Cell> {
    thread_local! {
        static DECODED: RefCell<HashMap<*const [u8], Cell>> = RefCell::default();
    }
    DECODED.with_borrow_mut(|decoded| match decoded.entry(code) {
        Entry::Occupied(known) => Ok(known.get().clone()),
        Entry::Vacant(place) => Ok(place.insert(Cell::from_boc(code)?).clone()),
    })
}
