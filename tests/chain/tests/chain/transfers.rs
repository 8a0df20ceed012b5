//! Sending from a real wallet through a server that may lose anything. None may pay twice.

use std::sync::Arc;
use std::time::Duration;

use tolk_chain_tests::loopback::{Fault, Server};
use tolk_chain_tests::wallets::{VERSIONS, wallet};
use tolk_chain_tests::*;
use tolk_runtime::SignedTransfer;
use tolk_runtime::prelude::*;

use crate::*;

pub(crate) const PAYEE: Address = Address::new(0, [3; 32]);
const STATE: &str = "getAddressInformation";

/// Written by the first release. It must open in every later one, so it is never regenerated.
const FORMAT_1: &[u8] = include_bytes!("../../stored/transfer-v1.boc");

pub(crate) fn funded(version: WalletVersion) -> (Server, Toncenter, Wallet) {
    let (server, wallet) = (Server::start(Sandbox::new()), wallet(version, 1));
    let funding = Message::transfer(wallet.address(), coins("100"));
    server.chain().send("faucet", funding);
    let client = server.client();
    (server, client, wallet)
}

pub(crate) fn payment(amount: &str) -> [Message; 1] {
    [Message::transfer(PAYEE, coins(amount))]
}

pub(crate) fn paid(server: &Server) -> Vec<Coins> {
    let history = server.history(PAYEE);
    let values = history.iter();
    values.map(|it| it.incoming().unwrap().value()).collect()
}

#[tokio::test]
async fn a_wallet_deploys_itself_and_a_contract_and_counts() {
    for version in VERSIONS {
        let (_server, client, wallet) = funded(version);
        let probe = probe(0);
        for seqno in 0..3 {
            let add = [order(&probe, Add { amount: 5 })];
            let transaction = wallet.send(&client, &add).await.unwrap();
            assert_eq!(transaction.deployed(), seqno == 0);
            assert_eq!(transaction.outgoing()[0].has_state_init(), seqno == 0);
            assert_eq!(client.get(wallet.seqno()).await.unwrap(), seqno + 1);
        }
        assert_eq!(client.get(probe.count()).await.unwrap(), 15);
    }
}

#[tokio::test]
async fn a_lost_request_or_reply_pays_once() {
    for version in VERSIONS {
        for (fault, times) in [
            (Fault::LostReply, 1),
            (Fault::LostReply, 9),
            (Fault::CutShort, 1),
            (Fault::Swallow, 2),
            (Fault::Status(429), 7),
        ] {
            let (server, client, wallet) = funded(version);
            server.fail("sendBoc", times, fault);
            wallet.send(&client, &payment("1")).await.unwrap();
            assert_eq!(paid(&server), [coins("1")]);
            let sent = server.requests("sendBoc");
            assert!(sent.iter().all(|it| it.params == sent[0].params));
        }
    }
}

#[tokio::test]
async fn trying_again_after_an_unknown_outcome_pays_once() {
    let (server, client, wallet) = funded(WalletVersion::V5R1);
    server.fail("getTransactions", 3, Fault::Status(503));
    let first = wallet.send(&client, &payment("1")).await;
    assert!(matches!(first, Err(WalletError::Unconfirmed(_))));
    let other = wallet.send(&client, &payment("2")).await;
    assert!(matches!(other, Err(WalletError::Unsettled)));

    wallet.send(&client, &payment("1")).await.unwrap();
    assert_eq!(paid(&server), [coins("1")]);
    wallet.send(&client, &payment("1")).await.unwrap();
    assert_eq!(paid(&server), [coins("1"); 2]);
}

#[tokio::test]
async fn a_dropped_send_is_settled_later() {
    let (server, client, wallet) = funded(WalletVersion::V4R2);
    server.fail("getTransactions", 1, Fault::Silence);
    let stuck = async {
        while server.requests("getTransactions").is_empty() {
            tokio::time::sleep(Duration::from_millis(1)).await;
        }
    };
    let messages = payment("1");
    tokio::select! {
        result = wallet.send(&client, &messages) => panic!("{result:?}"),
        () = stuck => {}
    }
    assert!(wallet.settle(&client).await.unwrap().is_some());
    assert!(wallet.settle(&client).await.unwrap().is_none());
    assert_eq!(paid(&server), [coins("1")]);
}

#[tokio::test]
async fn a_stored_transfer_pays_once_however_often_it_is_submitted() {
    let (server, client, wallet) = funded(WalletVersion::V5R1);
    // Deployed first, so that the stored bytes hold no wallet code.
    wallet.send(&client, &[]).await.unwrap();
    let transfer = wallet.prepare(&client, &payment("1")).await.unwrap();
    assert_eq!(transfer.to_bytes().unwrap(), FORMAT_1);
    assert!(paid(&server).is_empty());

    let first = transfer.submit(&client).await.unwrap();
    wallet.send(&client, &payment("2")).await.unwrap();
    server.chain().sandbox.advance(3_600);
    let stored = SignedTransfer::from_bytes(FORMAT_1).unwrap();
    assert_eq!(stored.submit(&client).await.unwrap().id(), first.id());
    assert_eq!(paid(&server), [coins("1"), coins("2")]);
    assert!(SignedTransfer::from_bytes(&FORMAT_1[1..]).is_err());
}

#[tokio::test]
async fn a_transfer_that_never_arrives_expires_for_good() {
    for version in VERSIONS {
        let (server, client, wallet) = funded(version);
        server.chain().seconds_per_request = 10;
        server.fail("sendBoc", 100, Fault::Swallow);
        let result = wallet.send(&client, &payment("1")).await;
        assert!(
            matches!(result, Err(WalletError::Expired(None))),
            "{result:?}"
        );

        server.recover();
        let late = server.requests("sendBoc").remove(0).params;
        let late = Cell::from_boc(late["boc"].as_str().unwrap()).unwrap();
        assert!(client.send_raw(&late).await.is_err());
        wallet.send(&client, &payment("2")).await.unwrap();
        assert_eq!(paid(&server), [coins("2")]);
    }
}

#[tokio::test]
async fn a_transfer_that_lost_its_seqno_says_so() {
    let (server, client, wallet) = funded(WalletVersion::V4R2);
    let loser = wallet.prepare(&client, &payment("1")).await.unwrap();
    wallet.send(&client, &payment("2")).await.unwrap();
    let result = loser.submit(&client).await;
    assert!(matches!(result, Err(WalletError::Superseded(0))));
    assert_eq!(paid(&server), [coins("2")]);
}

#[tokio::test]
async fn a_lagging_server_does_not_make_two_payments_one() {
    let (server, client, wallet) = funded(WalletVersion::V5R1);
    let before = server.chain().sandbox.clone();
    wallet.send(&client, &payment("1")).await.unwrap();
    server.chain().stale = vec![before.clone(); 3];
    wallet.send(&client, &payment("1")).await.unwrap();
    assert_eq!(paid(&server), [coins("1"); 2]);

    server.chain().stale = vec![before; 100];
    let result = wallet.send(&client, &payment("1")).await;
    assert!(matches!(result, Err(WalletError::ServerBehind)));
}

#[tokio::test(flavor = "multi_thread")]
async fn concurrent_sends_take_turns() {
    let (server, client, wallet) = funded(WalletVersion::V5R1);
    let wallet = Arc::new(wallet);
    let tasks = [(); 5].map(|()| {
        let (wallet, client) = (wallet.clone(), client.clone());
        tokio::spawn(async move { wallet.send(&client, &payment("1")).await })
    });
    for task in tasks {
        task.await.unwrap().unwrap();
    }
    assert_eq!(paid(&server), [coins("1"); 5]);
}

#[tokio::test]
async fn an_overdraft_is_reported_and_cannot_run_later() {
    for version in VERSIONS {
        let (server, client, wallet) = funded(version);
        let overdraft = payment("101").map(|it| it.mode(SendMode::REGULAR));
        let result = wallet.send(&client, &overdraft).await;
        assert!(matches!(result, Err(WalletError::Incomplete(_))));
        assert_eq!(client.get(wallet.seqno()).await.unwrap(), 1);
        assert!(paid(&server).is_empty());
    }
}

#[tokio::test]
async fn nothing_is_sent_by_a_wallet_that_is_not_ready() {
    let (server, client, ready) = funded(WalletVersion::V4R2);
    let empty = wallet(WalletVersion::V4R2, 2);
    let result = empty.send(&client, &payment("1")).await;
    assert!(matches!(result, Err(WalletError::Unfunded(_))));

    server.fail(STATE, 3, Fault::Status(503));
    let result = ready.send(&client, &payment("1")).await;
    assert!(matches!(result, Err(WalletError::Chain(_))));
    assert!(server.requests("sendBoc").is_empty());

    ready.send(&client, &payment("2")).await.unwrap();
}
