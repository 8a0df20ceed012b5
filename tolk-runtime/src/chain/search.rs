//! Finds the transaction of an external message, by the hash that TEP-467 gives it.

use std::time::Duration;

use tycho_types::cell::CellBuilder;
use tycho_types::models::{ExtInMsgInfo, MsgInfo, StdAddr};

use super::Chain;
use super::history::USUAL_PAGE;
use super::waiting::within;
use crate::{Address, Cell, ChainError, SentMessage, Transaction};

/// The hash of an external message that stays the same however a relay repacks it (TEP-467).
/// Explorers and toncenter's other APIs know a trace by it.
///
/// It covers the destination and the body. Fails if the cell is no external message.
///
/// ```
/// use tolk_runtime::chain::normalized_hash;
/// use tolk_runtime::prelude::*;
///
/// let plain = ExternalMessage::new(Address::new(0, [1; 32]), Cell::default());
/// let deploying = plain.clone().state_init(Cell::default(), Cell::default());
/// assert_eq!(normalized_hash(&plain.to_cell()?)?, normalized_hash(&deploying.to_cell()?)?);
/// # Ok::<(), ChainError>(())
/// ```
pub fn normalized_hash(message: &Cell) -> Result<[u8; 32], ChainError> {
    read_external(message).map(|(_, hash)| hash)
}

fn read_external(message: &Cell) -> Result<(Address, [u8; 32]), ChainError> {
    let parsed = SentMessage::parse(message.clone()).ok();
    parsed.as_ref().and_then(normalize).ok_or_else(|| {
        ChainError::InvalidInput("the cell is not an external message to a contract".to_owned())
    })
}

/// The destination and normalized hash of an external message.
fn normalize(message: &SentMessage) -> Option<(Address, [u8; 32])> {
    let address = message
        .destination()
        .filter(|_| message.source().is_none())?;
    let header = MsgInfo::ExtIn(ExtInMsgInfo {
        dst: StdAddr::from(address).into(),
        ..Default::default()
    });
    let (has_state_init, body_in_reference) = (false, true);
    let fields = (header, has_state_init, body_in_reference, message.body());
    Some((address, CellBuilder::build_from(fields).ok()?.repr_hash().0))
}

/// A search of one account's history for the transaction of an external message.
///
/// It tells a user how their request went. Never credit a payment by it: the message comes from
/// the user, and says nothing of what arrived. If a contract ran the same message twice, it gives
/// the later transaction.
///
/// ```
/// use std::time::Duration;
///
/// use tolk_runtime::chain::Chain;
/// use tolk_runtime::prelude::*;
///
/// async fn outcome(chain: &impl Chain, ton_connect_boc: &str) -> Result<Trace, ChainError> {
///     let (message, limit) = (Cell::from_boc(ton_connect_boc)?, Duration::from_secs(60));
///     let transaction = chain.find(&message)?.wait(limit).await?;
///     chain.follow(&transaction).wait(limit).await
/// }
/// ```
#[derive(Debug)]
#[must_use = "nothing is fetched until `check` or `wait` is awaited"]
pub struct Search<C> {
    chain: C,
    address: Address,
    hash: [u8; 32],
    depth: usize,
    /// The logical time of the newest transaction that an earlier look has ruled out.
    cleared_lt: Option<u64>,
}

impl<C: Chain> Search<C> {
    pub(super) fn new(chain: C, address: Address, hash: [u8; 32]) -> Self {
        Self {
            chain,
            address,
            hash,
            depth: USUAL_PAGE,
            cleared_lt: None,
        }
    }

    pub(super) fn of_message(chain: C, message: &Cell) -> Result<Self, ChainError> {
        let (address, hash) = read_external(message)?;
        Ok(Self::new(chain, address, hash))
    }

    /// Sets how many of the account's past transactions it looks through, if the server has as many.
    /// The default is 100. Those that come after its first look are all searched.
    pub fn depth(self, depth: usize) -> Self {
        let cleared_lt = None;
        Self {
            depth,
            cleared_lt,
            ..self
        }
    }

    /// Looks once. A later call looks only at what is new.
    pub async fn check(&mut self) -> Result<Option<Transaction>, ChainError> {
        let account = self.chain.account_state(self.address).await?;
        let Some(last) = account.last_transaction() else {
            self.cleared_lt.get_or_insert(0);
            return Ok(None);
        };
        let (after_lt, depth) = self
            .cleared_lt
            .map_or((0, self.depth), |lt| (lt, usize::MAX));
        let history = self.chain.transactions_at(self.address).starting_at(last);
        let mut history = history.after_lt(after_lt).page_size(depth.min(USUAL_PAGE));
        for read in 0..depth {
            let transaction = match history.next().await {
                Ok(Some(transaction)) => transaction,
                Ok(None) => break,
                // The first look ends where the server's memory does.
                Err(ChainError::HistoryUnavailable { .. }) if self.cleared_lt.is_none() => {
                    match read {
                        // The node may only be behind, so nothing is ruled out.
                        0 => return Ok(None),
                        _ => break,
                    }
                }
                Err(error) => return Err(error),
            };
            if transaction.incoming().and_then(normalize) == Some((self.address, self.hash)) {
                return Ok(Some(transaction));
            }
        }
        self.cleared_lt = Some(after_lt.max(last.lt));
        Ok(None)
    }

    /// Looks until it finds the transaction, or fails with [`ChainError::NotSeen`] after `limit`.
    /// After any error it can be called again.
    pub async fn wait(&mut self, limit: Duration) -> Result<Transaction, ChainError> {
        let (chain, address) = (self.chain.clone(), self.address);
        let looking = async {
            loop {
                if let Some(transaction) = self.check().await? {
                    return Ok(transaction);
                }
                chain.sleep(chain.poll_interval()).await;
            }
        };
        let result = within(&chain, limit, looking).await;
        result.unwrap_or(Err(ChainError::NotSeen { address, limit }))
    }
}
