//! Finding a message's transaction, and following it through all that it caused.

use std::time::Duration;

use tolk_chain_tests::loopback::{Fault, Server};
use tolk_chain_tests::wallets::wallet;
use tolk_chain_tests::*;
use tolk_runtime::chain::normalized_hash;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::SharedSandbox;
use tycho_types::cell::HashBytes;

use crate::history::busy;
use crate::*;

const LIMIT: Duration = Duration::from_secs(120);
const SENDER: Address = Address::new(0, [8; 32]);
const NOBODY: Address = Address::new(0, [4; 32]);

/// External messages, and the hashes that the lookup guide of TON's docs gives them with
/// `@ton/core`. The first three differ in source, import fee, state and layout.
const NORMALIZED: [(&str, &str); 4] = [
    (
        "te6cckEBAgEALwABS4gACgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoFXm98AQAIAAAAAV49hSI=",
        "2087c1293e2d7fd778481756aa447439a18945770be5814031e6c099393138e2",
    ),
    (
        "te6cckEBBAEAQgADVZBoE2AAKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCiExlXm98ABAgMACAAAAAIACAAAAAMACAAAAAFq4aTk",
        "2087c1293e2d7fd778481756aa447439a18945770be5814031e6c099393138e2",
    ),
    (
        "te6cckEBBgEARQACRYgACgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoeAQQCA5GgAgMACAAAAAIACAAAAAMBBqvN7wUACAAAAAHbVJBM",
        "2087c1293e2d7fd778481756aa447439a18945770be5814031e6c099393138e2",
    ),
    (
        "te6cckEBAQEAJQAARYn+CgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoKCgoEkU87fQ==",
        "e015830620bbc485ecc6619606490cdc3f0bc651a819588224277273fe6be7ff",
    ),
];

/// Sends a message that fans out: to a contract that refuses, to no account, and back again.
fn fan_out(chain: &SharedSandbox) -> Trace {
    let mut chain = chain.lock();
    let [hub, left, right] = [0, 1, 2].map(probe);
    for probe in [&left, &right] {
        let deploy = probe.deploy().unwrap().value(coins("1"));
        chain.send_as(SENDER, deploy).unwrap();
    }
    let onward = Relay {
        first: hub.address(),
        second: NOBODY,
        body: Refuse {}.to_cell().unwrap(),
    };
    let relay = Relay {
        first: left.address(),
        second: right.address(),
        body: onward.to_cell().unwrap(),
    };
    chain.send_as(SENDER, order(&hub, relay)).unwrap()
}

fn assert_same(followed: &Trace, real: &Trace) {
    let ids = |trace: &Trace| Vec::from_iter(trace.transactions().iter().map(Transaction::id));
    assert_eq!(ids(followed), ids(real));
    // Only a sandbox knows the place in the source where a transaction failed.
    let printed = |trace: &Trace| {
        let text = trace.to_string();
        let lines = text.lines().filter(|line| !line.contains("Probe.tolk:"));
        lines.collect::<Vec<_>>().join("\n")
    };
    assert_eq!(printed(followed), printed(real));
}

#[tokio::test]
async fn both_chains_give_the_sandbox_s_own_trace() {
    let chain = Sandbox::new().into_shared();
    let real = fan_out(&chain);
    assert_eq!(real.transactions().len(), 11);
    let root = Transaction::from_cell(0, real.transactions()[0].cell()).unwrap();
    let followed = chain.follow(&root).naming(&probe(0)).wait(LIMIT).await;
    assert_same(&followed.unwrap(), &real);

    let server = Server::serve(chain);
    let client = server.client().with_timeout(Duration::from_secs(1));
    for seed in 0..5 {
        server.misbehave(seed, 10 * seed as u32);
        let mut outcome = client.follow(&root).naming(&probe(0));
        let mut followed = outcome.wait(LIMIT).await;
        while let Err(error) = followed {
            assert!(!matches!(error, ChainError::NotSeen { .. }), "{seed}");
            followed = outcome.wait(LIMIT).await;
        }
        assert_same(&followed.unwrap(), &real);
    }
}

#[tokio::test]
async fn a_trace_that_is_not_over_says_what_is_missing_and_goes_on_later() {
    let chain = Sandbox::new().into_shared();
    let real = fan_out(&chain);
    let server = Server::serve(chain);
    server.fail("tryLocateResultTx", 100_000, Fault::Status(404));
    let mut outcome = server.client().follow(&real.transactions()[0]);
    assert!(outcome.check().await.unwrap().is_none());
    assert_eq!(outcome.so_far().transactions().len(), 7);
    let missing = outcome.undelivered().map(|it| it.destination().unwrap());
    assert_eq!(Vec::from_iter(missing), [NOBODY; 2]);
    let result = outcome.wait(Duration::from_millis(20)).await;
    assert!(matches!(result, Err(ChainError::NotSeen { address, .. }) if address == NOBODY));

    server.recover();
    let followed = outcome.naming(&probe(0)).wait(LIMIT).await;
    assert_same(&followed.unwrap(), &real);
}

#[tokio::test]
async fn a_busy_account_s_history_is_walked_only_if_its_blocks_do_not_tell() {
    let server = Server::start(Sandbox::new());
    let shop = Address::new(0, [3; 32]);
    let pay = || Message::transfer(shop, Coins::ONE);
    let payer = server.chain().sandbox.wallet("payer");
    server.chain().sandbox.send(&payer, pay()).unwrap();
    for _ in 0..250 {
        server.chain().send("other", pay());
    }
    let (client, root) = (server.client(), server.history(payer.address()).remove(0));
    for pages in [1, 1 + 3] {
        let trace = client.follow(&root).wait(LIMIT).await.unwrap();
        assert_eq!(trace.transactions()[1].id(), server.history(shop)[0].id());
        assert_eq!(server.requests("getTransactions").len(), pages);
        server.fail("tryLocateResultTx", 1, Fault::Status(404));
    }
}

#[tokio::test]
async fn a_transaction_from_an_account_s_earlier_life_is_found() {
    let chain = Sandbox::new().into_shared();
    let real = fan_out(&chain);
    erase(&mut chain.lock(), NOBODY);
    let coins = Message::transfer(NOBODY, Coins::ONE);
    chain.lock().send_as(SENDER, coins).unwrap();
    let server = Server::serve(chain);
    server.fail("tryLocateResultTx", 3, Fault::Status(404));
    let outcome = server.client().follow(&real.transactions()[0]);
    assert_same(&outcome.naming(&probe(0)).wait(LIMIT).await.unwrap(), &real);
}

#[test]
fn normalized_hashes_are_the_official_ones() {
    for (boc, expected) in NORMALIZED {
        let hash = normalized_hash(&Cell::from_boc(boc).unwrap()).unwrap();
        assert_eq!(HashBytes(hash).to_string(), expected);
    }
    let trace = fan_out(&Sandbox::new().into_shared());
    let internal = trace.transactions()[0].incoming().unwrap().cell();
    assert!(normalized_hash(internal).is_err() && normalized_hash(&byte_cell(1)).is_err());
}

#[tokio::test]
async fn a_repacked_message_is_found_when_it_arrives() {
    let (server, payer) = (
        Server::start(Sandbox::new()),
        wallet(WalletVersion::V5R1, 1),
    );
    let funding = Message::transfer(payer.address(), coins("10"));
    server.chain().send("faucet", funding);
    let sent = payer.sign(0, u32::MAX, &[]).unwrap();
    let known = ExternalMessage::new(payer.address(), sent.payload().clone());
    let client = server.client();
    let mut search = client.find(&known.to_cell().unwrap()).unwrap();
    let result = search.wait(Duration::from_millis(20)).await;
    assert!(matches!(result, Err(ChainError::NotSeen { .. })));

    server.fail("sendBoc", 1, Fault::Late(5));
    client.send(sent).await.unwrap();
    assert!(search.wait(LIMIT).await.unwrap().deployed());
}

#[tokio::test]
async fn a_search_goes_no_deeper_than_its_bound() {
    let (server, client, probe) = busy();
    let poke = probe.external(Poke { count: 55 }).unwrap();
    let hash = normalized_hash(&poke.to_cell().unwrap()).unwrap();
    let mut earlier = client.find_by_hash(probe.address(), hash).depth(1);
    assert!(earlier.check().await.unwrap().is_none());
    let ran = server.chain().sandbox.send_external(poke).unwrap();
    for amount in 0..5 {
        server.chain().send("alice", order(&probe, Add { amount }));
    }
    let id = |found: Option<Transaction>| found.map(|it| it.id());
    let expected = Some(ran.transactions()[0].id());
    for (depth, expected) in [(0, None), (5, None), (6, expected)] {
        let mut search = client.find_by_hash(probe.address(), hash).depth(depth);
        assert_eq!(id(search.check().await.unwrap()), expected);
    }
    assert_eq!(id(earlier.check().await.unwrap()), expected);
}
