//! Follows a transaction through all that it caused.
//!
//! A message's transaction is in its receiver's history, at a later logical time than the message.
//! Where that history is long, or went with a deleted account, the chain is asked to locate it.

use std::collections::{HashMap, HashSet, VecDeque};
use std::time::Duration;

use tycho_types::cell::HashBytes;

use super::waiting::within;
use super::{Chain, Page};
use crate::contract::Interface;
use crate::{Address, ChainError, Contract, SentMessage, Trace, Transaction};

/// All that one transaction caused, as far as it has shown on the chain.
///
/// ```
/// use std::time::Duration;
///
/// use tolk_runtime::prelude::*;
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), ChainError> {
/// let chain = Sandbox::new().into_shared();
/// let alice = chain.lock().wallet("alice");
/// chain.lock().send(&alice, Message::new(Address::new(0, [1; 32])).value(Coins::ONE))?;
/// let sent = chain.transactions_since(alice.address(), None).next().await?.unwrap();
///
/// let trace = chain.follow(&sent).wait(Duration::from_secs(60)).await?;
/// assert!(trace.transactions()[2].incoming().unwrap().is_bounced());
/// # Ok(())
/// # }
/// ```
#[derive(Debug)]
#[must_use = "nothing is fetched until `check` or `wait` is awaited"]
pub struct Outcome<C> {
    chain: C,
    root: Transaction,
    /// Transactions by the hash of the message that they received. A walk keeps each that an
    /// account of the trace caused, since another of the trace's messages may turn out to need it.
    received: HashMap<HashBytes, Transaction>,
    /// The accounts that the trace has reached.
    accounts: HashSet<Address>,
    /// The messages that it has had. Only a forged history has one twice, or a cycle of them.
    messages: HashSet<HashBytes>,
    pending: VecDeque<Pending>,
    names: Names,
}

/// A message whose transaction has not shown yet.
#[derive(Debug)]
struct Pending {
    message: SentMessage,
    destination: Address,
    /// The destination did not receive it up to this logical time.
    cleared_lt: u64,
}

#[derive(Debug, Default)]
struct Names {
    by_address: HashMap<Address, &'static Interface>,
    /// The code of each account that was fetched.
    code_hashes: HashMap<Address, [u8; 32]>,
}

impl<C: Chain> Outcome<C> {
    pub(super) fn new(chain: C, root: Transaction) -> Self {
        let mut outcome = Self {
            chain,
            root: root.clone(),
            received: HashMap::new(),
            accounts: HashSet::new(),
            messages: HashSet::new(),
            pending: VecDeque::new(),
            names: Names::default(),
        };
        outcome.add(&root);
        outcome
    }

    /// Has the trace name the messages and exit codes of `contract`, and of every contract of the
    /// same `tolk!` that has code.
    pub fn naming<T: Contract>(mut self, contract: &T) -> Self {
        (self.names.by_address).insert(contract.address(), T::interface());
        self
    }

    /// Waits until every message has had its transaction, and gives the trace that a sandbox would.
    ///
    /// It fails with [`ChainError::NotSeen`] after `limit`. After any error it can be called again,
    /// and goes on from where it was.
    pub async fn wait(&mut self, limit: Duration) -> Result<Trace, ChainError> {
        let chain = self.chain.clone();
        let looking = async {
            loop {
                if let Some(trace) = self.check().await? {
                    return Ok(trace);
                }
                chain.sleep(chain.poll_interval()).await;
            }
        };
        let result = within(&chain, limit, looking).await;
        result.unwrap_or_else(|| {
            let next = self.pending.front();
            let address = next.map_or(self.root.address(), |it| it.destination);
            Err(ChainError::NotSeen { address, limit })
        })
    }

    /// Looks once for each message that is on its way, and gives the trace if none is left.
    pub async fn check(&mut self) -> Result<Option<Trace>, ChainError> {
        let mut index = 0;
        while index < self.pending.len() {
            self.look_for(index).await?;
            match self.received.get(self.pending[index].hash()).cloned() {
                Some(transaction) => {
                    self.pending.remove(index);
                    self.add(&transaction);
                }
                None => index += 1,
            }
        }
        Ok(self.pending.is_empty().then(|| self.so_far()))
    }

    /// The transactions that have shown. That they all succeeded says nothing of the rest.
    pub fn so_far(&self) -> Trace {
        let mut left_out: HashSet<_> = self.pending.iter().map(Pending::hash).collect();
        let mut trace = Trace::default();
        // Oldest message first, as a sandbox delivers them.
        let mut queue = VecDeque::from([(&self.root, None)]);
        while let Some((transaction, parent)) = queue.pop_front() {
            let index = Some(trace.transactions().len());
            let sent = transaction
                .outgoing()
                .iter()
                .map(|it| it.cell().repr_hash());
            let delivered = sent.filter(|hash| left_out.insert(*hash));
            queue.extend(delivered.filter_map(|hash| Some((self.received.get(hash)?, index))));
            trace.push(self.names.apply(transaction.clone()), parent);
        }
        trace
    }

    /// The messages whose transactions have not shown.
    pub fn undelivered(&self) -> impl Iterator<Item = &SentMessage> {
        self.pending.iter().map(|pending| &pending.message)
    }

    fn add(&mut self, transaction: &Transaction) {
        self.accounts.insert(transaction.address());
        for message in transaction.outgoing() {
            if let Some(destination) = message.destination()
                && self.messages.insert(*message.cell().repr_hash())
            {
                self.pending.push_back(Pending {
                    message: message.clone(),
                    destination,
                    cleared_lt: message.created_lt(),
                });
            }
        }
    }

    /// Puts the transaction of a pending message into `received`, if the chain shows it.
    async fn look_for(&mut self, index: usize) -> Result<(), ChainError> {
        let (hash, address) = (*self.pending[index].hash(), self.pending[index].destination);
        if self.received.contains_key(&hash) {
            return Ok(());
        }
        let account = self.chain.account_state(address).await?;
        if let Some(code) = account.code() {
            let hash = crate::tvm::library_hash(code).unwrap_or(code.repr_hash().0);
            self.names.code_hashes.insert(address, hash);
        }
        let Some(last) = account.last_transaction() else {
            return self.locate(index).await;
        };
        let cleared_lt = self.pending[index].cleared_lt;
        let mut next = Some(last);
        while let Some(first) = next.filter(|next| next.lt > cleared_lt) {
            let page = Page::new(address, first, cleared_lt).fetch(&self.chain);
            let (transactions, before) = page.await?;
            transactions.into_iter().for_each(|each| self.keep(each));
            let is_long = first == last && before.is_some_and(|before| before.lt > cleared_lt);
            if !self.received.contains_key(&hash) && (is_long || before.is_none()) {
                self.locate(index).await?;
            }
            if self.received.contains_key(&hash) {
                return Ok(());
            }
            next = before;
        }
        // Where the history starts after the message, it may be in an earlier life of the account.
        if next.is_some() {
            self.pending[index].cleared_lt = cleared_lt.max(last.lt);
        }
        Ok(())
    }

    async fn locate(&mut self, index: usize) -> Result<(), ChainError> {
        let Pending {
            message,
            destination,
            ..
        } = &self.pending[index];
        let source = message.source().unwrap_or(*destination);
        let located = self
            .chain
            .locate(source, *destination, message.created_lt());
        if let Some(transaction) = located.await? {
            self.keep(transaction);
        }
        Ok(())
    }

    fn keep(&mut self, transaction: Transaction) {
        let Some(message) = transaction.incoming() else {
            return;
        };
        let is_related = message
            .source()
            .is_some_and(|it| self.accounts.contains(&it));
        if is_related && message.destination() == Some(transaction.address()) {
            let hash = *message.cell().repr_hash();
            self.received.insert(hash, transaction);
        }
    }
}

impl Pending {
    fn hash(&self) -> &HashBytes {
        self.message.cell().repr_hash()
    }
}

impl Names {
    fn apply(&self, mut transaction: Transaction) -> Transaction {
        if let Some(interface) = self.find(transaction.address()) {
            transaction.set_interface(Some(interface));
        }
        transaction.set_peers(|address| self.find(address));
        transaction
    }

    fn find(&self, address: Address) -> Option<&'static Interface> {
        let by_code = || {
            let hash = Some(*self.code_hashes.get(&address)?);
            let named = self.by_address.values();
            let siblings = named.clone().flat_map(|it| it.siblings).map(|get| get());
            (named.copied().chain(siblings)).find(|known| known.code_hash == hash)
        };
        self.by_address.get(&address).copied().or_else(by_code)
    }
}
