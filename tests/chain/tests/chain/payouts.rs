//! A stored transfer is never taken for unpaid when it may have paid, nor for paid when it has not.

use std::time::Duration;

use tolk_chain_tests::loopback::{Fault, Server};
use tolk_chain_tests::wallets::{VERSIONS, wallet};
use tolk_runtime::SignedTransfer;
use tolk_runtime::prelude::*;
use tolk_runtime::wallet::TransferStatus;

use crate::transfers::{PAYEE, funded, paid, payment};
use crate::*;

#[tokio::test]
async fn a_restart_on_a_stale_node_does_not_sign_the_last_transfer_again() {
    for version in VERSIONS {
        let (server, client, before_restart) = funded(version);
        let oldest = server.chain().sandbox.clone();
        before_restart.send(&client, &payment("1")).await.unwrap();
        let older = server.chain().sandbox.clone();
        let last = before_restart
            .prepare(&client, &payment("1"))
            .await
            .unwrap();
        last.submit(&client).await.unwrap();

        let restarted = wallet(version, 1).with_last_transfer(&last);
        server.chain().stale = vec![older, oldest];
        let result = restarted.send(&client, &payment("1")).await;
        assert!(
            matches!(result, Err(WalletError::Superseded(1))),
            "{result:?}"
        );
        restarted.send(&client, &payment("1")).await.unwrap();
        assert_eq!(paid(&server), [coins("1"); 3]);
    }
}

#[tokio::test]
async fn a_wallet_that_was_deleted_and_made_again_does_not_repeat_or_disown_a_transfer() {
    let (server, client, payer) = funded(WalletVersion::V4R2);
    payer.send(&client, &[]).await.unwrap();
    let sweep = payment("0").map(|it| it.mode(SendMode::CARRY_ALL_BALANCE | SendMode::DESTROY));
    let transfer = payer.prepare(&client, &sweep).await.unwrap();
    let result = transfer.submit(&client).await;
    assert!(matches!(result, Err(WalletError::Unconfirmed(_))));

    erase(&mut server.chain().sandbox, payer.address());
    // Its `seqno` is 1 again, so the same bytes would run again.
    let funding = Message::transfer(payer.address(), coins("100"));
    server.chain().send("faucet", funding);
    wallet(WalletVersion::V4R2, 1)
        .with_transfer_lifetime(99)
        .send(&client, &[])
        .await
        .unwrap();
    for seconds in [0, 3_600] {
        server.chain().sandbox.advance(seconds);
        let result = transfer.submit(&client).await;
        assert!(
            matches!(result, Err(WalletError::Unconfirmed(_))),
            "{result:?}"
        );
        assert_eq!(paid(&server).len(), 1);
    }
}

#[tokio::test]
async fn an_old_state_with_a_late_clock_proves_nothing() {
    let (server, client, payer) = funded(WalletVersion::V5R1);
    let mut old = server.chain().sandbox.clone();
    payer.send(&client, &[]).await.unwrap();
    let transfer = payer.prepare(&client, &payment("1")).await.unwrap();
    transfer.submit(&client).await.unwrap();
    old.advance(3_600);
    server.chain().stale = vec![old];
    let status = transfer.status(&client).await.unwrap();
    assert!(matches!(status, TransferStatus::Pending));
    let status = transfer.status(&client).await.unwrap();
    assert!(matches!(status, TransferStatus::Sent(_)));
}

#[tokio::test]
async fn a_history_with_a_part_missing_proves_nothing() {
    let (server, client, payer) = funded(WalletVersion::V5R1);
    let transfer = payer.prepare(&client, &payment("1")).await.unwrap();
    let ran = transfer.submit(&client).await.unwrap();
    payer.send(&client, &payment("2")).await.unwrap();
    server.chain().sandbox.advance(3_600);
    server.chain().lost.insert(ran.id());
    let result = transfer.submit(&client).await;
    assert!(matches!(result, Err(WalletError::Unconfirmed(_))));
}

#[tokio::test]
async fn an_outsider_s_messages_are_not_taken_for_the_transfer_or_a_rival() {
    for version in VERSIONS {
        let (server, client, payer) = funded(version);
        payer.send(&client, &[]).await.unwrap();
        let transfer = payer.prepare(&client, &payment("1")).await.unwrap();
        let request = payer
            .sign(1, transfer.valid_until(), &payment("1"))
            .unwrap();
        let forged_request = u32::from_be_bytes(*b"sint").to_cell().unwrap();
        for body in [request.payload().clone(), forged_request] {
            let message = Message::transfer(payer.address(), Coins::ONE).body(body);
            server.chain().send("outsider", message);
        }
        let status = transfer.status(&client).await.unwrap();
        assert!(matches!(status, TransferStatus::Pending), "{status:?}");
        transfer.submit(&client).await.unwrap();
        assert_eq!(paid(&server), [coins("1")]);
    }
}

#[tokio::test]
async fn a_signed_internal_request_is_a_rival_even_if_it_sends_nothing() {
    let (server, client, payer) = funded(WalletVersion::V5R1);
    payer.send(&client, &[]).await.unwrap();
    let transfer = payer.prepare(&client, &payment("1")).await.unwrap();
    let (opcode, seqno, no_actions) = (u32::from_be_bytes(*b"sint"), 1_u32, (false, false));
    let request = (opcode, payer.wallet_id(), u32::MAX, seqno, no_actions);
    let key = SecretKey::from_bytes(&[1; 32]).unwrap();
    let signature = key.sign(request.to_cell().unwrap().repr_hash().as_slice());
    let body = (request, Slice::from_bytes(&signature).unwrap());
    let relayed = Message::transfer(payer.address(), Coins::ONE).body(body.to_cell().unwrap());
    server.chain().send("relay", relayed);
    let status = transfer.status(&client).await.unwrap();
    assert!(matches!(status, TransferStatus::Superseded), "{status:?}");
}

#[tokio::test]
async fn a_message_that_arrives_late_is_waited_for() {
    let (server, client, payer) = funded(WalletVersion::V4R2);
    server.fail("sendBoc", 1, Fault::Late(20));
    server.fail("sendBoc", 100, Fault::Status(503));
    payer.send(&client, &payment("1")).await.unwrap();
    assert_eq!(paid(&server), [coins("1")]);
}

/// Makes one payment as a service would: stored before it is sent, and restarted after every step.
async fn pay(client: &Toncenter, version: WalletVersion, journal: &mut Vec<u8>) -> Transaction {
    let stored = |journal: &[u8]| SignedTransfer::from_bytes(journal).ok();
    loop {
        let mut payer = wallet(version, 1);
        if let Some(last) = stored(journal) {
            payer = payer.with_last_transfer(&last);
        }
        let Ok(transfer) = payer.prepare(client, &payment("1")).await else {
            continue;
        };
        *journal = transfer.to_bytes().unwrap();
        loop {
            match stored(journal).unwrap().submit(client).await {
                Ok(transaction) => return transaction,
                Err(WalletError::Unconfirmed(_)) => {}
                Err(WalletError::Expired(_) | WalletError::Superseded(_)) => break,
                Err(error) => panic!("{error}"),
            }
        }
    }
}

#[tokio::test]
async fn equal_payments_through_a_misbehaving_server_are_each_made_once() {
    const PAYMENTS: usize = 15;

    for (seed, version, seconds_per_request) in [(1, VERSIONS[0], 0), (2, VERSIONS[1], 9)] {
        let server = Server::start(Sandbox::new());
        let funding = Message::transfer(wallet(version, 1).address(), coins("100"));
        server.chain().send("faucet", funding);
        server.chain().seconds_per_request = seconds_per_request;
        server.chain().history_seconds = Some(30);
        server.misbehave(seed, 40);
        let client = server.client().with_timeout(Duration::from_millis(300));
        let (mut journal, mut reported) = (Vec::new(), Vec::new());
        for _ in 0..PAYMENTS {
            let transaction = pay(&client, version, &mut journal).await;
            reported.push(transaction.outgoing()[0].cell().clone());
        }
        let faults = server.recover();
        assert!(["429", "cut", "stale"].iter().all(|kind| faults[kind] > 0));
        let arrived = server.history(PAYEE).into_iter();
        let arrived = arrived.map(|it| it.incoming().unwrap().cell().clone());
        assert_eq!(Vec::from_iter(arrived), reported);
    }
}
