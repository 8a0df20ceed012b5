//! The standards' bindings. The hashes and BoCs are of cells built with `@ton/core` from the TEPs' schemes.

use tolk_chain_tests::jetton::{issue, transfer, wallet_of};
use tolk_runtime::prelude::*;
use tolk_runtime::standards::jetton::*;
use tolk_runtime::standards::nft::*;
use tolk_runtime::standards::{Comment, Excesses, ForwardPayload, Metadata};
use tolk_runtime::{ErrorKind, Result};

use crate::coins;

fn address(byte: u8) -> Address {
    Address::new(0, [byte; 32])
}

#[track_caller]
fn assert_hash(cell: Result<Cell>, hash: &str) {
    assert_eq!(cell.unwrap().repr_hash().to_string(), hash);
}

#[test]
fn jetton_messages_follow_the_standards() {
    let (query_id, amount, one, two) = (7, Coins::from_nano(5), address(1), address(2));
    let rent = ForwardPayload::comment("rent").unwrap();
    let transfer = JettonTransfer::new(amount, one, Some(two), rent);
    assert_hash(
        JettonTransfer {
            query_id,
            ..transfer
        }
        .to_cell(),
        "cdb92bcde1527a08604bfca7a7e97d2d57da73b102b0375a85f200ae06b2ff76",
    );
    assert_hash(
        JettonBurn {
            query_id,
            ..JettonBurn::new(amount, None)
        }
        .to_cell(),
        "37906d60130d41f1e5d788afa9f3660a15b1ca9a3362005a16b91b742f56daf8",
    );
    let notification = TransferNotification {
        query_id,
        amount,
        sender: Some(one),
        forward_payload: ForwardPayload::empty(),
    };
    assert_hash(
        notification.to_cell(),
        "4a8847f44646f4e43f6b87a893b7bb523c91ddd9714859374be7db32749034d0",
    );
    assert_hash(
        Excesses { query_id }.to_cell(),
        "3f7945f9eaa513741618e333b2b1ee94144df2b3d20eefa5afd38bc830ffd887",
    );
    let provide = ProvideWalletAddress {
        query_id,
        owner_address: one,
        include_address: true,
    };
    assert_hash(
        provide.to_cell(),
        "904e82344d88e80e570917899b5a4ff1afb98f2cb2573895f3edd815bcc15985",
    );
    let take = TakeWalletAddress {
        query_id,
        wallet_address: Some(two),
        owner_address: Some(Ref::new(&one).unwrap()),
    };
    assert_hash(
        take.to_cell(),
        "8ad6d1695066350ffdf7db2a8e5a70f3de289456a8bfdd4a3420dd31e6dbdc2e",
    );
}

#[test]
fn nft_messages_follow_the_standards() {
    let (query_id, one) = (7, Some(address(1)));
    let transfer = NftTransfer::new(address(1), Some(address(2)), ForwardPayload::empty());
    assert_hash(
        NftTransfer {
            query_id,
            ..transfer
        }
        .to_cell(),
        "40f7053c194480fc997f28a0f6042134397d065dd9fed7a962bbe315668ddc16",
    );
    let assigned = OwnershipAssigned {
        query_id,
        prev_owner: one,
        forward_payload: ForwardPayload::comment("rent").unwrap(),
    };
    assert_hash(
        assigned.to_cell(),
        "4f6100b6087079efb2e0a86054aff9d447bb8b04063f32680686f8b18be3a1b0",
    );
    assert_hash(
        GetStaticData { query_id }.to_cell(),
        "e03a6280bf051629fd9e66008ef4484d0992d5776d7a5cafe40158cdd67d0391",
    );
    let report = ReportStaticData {
        query_id,
        index: "5".parse().unwrap(),
        collection: one,
    };
    assert_hash(
        report.to_cell(),
        "6aa7c3e7b2ded3e27d1e1cc2ec4d5054921f6d36d8e21263796e85bd886e7510",
    );
    assert_hash(
        GetRoyaltyParams { query_id }.to_cell(),
        "acc4628485be4a82287f717fe90f381b8b9d3e9a3d11aa9fc7139aa0ce08d639",
    );
    let params = RoyaltyParams {
        numerator: 11,
        denominator: 1000,
        destination: one,
    };
    assert_hash(
        ReportRoyaltyParams { query_id, params }.to_cell(),
        "5b424419daf3e98c4af296571bb0f9225a4fb98730f47f3f4de0d90b136eb870",
    );
}

#[test]
fn a_jetton_is_read_moved_and_burnt_through_the_standard_handles() {
    let mut chain = Sandbox::new();
    let (alice, bob) = (chain.wallet("alice"), chain.wallet("bob"));
    let minter = issue(&mut chain, &alice, "USD");
    let [from, to] = [&alice, &bob].map(|owner| wallet_of(&chain, &minter, owner.address()));

    let payment = transfer(300, bob.address(), ForwardPayload::comment("rent").unwrap());
    let payment = from.message(payment).unwrap().value(coins("0.1"));
    let trace = chain.send(&alice, payment).unwrap();
    let (_, notification) = trace.find::<TransferNotification>().unwrap();
    let comment = Comment::from_cell(&notification.forward_payload.body().unwrap());
    assert_eq!(comment, Some(Comment::Text("rent".into())));

    let burn = JettonBurn::new(Coins::from_nano(100), Some(bob.address()));
    let trace = chain.send(&bob, to.message(burn).unwrap().value(coins("0.1")));
    assert!(trace.unwrap().find::<Excesses>().is_some());
    let wallet = chain.get(to.get_wallet_data()).unwrap();
    assert_eq!((wallet.balance.nano(), wallet.owner), (200, bob.address()));
    let jetton = chain.get(minter.get_jetton_data()).unwrap();
    assert_eq!(jetton.total_supply, 999_900.into());
    let metadata = Metadata::from_cell(&jetton.content).unwrap();
    assert_eq!(metadata.decimals().unwrap(), Some(6));

    let ask = minter.message(ProvideWalletAddress::new(bob.address()));
    let trace = chain
        .send(&alice, ask.unwrap().value(coins("0.1")))
        .unwrap();
    let (_, answer) = trace.find::<TakeWalletAddress>().unwrap();
    assert_eq!(answer.wallet_address, Some(to.address()));
}

#[test]
fn a_comment_is_text_or_marked_bytes() {
    let long = Comment::Text("спасибо ".repeat(30));
    assert_hash(
        long.to_cell(),
        "da7d4d1e9f96101d8c4d1a11fc286f1fd807783f9df6f26afeaeaed240ca4c80",
    );
    assert_eq!(Comment::from_cell(&long.to_cell().unwrap()), Some(long));
    let read = |bytes: &[u8]| Comment::from_cell(&Cell::from_snake_bytes(bytes).unwrap());
    assert_eq!(read(b"\0\0\0\0\xff\x01"), Some(Comment::Binary(vec![1])));
    assert_eq!(read(b"\0\0\0\0"), Some(Comment::Text(String::new())));
    for other in [&b""[..], b"\0\0\0", b"\0\0\0\x01hi", b"\0\0\0\0\xc3"] {
        assert_eq!(read(other), None);
    }
    // A contract reads the opcode from the first cell alone, so this body has none.
    let split = (0_u16, Cell::from_snake_bytes(b"\0\0hi").unwrap());
    assert_eq!(Comment::from_cell(&split.to_cell().unwrap()), None);
}

#[test]
fn metadata_is_written_and_read_in_each_layout() {
    let (long, uri) = (
        "a".repeat(300),
        format!("https://example.com/{}", "a".repeat(200)),
    );
    let on_chain = Metadata::on_chain([("decimals", "6"), ("description", &long)]).unwrap();
    assert_hash(
        on_chain.to_cell(),
        "42917d477a0538b2811099d0e92e7b18d6ee094b62640d3605b5b8666fe27332",
    );
    assert_eq!(on_chain.text("description").unwrap(), Some(long));
    assert_eq!(
        (on_chain.text("name"), on_chain.uri()),
        (Ok(None), Ok(None))
    );

    let off_chain = Metadata::off_chain(&uri).unwrap();
    assert_hash(
        off_chain.to_cell(),
        "e120c9c974e24cc03cb80af98c9f880a0f754fcceecc5cf9ac02c385149aff6f",
    );
    assert_eq!(off_chain.uri().unwrap(), Some(uri));

    let chunked = "te6ccgEBCAEARgABAwDAAQFDoBBUam/+G3nP3Ya609uHQxPc3i+wXmp0qn81UtlhfHnRMAIBAwHAAwIDz8AEBgEBIAUABFRvAQEgBwAGa2Vu";
    let chunked = Metadata::from_cell(&Cell::from_boc(chunked).unwrap()).unwrap();
    assert_eq!(chunked.text("name").unwrap().as_deref(), Some("Token"));

    let error = Metadata::from_cell(&crate::byte_cell(2)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WrongPrefix);
}

#[test]
fn decimals_are_never_guessed() {
    let of = |attributes: &[(&str, &str)]| Metadata::on_chain(attributes.to_vec()).unwrap();
    let with = |metadata: Metadata, json| metadata.with_document(json).unwrap().decimals();
    let uri = ("uri", "https://example.com");
    assert_eq!(of(&[("name", "A")]).decimals(), Ok(Some(9)));
    assert_eq!(of(&[uri]).decimals(), Ok(None));
    assert_eq!(Metadata::off_chain(uri.1).unwrap().decimals(), Ok(None));
    assert_eq!(with(of(&[uri]), "{}"), Ok(Some(9)));
    assert_eq!(with(of(&[uri]), r#"{"decimals": 2}"#), Ok(Some(2)));
    assert_eq!(
        with(of(&[uri, ("decimals", "0")]), r#"{"decimals": "2"}"#),
        Ok(Some(0))
    );
    assert!(with(of(&[uri]), r#"{"decimals": 2.5}"#).is_err());
    assert!(of(&[("decimals", "256")]).decimals().is_err());
    assert!(of(&[uri]).with_document("[]").is_err());
}

#[test]
fn chunks_that_share_their_cells_hit_the_walk_limit() {
    use tycho_types::cell::CellBuilder;

    // Each fork has an empty label and the same child twice: 2³² chunks in 33 cells.
    let node = |children: &[&Cell]| {
        let mut builder = CellBuilder::new();
        builder.store_zeros(2).unwrap();
        for &child in children {
            builder.store_reference(child.clone()).unwrap();
        }
        builder.build().unwrap()
    };
    let root = (0..32).fold(node(&[&Cell::default()]), |child, _| {
        node(&[&child, &child])
    });
    let data = (1_u8, Some(root)).to_cell().unwrap();
    let name = "0x82a3537ff0dbce7eec35d69edc3a189ee6f17d82f353a553f9aa96cb0be3ce89";
    let attributes = Map::try_from([(name.parse::<Uint<256>>().unwrap(), data)]).unwrap();
    let metadata = Metadata::from_cell(&(0_u8, attributes).to_cell().unwrap()).unwrap();
    let error = tolk_runtime::with_walk_limit(1_000, || metadata.text("name")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
}
