//! Mainnet's configuration as of August 2026, in the forms that TON's `block.tlb` gives.
//!
//! Left out are the validators (32 to 37), the newest consensus settings (30), and all bridges but
//! one. That one and parameter -999 give the dictionary the forks that it has on the network, so
//! that `CONFIGPARAM` finds a price for the same gas.

use tycho_types::cell::{CellBuilder, CellFamily, HashBytes, Store};
use tycho_types::dict::{Dict, StoreDictKey};
use tycho_types::error::Error as CellError;
use tycho_types::models::{GasLimitsPrices, MsgForwardPrices, StoragePrices};
use tycho_types::num::{Tokens, VarUint248};

use super::account_key::AccountKey;
use super::limits::SizeLimits;
use super::version_12;
use crate::{Address, Cell};

pub(super) const VERSION: u32 = 15;
const CAPABILITIES: u64 = 1006;
const GLOBAL_ID: i32 = -239;
const COIN: u128 = 1_000_000_000;

const CONFIG: HashBytes = HashBytes([0x55; 32]);
const ELECTOR: HashBytes = HashBytes([0x33; 32]);
const MINTER: HashBytes = HashBytes::ZERO;
const BLACK_HOLE: HashBytes = HashBytes([0xff; 32]);
const ROOT_DNS: &str = "e56754f83426f69b09267bd876ac97c44821345b7e266bd956a7bfbfb98df35c";
const ETHEREUM_BRIDGE: &str = "dd24c4a1f2b88f8b7053513b5cc6c5a31bc44b2a72dcb4d8c0338af0f0d37ec5";
const ETHEREUM_ORACLES: &str = "b74dd9593f9bd8eaa2c514211258a0ea38c71252ebf876362514bc7742c8dfad";

/// The masterchain accounts that pay no fees, besides the minter and the elector: the bridges.
const SPECIAL: [&str; 6] = [
    ETHEREUM_BRIDGE,
    ETHEREUM_ORACLES,
    "4d5c0210b35daddaa219fac459dba0fdefb1fae4e97a0d0797739fe050d694ca",
    "c50f890366c81f5c4690c683d894c2940a767fff47da9abb0a4a3c125d4996bf",
    "a8ce6c36aa8ba536b2a5a833098a6c18f9ae3523dcb443f0ac38717dadd8c411",
    "ead7da389bde317c5fb285807ce507baad31c35fe5534b3c418785e901f64c68",
];

/// The addresses at which nothing can be deployed until 2027-02-21, one a line.
const SUSPENDED: &str = include_str!("suspended.txt");
const SUSPENDED_UNTIL: u32 = 1_803_189_600;

/// The code hash of the USDT wallet, and the gas that any message to it costs.
const PRECOMPILED: (&str, u64) = (
    "89468f02c78e570802e39979c8516fc38df07ea76a48357e0536f2ba7b3ee37b",
    1_000,
);

pub(super) fn params() -> Result<Dict<u32, Cell>, CellError> {
    let groups = [system_contracts()?, prices()?, limits()?, governance()?];
    let params = groups.into_iter().flatten();
    dictionary(params.map(|(number, value)| (number.cast_unsigned(), value)))
}

type Params = Vec<(i32, Cell)>;

fn system_contracts() -> Result<Params, CellError> {
    let special = SPECIAL.into_iter().map(hash).chain([MINTER, ELECTOR]);
    let (code, gas) = PRECOMPILED;
    let precompiled = dictionary([(hash(code), (0xb0_u8, gas))])?;
    let suspended = SUSPENDED.lines().map(|line| {
        let address: Address = line.parse().expect("the constants are addresses");
        (AccountKey::from(address), ())
    });
    let marker = "cbb9d1062954439a83a91f27835fb9d2e3e798910356650c3c493c9462346468";
    let burnt_share_of_fees = (1_u32, 2_u32);
    Ok(vec![
        (-999, cell(hash(marker))?),
        (0, cell(CONFIG)?),
        (1, cell(ELECTOR)?),
        (2, cell(MINTER)?),
        (4, cell(hash(ROOT_DNS))?),
        (5, cell((0x01_u8, Some(BLACK_HOLE), burnt_share_of_fees))?),
        (31, cell(dictionary(special.map(|account| (account, ())))?)?),
        (44, cell((0_u8, dictionary(suspended)?, SUSPENDED_UNTIL))?),
        (45, cell((0xc0_u8, precompiled))?),
        (71, ethereum_bridge()?),
    ])
}

fn prices() -> Result<Params, CellError> {
    let storage = |utime_since, bit_price_ps, cell_price_ps| {
        let prices = StoragePrices {
            utime_since,
            bit_price_ps,
            cell_price_ps,
            mc_bit_price_ps: 1_000,
            mc_cell_price_ps: 500_000,
        };
        (utime_since, prices)
    };
    let gas = GasLimitsPrices {
        gas_price: 4_369_067,
        flat_gas_price: 6_667,
        ..version_12::gas_prices(0, 1_000_000, 10_000_000)
    };
    let forwarding = MsgForwardPrices {
        lump_price: 66_667,
        bit_price: 4_369_067,
        cell_price: 436_906_667,
        ..version_12::forward_prices(0)
    };
    let masterchain_gas = version_12::gas_prices(10_000, 70_000_000, 2_500_000);
    Ok(vec![
        (
            18,
            root([storage(0, 1, 500), storage(1_777_500_000, 0, 135)])?,
        ),
        (20, cell(masterchain_gas)?),
        (21, cell(gas)?),
        (24, cell(version_12::forward_prices(10_000))?),
        (25, cell(forwarding)?),
    ])
}

fn limits() -> Result<Params, CellError> {
    let size = SizeLimits {
        library_cells: 200,
        extra_currencies: 0,
        library_loads: Some(3),
        ..SizeLimits::default()
    };
    let deferred_queue_size = 256_u32;
    let size = (
        (0x02_u8, size.message_bits, size.message_cells),
        (size.library_cells, size.data_depth),
        (size.external_bytes, size.external_depth),
        (size.account_cells, size.masterchain_account_cells),
        (size.public_libraries, deferred_queue_size),
        (
            size.extra_currencies,
            size.fixed_prefix_length,
            size.indexed_account_cells,
            size.library_loads,
        ),
    );
    // A block's bytes, gas and span of logical time: underloaded, at its soft and its hard limit.
    let block = |bytes: (u32, u32, u32), gas: (u32, u32, u32)| {
        let (tag, time) = (0xc3_u8, (1_000_u32, 5_000_u32, 10_000_u32));
        cell((0x5d_u8, (tag, bytes), (tag, gas), (tag, time)))
    };
    let masterchain_block = block((1 << 17, 1 << 19, 1 << 20), (200_000, 1_000_000, 2_500_000));
    let basechain_block = block(
        (1 << 18, 1 << 20, 1 << 21),
        (2_000_000, 10_000_000, 20_000_000),
    );
    let minted = [(239, 666_666_666_666), (-17_i32, 1_000_000_000_000)];
    let minted = minted.map(|(id, amount)| (id.cast_unsigned(), VarUint248::new(amount)));
    Ok(vec![
        (7, cell(dictionary(minted)?)?),
        (8, cell((0xc4_u8, VERSION, CAPABILITIES))?),
        (12, cell(dictionary([(0_u32, basechain()?)])?)?),
        (19, cell(GLOBAL_ID)?),
        (22, masterchain_block?),
        (23, basechain_block?),
        (43, cell(size)?),
    ])
}

/// A `workchain_v2`.
fn basechain() -> Result<CellBuilder, CellError> {
    let (enabled_since, monitored_split, min_split, max_split) =
        (1_573_821_854_u32, 0_u8, 0_u8, 2_u8);
    let basic_active_and_accepting = 0b111_u16 << 13;
    let zerostate = (
        hash("55b13f6d0e1d0c34c9c2160f6f918e92d82bf9ddcf8de2e4c94a3fdf39d15446"),
        hash("ee0bedfe4b32761fb35e9e1d8818ea720cad1a0e7b4d2ed673c488e72e910342"),
    );
    let (version, vm_version, vm_mode) = (0_u32, -1_i32, 0_u64);
    let (basic_format, timings_tag) = ((false, false, false, true), (false, false, false, false));
    let split_and_merge_seconds = (100_u32, 100_u32, 30_u32, 1_000_u32);
    let persistent_state_split = 4_u8;
    let mut builder = CellBuilder::new();
    (
        (
            0xa7_u8,
            enabled_since,
            monitored_split,
            min_split,
            max_split,
        ),
        (basic_active_and_accepting, zerostate, version),
        (basic_format, vm_version, vm_mode),
        (timings_tag, split_and_merge_seconds, persistent_state_split),
    )
        .store_into(&mut builder, Cell::empty_context())?;
    Ok(builder)
}

/// What the elector, the configuration contract and staking pools read.
fn governance() -> Result<Params, CellError> {
    let set = |numbers: &[i32]| root(numbers.iter().map(|number| (number.cast_unsigned(), ())));
    let mandatory = [
        0, 1, 9, 10, 12, 14, 15, 16, 17, 18, 20, 21, 22, 23, 24, 25, 28, 34,
    ];
    let critical = [-1001, -1000, 0, 1, 9, 10, 12, 14, 15, 16, 17, 32, 34, 36];
    // The least and most rounds, wins and losses; the least and most seconds; bit and cell prices.
    let proposal =
        |rounds: (u8, u8, u8, u8), terms: (u32, u32, u32, u32)| cell((0x36_u8, rounds, terms));
    let normal_proposal = proposal((2, 6, 2, 5), (1_000_000, 10_000_000, 1, 500))?;
    let critical_proposal = proposal((4, 7, 3, 5), (5_000_000, 20_000_000, 2, 1_000))?;
    let complaint_prices = (Tokens::new(COIN), Tokens::new(1), Tokens::new(500));
    let block_rewards = (Tokens::new(1_700_000_000), Tokens::new(COIN));
    let (term, elections_start, elections_end, stake_held) =
        (65_536_u32, 32_768_u32, 8_192_u32, 32_768_u32);
    let (most_validators, most_in_masterchain, fewest_validators) = (400_u16, 100_u16, 75_u16);
    let [least_stake, most_stake, least_total_stake] =
        [300_000, 10_000_000, 75_000_000].map(|coins| Tokens::new(coins * COIN));
    let stake_factor = 294_912_u32;
    let catchain = (0xc2_u8, 1_u8, 250_u32, 250_u32, 1_000_u32, 23_u32);
    let consensus = (
        (0xd9_u8, 1_u8, 3_u8),
        (2_000_u32, 16_000_u32, 3_u32, 8_u32, 4_u32),
        (2_097_152_u32, 10_485_760_u32, 5_u16, 10_000_u32),
    );
    Ok(vec![
        (9, set(&mandatory)?),
        (10, set(&critical)?),
        (11, cell((0x91_u8, normal_proposal, critical_proposal))?),
        (13, cell((0x1a_u8, complaint_prices))?),
        (14, cell((0x6b_u8, block_rewards))?),
        (
            15,
            cell((term, elections_start, elections_end, stake_held))?,
        ),
        (
            16,
            cell((most_validators, most_in_masterchain, fewest_validators))?,
        ),
        (
            17,
            cell((least_stake, most_stake, least_total_stake, stake_factor))?,
        ),
        (28, cell(catchain)?),
        (29, cell(consensus)?),
    ])
}

fn ethereum_bridge() -> Result<Cell, CellError> {
    /// Each oracle's account in the masterchain, and its address on Ethereum.
    #[rustfmt::skip]
    const ORACLES: [(&str, &str); 9] = [
        ("037ce6c352b36acfaea9affef131b5187245056c822f461d4548d79548b5abbe", "cf4a7c26186aa41390e246fa04115a0495085ab9"),
        ("092aac7823e5c408bb95853a9e63558c81b813a7c2ddde6ccdf8952880117864", "17dcab1b1481610f6c7a7a98cf0370dc0ec704a6"),
        ("2fa00161f81c8278a0f749986330dce2a2a0a60ce2ba4ba21a79e7d3c1899186", "32162caaed276e77ef63194820586c942009a962"),
        ("77a252d6aa1d4eb814933a724a599e0dc3136afc42cae79fe1fe568d3d5c3170", "ff441f9889aa475d9d3b1c638c59b84c5179846d"),
        ("782f9dda90fc3ee203a4dae40e7a75320d82ce6a27f6836b91a22bb59efd1c59", "fc5c6a2d01a984ba9eab7cf87a6d169aa9720c0c"),
        ("cfd82270efce0ed6a55df106e7f11090738120c40b3c45af8cddb0e1667dce7f", "c4c9bd836ab8b446519736166919e3d62491e041"),
        ("e250f65d28b382aea70da43b8518d1268ae070301d7c4c15cd8c38a67b0a4313", "0933738699dc733c46a0d4cbebda2f842e1ac7d9"),
        ("ed4c6193a0698e35e3ec907fd8e991be40b57d29c8390c85de2b006f097e1889", "7f2bbaac14f0f1834e6d0219f8855a5f619fe2c4"),
        ("ee2554d34e853c6f7a3bf89af9a5c52a7a7c56cc3358a72925be197bdca48803", "039f4e886432bd4f3cb5062f9861efef3f6ada28"),
    ];
    let oracles = dictionary(ORACLES.map(|(account, address)| (hash(account), hash(address))))?;
    let token = hash("582d872a1b094fc48f5de31d3b73f2d9be47def1");
    cell((
        hash(ETHEREUM_BRIDGE),
        hash(ETHEREUM_ORACLES),
        oracles,
        token,
    ))
}

/// Up to 64 hex digits, as 256 bits.
fn hash(digits: &str) -> HashBytes {
    let padded = format!("{digits:0>64}");
    padded.parse().expect("the constants are hex")
}

fn cell(value: impl Store) -> Result<Cell, CellError> {
    CellBuilder::build_from(value)
}

fn dictionary<K, V>(entries: impl IntoIterator<Item = (K, V)>) -> Result<Dict<K, V>, CellError>
where
    K: StoreDictKey,
    V: Store,
{
    // Building in bulk would have rustc write a sort and a tree for each of nine types of entry.
    let mut dictionary = Dict::new();
    for (key, value) in entries {
        dictionary.set(key, value)?;
    }
    Ok(dictionary)
}

/// A dictionary that cannot be empty, and so is the parameter's own cell.
fn root<V: Store>(entries: impl IntoIterator<Item = (u32, V)>) -> Result<Cell, CellError> {
    dictionary(entries)?
        .into_root()
        .ok_or(CellError::InvalidData)
}
