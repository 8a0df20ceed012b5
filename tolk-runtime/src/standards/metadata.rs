//! A token's metadata, by TEP-64.

use serde_json::{Map as JsonObject, Value as Json};
use sha2::{Digest, Sha256};

use super::bindings::{ContentData, FullContent, OffChainContent, OnChainContent, SnakeData};
use crate::value::walk::Walk;
use crate::{Cell, CellExt, Error, ErrorKind, Map, Pack, Result, Slice, Uint, Unpack, Value};

/// What a jetton has where its metadata does not say.
const DEFAULT_DECIMALS: u8 = 9;

/// The name, symbol, decimals and other attributes of a jetton, an NFT or a collection.
///
/// They are on the chain, in a JSON document at a [`uri`](Self::uri), or some in each. This crate
/// does not fetch the document, since the token's author chose its address. Whoever makes a token
/// can give it any name, so know a token by its address alone.
///
/// ```
/// use tolk_runtime::prelude::*;
/// use tolk_runtime::standards::Metadata;
///
/// let content = Metadata::on_chain([("symbol", "USD"), ("decimals", "6")])?.to_cell()?;
///
/// let metadata = Metadata::from_cell(&content)?;
/// assert_eq!(metadata.text("symbol")?.as_deref(), Some("USD"));
/// let decimals = metadata.decimals()?.expect("they are on the chain");
/// assert_eq!(Coins::from_nano(12_500_000).format_units(decimals), "12.5");
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Metadata {
    content: FullContent,
    document: Option<JsonObject<String, Json>>,
}

impl Metadata {
    /// Reads the `content` of a minter, of a collection, or of an item by way of its collection.
    pub fn from_cell(content: &Cell) -> Result<Self> {
        // Tokens in use leave data after the dictionary, which explorers pass over.
        Slice::from_cell(content)?.load().map(Self::new)
    }

    /// Metadata with these attributes on the chain.
    pub fn on_chain<'a>(
        attributes: impl IntoIterator<Item = (&'a str, impl AsRef<[u8]>)>,
    ) -> Result<Self> {
        let entries = attributes.into_iter().map(|(name, value)| {
            let data = tagged_snake::<SnakeData>(value.as_ref())?;
            Ok((key(name)?, Slice::from_cell(&data.to_cell()?)?))
        });
        let attributes = Map::try_from_iter(entries.collect::<Result<Vec<_>>>()?)?;
        Ok(Self::new(OnChainContent { attributes }.into()))
    }

    /// Metadata that is all in the JSON document at `uri`.
    pub fn off_chain(uri: &str) -> Result<Self> {
        Self::from_cell(&tagged_snake::<OffChainContent>(uri.as_bytes())?)
    }

    fn new(content: FullContent) -> Self {
        let document = None;
        Self { content, document }
    }

    /// The `content` cell, which has nothing of the document.
    pub fn to_cell(&self) -> Result<Cell> {
        self.content.to_cell()
    }

    /// Adds the JSON document that you fetched from [`uri`](Self::uri). The chain's own
    /// attributes come before its.
    pub fn with_document(self, json: &str) -> Result<Self> {
        let json = json.trim_start_matches('\u{feff}');
        let document = serde_json::from_str(json).map(Some).map_err(|error| {
            malformed(format_args!("the metadata is not a JSON object: {error}"))
        })?;
        Ok(Self { document, ..self })
    }

    /// Where the JSON document is, if there is one.
    pub fn uri(&self) -> Result<Option<String>> {
        let uri = match &self.content {
            FullContent::OffChainContent(content) => Some(snake_bytes(&content.uri)?),
            FullContent::OnChainContent(_) => self.bytes("uri")?,
        };
        uri.map(|bytes| utf8("uri", bytes)).transpose()
    }

    /// An attribute such as `name`, `symbol`, `description` or `image`: from the chain, or else
    /// a string or a number of the document.
    pub fn text(&self, name: &str) -> Result<Option<String>> {
        if let Some(bytes) = self.bytes(name)? {
            return utf8(name, bytes).map(Some);
        }
        match self.document.as_ref().and_then(|fields| fields.get(name)) {
            None | Some(Json::Null) => Ok(None),
            Some(Json::String(text)) => Ok(Some(text.clone())),
            Some(Json::Number(number)) => Ok(Some(number.to_string())),
            Some(_) => Err(malformed(format_args!(
                "the metadata's `{name}` is not text"
            ))),
        }
    }

    /// An attribute that is on the chain, as it is stored: `image_data`, say.
    pub fn bytes(&self, name: &str) -> Result<Option<Vec<u8>>> {
        let FullContent::OnChainContent(content) = &self.content else {
            return Ok(None);
        };
        let Some(mut value) = content.attributes.get(&key(name)?)? else {
            return Ok(None);
        };
        if value.bit_len() == 0 {
            value = Slice::from_cell(&value.load::<Cell>()?)?;
        }
        match value.load()? {
            ContentData::SnakeData(data) => snake_bytes(&data.bytes).map(Some),
            ContentData::ChunkedData(data) => join(&data.chunks).map(Some),
        }
    }

    /// How many decimals a jetton's amounts have, for `Coins::format_units` and `parse_units`.
    ///
    /// It is 9 where the metadata does not say, and `None` while a document that may say has not
    /// been [added](Self::with_document): a guess could be wrong a thousandfold.
    pub fn decimals(&self) -> Result<Option<u8>> {
        match self.text("decimals")? {
            Some(text) => {
                text.trim().parse().map(Some).map_err(|_| {
                    malformed("the metadata's `decimals` is not a number from 0 to 255")
                })
            }
            None if self.document.is_none() && self.uri()?.is_some() => Ok(None),
            None => Ok(Some(DEFAULT_DECIMALS)),
        }
    }
}

fn key(name: &str) -> Result<Uint<256>> {
    Uint::from_be_bytes(&Sha256::digest(name))
}

fn snake_bytes(first: &Slice) -> Result<Vec<u8>> {
    first.to_cell()?.to_snake_bytes()
}

/// The one-byte prefix of `T` and then `bytes`, in one chain, so that the first cell has room for both.
fn tagged_snake<T: Value>(bytes: &[u8]) -> Result<Cell> {
    const { assert!(T::LAYOUT.prefix.bits == 8) };
    Cell::from_snake_bytes(&[&[T::LAYOUT.prefix.value as u8], bytes].concat())
}

fn join(chunks: &Map<u32, Cell>) -> Result<Vec<u8>> {
    // A few shared cells can describe billions of chunks.
    let walk = Walk::enter()?;
    let mut bytes = Vec::new();
    for chunk in chunks.values() {
        walk.visit(1)?;
        bytes.extend(chunk?.to_snake_bytes()?);
    }
    Ok(bytes)
}

fn utf8(name: &str, bytes: Vec<u8>) -> Result<String> {
    String::from_utf8(bytes)
        .map_err(|_| malformed(format_args!("the metadata's `{name}` is not UTF-8")))
}

fn malformed(message: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Malformed, message)
}
