//! Parameter 43: how large messages, libraries and accounts may be.

use tycho_types::cell::{CellSlice, Load};
use tycho_types::error::Error as CellError;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "sandbox"), allow(dead_code))]
pub(crate) struct SizeLimits {
    pub(crate) message_bits: u32,
    pub(crate) message_cells: u32,
    pub(crate) library_cells: u32,
    pub(crate) data_depth: u16,
    pub(crate) external_bytes: u32,
    pub(crate) external_depth: u16,
    pub(crate) account_cells: u32,
    pub(crate) masterchain_account_cells: u32,
    pub(crate) public_libraries: u32,
    pub(crate) extra_currencies: u32,
    pub(crate) fixed_prefix_length: u8,
    /// From this many cells, an account records the hash of an index of them.
    pub(crate) indexed_account_cells: u32,
    /// How many different libraries one transaction may load.
    pub(crate) library_loads: Option<u32>,
    /// The bits of all the messages of one transaction.
    pub(crate) outgoing_bits: u32,
    pub(crate) outgoing_cells: u32,
}

/// What TON assumes where the parameter is absent, or is of a form that lacks the field.
impl Default for SizeLimits {
    fn default() -> Self {
        Self {
            message_bits: 1 << 21,
            message_cells: 1 << 13,
            library_cells: 1_000,
            data_depth: 512,
            external_bytes: 65_535,
            external_depth: 512,
            account_cells: 1 << 16,
            masterchain_account_cells: 1 << 11,
            public_libraries: 256,
            extra_currencies: 2,
            fixed_prefix_length: 8,
            indexed_account_cells: 26,
            library_loads: None,
            outgoing_bits: 5_242_880,
            outgoing_cells: 20_480,
        }
    }
}

impl Load<'_> for SizeLimits {
    fn load_from(slice: &mut CellSlice<'_>) -> Result<Self, CellError> {
        let form = slice.load_u8()?;
        if !(1..=3).contains(&form) {
            return Err(CellError::InvalidTag);
        }
        let mut limits = Self {
            message_bits: slice.load_u32()?,
            message_cells: slice.load_u32()?,
            library_cells: slice.load_u32()?,
            data_depth: slice.load_u16()?,
            external_bytes: slice.load_u32()?,
            external_depth: slice.load_u16()?,
            ..Self::default()
        };
        if form == 1 {
            return Ok(limits);
        }
        limits.account_cells = slice.load_u32()?;
        limits.masterchain_account_cells = slice.load_u32()?;
        limits.public_libraries = slice.load_u32()?;
        let _deferred_queue_size = slice.load_u32()?;
        // The second form has grown over the years under one tag.
        if !slice.is_data_empty() {
            limits.extra_currencies = slice.load_u32()?;
            limits.fixed_prefix_length = slice.load_u8()?;
        }
        if !slice.is_data_empty() {
            limits.indexed_account_cells = slice.load_u32()?;
        }
        if !slice.is_data_empty() {
            limits.library_loads = Load::load_from(slice)?;
        }
        if form == 3 {
            (limits.outgoing_bits, limits.outgoing_cells) = Load::load_from(slice)?;
        }
        Ok(limits)
    }
}
