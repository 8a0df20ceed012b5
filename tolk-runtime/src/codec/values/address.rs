//! Addresses: `addr_std`, `addr_none` and `addr_extern`.

use bitvec::prelude::*;
use tycho_types::cell::{CellBuilder, HashBytes};

use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::value::address::MAX_EXTERNAL_BITS;
use crate::{
    Address, AnyAddress, Error, ErrorKind, ExternalAddress, Pack, Result, Slice, Unknown, Unpack,
    Value,
};

/// `addr_std` and no anycast: the three bits before the workchain.
const STANDARD_TAG: u64 = 0b100;
const HEAD_BITS: u16 = 3 + 8;
const ADDRESS_BITS: u16 = HEAD_BITS + 256;
/// `addr_none` is two zeros.
const NONE_BITS: u16 = 2;

const TAG_BITS: u16 = 2;
const EXTERNAL_TAG: u64 = 0b01;
const LENGTH_BITS: u16 = 9;

/// Says what stands where a standard address should.
#[cold]
fn not_standard(reader: &Reader<'_>) -> Error {
    let found = match (reader.slice.get_uint(0, 2), reader.slice.get_bit(2)) {
        (Ok(0b00), _) => "no address (`addr_none`)",
        (Ok(0b01), _) => "an external address",
        (Ok(0b11), _) => "a variable-length address",
        (_, Ok(true)) => "an anycast address",
        _ => return reader.truncated(ADDRESS_BITS),
    };
    Error::expected(ErrorKind::Malformed, "a standard internal address", found)
}

impl Value for Address {
    const LAYOUT: CellLayout = CellLayout::bits(ADDRESS_BITS as u32);
    const OPTION_LAYOUT: CellLayout = Self::LAYOUT;

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        builder.store_uint(
            STANDARD_TAG << 8 | u64::from(self.workchain as u8),
            HEAD_BITS,
        )?;
        Ok(builder.store_u256(HashBytes::wrap(&self.hash))?)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        match (reader.peek(0, HEAD_BITS), reader.slice.get_u256(HEAD_BITS)) {
            (Some(head), Ok(hash)) if head >> 8 == STANDARD_TAG => {
                reader.skip(ADDRESS_BITS)?;
                Ok(Self::new(head as i8, hash.0))
            }
            _ => Err(not_standard(reader)),
        }
    }

    #[inline]
    fn pack_option(value: Option<&Self>, builder: &mut CellBuilder) -> Result<()> {
        match value {
            Some(address) => address.pack(builder),
            None => Ok(builder.store_zeros(NONE_BITS)?),
        }
    }

    #[inline]
    fn unpack_option(reader: &mut Reader<'_>) -> Result<Option<Self>> {
        match reader.peek(0, NONE_BITS) {
            Some(0) => reader.skip(NONE_BITS).map(|()| None),
            Some(_) => Self::unpack(reader).map(Some),
            None => Err(reader.truncated(NONE_BITS)),
        }
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Slice(Slice::of(self)?));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        Self::from_slice(&stack.slice()?)
    }

    /// Contracts in FunC return `addr_none` where Tolk returns null.
    fn is_null_slot(slot: &Unknown) -> bool {
        match slot {
            Unknown::Null => true,
            Unknown::Slice(slice) if slice.bit_len() == usize::from(NONE_BITS) => {
                Option::<Self>::from_slice(slice) == Ok(None)
            }
            Unknown::Cell(cell) => Option::<Self>::from_cell(cell) == Ok(None),
            _ => false,
        }
    }

    fn to_json(&self) -> Result<Json> {
        Ok(Json::String(self.to_string()))
    }

    fn from_json(json: Json) -> Result<Self> {
        json.into_string("an address")?.parse()
    }
}

impl Pack for Address {}
impl Unpack for Address {}
crate::__serde!([] Address);

impl Value for AnyAddress {
    const LAYOUT: CellLayout =
        CellLayout::bits((TAG_BITS + LENGTH_BITS) as u32 + MAX_EXTERNAL_BITS as u32);

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        match self {
            Self::None => Ok(builder.store_zeros(NONE_BITS)?),
            Self::Internal(address) => address.pack(builder),
            Self::External(ExternalAddress { bytes, length }) => {
                builder.store_uint(EXTERNAL_TAG, TAG_BITS)?;
                builder.store_uint((*length).into(), LENGTH_BITS)?;
                Ok(builder.store_raw(bytes, *length)?)
            }
        }
    }

    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        if reader.peek(0, TAG_BITS) != Some(EXTERNAL_TAG) {
            return Address::unpack_option(reader).map(Self::from);
        }
        reader.uint(TAG_BITS)?;
        let length = reader.uint(LENGTH_BITS)? as u16;
        let mut bytes = [0u8; 64];
        reader.raw(&mut bytes, length)?;
        ExternalAddress::new(&bytes.view_bits()[..length.into()]).map(Self::External)
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Slice(Slice::of(self)?));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        Self::from_slice(&stack.slice()?)
    }

    fn to_json(&self) -> Result<Json> {
        Ok(Json::String(self.to_string()))
    }

    fn from_json(json: Json) -> Result<Self> {
        json.into_string("an address")?.parse()
    }
}

impl Pack for AnyAddress {}
impl Unpack for AnyAddress {}
crate::__serde!([] AnyAddress);
