//! Keys, addresses and signed requests. The expected values are those of `@ton/ton` 16.3.

use tolk_chain_tests::wallets::{VERSIONS, code, wallet};
use tolk_runtime::prelude::*;
use tycho_types::cell::HashBytes;

use crate::coins;

/// Made for this test. It is public, so it must never hold money.
const MNEMONIC: &str = "banana skate december vanish loud clip kid convince athlete future verify \
    tent pudding abstract wool room cradle stay client thumb company spray harbor couple";

fn messages() -> [Message; 2] {
    let payment = Message::transfer(Address::new(0, [3; 32]), coins("1"));
    let to_masterchain = Message::new(Address::new(-1, [4; 32])).value(coins("2"));
    [payment.comment("hello").unwrap(), to_masterchain]
}

#[test]
fn addresses_and_requests_are_the_official_ones() {
    let expected = [
        (
            "EQDvr_S6wiD4iy6Y6x2c_8yjv-O2bs4xp9bFiQ0w39evpduQ",
            "d3d2307ca4b0ee4631abdc98f14be7f57846aaad20b785b32477151b765d4ea9",
        ),
        (
            "EQCdHhhDYkxNF1ppWowt6KWmHwO5MzboyqThZL9su6sgXsq8",
            "ed905dbac4408eeb466f82a9a36d6702916ab4a23adf4df738dbe4be7feca482",
        ),
    ];
    for (version, (address, hash)) in VERSIONS.into_iter().zip(expected) {
        let wallet = wallet(version, 1);
        assert_eq!(wallet.address(), address.parse().unwrap());
        let request = wallet.sign(0, 2_000_000_000, &messages()).unwrap();
        assert_eq!(request.to_cell().unwrap().repr_hash().to_string(), hash);
    }
    let on_testnet = wallet(WalletVersion::V5R1, 1).on_testnet().address();
    let expected = "EQCbSXxQj8FijykemhV0KBbIZxVFNQKR-pGinrYAowOm9zDE";
    assert_eq!(on_testnet, expected.parse().unwrap());
}

#[test]
fn the_real_code_takes_each_request_once_and_in_time() {
    for version in VERSIONS {
        let (mut chain, wallet) = (Sandbox::new(), wallet(version, 1).with_wallet_id(5));
        chain.set_balance(wallet.address(), coins("100")).unwrap();
        let next = |chain: &Sandbox| {
            let account = chain.account(wallet.address());
            wallet.sign_next(&account, &messages()).unwrap()
        };
        for seqno in 0..2 {
            let request = next(&chain);
            let trace = chain.send_external(request.clone()).unwrap();
            let sent = trace.transactions()[0].outgoing().iter();
            assert!(sent.map(|it| it.value()).eq([coins("1"), coins("2")]));
            assert_eq!(chain.get(wallet.seqno()).unwrap(), seqno + 1);
            assert!(chain.send_external(request).is_err());
        }
        let late = next(&chain);
        chain.advance(60);
        assert!(chain.send_external(late).is_err());
    }
}

#[test]
fn a_request_holds_as_many_messages_as_its_wallet_takes() {
    for version in VERSIONS {
        let (mut chain, wallet) = (Sandbox::new(), wallet(version, 1));
        chain.set_balance(wallet.address(), coins("300")).unwrap();
        let sign = |count| wallet.sign(0, u32::MAX, &vec![messages()[0].clone(); count]);
        let most = version.max_messages();
        let trace = chain.send_external(sign(most).unwrap()).unwrap();
        assert_eq!(trace.transactions().len(), 1 + most);
        assert!(matches!(
            sign(most + 1),
            Err(WalletError::TooManyMessages(_))
        ));
    }
}

#[test]
fn another_version_s_code_is_refused() {
    let with_code = |version| wallet(WalletVersion::V5R1, 1).with_code(code(version));
    assert!(with_code(WalletVersion::V5R1).is_ok());
    let result = with_code(WalletVersion::V4R2);
    assert!(matches!(result, Err(WalletError::WrongCode(_))));
}

#[test]
fn a_mnemonic_gives_the_official_key_however_it_is_pasted() {
    let pasted = format!(" {}\r\n", MNEMONIC.to_uppercase().replace(' ', "\t\n"));
    let key = SecretKey::from_mnemonic(&pasted).unwrap();
    assert_eq!(
        HashBytes(key.public_key()).to_string(),
        "96442241d13d76ca45e14ec9e75421daef11fcfcc3349a86c34a58bc8d1642be"
    );
}

#[test]
fn a_wrong_mnemonic_is_explained_and_never_quoted() {
    for (from, to, reason) in [
        ("banana ", "", "24 words, not 23"),
        ("december", "decembre", "word 3 of the mnemonic"),
        ("banana skate", "skate banana", "checksum"),
    ] {
        let error = SecretKey::from_mnemonic(&MNEMONIC.replace(from, to)).unwrap_err();
        let shown = format!("{error} {error:?}");
        assert!(shown.contains(reason), "{shown}");
        assert!(!shown.contains("decemb") && !shown.contains("skate"));
    }
}

#[test]
fn a_mnemonic_with_a_password_gives_the_official_key() {
    let words = "riot journey waste elder safe scene denial nerve invite universe tail chimney \
        wealth sausage over spin upset nose expire hazard arrest main home punch";
    let key = SecretKey::from_mnemonic_with_password(words, "sesame").unwrap();
    assert_eq!(
        HashBytes(key.public_key()).to_string(),
        "a072e6be28853348559323e730b71da9835677d655f0ab5f2efa8780a1337c58"
    );
    for (words, password, reason) in [
        (words, "", "from_mnemonic_with_password"),
        (words, "Sesame", "the password does not fit"),
        (MNEMONIC, "sesame", "made without a password"),
    ] {
        let error = SecretKey::from_mnemonic_with_password(words, password).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}

/// BIP-39's published mnemonics for an entropy of zeros, with their SLIP-10 keys.
#[test]
fn a_bip39_mnemonic_gives_the_key_of_a_multichain_wallet() {
    let twelve = "7952e94118f34607c75e23258dd9220d66ccac5a3ee074125c25068e8107bfbf";
    let twenty_four = "c6d2c947e552974c9f739fd7a02652519b8eef8cb9eef7867ac2e8f85777f244";
    for (words, expected) in [
        ("abandon ".repeat(11) + "about", twelve),
        ("Abandon\r\n".repeat(23) + "ART ", twenty_four),
    ] {
        let key = SecretKey::from_bip39(&words).unwrap();
        assert_eq!(HashBytes(key.public_key()).to_string(), expected);
        let error = SecretKey::from_mnemonic(&words).unwrap_err();
        assert!(error.to_string().contains("from_bip39"), "{error}");
    }
}

#[test]
fn a_scheme_is_pointed_to_only_where_it_fits() {
    for (words, reason) in [
        (MNEMONIC.to_owned(), "from_mnemonic"),
        ("abandon ".repeat(12), "checksum: one is wrong"),
        ("abandon ".repeat(17) + "agent", "12 or 24 words, not 18"),
        (String::new(), "not 0"),
    ] {
        let error = SecretKey::from_bip39(&words).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
    let error = SecretKey::from_mnemonic(&"abandon ".repeat(12)).unwrap_err();
    assert!(!error.to_string().contains("from_bip39"), "{error}");
}

#[test]
fn a_key_is_checked_and_never_prints() {
    let key = SecretKey::from_bytes(&[0xab; 32]).unwrap();
    assert!(SecretKey::from_bytes(&[[0xab; 32], key.public_key()].concat()).is_ok());
    assert!(SecretKey::from_bytes(&[0xab; 64]).is_err());
    assert!(SecretKey::from_bytes(&[0xab; 31]).is_err());
    let shown = format!("{key:?} {:?}", wallet(WalletVersion::V4R2, 0xab));
    assert!(
        !shown.contains("abab") && !shown.contains("171, "),
        "{shown}"
    );
}
