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
//! It runs on a sandbox, or with `--toncenter` on a network, from the mnemonic's deployed v4r2
//! wallet and with `TONCENTER_API_KEY` if that is set. Anyone who can reach it can mint, so it
//! listens on loopback only.

use std::env;
use std::error::Error;
use std::sync::Arc;

use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Serialize;
use tokio::sync::Mutex;
use tolk_examples::{Mint, MinterStorage, TokenMinter, TokenWallet, minter_of};
use tolk_runtime::prelude::*;

/// What a mint carries to pay for its transactions.
const FEE: Coins = Coins::from_nano(50_000_000);

/// Where the contracts live. Both arms take the same getters and messages.
pub enum Backend {
    /// In memory.
    Sandbox(Box<Mutex<Sandbox>>, TestWallet),
    /// On a network.
    Toncenter(Box<Toncenter>, Box<Wallet>),
}

impl Backend {
    /// A new sandbox with a funded admin.
    pub fn sandbox() -> Self {
        let mut chain = Sandbox::mainnet();
        let admin = chain.wallet("admin");
        Self::Sandbox(Mutex::new(chain).into(), admin)
    }

    fn admin(&self) -> Address {
        match self {
            Self::Sandbox(_, admin) => admin.address(),
            Self::Toncenter(_, admin) => admin.address(),
        }
    }

    async fn account(&self, address: Address) -> Result<Account, ChainError> {
        match self {
            Self::Sandbox(chain, _) => Ok(chain.lock().await.account(address)),
            Self::Toncenter(client, _) => client.account(address).await,
        }
    }

    async fn get<R>(&self, getter: Getter<R>) -> Result<R, ChainError> {
        match self {
            Self::Sandbox(chain, _) => chain.lock().await.get(getter),
            Self::Toncenter(client, _) => client.get(getter).await,
        }
    }

    /// Returns once the message is on its way, which on a network is before it arrives.
    async fn send(&self, message: Message) -> Result<(), WalletError> {
        match self {
            Self::Sandbox(chain, admin) => println!("{}", chain.lock().await.send(admin, message)?),
            Self::Toncenter(client, admin) => println!("{}", admin.send(client, &[message]).await?),
        }
        Ok(())
    }
}

struct Service {
    backend: Backend,
    minter: TokenMinter,
}

type Shared = State<Arc<Service>>;
type Reply<T> = Result<T, (StatusCode, String)>;

/// The service's routes, for the minter that the backend's admin owns.
pub fn router(backend: Backend) -> tolk_runtime::Result<Router> {
    let minter = minter_of(backend.admin())?;
    Ok(Router::new()
        .route("/minter", get(storage))
        .route("/balances/{owner}", get(balance))
        .route("/mint", post(mint))
        .with_state(Arc::new(Service { backend, minter })))
}

async fn storage(State(service): Shared) -> Reply<Json<MinterStorage>> {
    let account = service.backend.account(service.minter.address()).await;
    let storage = account.and_then(|account| account.storage(&service.minter));
    storage.map(Json).map_err(refusal)
}

#[derive(Serialize)]
struct Balance {
    wallet: Address,
    balance: Coins,
}

async fn balance(State(service): Shared, Path(owner): Path<Address>) -> Reply<Json<Balance>> {
    let Service { backend, minter } = &*service;
    let wallet = backend.get(minter.wallet_address(owner)).await;
    let wallet = wallet.map_err(refusal)?;
    let balance = match backend.get(TokenWallet::at(wallet).balance()).await {
        // A wallet is deployed by its first tokens.
        Err(ChainError::NotDeployed { .. }) => Coins::ZERO,
        balance => balance.map_err(refusal)?,
    };
    Ok(Json(Balance { wallet, balance }))
}

/// The first mint also deploys the minter.
async fn mint(State(service): Shared, Json(mint): Json<Mint>) -> Reply<StatusCode> {
    let message = service.minter.message(mint);
    let message = message.map_err(|error| (StatusCode::BAD_REQUEST, error.to_string()))?;
    match service.backend.send(message.value(FEE)).await {
        Ok(()) => Ok(StatusCode::ACCEPTED),
        Err(error) => Err((StatusCode::BAD_GATEWAY, error.to_string())),
    }
}

fn refusal(error: ChainError) -> (StatusCode, String) {
    let status = match error {
        ChainError::NotDeployed { .. } => StatusCode::NOT_FOUND,
        _ => StatusCode::BAD_GATEWAY,
    };
    (status, error.to_string())
}

fn toncenter(url: &str) -> Result<Backend, Box<dyn Error>> {
    let mut client = Toncenter::new(url)?;
    if let Ok(key) = env::var("TONCENTER_API_KEY") {
        client = client.with_api_key(&key)?;
    }
    let mnemonic = env::var("MNEMONIC").map_err(|_| "set MNEMONIC to the admin's 24 words")?;
    let admin = Wallet::new(WalletVersion::V4R2, SecretKey::from_mnemonic(&mnemonic)?);
    Ok(Backend::Toncenter(client.into(), admin.into()))
}

/// The backend that the command line asks for.
pub fn backend(arguments: &[String]) -> Result<Backend, Box<dyn Error>> {
    match arguments {
        [] => Ok(Backend::sandbox()),
        [flag, url] if flag == "--toncenter" => toncenter(url),
        _ => Err("usage: service [--toncenter URL]".into()),
    }
}

#[cfg(not(test))]
#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    let backend = backend(&env::args().skip(1).collect::<Vec<_>>())?;
    let listener = tokio::net::TcpListener::bind("127.0.0.1:3000").await?;
    println!("the admin is {}", backend.admin());
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, router(backend)?).await?)
}
