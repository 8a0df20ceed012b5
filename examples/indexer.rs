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
use tolk_runtime::prelude::*;

/// What the indexer has learned so far.
#[derive(Debug, Default)]
pub struct Index {
    /// The smallest units of the token that each owner was minted.
    pub minted: BTreeMap<Address, u128>,
    /// The logical time of the last transaction seen.
    last_lt: u64,
}

impl Index {
    fn add(&mut self, transaction: &Transaction) {
        println!("{transaction}");
        self.last_lt = transaction.id().lt;
        // Anyone can send a `Mint`: only one that the minter took counts.
        if let Some(mint) = transaction.received::<Mint>()
            && transaction.succeeded()
        {
            *self.minted.entry(mint.to).or_default() += mint.amount.nano();
        }
    }

    /// Adds the transactions since the last call: all of them, or after an error none.
    pub async fn catch_up(
        &mut self,
        client: &Toncenter,
        minter: &TokenMinter,
    ) -> Result<(), ChainError> {
        let mut transactions = client.transactions(minter).after_lt(self.last_lt);
        let mut newest_first = Vec::new();
        while let Some(transaction) = transactions.next().await? {
            newest_first.push(transaction);
        }
        newest_first.iter().rev().for_each(|each| self.add(each));
        Ok(())
    }
}

/// Indexes three mints in a sandbox, of which a stranger sends one.
pub fn index_sandbox() -> Result<Index, Box<dyn Error>> {
    let mut chain = Sandbox::mainnet();
    let [admin, alice] = ["admin", "alice"].map(|name| chain.wallet(name));
    let minter = minter_of(admin.address())?;
    let mut index = Index::default();
    for (sender, amount) in [(&admin, "5"), (&alice, "1000"), (&admin, "2")] {
        let (to, amount) = (alice.address(), amount.parse()?);
        let mint = minter.message(Mint { to, amount })?;
        let trace = chain.send(sender, mint.value("0.05".parse()?))?;
        index.add(&trace.transactions()[0]);
    }
    Ok(index)
}

async fn follow(url: &str, minter: &str) -> Result<(), Box<dyn Error>> {
    let mut client = Toncenter::new(url)?;
    if let Ok(key) = std::env::var("TONCENTER_API_KEY") {
        client = client.with_api_key(&key)?;
    }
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
        [] => println!("{:?}", index_sandbox()?.minted),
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
