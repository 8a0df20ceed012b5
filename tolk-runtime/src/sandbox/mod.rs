//! A chain in memory, for tests.
//!
//! A [`Sandbox`] tests contracts, with no async code. A [`SharedSandbox`] stands in for the network
//! under a backend.
//!
//! | To | Use |
//! |---|---|
//! | Start a chain | [`Sandbox::mainnet`], or [`Sandbox::with_config`] for another network |
//! | Send a message and run all that it causes | [`Sandbox::send`] |
//! | Check what happened | [`Expected`], with [`Trace::assert_any`](crate::Trace::assert_any) |
//! | Run one transaction at a time, or let two sends race | [`Sandbox::begin`], and its [`Delivery`] |
//! | Test a bounce handler | [`Sandbox::send_bounce`], or [`Delivery::bounce`] |
//! | Try a message on the real network's state | [`Rehearsal`] |
//! | Go back to an earlier state | [`Sandbox::snapshot`] |

mod cells;
mod courier;
mod delivery;
mod directory;
mod entry;
mod journal;
mod ledger;
mod phases;
mod recording;
mod rehearsal;
mod rules;
mod sending;
mod shared;
mod snapshot;
mod wallet;

pub use delivery::Delivery;
pub use rehearsal::Rehearsal;
pub use sending::Bounce;
pub use shared::SharedSandbox;
pub use snapshot::Snapshot;
pub use wallet::TestWallet;

pub use crate::chain::expectation::Expected;

use std::sync::Arc;

use tycho_types::cell::{CellBuilder, HashBytes};
use tycho_types::dict::Dict;
use tycho_types::models::AccountState;

use self::directory::Directory;
use self::entry::Entry;
use self::journal::Journal;
use self::ledger::Ledger;
use self::rules::Rules;
use crate::contract::set_extra_amount;
use crate::{Account, Address, Cell, ChainError, Coins, Contract, Getter, Unpack, VarUint};

/// 2026-01-01 00:00:00 UTC.
const STANDARD_START: u32 = 1_767_225_600;

/// 2026-08-01 00:00:00 UTC, by when all of mainnet's present prices held.
const MAINNET_START: u32 = 1_785_542_400;

/// A chain in memory that runs real transactions, by TON's rules.
///
/// Sending a message follows every message that it causes, bounces included, until the chain is
/// quiet. A send that returns an error changes nothing. Time stands still until it is moved, so a
/// test gives the same result on every run. A clone is an independent chain.
///
/// ```
/// use tolk_runtime::prelude::*;
///
/// let mut chain = Sandbox::mainnet();
/// let (alice, payee) = (chain.wallet("alice"), Address::new(0, [1; 32]));
/// let trace = chain.send(&alice, Message::transfer(payee, Coins::ONE))?;
/// assert!(trace.succeeded(), "{trace}");
/// assert_eq!(chain.balance(payee), Coins::ONE);
/// # Ok::<(), ChainError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sandbox {
    ledger: Ledger,
    directory: Directory,
    journal: Journal,
    transaction_limit: usize,
}

impl Default for Sandbox {
    fn default() -> Self {
        Self::new()
    }
}

impl Sandbox {
    /// An empty chain at global version 12, with the prices of `@ton/sandbox` 0.41, which are six
    /// times mainnet's. They stay so in every release. The clock shows the start of 2026.
    pub fn new() -> Self {
        Self::with_rules(Rules::standard(), STANDARD_START)
    }

    /// An empty chain with mainnet's version, prices and limits as of this release: global version
    /// 15. The clock shows 2026-08-01.
    pub fn mainnet() -> Self {
        Self::with_rules(Rules::mainnet(), MAINNET_START)
    }

    /// An empty chain with any real configuration, given as the root of its dictionary. The clock
    /// shows 2026-08-01.
    ///
    /// The rules of global versions 12 to 15 are known. Another version runs by the nearest of
    /// them, and its traces say so.
    ///
    /// ```
    /// use tolk_runtime::prelude::*;
    ///
    /// // `Toncenter::config` fetches a network's.
    /// let config: Cell = Sandbox::mainnet().config();
    /// let chain = Sandbox::with_config(config)?;
    /// # Ok::<(), ChainError>(())
    /// ```
    pub fn with_config(config: Cell) -> Result<Self, ChainError> {
        Ok(Self::with_rules(Rules::from_root(config)?, MAINNET_START))
    }

    fn with_rules(rules: Arc<Rules>, now: u32) -> Self {
        Self {
            ledger: Ledger::new(rules, now),
            directory: Directory::default(),
            journal: Journal::default(),
            transaction_limit: 10_000,
        }
    }

    /// The wallet called `name`, which starts with 1,000,000 coins. The name decides its address.
    pub fn wallet(&mut self, name: &str) -> TestWallet {
        let (wallet, account) = TestWallet::create(name);
        if !self.ledger.is_active(wallet.address()) {
            self.set_account(account)
                .expect("a wallet's few cells fit an account");
        }
        self.directory.add_wallet(&wallet);
        wallet
    }

    /// Runs a getter.
    pub fn get<R>(&self, getter: Getter<R>) -> Result<R, ChainError> {
        self.account(getter.address()).get(getter)
    }

    /// Decodes a contract's storage.
    pub fn storage<C: Contract>(&self, contract: &C) -> Result<C::Storage, ChainError>
    where
        C::Storage: Unpack,
    {
        self.account(contract.address()).storage(contract)
    }

    /// The account at `address` as it is now, with the chain's libraries and configuration.
    pub fn account(&self, address: Address) -> Account {
        let code_hash = self.ledger.entry(address).code_hash();
        Account {
            contract: code_hash.and_then(|hash| self.directory.with_code(&hash)),
            ..self.ledger.account(address)
        }
    }

    /// The balance at `address`.
    pub fn balance(&self, address: Address) -> Coins {
        self.ledger.entry(address).balance()
    }

    /// Puts `account` on the chain, in place of whatever is at its address, and adds its libraries.
    pub fn set_account(&mut self, account: Account) -> Result<(), ChainError> {
        Ok(self.ledger.place(&account)?)
    }

    /// Sets the balance at `address`, whether or not a contract is there.
    pub fn set_balance(&mut self, address: Address, balance: Coins) -> Result<(), ChainError> {
        Ok((self.ledger).edit(address, |account| account.balance.tokens = balance.into())?)
    }

    /// Sets how much of the extra currency `id` is at `address`.
    pub fn set_extra_currency(
        &mut self,
        address: Address,
        id: u32,
        amount: VarUint<32>,
    ) -> Result<(), ChainError> {
        let mut currencies = self.account(address).extra_currencies;
        set_extra_amount(&mut currencies, id, amount)?;
        Ok((self.ledger).edit(address, |account| account.balance.other = currencies)?)
    }

    /// Replaces the data of the contract at `address`.
    pub fn set_data(&mut self, address: Address, data: Cell) -> Result<(), ChainError> {
        self.account(address).code_and_data()?;
        Ok(self.ledger.edit(address, |account| {
            if let AccountState::Active(state) = &mut account.state {
                state.data = Some(data);
            }
        })?)
    }

    /// All that the chain stores about `address`, as the `ShardAccount` that TON's emulator takes.
    pub fn shard_account(&self, address: Address) -> Result<Cell, ChainError> {
        Ok(CellBuilder::build_from(&self.ledger.entry(address).stored)?)
    }

    /// Puts a `ShardAccount` at `address` exactly as it is, with its storage debt and the time up
    /// to which it has paid.
    pub fn set_shard_account(
        &mut self,
        address: Address,
        account: &Cell,
    ) -> Result<(), ChainError> {
        let entry = account.parse().and_then(Entry::new).map_err(|error| {
            ChainError::InvalidInput(format!("the cell is not a `ShardAccount`: {error}"))
        })?;
        if let Some(account) = entry.address()?.filter(|own| *own != address) {
            let requested = address;
            return Err(ChainError::WrongAccount {
                account,
                requested,
                getter: None,
            });
        }
        self.ledger.replace(address, entry)?;
        Ok(())
    }

    /// Publishes a cell, so that library references to it resolve.
    pub fn add_library(&mut self, library: Cell) -> Result<(), ChainError> {
        Ok(self.ledger.add_library(library)?)
    }

    /// The published cell with this hash.
    pub fn library(&self, hash: [u8; 32]) -> Option<Cell> {
        let found = self.ledger.libraries.0.get(HashBytes(hash));
        found.ok().flatten().map(|library| library.lib)
    }

    /// The root of the configuration dictionary.
    pub fn config(&self) -> Cell {
        self.ledger.rules.config.root()
    }

    /// Sets one parameter of the configuration, such as 21 for the price of gas.
    pub fn set_config_param(&mut self, number: i32, value: Cell) -> Result<(), ChainError> {
        let mut params = Dict::<u32, Cell>::from_raw(Some(self.config()));
        params.set(number.cast_unsigned(), value)?;
        self.ledger.rules = Rules::from_root(params.into_root().unwrap_or_default())?;
        Ok(())
    }

    /// The Unix time that contracts see.
    pub fn now(&self) -> u32 {
        self.ledger.now
    }

    /// Sets the clock. Storage is charged for the time that passes, at each account's next
    /// transaction.
    pub fn set_now(&mut self, now: u32) {
        self.ledger.now = now;
    }

    /// Moves the clock forward, up to its last value in 2106.
    pub fn advance(&mut self, seconds: u32) {
        self.set_now(self.now().saturating_add(seconds));
    }

    /// Sets the block's random seed, which is zero at first.
    pub fn set_random_seed(&mut self, seed: [u8; 32]) {
        self.ledger.random_seed = seed;
    }

    /// Sets how many transactions one send may cause before it fails. The default is 10,000.
    pub fn set_transaction_limit(&mut self, limit: usize) {
        self.transaction_limit = limit;
    }

    /// Has traces name the messages and exit codes of `contract`.
    ///
    /// Sending a contract a message does the same for it, and for every contract of the same
    /// `tolk!` that has code.
    pub fn register<C: Contract>(&mut self, contract: &C) {
        self.directory
            .add_at(contract.address(), Some(C::interface()));
    }

    /// Saves the accounts, libraries, configuration and clock.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot(self.ledger.clone())
    }

    /// Goes back to a snapshot, of this sandbox or another.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        self.ledger = snapshot.0.clone();
    }
}
