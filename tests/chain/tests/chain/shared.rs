//! The same code on the network and on a shared sandbox.

use std::sync::Arc;

use tolk_chain_tests::loopback::{Fault, Server};
use tolk_chain_tests::wallets::wallet;
use tolk_chain_tests::*;
use tolk_runtime::TransactionId;
use tolk_runtime::chain::{Chain, Feed};
use tolk_runtime::prelude::*;
use tolk_runtime::wallet::TransferStatus;

use crate::history::busy;
use crate::*;

const FAUCET: Address = Address::new(0, [8; 32]);

async fn drain(feed: &mut Feed<impl Chain>) -> Vec<u32> {
    let mut amounts = Vec::new();
    while let Some(transaction) = feed.next().await.unwrap() {
        amounts.push(transaction.received::<Add>().unwrap().amount);
    }
    amounts
}

/// Adds 1 to 5 to a new probe, each from a task of its own.
async fn add_from_many_tasks(chain: impl Chain, wallet: Wallet) {
    let wallet = Arc::new(wallet);
    let tasks = [1, 2, 3, 4, 5].map(|amount| {
        let (chain, wallet) = (chain.clone(), wallet.clone());
        let message = [order(&probe(0), Add { amount })];
        tokio::spawn(async move { wallet.send_on(&chain, &message).await })
    });
    for task in tasks {
        task.await.unwrap().unwrap();
    }
    let probe = probe(0);
    assert_eq!(chain.get(probe.count()).await.unwrap(), 15);
    assert_eq!(chain.storage(&probe).await.unwrap().count, 15);
    let mut amounts = drain(&mut chain.transactions_since(probe.address(), None)).await;
    let newest = chain.transactions(&probe).next().await.unwrap().unwrap();
    assert_eq!(newest.received::<Add>().unwrap().amount, amounts[4]);
    amounts.sort_unstable();
    assert_eq!(amounts, [1, 2, 3, 4, 5]);
}

#[tokio::test(flavor = "multi_thread")]
async fn one_backend_runs_on_both_chains() {
    let payer = || wallet(WalletVersion::V5R1, 1);
    let funding = || Message::transfer(payer().address(), coins("100"));
    let chain = Sandbox::new().into_shared();
    chain.lock().send_as(FAUCET, funding()).unwrap();
    add_from_many_tasks(chain, payer()).await;

    let server = Server::start(Sandbox::new());
    server.chain().send("faucet", funding());
    add_from_many_tasks(server.client(), payer()).await;
}

#[tokio::test]
async fn a_feed_goes_on_from_its_cursor_through_errors_and_arrivals() {
    let (server, client, probe) = busy();
    let mut all = client.transactions_since(probe.address(), None);
    for _ in 0..7 {
        all.next().await.unwrap();
    }
    let stored = all.cursor().unwrap().to_string();
    let mut feed = client.transactions_since(probe.address(), stored.parse().ok());
    server.fail("getTransactions", 3, Fault::Status(503));
    assert!(feed.next().await.is_err());
    assert_eq!(drain(&mut feed).await, [8, 9, 10]);
    let late = order(&probe, Add { amount: 11 });
    server.chain().send("alice", late);
    assert_eq!(drain(&mut feed).await, [11]);
}

#[tokio::test]
async fn a_long_backlog_comes_in_order() {
    let (chain, shop) = (Sandbox::new().into_shared(), Address::new(0, [3; 32]));
    for amount in 0..2_150 {
        let message = Message::transfer(shop, Coins::ONE).body(Add { amount }.to_cell().unwrap());
        chain.lock().send_as(FAUCET, message).unwrap();
    }
    let amounts = drain(&mut chain.transactions_since(shop, None)).await;
    assert_eq!(amounts, Vec::from_iter(0..2_150));
}

#[tokio::test]
async fn a_feed_gives_each_transaction_once_through_a_misbehaving_server() {
    let (server, probe) = (Server::start(Sandbox::new()), probe(0));
    server.misbehave(3, 40);
    let client = server
        .client()
        .with_timeout(std::time::Duration::from_millis(300));
    let (mut cursor, mut amounts) = (None, Vec::new());
    for amount in 0..=40 {
        server.chain().send("alice", order(&probe, Add { amount }));
        if amount == 40 {
            assert!(server.recover()["stale"] > 0);
        }
        let mut feed = client.transactions_since(probe.address(), cursor);
        while let Ok(Some(transaction)) = feed.next().await {
            amounts.push(transaction.received::<Add>().unwrap().amount);
        }
        cursor = feed.cursor();
    }
    assert_eq!(amounts, Vec::from_iter(0..=40));
}

#[tokio::test]
async fn a_history_that_was_cut_after_the_cursor_is_an_error() {
    let (server, client, probe) = busy();
    let cursor = server.history(probe.address())[5].id();
    erase(&mut server.chain().sandbox, probe.address());
    server
        .chain()
        .send("alice", order(&probe, Add { amount: 11 }));
    let mut feed = client.transactions_since(probe.address(), Some(cursor));
    let result = feed.next().await;
    assert!(matches!(result, Err(ChainError::HistoryUnavailable { .. })));
    let mut anew = client.transactions_since(probe.address(), None);
    assert_eq!(drain(&mut anew).await, [11]);
}

#[tokio::test]
async fn a_cursor_of_another_account_is_refused() {
    let (_server, client, probe) = busy();
    let last = client.transactions(&probe).next().await.unwrap().unwrap();
    let before = last.previous().unwrap().lt;
    for lt in [last.id().lt, before, before + 1] {
        let cursor = TransactionId { lt, hash: [1; 32] };
        let mut feed = client.transactions_since(probe.address(), Some(cursor));
        let result = feed.next().await;
        assert!(matches!(result, Err(ChainError::InvalidInput(_))), "{lt}");
    }
}

#[tokio::test]
async fn history_has_what_the_network_would_and_follows_a_snapshot() {
    let chain = Sandbox::new().into_shared();
    let alice = chain.lock().wallet("alice");
    let snapshot = chain.lock().snapshot();
    let dust = Message::transfer(alice.address(), Coins::from_nano(1)).body(byte_cell(1));
    assert!(chain.lock().send(&alice, dust).unwrap().succeeded());

    let mut feed = chain.transactions_since(alice.address(), None);
    let order = feed.next().await.unwrap().unwrap();
    assert_eq!(order.incoming().unwrap().source(), None);
    assert!(!feed.next().await.unwrap().unwrap().succeeded());

    chain.lock().restore(&snapshot);
    let mut history = chain.transactions_at(alice.address());
    assert!(history.next().await.unwrap().is_none());
}

#[tokio::test]
async fn a_transfer_that_a_sandbox_rejects_is_open_until_its_clock_moves() {
    let (chain, payer) = (Sandbox::new().into_shared(), wallet(WalletVersion::V4R2, 1));
    let dust = Coins::from_nano(1);
    chain.lock().set_balance(payer.address(), dust).unwrap();
    let transfer = payer.prepare_on(&chain, &[]).await.unwrap();
    let result = transfer.submit_on(&chain).await;
    assert!(matches!(
        result,
        Err(WalletError::Unconfirmed(ChainError::Rejected { .. }))
    ));
    let status = transfer.status(&chain).await.unwrap();
    assert!(matches!(status, TransferStatus::Pending));
    chain.lock().advance(121);
    let status = transfer.status(&chain).await.unwrap();
    assert!(matches!(status, TransferStatus::Expired));
}
