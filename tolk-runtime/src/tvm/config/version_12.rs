//! The configuration of `Sandbox::new()`: version 12, with the prices of `@ton/sandbox` 0.41.
//!
//! Released tests and snapshots depend on every cell of it, so it never changes.

use tycho_types::cell::HashBytes;
use tycho_types::dict::Dict;
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    BlockchainConfig, BlockchainConfigParams, GasLimitsPrices, GlobalVersion, MsgForwardPrices,
    StoragePrices, WorkchainDescription, WorkchainFormat, WorkchainFormatBasic,
};

pub(super) fn params() -> Result<BlockchainConfigParams, CellError> {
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

pub(super) fn gas_prices(
    per_unit: u64,
    special_gas_limit: u64,
    block_gas_limit: u64,
) -> GasLimitsPrices {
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

pub(super) fn forward_prices(per_bit: u64) -> MsgForwardPrices {
    MsgForwardPrices {
        lump_price: per_bit * 1_000,
        bit_price: per_bit << 16,
        cell_price: (per_bit * 100) << 16,
        ihr_price_factor: 98_304,
        first_frac: 21_845,
        next_frac: 21_845,
    }
}
