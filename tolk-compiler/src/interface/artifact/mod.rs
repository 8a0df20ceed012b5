//! Reads deployed code from a BoC or from a JSON artifact, as tools and people save them.

mod agreement;
#[cfg(test)]
mod tests;
mod view;

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::Value as Json;
use tycho_types::boc::Boc;
use tycho_types::cell::{Cell, CellType};

pub use agreement::StackIds;

use super::Interface;
use super::abi::COMPILER_NAME;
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
    /// The code as it is deployed, which may be a library cell.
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
        Self::from_json(parse_json(&text)?)
    }

    fn from_json(json: Json) -> Result<Artifact, String> {
        if json["artifactVersion"].as_u64() > Some(ARTIFACT_VERSION) {
            return Err("a later release of tolk-rs wrote it".into());
        }
        let Some(written) = CODE_KEYS.iter().find_map(|key| json[key].as_str()) else {
            return Err("it has no code: none of `codeBoc64`, `code_boc64` and `hex`".into());
        };
        let code = decode_written_boc(written)?;
        check_hashes(&json, &HASH_KEYS, &code)?;
        let source_map = SourceMap::from_json(&json["sourceMap"], &code)?;
        Ok(Artifact {
            code: library_cell(&json, &code)?.unwrap_or(code),
            abi: abi_in(json).map_err(|why| why + "; remove it to use the code unchecked")?,
            source_map,
        })
    }

    /// Takes the ABI from a file of its own, as Acton writes one, or from another artifact.
    ///
    /// # Errors
    ///
    /// The error completes "cannot read `file`: …".
    pub fn read_abi(&mut self, path: &Path) -> Result<(), String> {
        let text = decode(disk::read(path)?)
            .map_err(|_| "it is not text")?
            .text;
        self.take_abi(parse_json(&text)?)
    }

    fn take_abi(&mut self, json: Json) -> Result<(), String> {
        if let Some(written) = CODE_KEYS.iter().find_map(|key| json[key].as_str()) {
            let described = decode_written_boc(written)?;
            if code_hash(&described) != code_hash(&self.code) {
                let hash = described.repr_hash();
                return Err(format!("it describes other code, whose hash is {hash}"));
            }
        }
        self.abi = Some(abi_in(json)?.ok_or("it holds no ABI")?);
        Ok(())
    }

    /// Whether tolk-rs wrote the ABI, and so perhaps its first release.
    pub(crate) fn is_ours(&self) -> bool {
        self.abi
            .as_ref()
            .is_some_and(|abi| abi["compiler_name"] == COMPILER_NAME)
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

fn parse_json(text: &str) -> Result<Json, String> {
    serde_json::from_str(text).map_err(|error| format!("its JSON is broken: {error}"))
}

/// The ABI that the JSON holds or is.
fn abi_in(json: Json) -> Result<Option<Json>, String> {
    let abi = match ABI_KEYS
        .iter()
        .map(|key| &json[key])
        .find(|abi| !abi.is_null())
    {
        Some(Json::String(text)) => {
            serde_json::from_str(text).map_err(|error| format!("its ABI is broken: {error}"))?
        }
        Some(abi) => abi.clone(),
        None if json.get("unique_types").is_some() => json,
        None => return Ok(None),
    };
    match abi["unique_types"].is_array() {
        true => Ok(Some(abi)),
        false => Err("its ABI is not that of Tolk 1.4".into()),
    }
}

/// With `buildLibrary`, Blueprint writes both the code and a library cell, and deploys the cell.
fn library_cell(json: &Json, code: &Cell) -> Result<Option<Cell>, String> {
    let Some(written) = json["libraryBoc"].as_str() else {
        return Ok(None);
    };
    let library = decode_written_boc(written)?;
    if library.cell_type() != CellType::LibraryReference || code_hash(&library) != code_hash(code) {
        return Err("its `libraryBoc` is not a library cell that refers to its code".into());
    }
    check_hashes(json, &["libraryHash"], &library)?;
    Ok(Some(library))
}

/// The hash of the code that runs: a library cell holds that of the code it refers to.
fn code_hash(code: &Cell) -> &[u8] {
    match code.cell_type() {
        CellType::LibraryReference => &code.data()[1..],
        _ => code.repr_hash().as_slice(),
    }
}

fn check_hashes(json: &Json, keys: &[&str], code: &Cell) -> Result<(), String> {
    let hash = code.repr_hash();
    for key in keys {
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
