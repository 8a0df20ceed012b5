//! A sandbox with a jetton, and routes that play a user's wallet app on it.

use anyhow::{Result, ensure};
use axum::extract::State;
use axum::routing::post;
use axum::{Json, Router};
use serde::Deserialize;
use serde_json::json;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::SharedSandbox;
use tolk_runtime::standards::jetton::{JettonTransfer, JettonWallet};
use tolk_runtime::standards::{ForwardPayload, Metadata};

use crate::api::Reply;
use crate::users;

tolk! {
    contract Minter = "../contracts/jetton/Minter.tolk";
    contract Holder = "../contracts/jetton/Holder.tolk";
}

const FEES: Coins = Coins::from_nano(100_000_000);

#[derive(Clone)]
pub struct Playground {
    pub chain: SharedSandbox,
    pub jetton: Address,
    rich: TestWallet,
    exchange: Address,
    domain: String,
}

#[derive(Deserialize)]
struct ProofRequest {
    payload: String,
}

#[derive(Deserialize)]
struct DepositRequest {
    memo: String,
    amount: Coins,
    #[serde(default)]
    jetton: bool,
}

impl Playground {
    /// Issues a jetton, and gives the exchange's wallet coins for its fees.
    pub fn new(exchange: Address, domain: &str) -> Result<Self> {
        let chain = Sandbox::mainnet().into_shared();
        let rich = chain.lock().wallet("rich");
        let minter = Minter::from_storage(&Supply {
            total: Coins::ZERO,
            admin: rich.address(),
            content: Metadata::on_chain([("symbol", "PLAY")])?.to_cell()?,
            wallet_code: Holder::code(),
        })?;
        let (to, amount) = (rich.address(), Coins::from_whole(1_000_000));
        let issue = minter.message(Issue { to, amount })?.value(FEES);
        for message in [issue, Message::transfer(exchange, Coins::from_whole(10))] {
            let trace = chain.lock().send(&rich, message)?;
            ensure!(trace.succeeded(), "{trace}");
        }
        let (jetton, domain) = (minter.address(), domain.to_owned());
        Ok(Self {
            chain,
            jetton,
            rich,
            exchange,
            domain,
        })
    }

    pub fn router(&self) -> Router {
        Router::new()
            .route("/sandbox/proof", post(proof))
            .route("/sandbox/deposit", post(deposit))
            .with_state(self.clone())
    }
}

async fn proof(State(playground): State<Playground>, Json(it): Json<ProofRequest>) -> Reply {
    let user = Wallet::new(WalletVersion::V5R1, SecretKey::from_bytes(&[2; 32])?);
    Ok(Json(json!(user.prove(
        &playground.domain,
        &it.payload,
        users::now()?
    )?)))
}

async fn deposit(State(playground): State<Playground>, Json(it): Json<DepositRequest>) -> Reply {
    let Playground {
        chain,
        jetton,
        rich,
        exchange,
        ..
    } = playground;
    let message = if it.jetton {
        let from = chain
            .get(Minter::at(jetton).get_wallet_address(rich.address()))
            .await?;
        let memo = ForwardPayload::comment(&it.memo)?;
        let transfer = JettonTransfer::new(it.amount, exchange, Some(rich.address()), memo);
        JettonWallet::at(from).message(transfer)?.value(FEES)
    } else {
        Message::transfer(exchange, it.amount).comment(&it.memo)?
    };
    let trace = chain.lock().send(&rich, message)?;
    Ok(Json(json!({ "trace": trace.to_string() })))
}
