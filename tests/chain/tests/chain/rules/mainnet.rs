//! Mainnet's configuration, and versions and configurations other than the built-in ones.

use tolk_chain_tests::Add;
use tolk_chain_tests::loopback::Server;
use tolk_runtime::prelude::*;

use crate::{byte_cell, coins, deployed, order, probe};

/// The start of the hash of each of mainnet's parameters in August 2026.
#[rustfmt::skip]
const HASHES: [(i32, &str); 32] = [
    (-999, "1defa93bb5d186bd"), (0, "e6025a4b06943baa"), (1, "9ceb31355c2c3930"), (2, "93ee6580964ac73a"),
    (4, "2430631416d84c93"), (5, "2d284c94791bff3a"), (7, "c9af780ebad8427c"), (8, "4f7e74a6f95b82e8"),
    (9, "62cda27f542e1c67"), (10, "cc548d561d922b9f"), (11, "f88d65ddde51acd9"), (12, "de9d42086e9bf92c"),
    (13, "d2119c59825bb69c"), (14, "854766c011ef0eb7"), (15, "5aeedd028d51d55d"), (16, "5c462bd0079f7fbe"),
    (17, "577f6fdebc805638"), (18, "0721d497c31b355c"), (19, "cf2282fde175db44"), (20, "3806f08bd71c6472"),
    (21, "aaec03367c3035ee"), (22, "f8ad88d4d9d7b4de"), (23, "3fd7dd5f1b3f17a4"), (24, "06fd19e4557ae5c0"),
    (25, "260f1bacb2955389"), (28, "efad14899b4cc1df"), (29, "3fdebb33c922ab4e"), (31, "424dbee8b8162c48"),
    (43, "78106e91fe6acabc"), (44, "b7a2acf20d5e6763"), (45, "7af14f53473d5d76"), (71, "2dd37d01b16a08b6"),
];

fn params(chain: &Sandbox) -> Map<i32, Cell> {
    Map::from_cell(&Some(chain.config()).to_cell().unwrap()).unwrap()
}

#[test]
fn each_parameter_is_the_cell_that_mainnet_has() {
    let params = params(&Sandbox::mainnet());
    for (number, hash) in HASHES {
        let cell = params.get(&number).unwrap().unwrap();
        assert_eq!(
            &cell.repr_hash().to_string()[..16],
            hash,
            "parameter {number}"
        );
    }
}

#[test]
fn a_snapshot_keeps_its_configuration() {
    let saved = Sandbox::mainnet().snapshot().to_bytes().unwrap();
    let mut chain = Sandbox::new();
    chain.restore(&tolk_runtime::Snapshot::from_bytes(&saved).unwrap());
    assert_eq!(chain.config(), Sandbox::mainnet().config());
}

#[test]
fn an_incomplete_configuration_is_refused_by_number() {
    let mut params = params(&Sandbox::mainnet());
    params.remove(&25).unwrap();
    let error = Sandbox::with_config(params.to_dict().unwrap()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "parameter 25 of the configuration is absent"
    );
    assert!(Sandbox::with_config(byte_cell(1)).is_err());
}

#[test]
fn a_trace_says_when_it_ran_by_the_nearest_version() {
    for (version, note) in [
        (9_u32, Some("(version 9, run by the rules of version 12)")),
        (13, None),
        (16, Some("(version 16, run by the rules of version 15)")),
    ] {
        let (mut chain, alice, probe) = deployed();
        let parameter = (0xc4_u8, version, 494_u64).to_cell().unwrap();
        chain.set_config_param(8, parameter).unwrap();
        let trace = chain
            .send(&alice, order(&probe, Add { amount: 1 }))
            .unwrap();
        let words =
            Vec::from_iter(trace.to_string().split_whitespace().map(str::to_owned)).join(" ");
        assert!(trace.succeeded());
        assert_eq!(
            words.contains(note.unwrap_or("(version")),
            note.is_some(),
            "{trace}"
        );
    }
}

#[tokio::test]
async fn a_fetched_account_sees_the_prices_of_mainnet() {
    let (server, probe) = (Server::start(Sandbox::new()), probe(0));
    server
        .chain()
        .send("alice", probe.deploy().unwrap().value(coins("1")));
    let account = server.client().account(probe.address()).await.unwrap();
    // 6,667 for the first 100 gas, and 900 more at 4,369,067 / 65,536, rounded up.
    assert_eq!(account.get(probe.gas_fee(None)).unwrap().nano(), 66_668);
    let given = account.with_config(Sandbox::new().config()).unwrap();
    assert_eq!(given.get(probe.gas_fee(None)).unwrap().nano(), 400_000);
}
