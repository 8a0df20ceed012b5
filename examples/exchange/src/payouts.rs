//! Pays each payout exactly once, in the order that they were asked for.
//!
//! The money leaves the user's balance when it is asked for. The signed transfer is stored before
//! it is sent, and no other is signed for that payout unless the chain proves that it never ran.

use anyhow::{Context, Result};
use rusqlite::{Connection, OptionalExtension};
use serde::Deserialize;
use tolk_runtime::SignedTransfer;
use tolk_runtime::chain::Chain;
use tolk_runtime::prelude::*;
use tolk_runtime::standards::ForwardPayload;
use tolk_runtime::standards::jetton::{JettonMinter, JettonTransfer, JettonWallet};

use crate::books::{self, Books};

/// What a jetton transfer carries for its fees. The rest comes back.
const JETTON_FEES: Coins = Coins::from_nano(50_000_000);

#[derive(Deserialize)]
pub struct Request {
    /// The user's own name for it. Asking again with the same name pays nothing more.
    id: String,
    asset: String,
    amount: Coins,
}

struct Payout {
    number: i64,
    user: String,
    asset: String,
    amount: Coins,
    transfer: Option<SignedTransfer>,
}

/// The payout's state, or why it is refused.
pub fn request(db: &Connection, user: &str, it: &Request) -> Result<Result<String, &'static str>> {
    let amount = books::units(it.amount);
    let sql = "SELECT state, asset = ? AND amount = ? FROM payouts WHERE user = ? AND request = ?";
    let earlier = db.query_row(sql, (&it.asset, &amount, user, &it.id), |row| {
        row.try_into()
    });
    match earlier.optional()? {
        Some((state, true)) => return Ok(Ok(state)),
        Some((_, false)) => return Ok(Err("another payout has this id")),
        None => {}
    }
    if it.amount == Coins::ZERO || !books::debit(db, user, &it.asset, it.amount)? {
        return Ok(Err("the amount is zero, or more than the balance"));
    }
    let sql = "INSERT INTO payouts (user, request, asset, amount) VALUES (?, ?, ?, ?)";
    db.execute(sql, (user, &it.id, &it.asset, amount))?;
    Ok(Ok("open".to_owned()))
}

/// Runs until the books cannot be read.
pub async fn pay(chain: &impl Chain, books: &Books, mut wallet: Wallet) -> Result<()> {
    let last: Option<Vec<u8>> = books.atomically(|db| books::progress(db, "last_transfer"))?;
    if let Some(bytes) = last {
        wallet = wallet.with_last_transfer(&SignedTransfer::from_bytes(&bytes)?);
    }
    loop {
        if let Some(payout) = books.atomically(oldest_open)? {
            match advance(chain, books, &wallet, &payout).await {
                Ok(()) => continue,
                // It stays open, with its transfer, and is the next to be tried.
                Err(error) => eprintln!("payout {}: {error}", payout.number),
            }
        }
        chain.sleep(chain.poll_interval()).await;
    }
}

async fn advance(
    chain: &impl Chain,
    books: &Books,
    wallet: &Wallet,
    payout: &Payout,
) -> Result<()> {
    let Some(transfer) = &payout.transfer else {
        let message = message(chain, wallet.address(), payout).await?;
        let bytes = wallet.prepare_on(chain, &[message]).await?.to_bytes()?;
        return books.atomically(|db| {
            books::set_progress(db, "last_transfer", &bytes)?;
            set_transfer(db, payout, Some(&bytes))
        });
    };
    let is_paid = match transfer.submit_on(chain).await {
        // Coins that do not bounce are paid once they have left.
        Ok(_) if payout.asset == books::COINS => true,
        Ok(transaction) => jettons_left(chain, &transaction, payout.user.parse()?).await?,
        // The wallet had too few coins, and skipped the message.
        Err(WalletError::Incomplete(transaction)) if transaction.outgoing().is_empty() => false,
        Err(WalletError::Expired(_) | WalletError::Superseded(_)) => {
            return books.atomically(|db| set_transfer(db, payout, None));
        }
        Err(unknown) => return Err(unknown.into()),
    };
    books.atomically(|db| close(db, payout, is_paid))
}

async fn message(chain: &impl Chain, wallet: Address, payout: &Payout) -> Result<Message> {
    let (to, comment) = (payout.user.parse()?, format!("payout {}", payout.number));
    if payout.asset == books::COINS {
        return Ok(Message::transfer(to, payout.amount).comment(&comment)?);
    }
    let minter = JettonMinter::at(payout.asset.parse()?);
    let jetton_wallet = JettonWallet::at(chain.get(minter.get_wallet_address(wallet)).await?);
    let payload = ForwardPayload::comment(&comment)?;
    let transfer = JettonTransfer::new(payout.amount, to, Some(wallet), payload);
    Ok(jetton_wallet.message(transfer)?.value(JETTON_FEES))
}

/// Our jetton wallet must have taken the transfer, and had nothing bounce back.
///
/// Messages to the two owners change nothing, and are not waited for. A user whose account is
/// deleted by its notification could otherwise hold up every later payout.
async fn jettons_left(chain: &impl Chain, sent: &Transaction, user: Address) -> Result<bool> {
    let owners = [Some(sent.address()), Some(user)];
    let mut outcome = chain.follow(sent);
    loop {
        let looked = outcome.check().await;
        if outcome
            .undelivered()
            .all(|it| owners.contains(&it.destination()))
        {
            break;
        }
        looked?;
        chain.sleep(chain.poll_interval()).await;
    }
    let trace = outcome.so_far();
    let transactions = trace.transactions();
    let taken = transactions.get(1).context("the transfer sent nothing")?;
    let came_back = transactions.iter().any(|it| {
        it.address() == taken.address() && it.incoming().is_some_and(|it| it.is_bounced())
    });
    Ok(taken.succeeded() && !came_back)
}

fn oldest_open(db: &Connection) -> Result<Option<Payout>> {
    let sql = "SELECT number, user, asset, amount, transfer FROM payouts
               WHERE state = 'open' ORDER BY number LIMIT 1";
    let mut query = db.prepare(sql)?;
    let mut rows = query.query_and_then([], |row| {
        let transfer: Option<Vec<u8>> = row.get(4)?;
        Ok(Payout {
            number: row.get(0)?,
            user: row.get(1)?,
            asset: row.get(2)?,
            amount: Coins::parse_nano(&row.get::<_, String>(3)?)?,
            transfer: transfer
                .as_deref()
                .map(SignedTransfer::from_bytes)
                .transpose()?,
        })
    })?;
    rows.next().transpose()
}

fn set_transfer(db: &Connection, payout: &Payout, transfer: Option<&[u8]>) -> Result<()> {
    let sql = "UPDATE payouts SET transfer = ? WHERE number = ?";
    db.execute(sql, (transfer, payout.number))?;
    Ok(())
}

fn close(db: &Connection, payout: &Payout, is_paid: bool) -> Result<()> {
    if !is_paid {
        books::credit(db, &payout.user, &payout.asset, payout.amount)?;
    }
    let state = if is_paid { "paid" } else { "refunded" };
    db.execute(
        "UPDATE payouts SET state = ? WHERE number = ?",
        (state, payout.number),
    )?;
    Ok(())
}
