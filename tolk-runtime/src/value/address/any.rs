//! `any_address`: an internal address, an external one, or none.

use std::fmt;
use std::str::FromStr;

use bitvec::prelude::*;
use tycho_types::cell::CellBuilder;

use super::{Address, NONE_BITS};
use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::value::cell::{format_bits, parse_bits};
use crate::value::pasted;
use crate::{Error, ErrorKind, Pack, Result, Slice, Unknown, Unpack, Value};

const TAG_BITS: u16 = 2;
const EXTERNAL_TAG: u64 = 0b01;
const LENGTH_BITS: u16 = 9;
const MAX_EXTERNAL_BITS: usize = 511;

/// Any address that TVM reads. As text it is `none`, an [`Address`], or `external:` and hex.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnyAddress {
    /// No address (`addr_none`).
    #[default]
    None,
    /// An account.
    Internal(Address),
    /// The source or destination of an external message.
    External(ExternalAddress),
}

/// Up to 511 bits that name something outside the chain, such as a log's topic.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ExternalAddress {
    /// Zero past `length`, so the derived comparisons are right.
    bytes: [u8; 64],
    length: u16,
}

impl ExternalAddress {
    /// The address that is these bits.
    pub fn new(bits: &BitSlice<u8, Msb0>) -> Result<Self> {
        if bits.len() > MAX_EXTERNAL_BITS {
            let expected = format_args!("at most {MAX_EXTERNAL_BITS} bits");
            return Err(Error::expected(
                ErrorKind::WrongLength,
                expected,
                bits.len(),
            ));
        }
        let mut bytes = [0; 64];
        bytes.view_bits_mut()[..bits.len()].copy_from_bitslice(bits);
        Ok(Self {
            bytes,
            length: bits.len() as u16,
        })
    }

    /// Its bits.
    pub fn bits(&self) -> &BitSlice<u8, Msb0> {
        &self.bytes.view_bits()[..self.length.into()]
    }
}

impl fmt::Display for ExternalAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "external:{}",
            format_bits(&self.bytes, self.length.into())
        )
    }
}

impl fmt::Debug for ExternalAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl AnyAddress {
    /// The account, if this is one.
    pub fn internal(&self) -> Option<Address> {
        match self {
            Self::Internal(address) => Some(*address),
            _ => None,
        }
    }
}

impl From<Address> for AnyAddress {
    fn from(address: Address) -> Self {
        Self::Internal(address)
    }
}

impl From<Option<Address>> for AnyAddress {
    fn from(address: Option<Address>) -> Self {
        address.map_or(Self::None, Self::Internal)
    }
}

impl From<ExternalAddress> for AnyAddress {
    fn from(address: ExternalAddress) -> Self {
        Self::External(address)
    }
}

impl FromStr for AnyAddress {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = pasted::trim(text);
        match text.strip_prefix("external:") {
            Some(digits) => {
                let (bytes, length) = parse_bits(digits)?;
                ExternalAddress::new(&bytes.view_bits()[..length]).map(Self::External)
            }
            None if text == "none" => Ok(Self::None),
            None => text.parse().map(Self::Internal),
        }
    }
}

impl fmt::Display for AnyAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.pad("none"),
            Self::Internal(address) => fmt::Display::fmt(address, f),
            Self::External(address) => fmt::Display::fmt(address, f),
        }
    }
}

impl fmt::Debug for AnyAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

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
