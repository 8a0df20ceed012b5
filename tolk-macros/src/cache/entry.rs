//! One entry on disk: a checksum of the expansion, the length of the inputs, the inputs, and the
//! expansion. Whatever goes wrong with it, the invocation is just expanded again.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::Path;

/// The expansion that `file` holds, if it is whole and was made from these very `inputs`.
pub(super) fn read(file: &Path, inputs: &[u8]) -> Option<String> {
    let bytes = fs::read(file).ok()?;
    let (sum, rest) = bytes.split_first_chunk()?;
    let expansion = rest
        .strip_prefix(&inputs.len().to_le_bytes())?
        .strip_prefix(inputs)?;
    (*sum == checksum(expansion)).then(|| String::from_utf8(expansion.to_vec()).ok())?
}

pub(super) fn write(file: &Path, inputs: &[u8], expansion: &str) {
    let expansion = expansion.as_bytes();
    let bytes = [
        &checksum(expansion)[..],
        &inputs.len().to_le_bytes(),
        inputs,
        expansion,
    ]
    .concat();
    // By way of another name, so that two writers cannot leave one's inputs with the other's text.
    let draft = file.with_extension(std::process::id().to_string());
    let written = (file.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(&draft, bytes))
        .and_then(|()| fs::rename(&draft, file));
    if written.is_err() {
        _ = fs::remove_file(draft);
    }
}

fn checksum(bytes: &[u8]) -> [u8; 8] {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish().to_le_bytes()
}
