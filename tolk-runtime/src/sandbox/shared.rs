//! A sandbox that many tasks use as a [`Chain`].

use std::collections::HashMap;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::Sandbox;
use crate::chain::{Chain, Page};
use crate::{
    Account, Address, Cell, ChainError, ExternalMessage, Getter, SentMessage, Transaction,
    TransactionId,
};

/// A [`Sandbox`] as a [`Chain`], for testing a backend with no server. Clones share one sandbox.
///
/// It keeps every transaction from the moment that it is shared, test wallets' own included, so
/// share it before sending anything whose history is to be read. A message runs, with all that it
/// causes, as soon as it is sent. The clock still stands until it is moved. It works on any async
/// runtime.
///
/// ```
/// use tolk_runtime::prelude::*;
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), ChainError> {
/// let (chain, shop) = (Sandbox::new().into_shared(), Address::new(0, [1; 32]));
/// let alice = chain.lock().wallet("alice");
/// chain.lock().send(&alice, Message::transfer(shop, Coins::ONE))?;
///
/// let payment = chain.transactions_at(shop).next().await?.unwrap();
/// assert_eq!(payment.incoming().unwrap().source(), Some(alice.address()));
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
pub struct SharedSandbox(Arc<Mutex<Shared>>);

struct Shared {
    sandbox: Sandbox,
    /// Histories are read back from an account's last transaction, so those that a snapshot or a
    /// failed send undid stay here unseen.
    transactions: HashMap<(Address, TransactionId), Transaction>,
    /// The transaction that received each message, by its sender, receiver and logical time.
    receivers: HashMap<(Address, Address, u64), TransactionId>,
}

impl Sandbox {
    /// Turns it into a [`Chain`] that many tasks can use at once.
    pub fn into_shared(self) -> SharedSandbox {
        SharedSandbox(Arc::new(Mutex::new(Shared {
            sandbox: self,
            transactions: HashMap::new(),
            receivers: HashMap::new(),
        })))
    }
}

impl SharedSandbox {
    /// The sandbox itself, to set it up, to send from test wallets or to move its clock.
    ///
    /// Every other use of the chain waits until the guard is dropped, so keep it for one statement.
    pub fn lock(&self) -> impl DerefMut<Target = Sandbox> + '_ {
        let mut shared = self.shared();
        shared.sandbox.journal.start();
        Guard(shared)
    }

    fn shared(&self) -> MutexGuard<'_, Shared> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Chain for SharedSandbox {
    async fn get<R: Send>(&self, getter: Getter<R>) -> Result<R, ChainError> {
        self.account(getter.address()).await?.get(getter)
    }

    async fn account(&self, address: Address) -> Result<Account, ChainError> {
        Ok(self.lock().account(address))
    }

    async fn shard_account(&self, address: Address) -> Result<Option<Cell>, ChainError> {
        self.lock().shard_account(address).map(Some)
    }

    async fn library(&self, hash: [u8; 32]) -> Result<Option<Cell>, ChainError> {
        Ok(self.lock().library(hash))
    }

    async fn config(&self) -> Result<Cell, ChainError> {
        Ok(self.lock().config())
    }

    async fn send(&self, message: ExternalMessage) -> Result<(), ChainError> {
        self.lock().send_external(message).map(drop)
    }

    async fn send_raw(&self, message: &Cell) -> Result<(), ChainError> {
        if SentMessage::parse(message.clone()).is_ok_and(|it| it.source().is_some()) {
            let reason = "a chain takes only external messages from outside";
            return Err(ChainError::InvalidInput(reason.to_owned()));
        }
        self.lock().send_raw(message.clone()).map(drop)
    }

    async fn page(&self, page: Page) -> Result<Vec<Transaction>, ChainError> {
        let shared = self.shared();
        let find = |id| shared.transactions.get(&(page.address, id));
        let history = std::iter::successors(find(page.first), |it| find(it.previous()?));
        let wanted = history.take_while(|it| it.id().lt > page.after_lt);
        Ok(wanted.take(page.limit).cloned().collect())
    }

    async fn locate(
        &self,
        source: Address,
        destination: Address,
        created_lt: u64,
    ) -> Result<Option<Transaction>, ChainError> {
        let shared = self.shared();
        let id = shared.receivers.get(&(source, destination, created_lt));
        Ok(id.and_then(|id| shared.transactions.get(&(destination, *id)).cloned()))
    }

    fn poll_interval(&self) -> Duration {
        Duration::from_millis(10)
    }

    async fn sleep(&self, duration: Duration) {
        // The timer adds the duration to the present time, which must not overflow.
        let longest = Duration::from_secs(u32::MAX.into());
        futures_timer::Delay::new(duration.min(longest)).await;
    }
}

impl fmt::Debug for SharedSandbox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SharedSandbox").finish_non_exhaustive()
    }
}

/// Moves the transactions that ran under it into the history.
struct Guard<'a>(MutexGuard<'a, Shared>);

impl Deref for Guard<'_> {
    type Target = Sandbox;

    fn deref(&self) -> &Sandbox {
        &self.0.sandbox
    }
}

impl DerefMut for Guard<'_> {
    fn deref_mut(&mut self) -> &mut Sandbox {
        &mut self.0.sandbox
    }
}

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        for mut transaction in self.0.sandbox.journal.stop() {
            // A test wallet's name changes what `succeeded` says, and the network has no such name.
            if let Some(local) = &mut transaction.local {
                local.wallet = None;
            }
            let (address, id) = (transaction.address(), transaction.id());
            if let Some(message) = transaction.incoming()
                && let Some(source) = message.source()
            {
                (self.0.receivers).insert((source, address, message.created_lt()), id);
            }
            self.0.transactions.insert((address, id), transaction);
        }
    }
}
