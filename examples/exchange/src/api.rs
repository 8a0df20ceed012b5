//! The routes that a front end calls. They touch only the books, and never wait for the chain.

use std::fmt::Display;

use axum::extract::{FromRequestParts, State};
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde_json::{Value, json};
use tolk_runtime::prelude::*;
use tolk_runtime::wallet::{ProofVerifier, TonProof};

use crate::books::{self, Books};
use crate::payouts;
use crate::users::{self, User};

#[derive(Clone)]
pub struct Api {
    pub books: Books,
    pub verifier: ProofVerifier,
    pub wallet: Address,
    pub is_testnet: bool,
}

pub type Reply = Result<Json<Value>, Failure>;

pub struct Failure(StatusCode, String);

pub fn router(api: Api) -> Router {
    Router::new()
        .route("/sign-in/payload", post(payload))
        .route("/sign-in", post(sign_in))
        .route("/account", get(account))
        .route("/payouts", post(payout))
        .with_state(api)
}

async fn payload(State(api): State<Api>) -> Reply {
    let payload = api.books.atomically(users::issue_payload)?;
    Ok(Json(json!({ "payload": payload })))
}

async fn sign_in(State(api): State<Api>, Json(proof): Json<TonProof>) -> Reply {
    let token = api
        .books
        .atomically(|db| users::sign_in(db, &api.verifier, &proof))?;
    let token = token.map_err(|why| refusal(StatusCode::UNAUTHORIZED, why))?;
    Ok(Json(json!({ "token": token })))
}

async fn account(State(api): State<Api>, user: User) -> Reply {
    let balances = api
        .books
        .atomically(|db| books::balances(db, &user.address))?;
    // Not bounceable, or a deposit would come back until the wallet's first payout deploys it.
    let wallet = api.wallet.friendly().bounceable(false);
    Ok(Json(json!({
        "address": user.address,
        "depositTo": wallet.testnet(api.is_testnet).to_string(),
        "memo": user.memo,
        "balances": balances,
    })))
}

async fn payout(State(api): State<Api>, user: User, Json(it): Json<payouts::Request>) -> Reply {
    let state = api
        .books
        .atomically(|db| payouts::request(db, &user.address, &it))?;
    let state = state.map_err(|why| refusal(StatusCode::CONFLICT, why))?;
    Ok(Json(json!({ "state": state })))
}

impl FromRequestParts<Api> for User {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, api: &Api) -> Result<Self, Failure> {
        let header = parts.headers.get(header::AUTHORIZATION);
        let token = header.and_then(|it| it.to_str().ok()?.strip_prefix("Bearer "));
        let user = api
            .books
            .atomically(|db| users::with_token(db, token.unwrap_or_default()))?;
        user.ok_or_else(|| refusal(StatusCode::UNAUTHORIZED, "sign in first"))
    }
}

fn refusal(status: StatusCode, why: impl Display) -> Failure {
    Failure(status, why.to_string())
}

impl<E: Into<anyhow::Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        eprintln!("api: {}", error.into());
        refusal(StatusCode::INTERNAL_SERVER_ERROR, "the service failed")
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        (self.0, Json(json!({ "error": self.1 }))).into_response()
    }
}
