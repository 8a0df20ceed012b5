//! The release's examples, unchanged, and the files that it stored. Each figure is what it gave.

// The examples name their library.
extern crate self as tolk_examples;

#[path = "examples/bindings.rs"]
mod bindings;
#[path = "examples/collections.rs"]
mod collections;
#[path = "examples/counter.rs"]
mod counter;
#[path = "examples/deployed.rs"]
mod deployed;
#[path = "examples/indexer.rs"]
mod indexer;
#[path = "examples/service.rs"]
#[expect(dead_code, reason = "its command line would listen for ever")]
mod service;
#[path = "examples/token.rs"]
mod token;
mod values;

pub use bindings::*;
use tolk_runtime::prelude::*;
use tolk_runtime::{SignedTransfer, Snapshot};

type Result = std::result::Result<(), Box<dyn std::error::Error>>;

#[tokio::test]
async fn the_network_examples_start_on_their_sandboxes() -> Result {
    indexer::run(&[]).await?;
    let minted = indexer::index_sandbox()?.minted;
    assert!(minted.into_values().eq([7_000_000_000]));
    assert!(service::router(service::Backend::sandbox())?.has_routes());
    Ok(())
}

#[test]
fn a_value_has_the_same_cell_and_json() -> Result {
    let value = values::sample()?;
    let cell = Cell::from_boc(include_bytes!("stored/values.boc"))?;
    assert_eq!(values::Values::from_cell(&cell)?, value);
    assert_eq!(value.to_cell()?, cell);
    let json = include_str!("stored/values.json");
    assert_eq!(serde_json::from_str::<values::Values>(json)?, value);
    assert!(
        serde_json::to_string_pretty(&value)?
            .lines()
            .eq(json.lines())
    );
    Ok(())
}

#[test]
fn a_snapshot_goes_on_with_its_own_wallets_and_prices() -> Result {
    let mut chain = Sandbox::new();
    chain.restore(&Snapshot::from_bytes(include_bytes!(
        "stored/snapshot.boc"
    ))?);
    assert_eq!(chain.now(), 1_767_312_000);
    let library = Cell::from_snake_bytes(b"library")?;
    assert_eq!(chain.library(library.repr_hash().0), Some(library));

    let (admin, alice) = (chain.wallet("admin"), chain.wallet("alice"));
    assert_eq!(
        alice.address(),
        "EQAFm9wFGkmjf5baqxu7SgivZrH_jLE7isDe6_aUhBeF8un_".parse()?
    );
    let minter = TokenMinter::at("EQBis3Vd1K9-ow9vVaHiJ1y0Sh0Z7HDOi8o7FghctrQgX-aB".parse()?);
    let tokens = TokenWallet::at(chain.get(minter.wallet_address(alice.address()))?);
    let (to, amount) = (admin.address(), "30".parse()?);
    let transfer = tokens.message(Transfer { to, amount })?;
    let trace = chain.send(&alice, transfer.value("0.05".parse()?))?;
    assert_eq!(chain.get(tokens.balance())?, "70".parse()?);
    assert_eq!(
        (trace.gas_used(), trace.fees()),
        (8_790, "0.004398675".parse()?)
    );
    assert_eq!(chain.balance(alice.address()), "999999.982316174".parse()?);
    Ok(())
}

#[test]
fn a_signed_transfer_opens_whole() -> Result {
    let bytes = include_bytes!("stored/transfer.boc");
    assert_eq!(SignedTransfer::from_bytes(bytes)?.to_bytes()?, bytes);
    Ok(())
}
