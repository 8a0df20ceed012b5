//! The state of a sandbox's chain: accounts, libraries, configuration and clocks.

use std::collections::BTreeMap;
use std::sync::Arc;

use tycho_types::cell::HashBytes;
use tycho_types::error::Error as CellError;
use tycho_types::models::{self, AccountState, StateInit, StdAddr, StorageInfo};

use super::entry::{Entry, recount};
use super::phases::{Block, public_libraries};
use super::rules::{MASTERCHAIN, Rules};
use super::wallet;
use crate::chain::account::State;
use crate::tvm::Libraries;
use crate::{Account, Address, Cell, TransactionId};

/// The distance between the logical times of two blocks.
const LT_STEP: u64 = 1_000_000;

#[derive(Clone, Debug)]
pub(super) struct Ledger {
    pub(super) accounts: BTreeMap<Address, Entry>,
    /// Those that a test added, and those that masterchain accounts publish.
    pub(super) libraries: Libraries,
    /// Those that a test added, which no account can withdraw.
    pub(super) pinned_libraries: Libraries,
    pub(super) rules: Arc<Rules>,
    pub(super) now: u32,
    /// The logical time of the latest block. Each transaction has a block of its own.
    pub(super) lt: u64,
    pub(super) random_seed: [u8; 32],
}

impl Ledger {
    pub(super) fn new(rules: Arc<Rules>, now: u32) -> Self {
        Self {
            accounts: BTreeMap::new(),
            libraries: Libraries::default(),
            pinned_libraries: Libraries::default(),
            rules,
            now,
            lt: 0,
            random_seed: [0; 32],
        }
    }

    pub(super) fn entry(&self, address: Address) -> &Entry {
        self.accounts.get(&address).unwrap_or_else(Entry::vacant)
    }

    pub(super) fn is_active(&self, address: Address) -> bool {
        self.entry(address).state().is_some()
    }

    /// Starts a block later than every other, and than the logical time `after`.
    pub(super) fn open_block(&mut self, after: u64) {
        self.lt = (self.lt.max(after) / LT_STEP + 1) * LT_STEP;
    }

    pub(super) fn block(&self) -> Block<'_> {
        Block {
            rules: &self.rules,
            libraries: &self.libraries,
            now: self.now,
            lt: self.lt,
            random_seed: self.random_seed,
            latest_masterchain_block: self.latest_masterchain_block(),
        }
    }

    /// There is one for each transaction, and one for every five seconds since 1970.
    fn latest_masterchain_block(&self) -> u32 {
        let number = self.lt / LT_STEP + u64::from(self.now / 5);
        number.try_into().unwrap_or(u32::MAX)
    }

    pub(super) fn account(&self, address: Address) -> Account {
        let entry = self.entry(address);
        let last = &entry.stored;
        let mut account = Account {
            last_transaction: TransactionId::unless_zero(
                last.last_trans_lt,
                last.last_trans_hash.0,
            ),
            random_seed: self.random_seed,
            latest_block: Some(self.latest_masterchain_block()),
            libraries: self.libraries.clone(),
            ..Account::with_state(
                address,
                State::Uninitialized,
                self.now,
                self.rules.config.clone(),
            )
        };
        let Some(found) = &entry.account else {
            return account;
        };
        account.balance = entry.balance();
        account.extra_currencies = found.balance.other.clone();
        account.storage_debt = found
            .storage_stat
            .due_payment
            .unwrap_or_default()
            .into_inner();
        account.state = match &found.state {
            AccountState::Uninit => State::Uninitialized,
            AccountState::Frozen(hash) => State::Frozen { hash: hash.0 },
            AccountState::Active(state) => {
                let mut rest = state.clone();
                let code = rest.code.take().unwrap_or_default();
                let data = rest.data.take().unwrap_or_default();
                account.rest_of_state = rest;
                account.has_getters = !wallet::is_code(&code);
                State::Active { code, data }
            }
        };
        account
    }

    pub(super) fn place(&mut self, account: &Account) -> Result<(), CellError> {
        let now = self.now;
        self.edit(account.address, |placed| {
            placed.storage_stat.last_paid = now;
            placed.storage_stat.due_payment = None;
            placed.balance.tokens = account.balance.into();
            placed.balance.other = account.extra_currencies.clone();
            placed.state = match &account.state {
                State::Uninitialized => AccountState::Uninit,
                State::Frozen { hash } => AccountState::Frozen(HashBytes(*hash)),
                State::Active { code, data } => AccountState::Active(StateInit {
                    code: Some(code.clone()),
                    data: Some(data.clone()),
                    ..account.rest_of_state.clone()
                }),
            };
        })?;
        for entry in account.libraries.0.iter() {
            let (hash, library) = entry?;
            if !self.libraries.0.contains_key(hash)? {
                self.add_library(library.lib)?;
            }
        }
        Ok(())
    }

    /// Changes an account outside any transaction, creating it if need be.
    pub(super) fn edit(
        &mut self,
        address: Address,
        change: impl FnOnce(&mut models::Account),
    ) -> Result<(), CellError> {
        let entry = self.entry(address);
        let mut account = entry.account.clone().unwrap_or_else(|| models::Account {
            address: StdAddr::from(address).into(),
            storage_stat: StorageInfo {
                last_paid: self.now,
                ..Default::default()
            },
            // TON takes an account to have ended after its last transaction began.
            last_trans_lt: entry.stored.last_trans_lt + u64::from(entry.stored.last_trans_lt > 0),
            balance: Default::default(),
            state: AccountState::Uninit,
        });
        change(&mut account);
        let mut index = entry.index.clone();
        recount(&mut account, &mut index, &self.rules.config.limits)?;
        let edited = entry.with_account(Some(account), index)?;
        self.replace(address, edited).map(drop)
    }

    /// Puts `entry` at `address` and gives what was there. Its libraries come and go with it.
    pub(super) fn replace(
        &mut self,
        address: Address,
        entry: Entry,
    ) -> Result<Option<Entry>, CellError> {
        let libraries = |entry: &Entry| {
            entry
                .state()
                .and_then(|state| state.libraries.root().clone())
        };
        if address.workchain != MASTERCHAIN || libraries(&entry) == libraries(self.entry(address)) {
            return Ok(self.accounts.insert(address, entry));
        }
        let old = self.accounts.insert(address, entry);
        self.libraries = self.pinned_libraries.clone();
        for library in published(&self.accounts) {
            self.libraries.add(library)?;
        }
        Ok(old)
    }

    pub(super) fn add_library(&mut self, library: Cell) -> Result<(), CellError> {
        self.pinned_libraries.add(library.clone())?;
        self.libraries.add(library)
    }
}

/// The libraries of every masterchain account.
pub(super) fn published(accounts: &BTreeMap<Address, Entry>) -> impl Iterator<Item = Cell> {
    let masterchain = accounts
        .iter()
        .filter(|(address, _)| address.workchain == MASTERCHAIN);
    masterchain
        .filter_map(|(_, entry)| entry.state())
        .flat_map(public_libraries)
}
