//! Reads a file that is not Tolk source, with the limits and the text encodings of one that is.

use std::path::Path;

/// The error completes "cannot read `file`: …".
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    super::disk::read(path)
}

/// The text of a file, however an editor saved it.
pub(crate) fn decode_text(bytes: Vec<u8>) -> Result<String, &'static str> {
    super::decode::decode(bytes).map(|decoded| decoded.text)
}
