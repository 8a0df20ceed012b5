//! What a contract is told about itself, its message and the chain: the register `c7`.

use num_bigint::{BigInt, Sign};
use tycho_types::cell::{CellBuilder, CellSliceParts};
use tycho_types::error::Error as CellError;
use tycho_types::models::{ExtraCurrencyCollection, StdAddr};
use tycho_vm::{
    OwnedCellSlice, RcStackValue, SafeRc, SmcInfoBase, Stack, Tuple, UnpackedInMsgSmcInfo, tuple,
};

use super::Config;
use super::blocks::previous_blocks;
use crate::{Address, Cell};

/// Coins are in nanocoins throughout.
pub(crate) struct Context<'a> {
    pub(crate) config: &'a Config,
    pub(crate) now: u32,
    pub(crate) block_lt: u64,
    pub(crate) lt: u64,
    pub(crate) random_seed: [u8; 32],
    /// The number of the newest masterchain block, where the blocks are a sandbox's.
    pub(crate) latest_block: Option<u32>,
    pub(crate) address: Address,
    pub(crate) code: Option<&'a Cell>,
    pub(crate) balance: u128,
    pub(crate) extra_currencies: &'a ExtraCurrencyCollection,
    pub(crate) storage_fee: u128,
    pub(crate) storage_debt: u128,
    pub(crate) precompiled_gas: Option<u64>,
    /// A getter and a tick-tock transaction have none.
    pub(crate) message: Option<MessageContext<'a>>,
}

#[cfg_attr(not(feature = "sandbox"), allow(dead_code))]
pub(crate) struct MessageContext<'a> {
    pub(crate) bounceable: bool,
    pub(crate) bounced: bool,
    pub(crate) source: CellSliceParts,
    pub(crate) forward_fee: u128,
    pub(crate) created_lt: u64,
    pub(crate) created_at: u32,
    pub(crate) original_value: u128,
    /// What the storage phase has left of the value.
    pub(crate) value: u128,
    pub(crate) extra_currencies: &'a ExtraCurrencyCollection,
    pub(crate) state: Option<&'a Cell>,
}

impl Context<'_> {
    pub(crate) fn build(self) -> Result<SafeRc<Tuple>, CellError> {
        let address = CellBuilder::build_from(StdAddr::from(self.address))?;
        let incoming_value = match &self.message {
            Some(message) => currencies(message.value, message.extra_currencies),
            None => currencies(0, &ExtraCurrencyCollection::new()),
        };
        let message = match self.message {
            Some(message) => SafeRc::new(message.into_tuple()),
            None => UnpackedInMsgSmcInfo::empty_msg_tuple(),
        };
        let parameters = tuple![
            int SmcInfoBase::MAGIC,
            raw Stack::make_zero(), // actions so far
            raw Stack::make_zero(), // messages so far
            int self.now,
            int self.block_lt,
            int self.lt,
            int BigInt::from_bytes_be(Sign::Plus, &self.random_seed),
            raw currencies(self.balance, self.extra_currencies),
            raw slice(address.into()),
            cell self.config.root(),
            raw cell_or_null(self.code),
            raw incoming_value,
            int self.storage_fee,
            raw or_null(self.latest_block.map(previous_blocks)),
            raw unpacked_config(self.config, self.now),
            int self.storage_debt,
            raw or_null(self.precompiled_gas.map(|gas| SafeRc::new_dyn_value(BigInt::from(gas)))),
            raw message.into_dyn_value(),
        ];
        Ok(SafeRc::new(vec![SafeRc::new_dyn_value(parameters)]))
    }
}

impl MessageContext<'_> {
    fn into_tuple(self) -> Tuple {
        tuple![
            raw Stack::make_bool(self.bounceable),
            raw Stack::make_bool(self.bounced),
            raw slice(self.source),
            int self.forward_fee,
            int self.created_lt,
            int self.created_at,
            int self.original_value,
            int self.value,
            raw cell_or_null(self.extra_currencies.as_dict().root().as_ref()),
            raw cell_or_null(self.state),
        ]
    }
}

fn unpacked_config(config: &Config, now: u32) -> RcStackValue {
    let storage_prices = config.storage_prices_at(now).cloned();
    let others = (config.unpacked.iter()).map(|param| param.clone().map(CellSliceParts::from));
    let params = [storage_prices].into_iter().chain(others);
    SafeRc::new_dyn_value(Tuple::from_iter(params.map(|it| or_null(it.map(slice)))))
}

fn currencies(coins: u128, extra: &ExtraCurrencyCollection) -> RcStackValue {
    let extra = cell_or_null(extra.as_dict().root().as_ref());
    SafeRc::new_dyn_value(tuple![int coins, raw extra])
}

fn slice(parts: CellSliceParts) -> RcStackValue {
    SafeRc::new_dyn_value(OwnedCellSlice::from(parts))
}

fn cell_or_null(cell: Option<&Cell>) -> RcStackValue {
    or_null(cell.cloned().map(SafeRc::new_dyn_value))
}

fn or_null(value: Option<RcStackValue>) -> RcStackValue {
    value.unwrap_or_else(Stack::make_null)
}
