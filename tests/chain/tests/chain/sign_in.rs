//! TON Connect's `ton_proof`.

use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value as Json, json};
use tolk_chain_tests::wallets::{VERSIONS, code, wallet};
use tolk_runtime::prelude::*;
use tolk_runtime::wallet::{ProofError, ProofVerifier, TonProof};
use tonlib_core::tlb_types::tlb::TLB;
use tonlib_core::wallet::mnemonic::KeyPair;
use tonlib_core::wallet::version_helper::VersionHelper;
use tonlib_core::wallet::wallet_version::WalletVersion as Published;
use tycho_types::cell::{CellBuilder, HashBytes};
use tycho_types::models::StateInit;

const NOW: u32 = 1_767_225_600;

tolk! {
    contract OddWallet { storage: uint256 }

    fun onInternalMessage(in: InMessage) {}

    get fun get_public_key(): uint256 {
        return contract.getData().beginParse().loadUint(256);
    }
}

fn verifier() -> ProofVerifier {
    ProofVerifier::new("example.com").with_now(NOW)
}

fn proof_of(wallet: &Wallet) -> Json {
    json!(wallet.prove("example.com", "nonce", NOW).unwrap())
}

fn read(json: &Json) -> TonProof {
    serde_json::from_value(json.clone()).unwrap()
}

fn key() -> SecretKey {
    SecretKey::from_bytes(&[1; 32]).unwrap()
}

/// A proof by the test's key for any contract, signed here as TON Connect's documentation says.
fn proof_for(code: Cell, data: Cell) -> (Address, Json) {
    use sha2::{Digest, Sha256};

    let (code, data) = (Some(code), Some(data));
    let state = CellBuilder::build_from(StateInit {
        code,
        data,
        ..Default::default()
    })
    .unwrap();
    let address = Address::new(0, state.repr_hash().0);
    let time = u64::from(NOW).to_le_bytes();
    let parts: [&[u8]; 5] = [
        b"ton-proof-item-v2/\0\0\0\0",
        &address.hash,
        b"\x0b\0\0\0example.com",
        &time,
        b"nonce",
    ];
    let digest =
        Sha256::digest([&b"\xff\xffton-connect"[..], &Sha256::digest(parts.concat())].concat());
    let mut proof = proof_of(&wallet(WalletVersion::V4R2, 1));
    proof["account"]["address"] = json!(address.to_raw());
    proof["account"]["walletStateInit"] = json!(state.to_base64());
    proof["proof"]["signature"] = json!(BASE64_STANDARD.encode(key().sign(&digest)));
    (address, proof)
}

/// The signature is that of `@ton/crypto`, by the published algorithm.
#[test]
fn a_proof_is_the_official_one() {
    let wallet = wallet(WalletVersion::V4R2, 1).in_workchain(-1);
    let proof = proof_of(&wallet);
    assert_eq!(
        proof["account"]["address"],
        "-1:d75f634529fe5561b303c0b4b79cbca5c38bc467796f9ce28ed008b7f54c1b99"
    );
    assert_eq!(
        proof["proof"]["signature"],
        "jHRUTUth4cVQf1u5qw4i1V6n6X/nxLG7NpEsK1OZx93aTLlt+jTSr+XcDQ+ZXDg7wZgvjLs+w/47rBKnvl+ZAw=="
    );
    assert_eq!(
        verifier().verify(&read(&proof), "nonce").unwrap(),
        wallet.address()
    );
}

#[test]
fn a_proof_with_any_one_field_changed_is_refused() {
    // It would take the changed domain and payload, were they signed.
    let lenient = verifier().with_domain("example.net");
    for version in VERSIONS {
        let (proof, other) = (proof_of(&wallet(version, 1)), proof_of(&wallet(version, 2)));
        let theirs = |path| (path, other.pointer(path).unwrap().clone());
        let masterchain = wallet(version, 1).address().to_raw().replace("0:", "-1:");
        for ((path, value), expected) in [
            (theirs("/account/address"), "WrongKey"),
            (("/account/address", json!(masterchain)), "WrongSignature"),
            (("/account/address", json!("0:")), "Malformed"),
            (("/account/chain", json!("-3")), "WrongNetwork"),
            (theirs("/account/publicKey"), "WrongKey"),
            (theirs("/account/walletStateInit"), "WrongKey"),
            (("/account/walletStateInit", json!("te6")), "Malformed"),
            (("/proof/timestamp", json!(NOW - 1)), "WrongSignature"),
            (("/proof/timestamp", json!(u64::MAX)), "FromTheFuture"),
            (("/proof/timestamp", json!("soon")), "Malformed"),
            (("/proof/domain/lengthBytes", json!(12)), "Malformed"),
            (
                ("/proof/domain/value", json!("example.net")),
                "WrongSignature",
            ),
            (("/proof/domain/value", json!("example.org")), "WrongDomain"),
            (("/proof/payload", json!("other")), "WrongSignature"),
            (theirs("/proof/signature"), "WrongSignature"),
            (("/proof/signature", json!("AAAA")), "Malformed"),
        ] {
            let mut changed = proof.clone();
            *changed.pointer_mut(path).unwrap() = value;
            let changed = read(&changed);
            let error = lenient.verify(&changed, changed.payload()).unwrap_err();
            assert!(
                format!("{error:?}").starts_with(expected),
                "{path}: {error:?}"
            );
        }
        let error = lenient.verify(&read(&proof), "other").unwrap_err();
        assert!(matches!(error, ProofError::WrongPayload));
    }
}

#[test]
fn a_proof_is_good_for_its_time_and_network() {
    let wallet = wallet(WalletVersion::V5R1, 1).on_testnet();
    let mut proof = proof_of(&wallet);
    proof["proof"]["timestamp"] = json!(NOW.to_string());
    proof["account"]
        .as_object_mut()
        .unwrap()
        .remove("publicKey");
    let verifier = verifier()
        .on_testnet()
        .with_max_age(Duration::from_secs(10));
    let at = |now| {
        verifier
            .clone()
            .with_now(now)
            .verify(&read(&proof), "nonce")
    };
    assert!(at(NOW - 60).is_ok() && at(NOW + 10).is_ok());
    assert!(matches!(at(NOW - 61), Err(ProofError::FromTheFuture)));
    assert!(matches!(at(NOW + 11), Err(ProofError::Expired)));
}

#[test]
fn every_standard_wallet_signs_in_with_no_network() {
    use Published::*;

    let pair = KeyPair {
        public_key: key().public_key().to_vec(),
        secret_key: Vec::new(),
    };
    for version in [V1R1, V1R2, V1R3, V2R1, V2R2, V3R1, V3R2, V4R1, V4R2, V5R1] {
        let code = VersionHelper::get_code(version).unwrap().to_boc(false);
        let data = VersionHelper::get_data(version, &pair, 7)
            .unwrap()
            .to_boc(false);
        let [code, data] = [code, data].map(|boc| Cell::from_boc(boc.unwrap()).unwrap());
        let (address, proof) = proof_for(code, data);
        assert_eq!(verifier().verify(&read(&proof), "nonce").unwrap(), address);
    }
}

#[test]
fn another_wallet_is_asked_for_its_key() {
    let data = |key| CellBuilder::build_from(HashBytes(key)).unwrap();
    let (address, proof) = proof_for(OddWallet::code(), data(key().public_key()));
    let (verifier, proof) = (verifier(), read(&proof));
    let unknown = verifier.verify(&proof, "nonce");
    assert!(matches!(unknown, Err(ProofError::UnknownWallet(at)) if at == address));

    let with = |address, key| {
        let account = Account::new(address, OddWallet::code(), data(key));
        verifier.verify_with_account(&proof, "nonce", &account)
    };
    assert_eq!(with(address, key().public_key()).unwrap(), address);
    assert!(matches!(with(address, [2; 32]), Err(ProofError::WrongKey)));
    let elsewhere = with(Address::new(0, [3; 32]), key().public_key());
    assert!(matches!(elsewhere, Err(ProofError::NoKey(_))));
}

/// With the neutral point as the key and as `R`, a zero `s` fits every message.
#[test]
fn nobody_signs_for_a_key_of_small_order() {
    let mut neutral = [0; 32];
    neutral[0] = 1;
    let data = CellBuilder::build_from((0_u64, HashBytes(neutral), false)).unwrap();
    let (_, mut proof) = proof_for(code(WalletVersion::V4R2), data);
    proof["account"]["publicKey"] = Json::Null;
    proof["proof"]["signature"] = json!(BASE64_STANDARD.encode([neutral, [0; 32]].concat()));
    let result = verifier().verify(&read(&proof), "nonce");
    assert!(matches!(result, Err(ProofError::WrongSignature)));
}
