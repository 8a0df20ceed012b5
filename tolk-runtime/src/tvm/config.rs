//! The chain's configuration, as contracts see it.

use std::sync::LazyLock;

use tycho_types::cell::HashBytes;
use tycho_types::dict::Dict;
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    BlockchainConfig, BlockchainConfigParams, GasLimitsPrices, GlobalVersion, MsgForwardPrices,
    StoragePrices, WorkchainDescription, WorkchainFormat, WorkchainFormatBasic,
};
use tycho_vm::{SmcInfoTonV6, UnpackedConfig};

use crate::Cell;

/// The dictionaries that are read whole: workchains, storage prices and special accounts.
const WALKED_PARAMS: [u32; 4] = [12, 18, 31, 100];

/// The configuration dictionary, and the prices in it that the TVM keeps at hand.
#[derive(Clone, Debug)]
pub(crate) struct Config {
    pub(crate) params: BlockchainConfigParams,
    pub(super) prices: UnpackedConfig,
}

impl Config {
    /// What reading [`Self::unreadable`] throws: a type check, cell or dictionary error.
    #[cfg(feature = "http")]
    pub(crate) const THROWN_IF_UNREADABLE: [i32; 3] = [7, 9, 10];

    /// The prices and limits of `@ton/sandbox`.
    pub(crate) fn standard() -> &'static Self {
        static STANDARD: LazyLock<Config> = LazyLock::new(|| {
            let params = standard_params().expect("the constants fit their fields");
            Config::new(params, 0).expect("the storage prices are there")
        });
        &STANDARD
    }

    /// Reads a configuration dictionary, with the storage prices that hold at `now`.
    pub(crate) fn from_root(root: Cell, now: u32) -> Result<Self, CellError> {
        let params = BlockchainConfigParams::from_raw(root);
        for number in WALKED_PARAMS {
            if params.as_dict().get(number)?.is_some_and(is_huge_tree) {
                return Err(CellError::CellOverflow);
            }
        }
        Self::new(params, now)
    }

    /// A configuration that makes any contract that reads it throw.
    #[cfg(feature = "http")]
    pub(crate) fn unreadable() -> Self {
        Self {
            params: BlockchainConfigParams::from_raw(Cell::default()),
            prices: UnpackedConfig {
                latest_storage_prices: None,
                global_id: None,
                mc_gas_prices: None,
                gas_prices: None,
                mc_fwd_prices: None,
                fwd_prices: None,
                size_limits_config: None,
            },
        }
    }

    fn new(params: BlockchainConfigParams, now: u32) -> Result<Self, CellError> {
        let prices = SmcInfoTonV6::unpack_config_partial(&params, now)?;
        Ok(Self { params, prices })
    }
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

fn standard_params() -> Result<BlockchainConfigParams, CellError> {
    let mut params = BlockchainConfig::new_empty(HashBytes([0x55; 32])).params;
    params.set_elector_address(&HashBytes([0x33; 32]))?;
    params.set_global_id(-239)?;
    params.set_global_version(&GlobalVersion {
        version: 12,
        capabilities: 494.into(),
    })?;
    let mut workchains = Dict::new();
    workchains.set(0, basechain())?;
    params.set_workchains(&workchains)?;
    params.set_storage_prices(&[StoragePrices {
        utime_since: 0,
        bit_price_ps: 1,
        cell_price_ps: 500,
        mc_bit_price_ps: 1_000,
        mc_cell_price_ps: 500_000,
    }])?;
    params.set_gas_prices(false, &gas_prices(400, 1_000_000, 10_000_000))?;
    params.set_gas_prices(true, &gas_prices(10_000, 70_000_000, 2_500_000))?;
    params.set_msg_forward_prices(false, &forward_prices(400))?;
    params.set_msg_forward_prices(true, &forward_prices(10_000))?;
    params.set_fundamental_addresses(&[HashBytes([0x33; 32])])?;
    Ok(params)
}

/// Written by hand, because tycho-types cannot read the form that TON now uses.
fn basechain() -> WorkchainDescription {
    WorkchainDescription {
        enabled_since: 0,
        actual_min_split: 0,
        min_split: 0,
        max_split: 4,
        active: true,
        accept_msgs: true,
        zerostate_root_hash: HashBytes::ZERO,
        zerostate_file_hash: HashBytes::ZERO,
        version: 0,
        format: WorkchainFormat::Basic(WorkchainFormatBasic {
            vm_version: -1,
            vm_mode: 0,
        }),
    }
}

fn gas_prices(per_unit: u64, special_gas_limit: u64, block_gas_limit: u64) -> GasLimitsPrices {
    GasLimitsPrices {
        gas_price: per_unit << 16,
        gas_limit: 1_000_000,
        special_gas_limit,
        gas_credit: 10_000,
        block_gas_limit,
        freeze_due_limit: 100_000_000,
        delete_due_limit: 1_000_000_000,
        flat_gas_limit: 100,
        flat_gas_price: per_unit * 100,
    }
}

fn forward_prices(per_bit: u64) -> MsgForwardPrices {
    MsgForwardPrices {
        lump_price: per_bit * 1_000,
        bit_price: per_bit << 16,
        cell_price: (per_bit * 100) << 16,
        ihr_price_factor: 98_304,
        first_frac: 21_845,
        next_frac: 21_845,
    }
}
