//! The chain's configuration, as contracts see it.
//!
//! A getter can run with any part of it absent. What a transaction cannot do without, the sandbox
//! reads on top of this.

mod account_key;
mod limits;
mod mainnet;
mod version_12;

#[cfg(feature = "sandbox")]
pub(crate) use account_key::AccountKey;
pub(crate) use limits::SizeLimits;

use std::sync::{Arc, LazyLock};

use tycho_types::cell::{CellSliceParts, HashBytes, Load};
use tycho_types::dict::{Dict, RawDict};
use tycho_types::error::Error as CellError;
use tycho_types::models::StoragePrices;

use super::machine::KNOWN_VERSIONS;
use crate::Cell;

/// The dictionaries that may be read whole: workchains, storage prices and special accounts.
const WALKED_PARAMS: [u32; 3] = [12, 18, 31];

/// What the TVM keeps at hand after the storage prices: the global id, the prices of gas and of
/// forwarding in the masterchain and the basechain, and the size limits.
const UNPACKED_PARAMS: [u32; 6] = [19, 20, 21, 24, 25, 43];

/// The configuration dictionary, with the parts that every run needs already read.
#[derive(Debug, Default)]
pub(crate) struct Config {
    params: Dict<u32, Cell>,
    stated_version: u32,
    pub(crate) capabilities: u64,
    /// Oldest first, each with the bits that it was read from.
    storage_prices: Vec<(StoragePrices, CellSliceParts)>,
    pub(super) unpacked: [Option<Cell>; UNPACKED_PARAMS.len()],
    pub(crate) limits: SizeLimits,
    /// The fixed gas of some contracts, after a tag, by the hash of their code.
    precompiled: Dict<HashBytes, (u8, u64)>,
}

impl Config {
    /// What reading [`Self::unreadable`] throws: a type check, cell or dictionary error.
    #[cfg(feature = "http")]
    pub(crate) const THROWN_IF_UNREADABLE: [i32; 3] = [7, 9, 10];

    /// Version 12, with the prices and limits of `@ton/sandbox`.
    pub(crate) fn standard() -> Arc<Self> {
        static STANDARD: LazyLock<Arc<Config>> = LazyLock::new(|| {
            let params = version_12::params().map(|params| params.as_dict().clone());
            let config = params.and_then(Config::new);
            Arc::new(config.expect("the constants fit their fields"))
        });
        STANDARD.clone()
    }

    /// Mainnet's, without its validators.
    pub(crate) fn mainnet() -> Arc<Self> {
        static MAINNET: LazyLock<Arc<Config>> = LazyLock::new(|| {
            let config = mainnet::params().and_then(Config::new);
            Arc::new(config.expect("the constants fit their fields"))
        });
        MAINNET.clone()
    }

    /// Reads the root of a configuration dictionary.
    pub(crate) fn from_root(root: Cell) -> Result<Arc<Self>, CellError> {
        let params = Dict::<u32, Cell>::from_raw(Some(root));
        for number in WALKED_PARAMS {
            if params.get(number)?.is_some_and(is_huge_tree) {
                return Err(CellError::CellOverflow);
            }
        }
        Self::new(params).map(Arc::new)
    }

    /// Mainnet's version, in a configuration that makes any contract that reads it throw.
    #[cfg(feature = "http")]
    pub(crate) fn unreadable() -> Arc<Self> {
        Arc::new(Self {
            params: Dict::from_raw(Some(Cell::default())),
            stated_version: mainnet::VERSION,
            precompiled: Self::mainnet().precompiled.clone(),
            ..Self::default()
        })
    }

    fn new(params: Dict<u32, Cell>) -> Result<Self, CellError> {
        let mut config = Self {
            storage_prices: storage_prices(params.get(18)?.ok_or(CellError::CellUnderflow)?)?,
            params,
            ..Self::default()
        };
        for (slot, number) in config.unpacked.iter_mut().zip(UNPACKED_PARAMS) {
            *slot = config.params.get(number)?;
        }
        if let Some((0xc4_u8, version, capabilities)) = config.optional(8) {
            (config.stated_version, config.capabilities) = (version, capabilities);
        }
        if let Some((0xc0_u8, contracts)) = config.optional(45) {
            config.precompiled = contracts;
        }
        config.limits = config.optional(43).unwrap_or_default();
        Ok(config)
    }

    pub(crate) fn root(&self) -> Cell {
        self.params.root().clone().unwrap_or_default()
    }

    pub(crate) fn param(&self, number: u32) -> Option<Cell> {
        self.params.get(number).ok().flatten()
    }

    /// A parameter that counts as absent if it is malformed.
    pub(crate) fn optional<T: for<'a> Load<'a>>(&self, number: u32) -> Option<T> {
        self.param(number)?.parse().ok()
    }

    /// The global version whose rules apply: the nearest known one to that of parameter 8.
    pub(crate) fn version(&self) -> u32 {
        (self.stated_version).clamp(*KNOWN_VERSIONS.start(), *KNOWN_VERSIONS.end())
    }

    /// The version that parameter 8 states.
    #[cfg(feature = "sandbox")]
    pub(crate) fn stated_version(&self) -> u32 {
        self.stated_version
    }

    /// Every storage price that there has been or will be, oldest first.
    #[cfg(feature = "sandbox")]
    pub(crate) fn storage_prices(&self) -> impl DoubleEndedIterator<Item = &StoragePrices> {
        self.storage_prices.iter().map(|(prices, _)| prices)
    }

    pub(super) fn storage_prices_at(&self, now: u32) -> Option<&CellSliceParts> {
        let mut periods = self.storage_prices.iter();
        let (_, bits) = periods.rfind(|(prices, _)| prices.utime_since <= now)?;
        Some(bits)
    }

    /// The gas that the network charges for any message to this code, if that is fixed.
    pub(crate) fn precompiled_gas(&self, code: &Cell) -> Option<u64> {
        match self.precompiled.get(code.repr_hash()) {
            Ok(Some((0xb0, gas))) => Some(gas),
            _ => None,
        }
    }
}

fn storage_prices(root: Cell) -> Result<Vec<(StoragePrices, CellSliceParts)>, CellError> {
    let mut periods = Vec::new();
    for bits in RawDict::<32>::from(Some(root)).values_owned() {
        let (range, cell) = bits?;
        let prices = StoragePrices::load_from(&mut range.apply(&cell)?)?;
        periods.push((prices, (range, cell)));
    }
    periods.sort_by_key(|(prices, _)| prices.utime_since);
    Ok(periods)
}

/// A few shared cells can describe a dictionary that no walk would finish.
fn is_huge_tree(root: Cell) -> bool {
    const MAX_CELLS: usize = 10_000;

    let mut pending = vec![root.as_ref()];
    for _ in 0..MAX_CELLS {
        let Some(cell) = pending.pop() else {
            return false;
        };
        pending.extend(cell.references());
    }
    true
}
