//! Credits each deposit exactly once.

use anyhow::{Result, bail};
use rusqlite::Connection;
use tolk_runtime::chain::Chain;
use tolk_runtime::prelude::*;
use tolk_runtime::standards::{Asset, Comment, Deposit, Deposits};

use crate::books::{self, Books};
use crate::users;

/// Runs until the books cannot be written. The chain's errors pass, and lose nothing.
pub async fn watch(
    chain: &impl Chain,
    books: &Books,
    wallet: Address,
    jettons: &[Address],
) -> Result<()> {
    let cursor: Option<String> = books.atomically(|db| books::progress(db, "cursor"))?;
    let cursor = cursor.map(|text| text.parse()).transpose()?;
    let deposits = Deposits::new(chain, wallet, cursor);
    let mut deposits = jettons
        .iter()
        .copied()
        .fold(deposits, Deposits::with_jetton);
    loop {
        match deposits.next().await {
            Ok(Some(deposit)) => {
                books.atomically(|db| record(db, &deposit))?;
                continue;
            }
            Ok(None) => {}
            Err(error) => eprintln!("deposits: {error}"),
        }
        chain.sleep(chain.poll_interval()).await;
    }
}

/// The credit and the cursor are kept together or not at all.
fn record(db: &Connection, deposit: &Deposit) -> Result<()> {
    let asset = match deposit.asset {
        Asset::Coins => books::COINS.to_owned(),
        Asset::Jetton(minter) => minter.to_string(),
        other => bail!("the books have no place for {other:?}"),
    };
    let comment = deposit.comment.as_ref().and_then(Comment::text);
    let user = users::address_with_memo(db, comment.unwrap_or_default().trim())?;
    let (id, amount) = (deposit.id.to_string(), books::units(deposit.amount));
    let sender = deposit.sender.map(|address| address.to_string());
    let row = (&id, &user, &asset, amount, sender, comment);
    db.execute("INSERT INTO deposits VALUES (?, ?, ?, ?, ?, ?)", row)?;
    if let Some(user) = &user {
        books::credit(db, user, &asset, deposit.amount)?;
    }
    books::set_progress(db, "cursor", id)
}
