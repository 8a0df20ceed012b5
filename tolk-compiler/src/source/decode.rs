//! Turns the bytes of a file, however an editor saved it, into text with `\n` line ends.

pub(crate) struct Decoded {
    pub text: String,
    /// Whether some bytes were not UTF-8, and became U+FFFD.
    pub is_lossy: bool,
}

/// The error says why the bytes are not text that can be read.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<Decoded, &'static str> {
    let (text, is_lossy) = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, _, ..] => {
            return Err("it is UTF-32 or not text at all; save it as UTF-8");
        }
        // Without a byte-order mark, the first character of a program still is ASCII.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (utf16(&bytes, u16::from_le_bytes)?, false),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (utf16(&bytes, u16::from_be_bytes)?, false),
        [0xB5, 0xEE, 0x9C, 0x72, ..] => return Err("it is a compiled BoC, not source text"),
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => (String::from_utf8_lossy(error.as_bytes()).into_owned(), true),
        },
    };
    // Old DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    let text = match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n"),
        false => text.to_owned(),
    };
    Ok(Decoded { text, is_lossy })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, &'static str> {
    const BROKEN: &str = "it starts as UTF-16, but is cut short or damaged; save it as UTF-8";
    let (pairs, []) = bytes.as_chunks::<2>() else {
        return Err(BROKEN);
    };
    let units = pairs.iter().map(|&pair| unit(pair));
    char::decode_utf16(units)
        .map(|unit| unit.or(Err(BROKEN)))
        .collect()
}
