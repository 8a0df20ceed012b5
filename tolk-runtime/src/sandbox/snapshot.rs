//! A saved state of a sandbox, and the format in which it is stored.

use std::collections::BTreeMap;

use tycho_types::boc::Boc;
use tycho_types::cell::{CellBuilder, CellSlice, HashBytes, Load};
use tycho_types::dict::Dict;
use tycho_types::error::Error as CellError;
use tycho_types::models::{ShardAccount, StdAddr};

use super::entry::Entry;
use super::ledger::{Ledger, published};
use super::rules::Rules;
use crate::chain::stored;
use crate::tvm::Libraries;
use crate::{Address, Cell, ChainError};

const MAGIC: u32 = u32::from_be_bytes(*b"tsnp");
const VERSION: u8 = 1;

/// A sandbox's accounts, libraries, configuration and clock at one moment.
///
/// Its bytes are a BoC that every later release reads:
///
/// ```text
/// snapshot#74736e70 version:(## 8) { version = 1 } now:uint32 lt:uint64 random_seed:bits256
///     config:^(Hashmap 32 ^Cell)
///     libraries:(HashmapE 256 ^Cell)
///     accounts:(HashmapE 267 ShardAccount) = Snapshot;
/// ```
#[derive(Clone, Debug)]
pub struct Snapshot(pub(super) Ledger);

impl Snapshot {
    /// The bytes to store.
    pub fn to_bytes(&self) -> Result<Vec<u8>, ChainError> {
        let ledger = &self.0;
        let mut libraries = Dict::<HashBytes, Cell>::new();
        for entry in ledger.libraries.0.iter() {
            let (hash, library) = entry?;
            libraries.set(hash, library.lib)?;
        }
        let mut accounts = Dict::<StdAddr, ShardAccount>::new();
        for (address, entry) in &ledger.accounts {
            accounts.set(StdAddr::from(*address), &entry.stored)?;
        }
        let clocks = (ledger.now, ledger.lt, HashBytes(ledger.random_seed));
        let state = (ledger.rules.config.root(), libraries, accounts);
        let root = CellBuilder::build_from((MAGIC, VERSION, clocks, state))?;
        Ok(stored::to_bytes(&root))
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote, in this release or an earlier one.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ChainError> {
        let invalid = |reason: &dyn std::fmt::Display| {
            ChainError::InvalidInput(format!("the bytes are not a sandbox snapshot: {reason}"))
        };
        let root = Boc::decode(bytes).map_err(|error| invalid(&error))?;
        let mut slice = root.as_slice().map_err(|error| invalid(&error))?;
        match <(u32, u8)>::load_from(&mut slice) {
            Ok((MAGIC, VERSION)) => {
                load_ledger(slice, bytes.len()).map_err(|error| invalid(&error))
            }
            Ok((MAGIC, version)) => Err(ChainError::InvalidInput(format!(
                "the snapshot has version {version}, and this release reads up to {VERSION}"
            ))),
            _ => Err(invalid(&"it does not start as one")),
        }
        .map(Self)
    }
}

/// Each real entry takes more than a byte, so more than `size` of them come from shared cells.
fn load_ledger(mut slice: CellSlice<'_>, size: usize) -> Result<Ledger, CellError> {
    let (now, lt, random_seed) = <(u32, u64, HashBytes)>::load_from(&mut slice)?;
    let rules = Rules::from_root(slice.load_reference_cloned()?);
    let rules = rules.map_err(|_| CellError::InvalidData)?;
    let mut libraries = Libraries::default();
    for entry in Dict::<HashBytes, Cell>::load_from(&mut slice)?.iter() {
        let (hash, library) = entry?;
        if hash != *library.repr_hash() {
            return Err(CellError::InvalidData);
        }
        libraries.add(library)?;
    }
    let mut accounts = BTreeMap::new();
    for entry in Dict::<StdAddr, ShardAccount>::load_from(&mut slice)?.iter() {
        let (address, stored) = entry?;
        let address = Address::new(address.workchain, address.address.0);
        let entry = Entry::new(stored)?;
        if accounts.insert(address, entry).is_some() || accounts.len() > size {
            return Err(CellError::InvalidData);
        }
    }
    if !slice.is_empty() || lt > i64::MAX.cast_unsigned() {
        return Err(CellError::InvalidData);
    }
    // The format does not say who added a library: the test did, unless an account publishes it.
    let mut pinned_libraries = libraries.clone();
    for library in published(&accounts) {
        pinned_libraries.0.remove_raw(library.repr_hash())?;
    }
    Ok(Ledger {
        accounts,
        libraries,
        pinned_libraries,
        rules,
        now,
        lt,
        random_seed: random_seed.0,
    })
}
