use serde_json::json;

use super::*;

/// The empty cell, and its hash.
const HEX: &str = "b5ee9c72010101010002000000";
const BASE64: &str = "te6ccgEBAQEAAgAAAA==";
const HASH: &str = "96A296D224F285C67BEE93C30F8A309157F0DAA35DC5B87E410B78630A09CFC7";

fn parse(text: &str) -> Result<Artifact, String> {
    Artifact::parse(text.as_bytes().to_vec())
}

#[test]
fn every_form_gives_the_same_code() {
    let utf16 = "\u{feff}".encode_utf16().chain(HEX.encode_utf16());
    let mut forms = vec![
        decode_written_bytes(HEX).unwrap(),
        utf16.flat_map(u16::to_le_bytes).collect(),
    ];
    let texts = [
        format!("{HEX}\r\n"),
        format!("0x{}", HEX.to_uppercase()),
        format!("\u{feff}\"{BASE64}\"\n"),
        "te6ccgEB\nAQEAAgAAAA".to_owned(),
        format!(r#"{{"codeBoc64": "{BASE64}", "codeHashHex": "{HASH}"}}"#),
        format!("\u{feff} {{\"code_boc64\": \"{BASE64}\", \"hash\": \"0x{HASH}\"}}"),
        format!(
            r#"{{"hex": "{HEX}", "hashBase64": "lqKW0iTyhcZ77pPDD4owkVfw2qNdxbh+QQt4YwoJz8c="}}"#
        ),
    ];
    forms.extend(texts.map(String::into_bytes));
    for form in forms {
        let code = Artifact::parse(form).unwrap().code;
        assert_eq!(code.repr_hash().to_string().to_uppercase(), HASH);
    }
}

#[test]
fn each_fault_is_named() {
    for (text, reason) in [
        (" \n".to_owned(), "it is empty"),
        ("fun main() {}".to_owned(), "not a BoC"),
        (HEX[..20].to_owned(), "damaged"),
        (r#"{"hex": "#.to_owned(), "JSON is broken"),
        (r#"{"abiJson": {}}"#.to_owned(), "has no code"),
        (
            format!(r#"{{"hex": "{HEX}", "hash": "00"}}"#),
            "is not the hash",
        ),
        (
            format!(r#"{{"hex": "{HEX}", "libraryBoc": "{HEX}"}}"#),
            "library cell",
        ),
        (
            format!(r#"{{"hex": "{HEX}", "abi": {{"types": []}}}}"#),
            "not that of Tolk",
        ),
        (
            format!(r#"{{"hex": "{HEX}", "artifactVersion": 2}}"#),
            "later release",
        ),
    ] {
        let error = parse(&text).unwrap_err();
        assert!(error.contains(reason), "{text}: {error}");
    }
}

/// A library cell that refers to the empty cell, and its hash.
fn library() -> (String, String) {
    let boc = format!("b5ee9c7201010101002300084202{HASH}");
    let hash = decode_written_boc(&boc).unwrap().repr_hash().to_string();
    (boc, hash)
}

#[test]
fn a_library_cell_is_the_code_that_is_deployed() {
    let (boc, hash) = library();
    for text in [
        boc.clone(),
        format!(r#"{{"code_boc64": "{boc}", "hash": "{hash}"}}"#),
        format!(
            r#"{{"hex": "{HEX}", "hash": "{HASH}", "libraryBoc": "{boc}", "libraryHash": "{hash}"}}"#
        ),
    ] {
        assert_eq!(parse(&text).unwrap().code.repr_hash().to_string(), hash);
    }
    let other = format!(r#"{{"hex": "te6ccgEBAQEABAAABMr+", "libraryBoc": "{boc}"}}"#);
    assert!(parse(&other).unwrap_err().contains("refers to its code"));
}

#[test]
fn an_abi_of_its_own_must_be_for_the_same_code() {
    let mut artifact = parse(&library().0).unwrap();
    let mut take = |json| artifact.take_abi(json);
    assert_eq!(take(json!({ "unique_types": [] })), Ok(()));
    assert_eq!(
        take(json!({ "unique_types": [], "code_boc64": BASE64 })),
        Ok(())
    );
    let other = json!({ "abiJson": { "unique_types": [] }, "codeBoc64": "te6ccgEBAQEABAAABMr+" });
    assert!(take(other).unwrap_err().contains("other code"));
    assert_eq!(take(json!({ "hex": HEX })), Err("it holds no ABI".into()));
    assert_eq!(take(json!([1])), Err("it holds no ABI".into()));
}
