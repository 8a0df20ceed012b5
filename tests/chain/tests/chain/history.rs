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
