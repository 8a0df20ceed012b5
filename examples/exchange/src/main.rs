//! An exchange's payment service. `README.md` shows how to run it.

mod api;
mod books;
mod deposits;
mod payouts;
mod playground;
mod users;

use std::env;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use axum::Router;
use pico_args::Arguments;
use tokio::net::TcpListener;
use tolk_runtime::chain::Chain;
use tolk_runtime::prelude::*;
use tolk_runtime::wallet::ProofVerifier;

use crate::api::Api;
use crate::books::Books;
use crate::playground::Playground;

/// All that the service needs besides a chain.
struct Service {
    listen: SocketAddr,
    domain: String,
    is_testnet: bool,
    database: PathBuf,
    wallet: Wallet,
    jettons: Vec<Address>,
}

impl Service {
    /// The same code runs on the sandbox and on the network.
    async fn run(self, chain: &impl Chain, more_routes: Router) -> Result<()> {
        let (wallet, is_testnet) = (self.wallet.address(), self.is_testnet);
        let books = Books::open(&self.database, wallet)?;
        let verifier = ProofVerifier::new(&self.domain);
        let verifier = if is_testnet {
            verifier.on_testnet()
        } else {
            verifier
        };
        let routes = api::router(Api {
            books: books.clone(),
            verifier,
            wallet,
            is_testnet,
        });
        let listener = TcpListener::bind(self.listen).await?;
        println!("http://{}", listener.local_addr()?);
        tokio::try_join!(
            async { Ok(axum::serve(listener, routes.merge(more_routes)).await?) },
            deposits::watch(chain, &books, wallet, &self.jettons),
            payouts::pay(chain, &books, self.wallet),
        )?;
        Ok(())
    }
}

#[tokio::main]
async fn main() -> Result<()> {
    let mut flags = Arguments::from_env();
    let listen = flags.opt_value_from_str("--listen")?;
    let domain = flags.opt_value_from_str("--domain")?;
    let mut service = Service {
        listen: listen.unwrap_or(SocketAddr::from(([127, 0, 0, 1], 3000))),
        domain: domain.unwrap_or_else(|| "localhost:3000".to_owned()),
        is_testnet: false,
        // A sandbox ends with the process, and so do its books.
        database: ":memory:".into(),
        wallet: Wallet::new(WalletVersion::V5R1, SecretKey::from_bytes(&[1; 32])?),
        jettons: Vec::new(),
    };
    let Some(url) = flags.opt_value_from_str::<_, String>("--toncenter")? else {
        expect_no_more(flags)?;
        let playground = Playground::new(service.wallet.address(), &service.domain)?;
        service.jettons.push(playground.jetton);
        return service.run(&playground.chain, playground.router()).await;
    };
    service.is_testnet = flags.contains("--testnet");
    service.database = flags.value_from_str("--database")?;
    service.wallet = hot_wallet(flags.contains("--bip39"), service.is_testnet)?;
    service.jettons = flags.values_from_str("--jetton")?;
    let client = client(&url, &mut flags)?;
    expect_no_more(flags)?;
    service.run(&client, Router::new()).await
}

fn hot_wallet(is_bip39: bool, is_testnet: bool) -> Result<Wallet> {
    let words = env::var("MNEMONIC").ok().context("set MNEMONIC")?;
    let key = match is_bip39 {
        true => SecretKey::from_bip39(&words)?,
        false => SecretKey::from_mnemonic(&words)?,
    };
    let wallet = Wallet::new(WalletVersion::V5R1, key);
    Ok(if is_testnet {
        wallet.on_testnet()
    } else {
        wallet
    })
}

fn client(url: &str, flags: &mut Arguments) -> Result<Toncenter> {
    let mut client = Toncenter::new(url)?;
    if let Ok(key) = env::var("TONCENTER_API_KEY") {
        client = client.with_api_key(&key)?;
    }
    if let Some(pause) = flags
        .opt_value_from_str("--poll-ms")?
        .map(Duration::from_millis)
    {
        client = client.with_poll_interval(pause).with_retries(4, pause);
    }
    if let Some(limit) = flags.opt_value_from_str("--timeout-ms")? {
        client = client.with_timeout(Duration::from_millis(limit));
    }
    Ok(client)
}

fn expect_no_more(flags: Arguments) -> Result<()> {
    let rest = flags.finish();
    ensure!(rest.is_empty(), "unknown arguments {rest:?}: see README.md");
    Ok(())
}
