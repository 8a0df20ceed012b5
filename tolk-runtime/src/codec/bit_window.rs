//! Reads a run of bits at any offset with one load.

/// The most bits that [`bits_at`] gives: a word, less the offset within its first byte.
pub(crate) const WINDOW_BITS: u16 = 56;

/// The `count` bits of `bytes` from `start`, with zeros past the end.
#[inline]
pub(crate) fn bits_at(bytes: &[u8], start: u16, count: u16) -> u64 {
    let rest = bytes.get(usize::from(start / 8)..).unwrap_or_default();
    let word = match (rest.first_chunk(), bytes.last_chunk()) {
        (Some(word), _) => u64::from_be_bytes(*word),
        (None, Some(word)) => u64::from_be_bytes(*word).unbounded_shl(64 - 8 * rest.len() as u32),
        (None, None) => rest
            .iter()
            .rev()
            .fold(0, |word, byte| word >> 8 | u64::from(*byte) << 56),
    };
    (word << (start % 8)).unbounded_shr(64 - u32::from(count))
}
