//! An indexer: decodes a minter's transactions into how much each owner was minted.
//!
//! ```sh
//! cargo run --example indexer --features network
//! cargo run --example indexer --features network -- --toncenter URL MINTER_ADDRESS
//! ```
//!
//! It indexes a few mints in a sandbox, or with `--toncenter` follows a minter on a network.

use std::collections::BTreeMap;
use std::error::Error;
use std::time::Duration;

use tolk_examples::{Mint, TokenMinter, minter_of};
use tolk_runtime::TransactionId;
use tolk_runtime::chain::Chain;
use tolk_runtime::prelude::*;

/// What the indexer has learned so far.
#[derive(Debug, Default)]
pub struct Index {
    /// The smallest units of the token that each owner was minted.
    pub minted: BTreeMap<Address, u128>,
    /// The last transaction that is counted in `minted`.
    cursor: Option<TransactionId>,
}

impl Index {
    /// Adds the transactions since the last call. After an error, the next call goes on.
    pub async fn catch_up(
        &mut self,
        chain: &impl Chain,
        minter: &TokenMinter,
    ) -> Result<(), ChainError> {
        let mut feed = chain.transactions_since(minter.address(), self.cursor);
        while let Some(transaction) = feed.next().await? {
            // Anyone can send a `Mint`, so only one that the minter took counts. This is no way to
            // count payments to a wallet: `standards::Deposits` does that.
            if let Some(mint) = transaction.received::<Mint>()
                && transaction.succeeded()
            {
                *self.minted.entry(mint.to).or_default() += mint.amount.nano();
            }
            self.cursor = Some(transaction.id());
            println!("{}", transaction.of_contract::<TokenMinter>());
        }
        Ok(())
    }
}

/// Indexes three mints in a sandbox, of which a stranger sends one.
pub async fn index_sandbox() -> Result<Index, Box<dyn Error>> {
    let chain = Sandbox::mainnet().into_shared();
    let [admin, alice] = ["admin", "alice"].map(|name| chain.lock().wallet(name));
    let minter = minter_of(admin.address())?;
    for (sender, amount) in [(&admin, "5"), (&alice, "1000"), (&admin, "2")] {
        let (to, amount) = (alice.address(), amount.parse()?);
        let mint = minter.message(Mint { to, amount })?;
        chain.lock().send(sender, mint.value("0.05".parse()?))?;
    }
    let mut index = Index::default();
    index.catch_up(&chain, &minter).await?;
    Ok(index)
}

async fn follow(url: &str, minter: &str) -> Result<(), Box<dyn Error>> {
    let client = match std::env::var("TONCENTER_API_KEY") {
        Ok(key) => Toncenter::new(url)?.with_api_key(&key)?,
        Err(_) => Toncenter::new(url)?.with_rate_limit(1),
    };
    let minter = TokenMinter::at(minter.parse()?);
    let mut index = Index::default();
    loop {
        match index.catch_up(&client, &minter).await {
            Ok(()) => println!("{:?}", index.minted),
            Err(error) => eprintln!("{error}"),
        }
        tokio::time::sleep(Duration::from_secs(10)).await;
    }
}

/// Does what the command line asks for.
pub async fn run(arguments: &[String]) -> Result<(), Box<dyn Error>> {
    match arguments {
        [] => println!("{:?}", index_sandbox().await?.minted),
        [flag, url, minter] if flag == "--toncenter" => follow(url, minter).await?,
        _ => return Err("usage: indexer [--toncenter URL MINTER_ADDRESS]".into()),
    }
    Ok(())
}

#[cfg(not(test))]
#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    run(&std::env::args().skip(1).collect::<Vec<_>>()).await
}
