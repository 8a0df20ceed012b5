//! The payments that an address received, each exactly once.

use std::collections::HashMap;

use super::Comment;
use super::bindings::{
    Excesses, ForwardPayload, JettonMinter, OwnershipAssigned, TransferNotification,
};
use crate::chain::{Chain, Feed};
use crate::{
    Address, Cell, ChainError, Coins, Contract, SentMessage, Slice, Transaction, TransactionId,
    Unpack, Value,
};

const JETTON_NOTIFICATION: u32 = opcode::<TransferNotification>();

/// The coins on these messages pay for a token's transfer, or are the change of one.
const TOKEN_MESSAGES: [u32; 3] = [
    JETTON_NOTIFICATION,
    opcode::<OwnershipAssigned>(),
    opcode::<Excesses>(),
];

const fn opcode<T: Value>() -> u32 {
    let prefix = T::LAYOUT.prefix;
    assert!(prefix.bits == 32);
    prefix.value as u32
}

/// What a [`Deposit`] is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Asset {
    /// The chain's own coins.
    Coins,
    /// The jetton whose minter is at this address.
    Jetton(Address),
}

/// Money that came to stay.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Deposit {
    /// Its transaction's id. No other deposit has it, and it is the cursor to go on from.
    pub id: TransactionId,
    /// What came.
    pub asset: Asset,
    /// How much, in the asset's smallest units. The receiver's fees are not taken off.
    pub amount: Coins,
    /// Who paid: of a jetton, its last owner. Newly minted jettons may have none.
    pub sender: Option<Address>,
    /// The comment, if the payload is one.
    pub comment: Option<Comment>,
    /// The body of the payment, or a jetton's forward payload. It is empty if that was malformed.
    pub payload: Cell,
    /// The transaction, with its time.
    pub transaction: Transaction,
}

/// The deposits of coins and of listed jettons to one address, oldest first, each exactly once.
///
/// Store each deposit's `id` in the same database transaction that credits it, and start from
/// that cursor after a restart.
///
/// | A message to the owner | Is |
/// |---|---|
/// | A notification from the owner's own wallet of a listed jetton | A deposit of that jetton, whatever the owner's code made of it |
/// | Any other jetton or NFT notification, excesses, or a bounce | No deposit |
/// | Any other with coins, that did not bounce back | A deposit of coins |
///
/// A jetton transfer that forwards no coins makes no notification, and so is not seen.
///
/// ```
/// use tolk_runtime::prelude::*;
/// use tolk_runtime::standards::{Asset, Comment, Deposits};
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), ChainError> {
/// let (chain, shop) = (Sandbox::new().into_shared(), Address::new(0, [1; 32]));
/// let alice = chain.lock().wallet("alice");
/// chain.lock().send(&alice, Message::transfer(shop, "2.5".parse()?).comment("order 17")?)?;
///
/// let mut deposits = Deposits::new(&chain, shop, None);
/// let deposit = deposits.next().await?.unwrap();
/// assert_eq!((deposit.asset, deposit.amount), (Asset::Coins, "2.5".parse()?));
/// assert_eq!(deposit.comment, Some(Comment::Text("order 17".into())));
///
/// let mut after_restart = Deposits::new(&chain, shop, Some(deposit.id));
/// assert!(after_restart.next().await?.is_none());
/// # Ok(())
/// # }
/// ```
#[derive(Debug)]
#[must_use = "nothing is fetched until `next` is awaited"]
pub struct Deposits<C> {
    chain: C,
    owner: Address,
    feed: Feed<C>,
    /// The listed minters that are yet to be asked for the owner's wallet.
    unasked: Vec<Address>,
    minter_of_wallet: HashMap<Address, Address>,
}

impl<C: Chain> Deposits<C> {
    /// The deposits to `owner` after `cursor`. With no cursor, all that it has ever had.
    pub fn new(chain: &C, owner: Address, cursor: Option<TransactionId>) -> Self {
        Self {
            chain: chain.clone(),
            owner,
            feed: chain.transactions_since(owner, cursor),
            unasked: Vec::new(),
            minter_of_wallet: HashMap::new(),
        }
    }

    /// Lists a jetton by its minter, which is trusted to tell the owner's wallet.
    ///
    /// Deposits of it from before the cursor are not seen.
    pub fn with_jetton(mut self, minter: Address) -> Self {
        self.unasked.push(minter);
        self
    }

    /// The last transaction that it looked at, deposit or not. Once every deposit that it gave
    /// has been stored, store this too, so that a restart has less to read.
    pub fn cursor(&self) -> Option<TransactionId> {
        self.feed.cursor()
    }

    /// The next deposit, or `None` if there is none yet: call again later.
    ///
    /// Nothing is lost if it fails or its future is dropped. A gap in the history is an error.
    pub async fn next(&mut self) -> Result<Option<Deposit>, ChainError> {
        while let Some(&minter) = self.unasked.last() {
            let getter = JettonMinter::at(minter).get_wallet_address(self.owner);
            let wallet = self.chain.get(getter).await?;
            // One of the two lies, and would have its deposits taken for the other's.
            if *self.minter_of_wallet.entry(wallet).or_insert(minter) != minter {
                let reason = format!("two listed jettons both claim the wallet {wallet}");
                return Err(ChainError::InvalidInput(reason));
            }
            self.unasked.pop();
        }
        while let Some(transaction) = self.feed.next().await? {
            if let Some(deposit) = self.recognize(transaction) {
                return Ok(Some(deposit));
            }
        }
        Ok(None)
    }

    fn recognize(&self, transaction: Transaction) -> Option<Deposit> {
        let message = transaction.incoming().filter(|it| !it.is_bounced())?;
        let source = message.source()?;
        let (asset, (amount, sender, payload)) = match message.opcode() {
            // The jettons are in their wallet already, so even a notification that bounces counts.
            Some(JETTON_NOTIFICATION) => {
                let minter = *self.minter_of_wallet.get(&source)?;
                (Asset::Jetton(minter), read_notification(message.body())?)
            }
            Some(opcode) if TOKEN_MESSAGES.contains(&opcode) => return None,
            _ if transaction.outgoing().iter().any(SentMessage::is_bounced) => return None,
            _ => {
                let payload = message.body().clone();
                (Asset::Coins, (message.value(), Some(source), payload))
            }
        };
        (amount != Coins::ZERO).then(|| Deposit {
            id: transaction.id(),
            asset,
            amount,
            sender,
            comment: Comment::from_cell(&payload),
            payload,
            transaction,
        })
    }
}

/// The amount, the sender and the payload. Many wallets forward a payload unchecked, and a
/// malformed one must not lose the deposit.
fn read_notification(body: &Cell) -> Option<(Coins, Option<Address>, Cell)> {
    let mut rest = Slice::from_cell(body).ok()?;
    let (_opcode, _query_id, amount): (u32, u64, Coins) = rest.load().ok()?;
    let sender = rest.load::<Option<Address>>().ok();
    let payload = sender.and_then(|_| rest.load::<ForwardPayload>().ok()?.body().ok());
    Some((amount, sender.flatten(), payload.unwrap_or_default()))
}
