//! Runs messages on a copy of another chain, which is fetched as they need it.

use std::collections::HashSet;

use super::{Delivery, Sandbox};
use crate::chain::{Chain, MAX_FETCHED_LIBRARIES};
use crate::contract::Interface;
use crate::{
    Account, AccountStatus, Address, Cell, ChainError, Contract, ExternalMessage, Message,
    SentMessage, Trace, Transaction,
};

/// A sandbox that fetches a chain's configuration, accounts and libraries as its messages need
/// them, to show their trace and fees before anything is paid. It sends nothing to that chain.
///
/// Each account is fetched once, and later sends see what earlier ones did. A send that returns an
/// error changes nothing. The real outcome can differ: others act meanwhile, messages may arrive in
/// another order, and the random seed and block numbers are not the chain's.
///
/// ```
/// use tolk_runtime::prelude::*;
/// use tolk_runtime::sandbox::Rehearsal;
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), ChainError> {
/// # let chain = Sandbox::mainnet().into_shared();
/// let (payer, shop) = (Address::new(0, [1; 32]), Address::new(0, [2; 32]));
/// let mut rehearsal = Rehearsal::new(&chain).await?;
/// let trace = rehearsal.send_as(payer, Message::transfer(shop, Coins::ONE)).await?;
/// println!("{trace}\nfees: {}", trace.fees());
///
/// assert_eq!(rehearsal.account(shop).await?.balance(), Coins::ONE);
/// assert_eq!(chain.account(shop).await?.balance(), Coins::ZERO);
/// # Ok(())
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Rehearsal<C> {
    chain: C,
    sandbox: Sandbox,
    fetched: HashSet<Address>,
    /// Libraries that the chain does not have either.
    unpublished: HashSet<[u8; 32]>,
}

impl<C: Chain> Rehearsal<C> {
    /// Starts from the present state of `chain`, and fetches its configuration.
    pub async fn new(chain: &C) -> Result<Self, ChainError> {
        let mut sandbox = Sandbox::with_config(chain.config().await?)?;
        // The accounts bring the chain's time.
        sandbox.set_now(0);
        Ok(Self {
            chain: chain.clone(),
            sandbox,
            fetched: HashSet::new(),
            unpublished: HashSet::new(),
        })
    }

    /// Has traces name the messages and exit codes of `contract`, as [`Sandbox::register`] does.
    pub fn register<T: Contract>(&mut self, contract: &T) {
        self.name(contract.address(), Some(T::interface()));
    }

    pub(crate) fn name(&mut self, address: Address, interface: Option<&'static Interface>) {
        self.sandbox.directory.add_at(address, interface);
    }

    /// The account at `address`, as the sends so far have left it.
    pub async fn account(&mut self, address: Address) -> Result<Account, ChainError> {
        self.fetch(address).await?;
        Ok(self.sandbox.account(address))
    }

    /// Runs `message` as if `sender` had sent it, and all that follows. It needs no key.
    ///
    /// The sender pays nothing, so its own transaction's fees are not in the trace.
    pub async fn send_as(
        &mut self,
        sender: Address,
        message: Message,
    ) -> Result<Trace, ChainError> {
        self.fetch(message.destination).await?;
        let delivery = self.sandbox.begin_as(sender, message)?;
        self.finish(delivery).await
    }

    /// Runs an external message, and all that follows.
    ///
    /// Fails with [`ChainError::Rejected`] if the contract does not accept it.
    pub async fn send_external(&mut self, message: ExternalMessage) -> Result<Trace, ChainError> {
        self.fetch(message.destination).await?;
        let delivery = self.sandbox.begin_external(message)?;
        self.finish(delivery).await
    }

    /// Runs a whole internal or external message as the chain stores it, and all that follows.
    pub async fn send_raw(&mut self, message: Cell) -> Result<Trace, ChainError> {
        let delivery = self.sandbox.begin_raw(message)?;
        self.finish(delivery).await
    }

    /// Works on a copy, so that an error or a dropped future leaves no half of a trace behind.
    async fn finish(&mut self, mut delivery: Delivery) -> Result<Trace, ChainError> {
        let mut draft = self.clone();
        while delivery.pending().len() > 0 {
            let receivers = delivery.pending().filter_map(SentMessage::destination);
            for address in Vec::from_iter(receivers) {
                draft.fetch(address).await?;
            }
            delivery = draft.run_among_fetched(&delivery).await?;
        }
        *self = draft;
        Ok(delivery.trace)
    }

    /// Delivers messages until one is for an account that is yet to be fetched. A run that lacks a
    /// library is undone, and repeated with it.
    async fn run_among_fetched(&mut self, start: &Delivery) -> Result<Delivery, ChainError> {
        let mut libraries = 0;
        loop {
            let (mut sandbox, mut delivery) = (self.sandbox.clone(), start.clone());
            let is_new = |address| !self.fetched.contains(&address);
            let ran = sandbox.step_until(&mut delivery, |it| it.destination().is_some_and(is_new));
            let transactions = delivery.trace.transactions().iter();
            let mut lacked = Vec::from_iter(transactions.filter_map(missing_library));
            if let Err(ChainError::MissingLibrary { hash, .. }) = ran {
                lacked.push(hash);
            }
            let Some(hash) = lacked.into_iter().find(|it| !self.unpublished.contains(it)) else {
                self.sandbox = sandbox;
                return ran.map(|_| delivery);
            };
            libraries += 1;
            if libraries > MAX_FETCHED_LIBRARIES {
                let reason = format!("it needs over {MAX_FETCHED_LIBRARIES} libraries");
                return Err(ChainError::Execution(reason));
            }
            match self.chain.library(hash).await? {
                Some(library) => self.sandbox.add_library(library)?,
                None => drop(self.unpublished.insert(hash)),
            }
        }
    }

    async fn fetch(&mut self, address: Address) -> Result<(), ChainError> {
        if self.fetched.contains(&address) {
            return Ok(());
        }
        let account = self.chain.account(address).await?;
        self.sandbox.set_now(self.sandbox.now().max(account.now()));
        if account.status() != AccountStatus::Uninitialized || account.balance().nano() > 0 {
            self.place(account).await?;
        }
        self.fetched.insert(address);
        Ok(())
    }

    /// An [`Account`] brings its library, but does not say how much storage it has yet to pay for.
    async fn place(&mut self, account: Account) -> Result<(), ChainError> {
        let address = account.address();
        if let Some(record) = self.chain.shard_account(address).await? {
            self.sandbox.set_account(account)?;
            return self.sandbox.set_shard_account(address, &record);
        }
        // Each transaction pays for storage up to its own time.
        let mut last_paid = account.now();
        if let Some(last) = account.last_transaction() {
            let history = self.chain.transactions_at(address).starting_at(last);
            match history.page_size(1).next().await {
                Ok(Some(transaction)) => last_paid = transaction.now(),
                Ok(None) | Err(ChainError::HistoryUnavailable { .. }) => {}
                Err(error) => return Err(error),
            }
        }
        self.sandbox.set_account(account)?;
        let ledger = &mut self.sandbox.ledger;
        Ok(ledger.edit(address, |placed| placed.storage_stat.last_paid = last_paid)?)
    }
}

fn missing_library(transaction: &Transaction) -> Option<[u8; 32]> {
    transaction.local.as_ref()?.missing_library
}
