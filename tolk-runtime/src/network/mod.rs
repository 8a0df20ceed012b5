//! A client of toncenter's HTTP API, version 2.

mod endpoint;
mod fields;
mod getters;
mod lacks;
mod pace;
mod pages;
mod refusal;
mod reply;
mod stack;
mod tls;
mod transactions;
mod transport;

pub use reply::parse_any_reply;
pub use transactions::Transactions;

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use serde_json::json;
use tycho_types::boc::Boc;
use tycho_types::cell::HashBytes;

use self::endpoint::Endpoint;
use self::lacks::Lacks;
use self::transport::Transport;
use crate::chain::{Chain, Page};
use crate::tvm;
use crate::{
    Account, Address, Cell, ChainError, Contract, ExternalMessage, Getter, Transaction, Unpack,
};

/// How long a fetched configuration is used for.
const CONFIG_LIFETIME: Duration = Duration::from_secs(600);

/// An asynchronous client of toncenter's API v2, for use on a Tokio runtime. Clones share their
/// connections and their rate limit. [`Chain`] has more of its methods.
///
/// A request that meets a 429, a 5xx, a time-out or a broken connection is tried again a bounded
/// number of times. The API key, and the path of the URL, never appear in `Debug` or in errors.
///
/// ```no_run
/// use tolk_runtime::prelude::*;
///
/// # async fn show(address: Address) -> Result<(), ChainError> {
/// let client = Toncenter::new("https://testnet.toncenter.com/api/v2")?.with_rate_limit(1);
/// println!("{}", client.account(address).await?.balance());
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
pub struct Toncenter {
    transport: Transport,
    poll_interval: Duration,
    lacks: Arc<Lacks>,
    config: Arc<Mutex<Option<(Instant, Cell)>>>,
}

impl Toncenter {
    /// A client of the server at `url`, such as `https://testnet.toncenter.com/api/v2`.
    ///
    /// A URL with no path gets `/api/v2`. An `api_key` in its query is sent as a header instead.
    pub fn new(url: &str) -> Result<Self, ChainError> {
        Ok(Self {
            transport: Transport::new(Endpoint::parse(url)?)?,
            poll_interval: Duration::from_secs(2),
            lacks: Arc::default(),
            config: Arc::default(),
        })
    }

    /// Sends `key` with each request. Fails if a header cannot carry it.
    pub fn with_api_key(mut self, key: &str) -> Result<Self, ChainError> {
        self.transport.endpoint.set_api_key(key)?;
        Ok(self)
    }

    /// Sets how long one attempt at a request may take. The default is 30 seconds.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.transport.timeout = timeout;
        self
    }

    /// Sets how often a request is tried again, and the first pause, which doubles each time up to
    /// 30 seconds. The default is 4 times, from half a second.
    #[must_use]
    pub fn with_retries(mut self, retries: u32, first_pause: Duration) -> Self {
        self.transport.retries = retries;
        self.transport.first_pause = first_pause;
        self
    }

    /// Starts at most this many requests a second, evenly spaced. By default there is no limit.
    ///
    /// All clones share the limit, those made earlier too. Retries count toward it, and the wait
    /// for a turn does not count toward the time-out. A limit of 0 counts as 1.
    #[must_use]
    pub fn with_rate_limit(self, requests_per_second: u32) -> Self {
        let interval = Duration::from_secs(1) / requests_per_second.max(1);
        self.transport.pace.set_interval(interval);
        self
    }

    /// Sets the size of the largest reply that is read. The default is 16 MiB.
    #[must_use]
    pub fn with_reply_limit(mut self, bytes: usize) -> Self {
        self.transport.reply_limit = bytes;
        self
    }

    /// Sets how often it looks for a transaction that is yet to come. The default is every 2 seconds.
    #[must_use]
    pub fn with_poll_interval(mut self, interval: Duration) -> Self {
        self.poll_interval = interval;
        self
    }

    /// Fetches an account, and its code too where that is a library.
    pub async fn account(&self, address: Address) -> Result<Account, ChainError> {
        let account = self.fetch_account(address).await?;
        let Some(hash) = account.code().and_then(tvm::library_hash) else {
            return Ok(account);
        };
        match self.library(hash).await? {
            Some(code) => account.with_library(code),
            None => Ok(account),
        }
    }

    /// Fetches and decodes a contract's storage.
    pub async fn storage<C: Contract>(&self, contract: &C) -> Result<C::Storage, ChainError>
    where
        C::Storage: Unpack,
    {
        let account = self.fetch_account(contract.address()).await?;
        account.storage(contract)
    }

    /// Fetches the published library with this hash, if there is one.
    pub async fn library(&self, hash: [u8; 32]) -> Result<Option<Cell>, ChainError> {
        let query = [("libraries", HashBytes(hash).to_string())];
        reply::library(&self.transport.get("getLibraries", &query).await?, hash)
    }

    /// Fetches the root of the configuration dictionary, for [`Account::with_config`].
    pub async fn config(&self) -> Result<Cell, ChainError> {
        let cache = || self.config.lock().unwrap_or_else(PoisonError::into_inner);
        let cached = cache().clone();
        if let Some((_, root)) = cached.filter(|(at, _)| at.elapsed() < CONFIG_LIFETIME) {
            return Ok(root);
        }
        let root = self.fetch_config().await?;
        *cache() = Some((Instant::now(), root.clone()));
        Ok(root)
    }

    /// Hands an external message to the network. Success does not yet mean a transaction.
    ///
    /// A retry sends the same bytes, which a contract that guards against replays runs only once.
    /// After an error the message may still have been delivered.
    pub async fn send(&self, message: ExternalMessage) -> Result<(), ChainError> {
        Chain::send(self, message).await
    }

    /// Like [`send`](Self::send), for a whole external message as the chain stores it.
    pub async fn send_raw(&self, message: &Cell) -> Result<(), ChainError> {
        let request = json!({ "boc": Boc::encode_base64(message) });
        match self.transport.post("sendBoc", &request).await {
            Err(error) if refusal::is_duplicate(&error) => Ok(()),
            result => reply::sent(&result?),
        }
    }

    /// A contract's transactions, newest first, with its names for messages and exit codes.
    pub fn transactions<C: Contract>(&self, contract: &C) -> Transactions {
        Transactions(Chain::transactions(self, contract))
    }

    /// The transactions of any account, newest first.
    pub fn transactions_at(&self, address: Address) -> Transactions {
        Transactions(Chain::transactions_at(self, address))
    }

    async fn fetch_config(&self) -> Result<Cell, ChainError> {
        match self.transport.get("getConfigAll", &[]).await {
            Err(error) if refusal::is_not_found(&error) => {}
            result => return reply::config(&result?),
        }
        // The Python server lacks that method. The masterchain takes its configuration from the
        // first reference in the data of the contract that parameter 0 names.
        let query = [("config_id", "0".to_owned())];
        let parameter = reply::config(&self.transport.get("getConfigParam", &query).await?)?;
        let malformed = || fields::malformed("the configuration's contract has no configuration");
        let hash: HashBytes = parameter.parse().map_err(|_| malformed())?;
        let contract = self.fetch_account(Address::new(-1, hash.0)).await?;
        let root = contract.data().and_then(|data| data.reference_cloned(0));
        root.ok_or_else(malformed)
    }

    async fn fetch_account(&self, address: Address) -> Result<Account, ChainError> {
        let query = [("address", address.to_raw())];
        let reply = self.transport.get("getAddressInformation", &query).await?;
        reply::account(&reply, address)
    }
}

impl Chain for Toncenter {
    async fn get<R: Send>(&self, getter: Getter<R>) -> Result<R, ChainError> {
        Self::get(self, getter).await
    }

    async fn account(&self, address: Address) -> Result<Account, ChainError> {
        Self::account(self, address).await
    }

    async fn account_state(&self, address: Address) -> Result<Account, ChainError> {
        self.fetch_account(address).await
    }

    /// Only the C++ server has this method, and the specification does not list it.
    async fn shard_account(&self, address: Address) -> Result<Option<Cell>, ChainError> {
        if !self.lacks.shard_accounts.is_known() {
            let query = [("address", address.to_raw())];
            match self.transport.get("getShardAccountCell", &query).await {
                Err(error) if refusal::is_not_found(&error) => self.lacks.shard_accounts.learn(),
                result => return reply::shard_account(&result?).map(Some),
            }
        }
        Ok(None)
    }

    async fn library(&self, hash: [u8; 32]) -> Result<Option<Cell>, ChainError> {
        Self::library(self, hash).await
    }

    async fn config(&self) -> Result<Cell, ChainError> {
        Self::config(self).await
    }

    async fn send_raw(&self, message: &Cell) -> Result<(), ChainError> {
        Self::send_raw(self, message).await
    }

    async fn page(&self, page: Page) -> Result<Vec<Transaction>, ChainError> {
        self.fetch_page(page).await
    }

    async fn locate(
        &self,
        source: Address,
        destination: Address,
        created_lt: u64,
    ) -> Result<Option<Transaction>, ChainError> {
        self.locate_in_blocks(source, destination, created_lt).await
    }

    fn poll_interval(&self) -> Duration {
        self.poll_interval
    }

    async fn sleep(&self, duration: Duration) {
        tokio::time::sleep(duration).await;
    }
}

impl fmt::Debug for Toncenter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Toncenter")
            .field("server", &self.transport.endpoint.origin())
            .finish_non_exhaustive()
    }
}
