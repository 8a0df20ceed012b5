//! `address`: a standard internal address.

mod any;
mod friendly;

use std::fmt;
use std::str::FromStr;

use tycho_types::cell::{CellBuilder, HashBytes};
use tycho_types::models::{IntAddr, StdAddr};

pub use self::any::{AnyAddress, ExternalAddress};
pub use self::friendly::FriendlyAddress;
use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::value::error::excerpt;
use crate::value::pasted;
use crate::{Error, ErrorKind, Pack, Result, Slice, Unknown, Unpack, Value};

/// The address of an account: a workchain and a 256-bit hash.
///
/// It parses from the raw form and from every friendly form, and prints in the bounceable,
/// URL-safe friendly form. [`FriendlyAddress`] has the other forms, and keeps their flags.
///
/// ```
/// use tolk_runtime::Address;
///
/// let elector: Address = "Ef8zMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzM0vF".parse()?;
/// assert_eq!(elector, Address::new(-1, [0x33; 32]));
/// assert_eq!(elector.to_raw().parse::<Address>()?, elector);
/// assert!(elector.friendly().bounceable(false).to_string().starts_with("Uf8"));
/// # Ok::<(), tolk_runtime::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Address {
    /// 0 for the basechain, -1 for the masterchain.
    pub workchain: i8,
    /// The account within the workchain.
    pub hash: [u8; 32],
}

/// `addr_std` and no anycast: the three bits before the workchain.
const STANDARD_TAG: u64 = 0b100;
const HEAD_BITS: u16 = 3 + 8;
const ADDRESS_BITS: u16 = HEAD_BITS + 256;
/// `addr_none` is two zeros.
const NONE_BITS: u16 = 2;

impl Address {
    /// The address of `hash` in `workchain`.
    pub const fn new(workchain: i8, hash: [u8; 32]) -> Self {
        Self { workchain, hash }
    }

    /// The raw form: `0:` and 64 hex digits.
    pub fn to_raw(&self) -> String {
        format!("{}:{}", self.workchain, hex::encode(self.hash))
    }

    /// The friendly form, bounceable and URL-safe until told otherwise.
    pub fn friendly(&self) -> FriendlyAddress {
        FriendlyAddress::new(*self)
    }

    /// The workchain, then the hash.
    pub fn to_bytes(&self) -> [u8; 33] {
        let mut bytes = [self.workchain as u8; 33];
        bytes[1..].copy_from_slice(&self.hash);
        bytes
    }

    /// The reverse of [`to_bytes`](Self::to_bytes).
    pub const fn from_bytes(bytes: [u8; 33]) -> Self {
        let [workchain, hash @ ..] = bytes;
        Self::new(workchain as i8, hash)
    }

    fn parse_raw(workchain: &str, hash: &str) -> Result<Self, String> {
        let workchain = workchain
            .parse()
            .map_err(|_| "the workchain is not a number from -128 to 127")?;
        if let Some(stray) = hash.chars().find(|c| !c.is_ascii_hexdigit()) {
            return Err(format!("`{}` is not a hex digit", stray.escape_debug()));
        }
        let mut address = Self::new(workchain, [0; 32]);
        hex::decode_to_slice(hash, &mut address.hash).map_err(|_| {
            format!(
                "expected 64 hex digits after the colon, found {}",
                hash.len()
            )
        })?;
        Ok(address)
    }
}

fn not_an_address(text: &str, reason: impl fmt::Display) -> Error {
    Error::new(
        ErrorKind::Syntax,
        format_args!("cannot read the address {}: {reason}", excerpt(text)),
    )
}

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

impl FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let trimmed = pasted::trim(text);
        if trimmed.contains("://") {
            return Err(not_an_address(text, "it is a link; give the address alone"));
        }
        match trimmed.split_once(':') {
            Some((workchain, hash)) => {
                Self::parse_raw(workchain, hash).map_err(|reason| not_an_address(text, reason))
            }
            None => text
                .parse()
                .map(|friendly: FriendlyAddress| friendly.address()),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.friendly().fmt(f)
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// TVM's order of keys, in which the masterchain comes last.
impl Ord for Address {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        (self.workchain as u8, &self.hash).cmp(&(other.workchain as u8, &other.hash))
    }
}

impl PartialOrd for Address {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Address> for StdAddr {
    fn from(address: Address) -> Self {
        Self::new(address.workchain, HashBytes(address.hash))
    }
}

impl From<Address> for IntAddr {
    fn from(address: Address) -> Self {
        Self::Std(address.into())
    }
}

/// Leaves out anycast, which the chain no longer has.
impl From<StdAddr> for Address {
    fn from(address: StdAddr) -> Self {
        Self::new(address.workchain, address.address.0)
    }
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
