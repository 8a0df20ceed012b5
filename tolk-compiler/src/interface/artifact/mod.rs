//! Reads deployed code from a BoC or from a JSON artifact, as tools and people save them.

mod agreement;
mod view;

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::Value as Json;
use tycho_types::boc::Boc;
use tycho_types::cell::Cell;

pub use agreement::StackIds;

use super::Interface;
use crate::source::{decode, disk};
use crate::source_map::SourceMap;

const BOC_MAGIC: [u8; 4] = [0xB5, 0xEE, 0x9C, 0x72];

/// The newest `artifactVersion` that this release writes.
const ARTIFACT_VERSION: u64 = 1;

/// What `tolkc`, Acton and Blueprint call the code, its hash and the ABI.
const CODE_KEYS: [&str; 3] = ["codeBoc64", "code_boc64", "hex"];
const HASH_KEYS: [&str; 3] = ["codeHashHex", "hash", "hashBase64"];
const ABI_KEYS: [&str; 2] = ["abiJson", "abi"];

/// Code that was compiled earlier, perhaps by another compiler.
#[derive(Clone, Debug)]
pub struct Artifact {
    /// The code.
    pub code: Cell,
    /// The ABI that was written with it, if there is one.
    pub abi: Option<Json>,
    /// The source map that `tolkc` wrote with it, if it did.
    pub source_map: Option<SourceMap>,
}

impl Artifact {
    /// Reads a BoC (binary, hex or base64) or a JSON artifact.
    ///
    /// # Errors
    ///
    /// The error completes "cannot read `file`: …".
    pub fn read(path: &Path) -> Result<Artifact, String> {
        Self::parse(disk::read(path)?)
    }

    fn parse(bytes: Vec<u8>) -> Result<Artifact, String> {
        let bare = |code| Artifact {
            code,
            abi: None,
            source_map: None,
        };
        if bytes.starts_with(&BOC_MAGIC) {
            return decode_boc(&bytes).map(bare);
        }
        let text = decode(bytes)
            .map_err(|_| "it is neither a BoC nor text")?
            .text;
        if !text.trim_start().starts_with('{') {
            return decode_written_boc(&text).map(bare);
        }
        let json =
            serde_json::from_str(&text).map_err(|error| format!("its JSON is broken: {error}"))?;
        Self::from_json(json)
    }

    fn from_json(json: Json) -> Result<Artifact, String> {
        if json["artifactVersion"].as_u64() > Some(ARTIFACT_VERSION) {
            return Err("a later release of tolk-rs wrote it".into());
        }
        if json["libraryBoc"].is_string() {
            return Err(
                "it has both the code and a library cell, and the address depends on \
                which was deployed; save that one, `hex` or `libraryBoc`, as a file of its own"
                    .into(),
            );
        }
        let Some(written) = CODE_KEYS.iter().find_map(|key| json[key].as_str()) else {
            return Err("it has no code: none of `codeBoc64`, `code_boc64` and `hex`".into());
        };
        let code = decode_written_boc(written)?;
        check_hashes(&json, &code)?;
        let source_map = SourceMap::from_json(&json["sourceMap"], &code)?;
        let abi = match ABI_KEYS
            .iter()
            .map(|key| &json[key])
            .find(|abi| !abi.is_null())
        {
            Some(Json::String(text)) => Some(
                serde_json::from_str(text)
                    .map_err(|error| format!("its ABI is broken: {error}"))?,
            ),
            Some(abi) => Some(abi.clone()),
            None => json.get("unique_types").is_some().then_some(json),
        };
        match &abi {
            Some(abi) if !abi["unique_types"].is_array() => {
                Err("its ABI is not that of Tolk 1.4; remove it to use the code unchecked".into())
            }
            _ => Ok(Artifact {
                code,
                abi,
                source_map,
            }),
        }
    }

    /// Holds a source's interface against the artifact's ABI, and gives the type ids that the
    /// artifact's code uses for the source's. Without an ABI, the source is trusted.
    ///
    /// # Errors
    ///
    /// One sentence for each disagreement.
    pub fn agree(&self, source: &Interface) -> Result<StackIds, Vec<String>> {
        match &self.abi {
            Some(abi) => agreement::compare(&source.abi(), abi),
            None => Ok(StackIds::default()),
        }
    }

    /// The named exit codes in the artifact's ABI.
    pub fn error_names(&self) -> Vec<(i32, &str)> {
        let errors = self
            .abi
            .iter()
            .flat_map(|abi| view::items(&abi["thrown_errors"]));
        let named = errors.filter_map(|error| {
            let code = i32::try_from(error["err_code"].as_i64()?).ok()?;
            Some((code, error["name"].as_str()?))
        });
        named.collect()
    }
}

fn check_hashes(json: &Json, code: &Cell) -> Result<(), String> {
    let hash = code.repr_hash();
    for key in HASH_KEYS {
        if let Some(written) = json[key].as_str()
            && decode_written_bytes(written).as_deref() != Some(hash.as_slice())
        {
            return Err(format!(
                "its `{key}` is not the hash of its code, which is {hash}"
            ));
        }
    }
    Ok(())
}

fn decode_boc(bytes: &[u8]) -> Result<Cell, String> {
    Boc::decode(bytes).map_err(|error| format!("its BoC is damaged ({error})"))
}

fn decode_written_boc(text: &str) -> Result<Cell, String> {
    match decode_written_bytes(text) {
        Some(bytes) if bytes.is_empty() => Err("it is empty".into()),
        Some(bytes) if bytes.starts_with(&BOC_MAGIC) => decode_boc(&bytes),
        _ => Err("it is not a BoC in binary, hex or base64, nor a JSON artifact".into()),
    }
}

/// Hex or base64, in either alphabet, perhaps quoted, wrapped or without padding.
fn decode_written_bytes(text: &str) -> Option<Vec<u8>> {
    let text: String = text.split_whitespace().collect();
    let text = text.trim_matches('"');
    let digits = text.strip_prefix("0x").unwrap_or(text);
    if digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        let byte = |at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
        return (0..digits.len()).step_by(2).map(byte).collect();
    }
    let mut text = text
        .trim_end_matches('=')
        .replace('-', "+")
        .replace('_', "/");
    text.extend(std::iter::repeat_n(
        '=',
        text.len().next_multiple_of(4) - text.len(),
    ));
    STANDARD.decode(text).ok()
}

#[cfg(test)]
mod tests {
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
}
