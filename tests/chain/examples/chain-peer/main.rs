//! The Rust side of the checks in `tests/reference/chain`: JSON in, JSON out.

mod instructions;
mod sign;
mod token;
mod transactions;

use std::error::Error;
use std::io;

use serde_json::json;
use tolk_chain_tests::loopback::Server;
use tolk_chain_tests::wallets::{VERSIONS, wallet};
use tolk_chain_tests::{Probe, ProbeStorage};
use tolk_runtime::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let answer = match std::env::args().nth(1).as_deref() {
        Some("serve") => return serve(),
        Some("sign") => sign::all(&serde_json::from_reader(io::stdin().lock())?)?,
        Some("instructions") => {
            instructions::run_all(&serde_json::from_reader(io::stdin().lock())?)?
        }
        Some("token") => token::transactions()?,
        Some("transactions") => {
            transactions::generate(serde_json::from_reader(io::stdin().lock())?)?
        }
        Some("replay") => transactions::replay(serde_json::from_reader(io::stdin().lock())?)?,
        _ => {
            return Err(
                "usage: chain-peer serve|sign|instructions|token|transactions|replay".into(),
            );
        }
    };
    println!("{answer}");
    Ok(())
}

/// Serves a probe and two funded wallets until standard input closes.
fn serve() -> Result<()> {
    let server = Server::start(Sandbox::new());
    let (count, bounces) = (7, 0);
    let probe = Probe::from_storage(&ProbeStorage { count, bounces })?;
    server
        .chain()
        .send("faucet", probe.deploy()?.value(Coins::ONE));
    for version in VERSIONS {
        let funding = Message::transfer(wallet(version, 1).address(), Coins::from_whole(10));
        server.chain().send("faucet", funding);
    }
    let (url, now) = (server.url(), server.chain().sandbox.now());
    println!(
        "{}",
        json!({ "url": url, "probe": probe.address().to_raw(), "now": now })
    );
    io::copy(&mut io::stdin(), &mut io::sink())?;
    Ok(())
}
