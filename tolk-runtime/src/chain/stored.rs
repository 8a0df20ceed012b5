//! The bytes in which users store a snapshot or a transfer.

use tycho_types::boc::ser::BocHeader;

use crate::Cell;

/// A BoC with a checksum, so that damaged bytes are refused and never misread.
pub(crate) fn to_bytes(root: &Cell) -> Vec<u8> {
    let mut bytes = Vec::new();
    let header = BocHeader::<std::hash::RandomState>::with_root(root.as_ref());
    header.with_crc(true).encode(&mut bytes);
    bytes
}
