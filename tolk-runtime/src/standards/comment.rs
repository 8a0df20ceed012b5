//! Comments, and the forward payloads that carry them.

use super::bindings::{ForwardPayload, InlinePayload, ReferencedPayload};
use crate::value::cell::comment::{read_comment, write_comment};
use crate::{Cell, Pack, Result, Slice};

/// No UTF-8 starts with this byte.
const BINARY_MARK: u8 = 0xff;

/// A note on a payment, in a message's body or in a transfer's [`ForwardPayload`].
///
/// The sender chose it, so it proves nothing, and text may hold control characters.
///
/// ```
/// use tolk_runtime::standards::Comment;
///
/// let body = Comment::Text("invoice 17".into()).to_cell()?;
/// assert_eq!(Comment::from_cell(&body).unwrap().text(), Some("invoice 17"));
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Comment {
    /// Text, for people.
    Text(String),
    /// Bytes, for programs: those after the mark `0xff`.
    Binary(Vec<u8>),
}

impl Comment {
    /// The comment that `body` is, if it is one.
    pub fn from_cell(body: &Cell) -> Option<Self> {
        match &read_comment(body)?[..] {
            [BINARY_MARK, rest @ ..] => Some(Self::Binary(rest.to_vec())),
            text => Some(Self::Text(str::from_utf8(text).ok()?.to_owned())),
        }
    }

    /// The body that is this comment.
    pub fn to_cell(&self) -> Result<Cell> {
        match self {
            Self::Text(text) => write_comment(text.as_bytes()),
            Self::Binary(bytes) => write_comment(&[&[BINARY_MARK], &bytes[..]].concat()),
        }
    }

    /// The text, unless it is binary.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Binary(_) => None,
        }
    }
}

impl ForwardPayload {
    /// No payload.
    pub fn empty() -> Self {
        InlinePayload { data: Slice::new() }.into()
    }

    /// Any body, in a cell of its own.
    pub fn new(body: Cell) -> Self {
        ReferencedPayload { data: body }.into()
    }

    /// A text comment, which wallets show and exchanges take as the memo.
    pub fn comment(text: &str) -> Result<Self> {
        Ok(Self::new(write_comment(text.as_bytes())?))
    }

    /// The payload as a cell, wherever it was stored. [`Comment::from_cell`] reads a comment.
    pub fn body(&self) -> Result<Cell> {
        match self {
            Self::InlinePayload(payload) => payload.data.to_cell(),
            Self::ReferencedPayload(payload) => Ok(payload.data.clone()),
        }
    }
}
