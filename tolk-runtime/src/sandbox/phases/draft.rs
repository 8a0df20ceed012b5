//! The account while its transaction runs, and the block around it.

use tycho_types::cell::HashBytes;
use tycho_types::error::Error as CellError;
use tycho_types::models::{AccountState, ExtraCurrencyCollection, StateInit, StdAddr};

use crate::sandbox::cells::CellIndex;
use crate::sandbox::entry::Entry;
use crate::sandbox::rules::{MASTERCHAIN, Rules, Tariff};
use crate::tvm::Observer;
use crate::tvm::{DebugLog, Libraries, SizeLimits};
use crate::{Address, Cell};

/// All that a transaction reads besides its account and its message.
pub(crate) struct Block<'a> {
    pub(in crate::sandbox) rules: &'a Rules,
    pub(crate) libraries: &'a Libraries,
    pub(crate) now: u32,
    /// Later than the account's last transaction, and than the message.
    pub(crate) lt: u64,
    pub(crate) random_seed: [u8; 32],
    pub(crate) latest_masterchain_block: u32,
}

/// Why there is no transaction.
pub(crate) enum Halt {
    /// An external message was not accepted.
    Rejected,
    /// No chain could be in this state, or be given this message.
    Impossible(String),
}

impl From<CellError> for Halt {
    fn from(error: CellError) -> Self {
        Self::Impossible(error.to_string())
    }
}

/// What a transaction leaves behind that the chain does not record.
#[derive(Default)]
pub(crate) struct Observations<'a> {
    /// Watches the code run, when the transaction is made again for a backtrace or a profile.
    pub(crate) observer: Option<&'a mut dyn Observer>,
    pub(crate) log: DebugLog,
    pub(crate) exit_code: Option<i32>,
    pub(crate) missing_library: Option<[u8; 32]>,
    /// The result code that the last skipped message would have failed with.
    pub(crate) skipped_for: Option<i32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Uninitialized,
    Active,
    Frozen(HashBytes),
    Deleted,
}

/// Coins are in nanocoins throughout.
pub(super) struct Draft<'a> {
    pub(super) block: &'a Block<'a>,
    pub(super) version: u32,
    pub(super) address: Address,
    pub(super) before: &'a Entry,
    /// The address as the account stores it. Before version 10 that could have an anycast prefix.
    pub(super) stored_address: StdAddr,
    pub(super) is_special: bool,
    pub(super) status: Status,
    /// Meaningful while the account is active.
    pub(super) state: StateInit,
    pub(super) index: CellIndex,
    pub(super) balance: u128,
    pub(super) extra_currencies: ExtraCurrencyCollection,
    pub(super) storage_debt: u128,
    /// The part of the incoming message's value that has not been spent or sent on.
    pub(super) incoming_value: u128,
    pub(super) fees: u128,
    pub(super) sent: Vec<Cell>,
    pub(super) is_destroyed: bool,
}

impl<'a> Draft<'a> {
    pub(super) fn new(block: &'a Block<'a>, address: Address, before: &'a Entry) -> Self {
        let account = before.account.as_ref();
        let status = match account.map(|account| &account.state) {
            None | Some(AccountState::Uninit) => Status::Uninitialized,
            Some(AccountState::Active(_)) => Status::Active,
            Some(AccountState::Frozen(hash)) => Status::Frozen(*hash),
        };
        let stored_address = account.filter(|_| status != Status::Uninitialized);
        let stored_address = stored_address.and_then(|account| account.address.as_std());
        let debt = account.and_then(|account| account.storage_stat.due_payment);
        let balance = account
            .map(|account| account.balance.clone())
            .unwrap_or_default();
        Self {
            block,
            version: block.rules.config.version(),
            address,
            before,
            stored_address: stored_address.cloned().unwrap_or_else(|| address.into()),
            is_special: account.is_some() && block.rules.is_special(address),
            status,
            state: before.state().cloned().unwrap_or_default(),
            index: before.index.clone(),
            balance: balance.tokens.into_inner(),
            extra_currencies: balance.other,
            storage_debt: debt.map_or(0, |debt| debt.into_inner()),
            incoming_value: 0,
            fees: 0,
            sent: Vec::new(),
            is_destroyed: false,
        }
    }

    pub(super) fn is_masterchain(&self) -> bool {
        self.address.workchain == MASTERCHAIN
    }

    pub(super) fn limits(&self) -> &'a SizeLimits {
        &self.block.rules.config.limits
    }

    pub(super) fn tariff(&self) -> &'a Tariff {
        self.tariff_to(self.address.workchain.into())
    }

    /// A message has the masterchain's prices if either of its ends is there.
    pub(super) fn tariff_to(&self, workchain: i32) -> &'a Tariff {
        let touches_masterchain = self.is_masterchain() || workchain == i32::from(MASTERCHAIN);
        self.block.rules.tariff(touches_masterchain)
    }

    /// Pays as much of `fee` as the balance covers, and gives that amount.
    pub(super) fn pay(&mut self, fee: u128) -> u128 {
        let paid = fee.min(self.balance);
        self.balance -= paid;
        self.fees += paid;
        paid
    }

    /// The logical time of the next message, or else of the transaction's end.
    pub(super) fn next_lt(&self) -> u64 {
        self.block.lt + 1 + self.sent.len() as u64
    }

    /// Whether the account may have `state`. What it has already it may keep, however large.
    pub(super) fn may_hold(&mut self, state: &StateInit, max_public_libraries: u32) -> bool {
        let none = StateInit::default();
        let old = self.before.state().unwrap_or(&none);
        let keeps_libraries = old.libraries == state.libraries;
        if keeps_libraries && old.code == state.code && old.data == state.data {
            return true;
        }
        let max_cells = match self.is_masterchain() {
            true => self.limits().masterchain_account_cells,
            false => self.limits().account_cells,
        };
        let publishes_too_many = self.is_masterchain()
            && !keeps_libraries
            && public_libraries(state)
                .nth(max_public_libraries as usize)
                .is_some();
        self.index.update(state);
        self.index.cells <= max_cells.into()
            && !self.index.has_too_deep_proofs()
            && !publishes_too_many
    }
}

/// The libraries that a masterchain account with this state publishes.
pub(crate) fn public_libraries(state: &StateInit) -> impl Iterator<Item = Cell> {
    // More than any account has cells for; only shared cells could describe a longer walk.
    const MAX_LIBRARIES: usize = 1 << 16;

    let entries = state
        .libraries
        .iter()
        .take(MAX_LIBRARIES)
        .map_while(Result::ok);
    entries
        .filter(|(hash, library)| library.public && library.root.repr_hash() == hash)
        .map(|(_, library)| library.root)
}
