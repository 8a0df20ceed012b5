//! The examples that use the network, on a sandbox and through the loopback server.

#[path = "../../../../examples/indexer.rs"]
mod indexer;
#[path = "../../../../examples/service.rs"]
mod service;

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::http::Request;
use serde_json::{Value as Json, json};
use tolk_chain_tests::loopback::Server;
use tolk_chain_tests::wallets::wallet;
use tolk_examples::{Mint, minter_of};
use tolk_runtime::prelude::*;
use tower::ServiceExt;

use crate::coins;

const OWNER: Address = Address::new(0, [3; 32]);

async fn call(router: &Router, path: &str, body: Option<Json>) -> (u16, Json) {
    let request = match body {
        Some(body) => Request::post(path)
            .header("content-type", "application/json")
            .body(body.to_string().into()),
        None => Request::get(path).body(Body::empty()),
    };
    let response = router.clone().oneshot(request.unwrap()).await.unwrap();
    let status = response.status().as_u16();
    let bytes = to_bytes(response.into_body(), usize::MAX).await.unwrap();
    (status, serde_json::from_slice(&bytes).unwrap_or_default())
}

async fn mint_and_read(router: &Router) {
    assert_eq!(call(router, "/minter", None).await.0, 404);
    for _ in 0..2 {
        let mint = json!({ "to": OWNER.to_string(), "amount": "5000000000" });
        assert_eq!(call(router, "/mint", Some(mint)).await.0, 200);
    }
    assert_eq!(
        call(router, "/minter", None).await.1["supply"],
        "10000000000"
    );
    for (owner, balance) in [(OWNER, "10000000000"), (Address::new(0, [4; 32]), "0")] {
        let (_, reply) = call(router, &format!("/balances/{owner}"), None).await;
        assert_eq!(reply["balance"], balance);
    }
    assert_eq!(call(router, "/balances/nobody", None).await.0, 400);
    let negative = json!({ "to": OWNER.to_string(), "amount": "-1" });
    assert_eq!(call(router, "/mint", Some(negative)).await.0, 422);
}

#[tokio::test]
async fn the_service_runs_on_a_sandbox_by_default() {
    mint_and_read(&service::from_arguments(&[]).unwrap()).await;
    assert!(service::from_arguments(&["--toncenter".to_owned()]).is_err());
}

#[tokio::test]
async fn the_service_runs_on_toncenter() {
    let (server, admin) = (
        Server::start(Sandbox::new()),
        wallet(WalletVersion::V4R2, 1),
    );
    let funding = Message::transfer(admin.address(), coins("10"));
    server.chain().send("faucet", funding);
    mint_and_read(&service::router(server.client(), admin).unwrap()).await;
}

#[tokio::test]
async fn the_indexer_runs_on_a_sandbox_by_default() {
    indexer::run(&[]).await.unwrap();
    let minted = indexer::index_sandbox().await.unwrap().minted;
    assert_eq!(Vec::from_iter(minted.into_values()), [7_000_000_000]);
}

#[tokio::test]
async fn the_indexer_counts_each_mint_once_on_toncenter() {
    let server = Server::start(Sandbox::new());
    let minter = minter_of(server.chain().sandbox.wallet("admin").address()).unwrap();
    let mut index = indexer::Index::default();
    for total in [3, 6] {
        for (sender, nano) in [("admin", 1), ("stranger", 100), ("admin", 2)] {
            let (to, amount) = (OWNER, Coins::from_nano(nano));
            let mint = minter.message(Mint { to, amount }).unwrap();
            server.chain().send(sender, mint.value(coins("0.05")));
        }
        index.catch_up(&server.client(), &minter).await.unwrap();
        assert_eq!(index.minted[&OWNER], total);
    }
}

#[test]
fn the_readme_shows_the_contract_that_its_program_is_tested_with() {
    let readme = include_str!("../../../../README.md");
    assert!(readme.contains(include_str!("../../contracts/Counter.tolk")));
}
