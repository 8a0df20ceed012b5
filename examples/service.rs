//! An axum service for the token: its typed state as JSON, and a route that mints.
//!
//! ```sh
//! cargo run --example service --features network
//! MNEMONIC=… cargo run --example service --features network -- --toncenter URL
//!
//! curl localhost:3000/mint --json '{"to": "ADDRESS", "amount": "5000000000"}'
//! curl localhost:3000/minter
//! curl localhost:3000/balances/ADDRESS
//! ```
//!
//! The same code runs on a sandbox, or with `--toncenter` on a network, from the mnemonic's v4r2
//! wallet and with `TONCENTER_API_KEY` if that is set. Anyone who can reach it can mint, so it
//! listens on loopback only.

use std::env;
use std::error::Error;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Serialize;
use tolk_examples::{Mint, MinterStorage, TokenMinter, TokenWallet, minter_of};
use tolk_runtime::chain::Chain;
use tolk_runtime::prelude::*;

/// What a mint carries to pay for its transactions.
const FEE: Coins = Coins::from_nano(50_000_000);

/// How long a request waits for the tokens to arrive.
const PATIENCE: Duration = Duration::from_secs(60);

struct Service<C> {
    chain: C,
    admin: Wallet,
    minter: TokenMinter,
}

type Shared<C> = State<Arc<Service<C>>>;
type Reply<T> = Result<T, (StatusCode, String)>;

/// The service's routes, for the minter that `admin` owns.
pub fn router(chain: impl Chain, admin: Wallet) -> tolk_runtime::Result<Router> {
    println!("the admin is {}", admin.address());
    let minter = minter_of(admin.address())?;
    Ok(Router::new()
        .route("/minter", get(storage))
        .route("/balances/{owner}", get(balance))
        .route("/mint", post(mint))
        .with_state(Arc::new(Service {
            chain,
            admin,
            minter,
        })))
}

async fn storage(State(service): Shared<impl Chain>) -> Reply<Json<MinterStorage>> {
    let storage = service.chain.storage(&service.minter).await;
    storage.map(Json).map_err(refusal)
}

#[derive(Serialize)]
struct Balance {
    wallet: Address,
    balance: Coins,
}

async fn balance(
    State(service): Shared<impl Chain>,
    Path(owner): Path<Address>,
) -> Reply<Json<Balance>> {
    let Service { chain, minter, .. } = &*service;
    let wallet = chain.get(minter.wallet_address(owner)).await;
    let wallet = wallet.map_err(refusal)?;
    let balance = match chain.get(TokenWallet::at(wallet).balance()).await {
        // A wallet is deployed by its first tokens.
        Err(ChainError::NotDeployed { .. }) => Coins::ZERO,
        balance => balance.map_err(refusal)?,
    };
    Ok(Json(Balance { wallet, balance }))
}

/// Answers once the tokens have arrived. The first mint also deploys the minter.
async fn mint(State(service): Shared<impl Chain>, Json(mint): Json<Mint>) -> Reply<StatusCode> {
    let Service {
        chain,
        admin,
        minter,
    } = &*service;
    let message = minter.message(mint);
    let message = message.map_err(|error| (StatusCode::BAD_REQUEST, error.to_string()))?;
    // A caller who hung up may have left a transfer open, and the wallet sends no other until then.
    if let Err(error) = admin.settle_on(chain).await {
        eprintln!("an earlier mint: {error}");
    }
    let sent = admin.send_on(chain, &[message.value(FEE)]).await;
    let sent = sent.map_err(|error| (StatusCode::BAD_GATEWAY, error.to_string()))?;
    let trace = chain.follow(&sent).naming(minter).wait(PATIENCE).await;
    match trace.map_err(refusal)? {
        trace if trace.succeeded() => Ok(StatusCode::OK),
        trace => Err((StatusCode::CONFLICT, trace.to_string())),
    }
}

fn refusal(error: ChainError) -> (StatusCode, String) {
    let status = match error {
        ChainError::NotDeployed { .. } => StatusCode::NOT_FOUND,
        _ => StatusCode::BAD_GATEWAY,
    };
    (status, error.to_string())
}

fn on_sandbox() -> Result<Router, Box<dyn Error>> {
    let chain = Sandbox::mainnet().into_shared();
    let admin = Wallet::new(WalletVersion::V4R2, SecretKey::from_bytes(&[1; 32])?);
    chain.lock().set_balance(admin.address(), "1000".parse()?)?;
    Ok(router(chain, admin)?)
}

fn on_toncenter(url: &str) -> Result<Router, Box<dyn Error>> {
    let client = match env::var("TONCENTER_API_KEY") {
        Ok(key) => Toncenter::new(url)?.with_api_key(&key)?,
        Err(_) => Toncenter::new(url)?.with_rate_limit(1),
    };
    let mnemonic = env::var("MNEMONIC").map_err(|_| "set MNEMONIC to the admin's 24 words")?;
    let admin = Wallet::new(WalletVersion::V4R2, SecretKey::from_mnemonic(&mnemonic)?);
    Ok(router(client, admin)?)
}

/// The routes, on the chain that the command line asks for.
pub fn from_arguments(arguments: &[String]) -> Result<Router, Box<dyn Error>> {
    match arguments {
        [] => on_sandbox(),
        [flag, url] if flag == "--toncenter" => on_toncenter(url),
        _ => Err("usage: service [--toncenter URL]".into()),
    }
}

#[cfg(not(test))]
#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    let router = from_arguments(&env::args().skip(1).collect::<Vec<_>>())?;
    let listener = tokio::net::TcpListener::bind("127.0.0.1:3000").await?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, router).await?)
}
