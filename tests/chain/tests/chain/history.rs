//! An account's transactions, page by page.

use futures_util::TryStreamExt;
use tolk_chain_tests::loopback::{Fault, Server};
use tolk_chain_tests::*;
use tolk_runtime::Transactions;
use tolk_runtime::prelude::*;

use crate::*;

/// A probe that was sent `Add` with 1 to 10.
pub(crate) fn busy() -> (Server, Toncenter, Probe) {
    let (server, probe) = (Server::start(Sandbox::new()), probe(0));
    for amount in 1..=10 {
        server.chain().send("alice", order(&probe, Add { amount }));
    }
    let client = server.client();
    (server, client, probe)
}

fn amount(transaction: Transaction) -> u32 {
    transaction.received::<Add>().unwrap().amount
}

pub(crate) async fn amounts(transactions: Transactions) -> Result<Vec<u32>, ChainError> {
    let stream = transactions.into_stream();
    stream.map_ok(amount).try_collect().await
}

#[tokio::test]
async fn pages_neither_skip_nor_repeat() {
    for (size, pages) in [(0, 10), (3, 4), (5, 2), (10, 1), (5_000, 1)] {
        let (server, client, probe) = busy();
        let found = amounts(client.transactions(&probe).page_size(size)).await;
        assert_eq!(found.unwrap(), [10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
        assert_eq!(server.requests("getTransactions").len(), pages);
    }
}

#[tokio::test]
async fn a_range_has_its_newest_end_but_not_its_oldest() {
    let (server, client, probe) = busy();
    let id = |amount: usize| server.history(probe.address())[amount - 1].id();
    let range = client.transactions(&probe).page_size(2).archival();
    let range = range.starting_at(id(8)).after_lt(id(3).lt);
    assert_eq!(amounts(range).await.unwrap(), [8, 7, 6, 5, 4]);
    assert_eq!(
        server.requests("getTransactions")[0].params["archival"],
        "true"
    );

    let nothing_new = client.transactions(&probe).after_lt(id(10).lt);
    assert!(amounts(nothing_new).await.unwrap().is_empty());
    let nobody = client.transactions_at(Address::new(0, [3; 32]));
    assert!(amounts(nobody).await.unwrap().is_empty());
}

#[tokio::test]
async fn messages_and_exit_codes_have_their_names() {
    let (server, client, probe) = busy();
    server.chain().send("alice", order(&probe, Refuse {}));
    let latest = client.transactions(&probe).next().await.unwrap().unwrap();
    assert_eq!(latest.incoming().unwrap().name(), Some("Refuse"));
    assert_eq!(
        latest.exit_code().unwrap().name(),
        Some("ProbeError.Refused")
    );
    assert!(!latest.succeeded() && latest.outgoing()[0].is_bounced());
}

#[tokio::test]
async fn the_stream_goes_on_after_an_error_and_past_new_arrivals() {
    let (server, client, probe) = busy();
    let mut transactions = client.transactions(&probe).page_size(1);
    assert_eq!(transactions.next().await.unwrap().map(amount), Some(10));
    server
        .chain()
        .send("alice", order(&probe, Add { amount: 11 }));
    server.fail("getTransactions", 3, Fault::Status(503));
    assert!(transactions.next().await.is_err());
    assert_eq!(transactions.next().await.unwrap().map(amount), Some(9));
}

#[tokio::test]
async fn a_gap_or_a_lost_past_is_an_error() {
    for (lost, is_gap) in [(4, true), (0, false)] {
        let (server, client, probe) = busy();
        let lost = server.history(probe.address())[lost].id();
        server.chain().lost.insert(lost);
        match amounts(client.transactions(&probe)).await {
            Err(ChainError::MalformedReply(_)) => assert!(is_gap),
            Err(ChainError::HistoryUnavailable { .. }) => assert!(!is_gap),
            other => panic!("{other:?}"),
        }
    }
}

#[tokio::test]
async fn a_quiet_account_s_news_needs_no_archive() {
    let (server, client, probe) = busy();
    let cursor = server.history(probe.address()).last().map(Transaction::id);
    server.chain().sandbox.advance(1_000);
    server.chain().history_seconds = Some(100);
    server.chain().lacks_archive = true;
    let mut search = client.find_by_hash(probe.address(), [0; 32]);
    assert!(search.check().await.unwrap().is_none());
    for amount in [11, 12] {
        server.chain().send("alice", order(&probe, Add { amount }));
    }
    let mut feed = client.transactions_since(probe.address(), cursor);
    for expected in [Some(11), Some(12), None] {
        assert_eq!(feed.next().await.unwrap().map(amount), expected);
    }
    assert!(search.check().await.unwrap().is_none());
}

#[tokio::test]
async fn a_rate_limit_does_not_keep_a_page_from_the_archive() {
    let (server, client, probe) = busy();
    server.chain().history_seconds = Some(100);
    server.chain().sandbox.advance(101);
    let gone = r#"{"ok":false,"code":500,"error":"lt not in db"}"#.to_owned();
    server.fail("getTransactions", 1, Fault::Reply(500, "", gone));
    server.fail("getTransactions", 1, Fault::Status(429));
    assert_eq!(
        amounts(client.transactions(&probe)).await.unwrap().len(),
        10
    );
    let asked = server.requests("getTransactions").into_iter();
    let archival = asked.map(|request| request.params["archival"].clone());
    assert_eq!(Vec::from_iter(archival), ["false", "true", "true"]);
}

#[tokio::test]
async fn a_feed_outlives_a_reply_that_names_no_real_transaction() {
    let (server, client, probe) = busy();
    let mut other_chain = server.chain().sandbox.clone();
    let stray = order(&probe, Add { amount: 99 });
    other_chain
        .send_as(Address::new(0, [1; 32]), stray)
        .unwrap();
    server.chain().stale.push(other_chain);
    let mut feed = client.transactions_since(probe.address(), None);
    assert!(feed.next().await.is_err());
    assert_eq!(feed.next().await.unwrap().map(amount), Some(1));
}

#[tokio::test]
async fn a_page_of_any_size_shrinks_to_the_reply_limit() {
    let (_server, client, probe) = busy();
    let transactions = client.with_reply_limit(12_000).transactions(&probe);
    assert_eq!(
        amounts(transactions.page_size(500)).await.unwrap().len(),
        10
    );
}
