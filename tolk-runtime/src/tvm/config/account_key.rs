//! An address as the key of a dictionary in the configuration.

use tycho_types::cell::CellDataBuilder;
use tycho_types::dict::{DictKey, StoreDictKey};
use tycho_types::error::Error as CellError;

use crate::Address;

/// The workchain in 32 bits, and the hash. It sorts as its bits do.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct AccountKey(u32, [u8; 32]);

impl From<Address> for AccountKey {
    fn from(address: Address) -> Self {
        Self(i32::from(address.workchain).cast_unsigned(), address.hash)
    }
}

impl DictKey for AccountKey {
    const BITS: u16 = 32 + 256;
}

impl StoreDictKey for AccountKey {
    fn store_into_data(&self, data: &mut CellDataBuilder) -> Result<(), CellError> {
        data.store_u32(self.0)?;
        data.store_raw(&self.1, 256)
    }
}
