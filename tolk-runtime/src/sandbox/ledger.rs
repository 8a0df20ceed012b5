//! The state of a sandbox's chain: accounts, libraries, configuration and clocks.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use tycho_executor::ParsedConfig;
use tycho_types::cell::{CellBuilder, CellFamily, HashBytes, Lazy, Store};
use tycho_types::error::Error as CellError;
use tycho_types::models::{
    self, AccountState, BlockchainConfig, OptionalAccount, ShardAccount, StateInit, StdAddr,
    StorageInfo, StorageUsed,
};
use tycho_types::num::{Tokens, VarUint56};

use crate::chain::account::State;
use crate::tvm::{Config, Libraries};
use crate::{Account, Address, Cell, Coins, TransactionId};

/// 2026-01-01 00:00:00 UTC.
const START_TIME: u32 = 1_767_225_600;

#[derive(Clone, Debug)]
pub(super) struct Ledger {
    pub(super) accounts: BTreeMap<Address, Entry>,
    pub(super) libraries: Libraries,
    pub(super) config: Cow<'static, Config>,
    /// The configuration as the executor reads it.
    pub(super) rules: Arc<ParsedConfig>,
    pub(super) now: u32,
    /// The logical time of the latest block. Each transaction has a block of its own.
    pub(super) lt: u64,
    pub(super) random_seed: [u8; 32],
}

/// An account as the executor takes it, and decoded, so that reading it cannot fail.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) stored: ShardAccount,
    account: Option<models::Account>,
}

impl Entry {
    pub(super) fn new(stored: ShardAccount) -> Result<Self, CellError> {
        let account = stored.load_account()?;
        // The executor counts on from this logical time without checking for overflow.
        if account
            .as_ref()
            .is_some_and(|it| i64::try_from(it.last_trans_lt).is_err())
        {
            return Err(CellError::InvalidData);
        }
        Ok(Self { stored, account })
    }

    pub(super) fn code_hash(&self) -> Option<[u8; 32]> {
        let AccountState::Active(state) = &self.account.as_ref()?.state else {
            return None;
        };
        let code = state.code.as_ref()?;
        Some(crate::tvm::library_hash(code).unwrap_or(code.repr_hash().0))
    }
}

pub(super) fn read_config(root: Cell, now: u32) -> Result<(Config, Arc<ParsedConfig>), CellError> {
    let config = Config::from_root(root, now)?;
    let rules = read_rules(&config, now)?;
    Ok((config, rules))
}

fn read_rules(config: &Config, now: u32) -> Result<Arc<ParsedConfig>, CellError> {
    let params = config.params.clone();
    let address = params
        .get_raw(0)?
        .ok_or(CellError::CellUnderflow)?
        .load_u256()?;
    ParsedConfig::parse(BlockchainConfig { address, params }, now).map(Arc::new)
}

impl Ledger {
    pub(super) fn new() -> Self {
        static RULES: LazyLock<Arc<ParsedConfig>> = LazyLock::new(|| {
            read_rules(Config::standard(), START_TIME).expect("the standard config is complete")
        });
        Self {
            accounts: BTreeMap::new(),
            libraries: Libraries::default(),
            config: Cow::Borrowed(Config::standard()),
            rules: RULES.clone(),
            now: START_TIME,
            lt: 0,
            random_seed: [0; 32],
        }
    }

    pub(super) fn config_root(&self) -> Cell {
        let root = self.config.params.as_dict().root();
        root.clone().unwrap_or_default()
    }

    pub(super) fn stored(&self, address: Address) -> Result<ShardAccount, CellError> {
        Ok(match self.accounts.get(&address) {
            Some(entry) => entry.stored.clone(),
            None => ShardAccount {
                account: Lazy::new(&OptionalAccount::EMPTY)?,
                last_trans_hash: HashBytes::ZERO,
                last_trans_lt: 0,
            },
        })
    }

    pub(super) fn account(&self, address: Address) -> Account {
        let mut account = Account {
            random_seed: self.random_seed,
            libraries: self.libraries.clone(),
            config: self.config.clone(),
            ..Account::with_state(address, State::Uninitialized, self.now)
        };
        let Some(entry) = self.accounts.get(&address) else {
            return account;
        };
        let last = &entry.stored;
        account.last_transaction =
            TransactionId::unless_zero(last.last_trans_lt, last.last_trans_hash.0);
        if let Some(found) = &entry.account {
            // Both types hold exactly 120 bits.
            account.balance =
                Coins::try_from(found.balance.tokens.into_inner()).unwrap_or_default();
            account.extra_currencies = found.balance.other.clone();
            account.state = match &found.state {
                AccountState::Uninit => State::Uninitialized,
                AccountState::Frozen(hash) => State::Frozen { hash: hash.0 },
                AccountState::Active(state) => State::Active {
                    code: state.code.clone().unwrap_or_default(),
                    data: state.data.clone().unwrap_or_default(),
                },
            };
        }
        account
    }

    pub(super) fn place(&mut self, account: &Account) -> Result<(), CellError> {
        for library in account.libraries.0.values() {
            self.libraries.add(library?.lib)?;
        }
        let now = self.now;
        self.edit(account.address, |placed| {
            placed.storage_stat.last_paid = now;
            placed.storage_stat.due_payment = None;
            placed.balance = account.currencies();
            placed.state = match &account.state {
                State::Uninitialized => AccountState::Uninit,
                State::Frozen { hash } => AccountState::Frozen(HashBytes(*hash)),
                State::Active { code, data } => AccountState::Active(StateInit {
                    code: Some(code.clone()),
                    data: Some(data.clone()),
                    ..Default::default()
                }),
            };
        })
    }

    pub(super) fn set_balance(&mut self, address: Address, coins: Coins) -> Result<(), CellError> {
        self.edit(address, |account| {
            account.balance.tokens = Tokens::new(coins.nano());
        })
    }

    pub(super) fn set_data(&mut self, address: Address, data: Cell) -> Result<(), CellError> {
        self.edit(address, |account| {
            if let AccountState::Active(state) = &mut account.state {
                state.data = Some(data);
            }
        })
    }

    /// Changes an account outside any transaction, creating it if need be.
    fn edit(
        &mut self,
        address: Address,
        change: impl FnOnce(&mut models::Account),
    ) -> Result<(), CellError> {
        let mut stored = self.stored(address)?;
        let mut account = stored.load_account()?.unwrap_or_else(|| models::Account {
            address: StdAddr::from(address).into(),
            storage_stat: StorageInfo {
                last_paid: self.now,
                ..Default::default()
            },
            last_trans_lt: 0,
            balance: Default::default(),
            state: AccountState::Uninit,
        });
        change(&mut account);
        account.storage_stat.used = storage_used(&account)?;
        stored.account = Lazy::new(&OptionalAccount(Some(account)))?;
        self.accounts.insert(address, Entry::new(stored)?);
        Ok(())
    }
}

/// The size that the account pays storage for, in which extra currencies do not count.
fn storage_used(account: &models::Account) -> Result<StorageUsed, CellError> {
    let mut builder = CellBuilder::new();
    let no_extra_currencies = false;
    (
        account.last_trans_lt,
        account.balance.tokens,
        no_extra_currencies,
        &account.state,
    )
        .store_into(&mut builder, Cell::empty_context())?;
    let stats = builder.build()?.compute_unique_stats(usize::MAX);
    let stats = stats.ok_or(CellError::CellOverflow)?;
    Ok(StorageUsed {
        cells: VarUint56::new(stats.cell_count),
        bits: VarUint56::new(stats.bit_count),
    })
}

#[cfg(test)]
mod tests {
    use tycho_types::cell::Lazy;
    use tycho_types::models::OptionalAccount;

    use super::*;

    #[test]
    fn a_logical_time_that_would_overflow_is_refused() {
        let (mut ledger, address) = (Ledger::new(), Address::new(0, [1; 32]));
        ledger.set_balance(address, Coins::ONE).unwrap();
        let mut stored = ledger.stored(address).unwrap();
        let mut account = Entry::new(stored.clone()).unwrap().account.unwrap();
        account.last_trans_lt = u64::MAX;
        stored.account = Lazy::new(&OptionalAccount(Some(account))).unwrap();
        assert!(Entry::new(stored).is_err());
    }
}
