//! A rehearsal shows what the chain then does, and leaves the chain alone.

use tolk_chain_tests::loopback::{Fault, Server};
use tolk_chain_tests::wallets::wallet;
use tolk_chain_tests::*;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::Rehearsal;

use crate::*;

const SENDER: Address = Address::new(0, [8; 32]);
const YEAR: u32 = 365 * 24 * 60 * 60;

/// What a trace did, without the logical times, which are the rehearsal's own.
fn effects(trace: &Trace) -> Vec<(Address, bool, u64, Coins, Vec<Coins>)> {
    let each = trace.transactions().iter().map(|it| {
        let sent = it.outgoing().iter().map(|sent| sent.value()).collect();
        (it.address(), it.succeeded(), it.gas_used(), it.fees(), sent)
    });
    each.collect()
}

/// A mainnet whose contracts owe a year of storage, and a message that passes through a plain
/// contract to one whose code is a library and to no account at all.
fn scene() -> (Server, Probe, Message) {
    let server = Server::start(Sandbox::mainnet());
    let (hub, (behind_library, account)) = (probe(0), probe_behind_library());
    {
        let mut chain = server.chain();
        chain.sandbox.add_library(Probe::code()).unwrap();
        chain.sandbox.set_account(account).unwrap();
        chain.send("alice", order(&behind_library, Add { amount: 1 }));
        chain.send("alice", order(&hub, Add { amount: 1 }));
        chain.sandbox.advance(YEAR);
    }
    let relay = Relay {
        first: behind_library.address(),
        second: Address::new(0, [4; 32]),
        body: Add { amount: 2 }.to_cell().unwrap(),
    };
    (server, behind_library, order(&hub, relay))
}

#[tokio::test]
async fn it_gives_the_chain_s_own_trace_and_fees_on_both_servers() {
    for is_python in [false, true] {
        let (server, counter, message) = scene();
        server.chain().is_python = is_python;
        let client = server.client();
        let mut rehearsal = Rehearsal::new(&client).await.unwrap();
        for count in [10, 12] {
            let rehearsed = rehearsal.send_as(SENDER, message.clone()).await.unwrap();
            let account = rehearsal.account(counter.address()).await.unwrap();
            assert_eq!(account.get(counter.count()).unwrap(), count);
            assert_eq!(client.get(counter.count()).await.unwrap(), count - 2);

            let real = server.chain().sandbox.send_as(SENDER, message.clone());
            assert_eq!(effects(&rehearsed), effects(&real.unwrap()));
            assert_eq!(rehearsed.transactions().len(), 4);
        }
        assert!(server.requests("sendBoc").is_empty());
    }
}

#[tokio::test]
async fn a_wallet_rehearses_what_it_then_sends() {
    let (server, _, message) = scene();
    let (client, payer) = (server.client(), wallet(WalletVersion::V5R1, 1));
    let funding = Message::transfer(payer.address(), coins("10"));
    server.chain().send("faucet", funding);
    let messages = [message];
    let rehearsed = payer.rehearse(&client, &messages).await.unwrap();
    assert!(server.requests("sendBoc").is_empty());
    assert_eq!(rehearsed.transactions()[1].contract_name(), Some("Probe"));

    let sent = payer.send(&client, &messages).await.unwrap();
    let real = client.follow(&sent).check().await.unwrap().unwrap();
    assert_eq!(effects(&rehearsed), effects(&real));
}

#[tokio::test]
async fn the_library_of_a_contract_that_it_deploys_is_fetched_if_published() {
    let (code, data) = (library_reference(&Probe::code()), probe_behind_library().1);
    let (code, data) = (Some(code), data.data().cloned());
    let state = tycho_types::models::StateInit {
        code: code.clone(),
        data: data.clone(),
        ..Default::default()
    };
    let address = Address::new(0, CellBuilder::build_from(state).unwrap().repr_hash().0);
    let deploy = order(&Probe::at(address), Add { amount: 1 });
    let deploy = deploy.state_init(code.unwrap(), data.unwrap());
    let server = Server::start(Sandbox::mainnet());
    for is_published in [false, true] {
        let mut rehearsal = Rehearsal::new(&server.client()).await.unwrap();
        let trace = rehearsal.send_as(SENDER, deploy.clone()).await.unwrap();
        assert_eq!(trace.succeeded(), is_published, "{trace}");
        server.chain().sandbox.add_library(Probe::code()).unwrap();
    }
    assert_eq!(server.requests("getLibraries").len(), 2);
}

#[tokio::test]
async fn an_error_halfway_changes_nothing() {
    let (server, _, message) = scene();
    let hub = message.destination();
    let mut rehearsal = Rehearsal::new(&server.client()).await.unwrap();
    let before = rehearsal.account(hub).await.unwrap().balance();
    server.fail("getAddressInformation", 3, Fault::Status(503));
    assert!(rehearsal.send_as(SENDER, message).await.is_err());
    assert_eq!(rehearsal.account(hub).await.unwrap().balance(), before);
}

#[tokio::test(flavor = "multi_thread")]
async fn it_runs_in_a_task_and_on_a_shared_sandbox() {
    let (chain, _, probe) = deployed();
    let chain = chain.into_shared();
    let task = tokio::spawn(async move {
        let mut rehearsal = Rehearsal::new(&chain).await?;
        let poke = probe.external(Poke { count: 7 })?;
        assert!(rehearsal.send_external(poke.clone()).await?.succeeded());
        rehearsal.send_external(poke).await
    });
    let replayed = task.await.unwrap();
    assert!(matches!(replayed, Err(ChainError::Rejected { .. })));
}
