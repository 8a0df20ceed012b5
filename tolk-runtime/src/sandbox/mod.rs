//! A chain in memory, for tests.
//!
//! A [`Sandbox`] tests contracts, with no async code. A [`SharedSandbox`] stands in for the network
//! under a backend.

mod compute;
mod delivery;
mod directory;
mod journal;
mod ledger;
mod phases;
mod shared;
mod snapshot;
mod wallet;

pub use shared::SharedSandbox;
pub use snapshot::Snapshot;
pub use wallet::TestWallet;

use std::borrow::Cow;

use tycho_types::models::{IntMsgInfo, MsgInfo, StdAddr};
use tycho_types::num::Tokens;

use self::delivery::Delivery;
use self::directory::Directory;
use self::journal::Journal;
use self::ledger::Ledger;
use crate::chain::transaction::SentMessage;
use crate::{
    Account, AccountStatus, Address, Cell, ChainError, Coins, Contract, ExternalMessage, Getter,
    Message, Trace, Unpack,
};

/// A chain in memory that runs real transactions, with the prices and limits of `@ton/sandbox`.
///
/// Sending a message follows every message that it causes, bounces included, until the chain is
/// quiet. A send that returns an error changes nothing. Time stands still until it is moved, so a
/// test gives the same result on every run. A clone is an independent chain.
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
    /// An empty chain whose clock shows the start of 2026.
    pub fn new() -> Self {
        Self {
            ledger: Ledger::new(),
            directory: Directory::default(),
            journal: Journal::default(),
            transaction_limit: 10_000,
        }
    }

    /// The wallet called `name`, which starts with 1,000,000 coins. The name decides its address.
    pub fn wallet(&mut self, name: &str) -> TestWallet {
        let (wallet, account) = TestWallet::create(name);
        if !self.is_active(wallet.address()) {
            self.set_account(account)
                .expect("a wallet's few cells fit an account");
        }
        self.directory.add_wallet(&wallet);
        wallet
    }

    /// Has `wallet` send `message`, and runs all that follows.
    ///
    /// The wallet pays for it in a transaction of its own, which the trace leaves out.
    pub fn send(&mut self, wallet: &TestWallet, message: Message) -> Result<Trace, ChainError> {
        self.directory.add_wallet(wallet);
        let order = wallet.order(&self.prepare(message))?;
        self.deliver(|delivery| delivery.start_from_wallet(wallet, order))
    }

    /// Delivers `message` as if `sender` had sent it, and runs all that follows.
    ///
    /// The sender can be any address, and pays nothing: the message's value is new money.
    pub fn send_as(&mut self, sender: Address, message: Message) -> Result<Trace, ChainError> {
        let message = self.prepare(message);
        let cell = message.with_header(MsgInfo::Int(IntMsgInfo {
            ihr_disabled: true,
            bounce: message.bounce,
            src: StdAddr::from(sender).into(),
            dst: StdAddr::from(message.destination).into(),
            value: Tokens::new(message.value.nano()).into(),
            created_lt: self.ledger.lt,
            created_at: self.ledger.now,
            ..Default::default()
        }))?;
        self.send_raw(cell)
    }

    /// Delivers an external message, and runs all that follows.
    ///
    /// Fails with [`ChainError::Rejected`] if the contract does not accept it.
    pub fn send_external(&mut self, mut message: ExternalMessage) -> Result<Trace, ChainError> {
        self.directory
            .add_at(message.destination, message.interface);
        if self.is_active(message.destination) {
            message.initial_state = None;
        }
        self.send_raw(message.to_cell()?)
    }

    /// Delivers a whole internal or external message as the chain stores it, and runs all that
    /// follows.
    pub fn send_raw(&mut self, message: Cell) -> Result<Trace, ChainError> {
        let message = SentMessage::parse(message).map_err(|error| {
            ChainError::InvalidInput(format!("the cell is not a message: {error}"))
        })?;
        self.deliver(|delivery| delivery.start_from(message))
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
        self.ledger.account(address)
    }

    /// The balance at `address`.
    pub fn balance(&self, address: Address) -> Coins {
        self.account(address).balance()
    }

    /// Puts `account` on the chain, in place of whatever is at its address, and adds its libraries.
    pub fn set_account(&mut self, account: Account) -> Result<(), ChainError> {
        Ok(self.ledger.place(&account)?)
    }

    /// Sets the balance at `address`, whether or not a contract is there.
    pub fn set_balance(&mut self, address: Address, balance: Coins) -> Result<(), ChainError> {
        Ok(self.ledger.set_balance(address, balance)?)
    }

    /// Replaces the data of the contract at `address`.
    pub fn set_data(&mut self, address: Address, data: Cell) -> Result<(), ChainError> {
        self.account(address).code_and_data()?;
        Ok(self.ledger.set_data(address, data)?)
    }

    /// Publishes a cell, so that library references to it resolve.
    pub fn add_library(&mut self, library: Cell) -> Result<(), ChainError> {
        Ok(self.ledger.libraries.add(library)?)
    }

    /// The published cell with this hash.
    pub fn library(&self, hash: [u8; 32]) -> Option<Cell> {
        let found = self
            .ledger
            .libraries
            .0
            .get(tycho_types::cell::HashBytes(hash));
        found.ok().flatten().map(|library| library.lib)
    }

    /// The root of the configuration dictionary.
    pub fn config(&self) -> Cell {
        self.ledger.config_root()
    }

    /// Sets one parameter of the configuration, such as 21 for the price of gas.
    pub fn set_config_param(&mut self, number: i32, value: Cell) -> Result<(), ChainError> {
        let mut params = self.ledger.config.params.clone();
        params.set_raw(number.cast_unsigned(), value)?;
        let root = params.as_dict().root().clone().unwrap_or_default();
        let (config, rules) = ledger::read_config(root, self.ledger.now).map_err(|error| {
            ChainError::InvalidInput(format!("parameter {number} cannot be read: {error}"))
        })?;
        (self.ledger.config, self.ledger.rules) = (Cow::Owned(config), rules);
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

    fn is_active(&self, address: Address) -> bool {
        self.account(address).status() == AccountStatus::Active
    }

    /// Only a contract's first message pays to carry its code.
    fn prepare(&mut self, mut message: Message) -> Message {
        self.directory
            .add_at(message.destination, message.interface);
        if self.is_active(message.destination) {
            message.initial_state = None;
        }
        message
    }

    fn deliver(
        &mut self,
        start: impl FnOnce(&mut Delivery<'_>) -> Result<(), ChainError>,
    ) -> Result<Trace, ChainError> {
        Delivery::new(&mut self.ledger, &self.directory, &mut self.journal)
            .run(self.transaction_limit, start)
    }
}
