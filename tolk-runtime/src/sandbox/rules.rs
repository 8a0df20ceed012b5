//! A configuration as transactions read it: prices, workchains, and accounts that are set apart.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use tycho_types::cell::{HashBytes, Load};
use tycho_types::dict::{Dict, RawDict};
use tycho_types::error::Error as CellError;
use tycho_types::models::{GasLimitsPrices, MsgForwardPrices, StorageUsed};

use super::cells::Size;
use crate::tvm::{AccountKey, Config, SizeLimits};
use crate::{Address, Cell, ChainError};

pub(super) const MASTERCHAIN: i8 = -1;

/// Prices are in 65,536ths of a nanocoin.
const PRICE_UNIT: u128 = 1 << 16;

#[derive(Debug)]
pub(super) struct Rules {
    pub(super) config: Arc<Config>,
    masterchain: Tariff,
    basechain: Tariff,
    /// The workchains that take messages, with the lengths of their addresses.
    workchains: BTreeMap<i32, AddressLengths>,
    config_account: HashBytes,
    special: Dict<HashBytes, ()>,
    black_hole: Option<HashBytes>,
    suspended: Dict<AccountKey, ()>,
    suspended_until: u32,
}

/// The prices of one chain. Fees are in nanocoins.
#[derive(Debug)]
pub(super) struct Tariff {
    pub(super) gas: GasLimitsPrices,
    forwarding: MsgForwardPrices,
}

#[derive(Debug)]
struct AddressLengths {
    least: u16,
    most: u16,
    step: u16,
}

impl Rules {
    pub(super) fn standard() -> Arc<Self> {
        static RULES: LazyLock<Arc<Rules>> = LazyLock::new(|| {
            Rules::new(Config::standard()).expect("the built-in configuration is complete")
        });
        RULES.clone()
    }

    pub(super) fn mainnet() -> Arc<Self> {
        static RULES: LazyLock<Arc<Rules>> = LazyLock::new(|| {
            Rules::new(Config::mainnet()).expect("the built-in configuration is complete")
        });
        RULES.clone()
    }

    /// Reads the root of a configuration dictionary.
    pub(super) fn from_root(root: Cell) -> Result<Arc<Self>, ChainError> {
        Self::new(Config::from_root(root).map_err(|error| {
            ChainError::InvalidInput(format!(
                "the configuration is not a dictionary of parameters with storage prices in \
                 parameter 18, or is too large: {error}"
            ))
        })?)
    }

    fn new(config: Arc<Config>) -> Result<Arc<Self>, ChainError> {
        let tariff = |gas, forwarding| {
            Ok::<_, ChainError>(Tariff {
                gas: required(&config, gas, gas_prices)?,
                forwarding: required(&config, forwarding, |cell| cell.parse())?,
            })
        };
        if config.param(43).is_some() {
            required(&config, 43, |cell| cell.parse::<SizeLimits>())?;
        }
        let (suspended, suspended_until) = match config.optional(44) {
            Some((0_u8, addresses, until)) => (addresses, until),
            _ => Default::default(),
        };
        Ok(Arc::new(Self {
            masterchain: tariff(20, 24)?,
            basechain: tariff(21, 25)?,
            workchains: required(&config, 12, workchains)?,
            config_account: required(&config, 0, |cell| cell.parse())?,
            special: config.optional(31).unwrap_or_default(),
            black_hole: match config.optional(5) {
                Some((1_u8, account)) => account,
                _ => None,
            },
            suspended,
            suspended_until,
            config,
        }))
    }

    pub(super) fn tariff(&self, is_masterchain: bool) -> &Tariff {
        match is_masterchain {
            true => &self.masterchain,
            false => &self.basechain,
        }
    }

    /// Whether the account is one of the system's, which pay no fees and have no size limit.
    pub(super) fn is_special(&self, address: Address) -> bool {
        let hash = HashBytes(address.hash);
        address.workchain == MASTERCHAIN
            && (hash == self.config_account || self.special.contains_key(hash) == Ok(true))
    }

    /// Whether coins sent to the account are burnt.
    pub(super) fn is_black_hole(&self, address: Address) -> bool {
        address.workchain == MASTERCHAIN && self.black_hole == Some(HashBytes(address.hash))
    }

    /// Whether deploying at the address is forbidden.
    pub(super) fn is_suspended(&self, address: Address, now: u32) -> bool {
        let key = AccountKey::from(address);
        now < self.suspended_until && self.suspended.contains_key(key) == Ok(true)
    }

    /// Whether a message may be sent to an address of this workchain and length.
    pub(super) fn is_reachable(&self, workchain: i32, bits: u16) -> bool {
        if workchain == i32::from(MASTERCHAIN) {
            return bits == 256;
        }
        self.workchains.get(&workchain).is_some_and(|lengths| {
            (lengths.least..=lengths.most).contains(&bits)
                && (bits == lengths.most || (bits - lengths.least).is_multiple_of(lengths.step))
        })
    }

    /// Whether a bounce in the short format starts with some of the message's body.
    pub(super) fn bounces_carry_body(&self) -> bool {
        self.config.capabilities & 4 != 0
    }

    /// The fee for keeping `used` from one time to another, at the prices of each period between.
    pub(super) fn storage_fee(
        &self,
        is_masterchain: bool,
        used: &StorageUsed,
        from: u32,
        mut to: u32,
    ) -> u128 {
        let (cells, bits) = (
            u128::from(used.cells.into_inner()),
            u128::from(used.bits.into_inner()),
        );
        let mut total = 0_u128;
        for prices in self.config.storage_prices().rev() {
            let (cell_price, bit_price) = match is_masterchain {
                true => (prices.mc_cell_price_ps, prices.mc_bit_price_ps),
                false => (prices.cell_price_ps, prices.bit_price_ps),
            };
            let rate = cells * u128::from(cell_price) + bits * u128::from(bit_price);
            let seconds = to.saturating_sub(from.max(prices.utime_since));
            total = total.saturating_add(rate.saturating_mul(seconds.into()));
            to = to.min(prices.utime_since);
        }
        total.div_ceil(PRICE_UNIT)
    }
}

impl Tariff {
    pub(super) fn gas_fee(&self, gas: u64) -> u128 {
        let metered = u128::from(gas.saturating_sub(self.gas.flat_gas_limit));
        u128::from(self.gas.flat_gas_price)
            + (metered * u128::from(self.gas.gas_price)).div_ceil(PRICE_UNIT)
    }

    /// The most gas that `coins` pay for, up to the limit of one transaction.
    pub(super) fn gas_for(&self, coins: u128) -> u64 {
        if coins >= self.gas_fee(self.gas.gas_limit) {
            return self.gas.gas_limit;
        }
        // Being under the fee for the limit, the coins are few and the price is not zero.
        coins
            .checked_sub(self.gas.flat_gas_price.into())
            .map_or(0, |metered| {
                self.gas.flat_gas_limit
                    + (metered * PRICE_UNIT / u128::from(self.gas.gas_price)) as u64
            })
    }

    /// The fee for a message that has `size` below its root cell.
    pub(super) fn forward_fee(&self, size: Size) -> u128 {
        let prices = &self.forwarding;
        let cells = u128::from(size.cells) * u128::from(prices.cell_price);
        let bits = u128::from(size.bits) * u128::from(prices.bit_price);
        u128::from(prices.lump_price) + (cells + bits).div_ceil(PRICE_UNIT)
    }

    /// The part of a forwarding fee that the sender's transaction collects. The rest travels on.
    pub(super) fn collected_part(&self, forward_fee: u128) -> u128 {
        forward_fee * u128::from(self.forwarding.first_frac) / PRICE_UNIT
    }

    /// What each cell of a message costs if the message is examined and then not sent.
    pub(super) fn fine_per_cell(&self) -> u128 {
        u128::from(self.forwarding.cell_price) / PRICE_UNIT / 4
    }
}

fn required<T>(
    config: &Config,
    number: u32,
    read: impl FnOnce(&Cell) -> Result<T, CellError>,
) -> Result<T, ChainError> {
    let invalid = |fault: &str| {
        ChainError::InvalidInput(format!("parameter {number} of the configuration {fault}"))
    };
    let cell = config.param(number).ok_or_else(|| invalid("is absent"))?;
    read(&cell).map_err(|error| invalid(&format!("cannot be read: {error}")))
}

fn gas_prices(cell: &Cell) -> Result<GasLimitsPrices, CellError> {
    const FLAT_PREFIX: (u8, u16) = (0xd1, 136);
    const WITHOUT_SPECIAL_LIMIT: u8 = 0xdd;

    let slice = cell.as_slice()?;
    let form_at = if slice.get_u8(0)? == FLAT_PREFIX.0 {
        FLAT_PREFIX.1
    } else {
        0
    };
    let form = slice.get_u8(form_at)?;
    let mut prices = cell.parse::<GasLimitsPrices>()?;
    if form == WITHOUT_SPECIAL_LIMIT {
        prices.special_gas_limit = prices.gas_limit;
    }
    Ok(prices)
}

fn workchains(cell: &Cell) -> Result<BTreeMap<i32, AddressLengths>, CellError> {
    let mut workchains = BTreeMap::new();
    for entry in cell.parse::<RawDict<32>>()?.iter() {
        let (key, mut description) = entry?;
        if !matches!(description.load_u8()?, 0xa6 | 0xa7) {
            return Err(CellError::InvalidTag);
        }
        let (since_and_splits, flags_zerostate_version_and_tag) = (32 + 3 * 8, 13 + 512 + 32 + 4);
        description.skip_first(since_and_splits, 0)?;
        let (is_basic, _is_active, takes_messages) =
            <(bool, bool, bool)>::load_from(&mut description)?;
        description.skip_first(flags_zerostate_version_and_tag, 0)?;
        let mut length = || match is_basic {
            true => Ok(256),
            false => description.load_uint(12).map(|bits| bits as u16),
        };
        let (least, most, step) = (length()?, length()?, length()?);
        if takes_messages {
            let id = key.as_data_slice().load_u32()?.cast_signed();
            workchains.insert(id, AddressLengths { least, most, step });
        }
    }
    Ok(workchains)
}
