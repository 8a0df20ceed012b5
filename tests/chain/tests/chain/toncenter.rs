//! The client against a server that behaves.

use tolk_chain_tests::loopback::{Fault, Server};
use tolk_chain_tests::*;
use tolk_runtime::prelude::*;

use crate::*;

pub(crate) fn served() -> (Server, Toncenter, Probe) {
    let (chain, _, probe) = deployed();
    let server = Server::start(chain);
    let client = server.client();
    (server, client, probe)
}

#[tokio::test]
async fn an_account_comes_whole() {
    let (server, client, probe) = served();
    let fetched = client.account(probe.address()).await.unwrap();
    let real = server.chain().sandbox.account(probe.address());
    assert_eq!((fetched.code(), fetched.data()), (real.code(), real.data()));
    assert_eq!(fetched.last_transaction(), real.last_transaction());
    let context = fetched.get(probe.context()).unwrap();
    assert_eq!(context, (real.now(), real.balance(), probe.address()));
    assert_eq!(server.exchanges().len(), 1);
    assert_eq!(client.storage(&probe).await.unwrap().count, 7);
}

#[tokio::test]
async fn every_stack_form_travels() {
    let (server, client, probe) = served();
    let largest: BigInt = (BigInt::from(1) << 256) - 1;
    for number in [0.into(), (-5).into(), largest.clone(), -largest] {
        let negated = client.get(probe.negate(number.clone())).await.unwrap();
        assert_eq!(negated, -number);
    }
    assert_eq!(client.get(probe.nothing()).await.unwrap(), None);

    let (cell, address) = (byte_cell(1), probe.address());
    let nested = Shaped((-3, Shaped((cell.clone(), address))));
    let swapped = client.get(probe.swap(nested)).await.unwrap();
    assert_eq!(swapped, Shaped((Shaped((address, cell)), -3)));

    for length in [0, 1, 3, 5_000] {
        let list = client.get(probe.countdown(length.into())).await.unwrap();
        assert!(list.iter().copied().eq((1..=length).rev()));
    }
    assert!(server.requests("getAddressInformation").is_empty());
}

#[tokio::test]
async fn what_the_api_cannot_carry_runs_locally() {
    let (server, client, probe) = served();
    assert_eq!(client.get(probe.or_zero(None)).await.unwrap(), 0.into());
    assert!(server.requests("runGetMethodStd").is_empty());

    let builder = client.get(probe.written(9)).await.unwrap();
    assert_eq!(
        builder,
        server.chain().sandbox.get(probe.written(9)).unwrap()
    );
    assert!(server.requests("getConfigAll").is_empty());
}

#[tokio::test]
async fn a_local_run_sees_the_network_s_config() {
    let (server, client, probe) = served();
    {
        let chain = &mut server.chain().sandbox;
        let masterchain_prices = chain.get(probe.parameter(Some(20.into()))).unwrap();
        chain
            .set_config_param(21, masterchain_prices.unwrap())
            .unwrap();
        chain.set_config_param(77, byte_cell(1)).unwrap();
    }
    let fee = client.get(probe.gas_fee(None)).await.unwrap();
    assert_eq!(fee, Coins::from_nano(10_000_000));
    let parameter = client.get(probe.parameter(None)).await.unwrap();
    assert_eq!(parameter, Some(byte_cell(1)));
    assert_eq!(server.requests("getConfigAll").len(), 1);
}

#[tokio::test]
async fn libraries_are_fetched_as_needed_and_checked() {
    let (server, client, _) = served();
    let (probe, account) = probe_behind_library();
    let account = account.with_library(Probe::code()).unwrap();
    server.chain().sandbox.set_account(account).unwrap();
    let fetched = client.account(probe.address()).await.unwrap();
    assert_eq!(fetched.get(probe.count()).unwrap(), 7);

    let getter = probe.first_byte(library_reference(&byte_cell(42)), None);
    let missing = client.get(getter.clone()).await;
    assert!(matches!(missing, Err(ChainError::MissingLibrary { .. })));
    server.chain().sandbox.add_library(byte_cell(42)).unwrap();
    assert_eq!(client.get(getter).await.unwrap(), 42);

    let entry = serde_json::json!({ "data": byte_cell(1).to_base64() });
    let forged = serde_json::json!({ "ok": true, "result": { "result": [entry] } });
    server.fail("getLibraries", 1, Fault::Reply(200, "", forged.to_string()));
    let result = client.library(Probe::CODE_HASH).await;
    assert!(matches!(result, Err(ChainError::MalformedReply(_))));
}

#[tokio::test]
async fn a_failed_getter_has_its_tolk_name() {
    let (_server, client, probe) = served();
    let error = client.get(probe.refuse()).await.unwrap_err().to_string();
    assert!(error.ends_with("401 (ProbeError.Refused)"), "{error}");
}

#[tokio::test]
async fn uninitialized_and_frozen_accounts_are_told_apart() {
    let (server, client, frozen) = served();
    let absent = client.account(probe(1).address()).await.unwrap();
    assert_eq!(absent.status(), AccountStatus::Uninitialized);
    assert_eq!(absent.last_transaction(), None);
    let result = client.get(probe(1).count()).await;
    assert!(matches!(result, Err(ChainError::NotDeployed { .. })));

    freeze(&mut server.chain().sandbox, &frozen);
    let fetched = client.account(frozen.address()).await.unwrap();
    let real = server.chain().sandbox.account(frozen.address());
    assert_eq!(fetched.frozen_hash().unwrap(), real.frozen_hash().unwrap());
    let (getter, storage) = (client.get(frozen.count()), client.storage(&frozen));
    assert!(matches!(getter.await, Err(ChainError::Frozen { .. })));
    assert!(matches!(storage.await, Err(ChainError::Frozen { .. })));
}

#[tokio::test]
async fn a_message_is_sent_and_a_refused_one_is_not_retried() {
    let (server, client, probe) = served();
    let poke = probe.external(Poke { count: 7 }).unwrap();
    client.send(poke.clone()).await.unwrap();
    assert_eq!(client.get(probe.count()).await.unwrap(), 8);
    let error = client.send(poke).await.unwrap_err().to_string();
    assert_eq!(error, "the server answered 500: Exit code 402 != 0");
    assert_eq!(server.requests("sendBoc").len(), 2);
}

#[test]
fn the_client_s_futures_can_move_between_threads() {
    let (_server, client, probe) = served();
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let task = runtime.spawn(async move { client.get(probe.or_zero(None)).await });
    assert_eq!(runtime.block_on(task).unwrap().unwrap(), 0.into());
}

#[tokio::test]
async fn an_account_s_numbers_are_checked() {
    let (server, client, _) = served();
    let address = probe(1).address();
    client.account(address).await.unwrap();
    let (_, proper) = server.exchanges().remove(0);
    let currency = |amount| serde_json::json!([{ "id": -17, "amount": amount }]);
    for (field, value, is_valid) in [
        ("balance", "-1".into(), true),
        ("balance", "-2".into(), false),
        ("balance", (1_u128 << 120).to_string().into(), false),
        ("extra_currencies", currency("5"), true),
        ("extra_currencies", currency("-5"), false),
        ("state", "asleep".into(), false),
        ("state", "frozen".into(), false),
    ] {
        let mut reply = proper.clone();
        reply["result"][field] = value;
        let fault = Fault::Reply(200, "", reply.to_string());
        server.fail("getAddressInformation", 1, fault);
        let balance = client.account(address).await.map(|it| it.balance());
        assert_eq!(balance.ok(), is_valid.then_some(Coins::ZERO), "{reply}");
    }
}
