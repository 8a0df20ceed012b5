//! Numbers and `bool`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use tycho_types::cell::CellBuilder;

use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::value::number::wide::{self, BYTES, Range, Wide, from_bytes, to_bytes, width_of};
use crate::value::number::{Integer, text};
use crate::{
    Coins, Error, ErrorKind, Fix64, Int, Pack, Result, UFix64, Uint, Unknown, Unpack, Value,
    VarInt, VarUint,
};

/// A JavaScript number is exact up to this many bits.
const JSON_NUMBER_BITS: u32 = 53;

/// The type, not the value, chooses between number and string, so a field has one JSON type.
fn integer_to_json<T: Integer>(value: T) -> Json {
    match i128::try_from(value.to_wide()) {
        Ok(number) if T::RANGE.bits <= JSON_NUMBER_BITS => Json::Number(number),
        _ => Json::String(value.to_wide().to_string()),
    }
}

fn wide_from_json(json: Json) -> Result<Wide> {
    match json {
        Json::Number(number) => Ok(number.into()),
        other => text::parse_integer(&other.into_string("an integer")?),
    }
}

/// The stack items of `Value` for an [`Integer`].
macro_rules! integer_stack_items {
    () => {
        fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
            stack.push(Unknown::Int(wide::to_big(self.to_wide())));
            Ok(())
        }

        fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
            Self::from_wide(wide::from_big(stack.int()?)?)
        }
    };
}

/// The JSON items of `Value` for an [`Integer`].
macro_rules! integer_json_items {
    () => {
        fn to_json(&self) -> Result<Json> {
            Ok(integer_to_json(*self))
        }

        fn from_json(json: Json) -> Result<Self> {
            Self::from_wide(wide_from_json(json)?)
        }
    };
}

fn no_width() -> Error {
    Error::new(
        ErrorKind::NotEncodable,
        "`int` has no width, and so no encoding in a cell",
    )
}

impl Value for BigInt {
    const LAYOUT: CellLayout = CellLayout::UNBOUNDED;

    fn pack(&self, _: &mut CellBuilder) -> Result<()> {
        Err(no_width())
    }

    fn unpack(_: &mut Reader<'_>) -> Result<Self> {
        Err(no_width())
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        wide::from_big(self)?;
        stack.push(Unknown::Int(self.clone()));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        let value = stack.int()?;
        wide::from_big(value)?;
        Ok(value.clone())
    }

    fn to_json(&self) -> Result<Json> {
        Ok(Json::String(wide::from_big(self)?.to_string()))
    }

    fn from_json(json: Json) -> Result<Self> {
        wide_from_json(json).map(wide::to_big)
    }
}

#[inline]
fn read_u128(reader: &mut Reader<'_>) -> Result<u128> {
    let mut bytes = [0; 16];
    reader
        .raw(&mut bytes, 128)
        .map(|()| u128::from_be_bytes(bytes))
}

macro_rules! primitives {
    ($($type:ident $unsigned:ident $store:ident;)*) => {$(
        impl Value for $type {
            const LAYOUT: CellLayout = CellLayout::integer($type::BITS, Self::RANGE.signed);

            #[inline]
            fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
                Ok(builder.$store(*self as $unsigned)?)
            }

            #[inline]
            fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
                match $type::BITS as u16 {
                    128 => read_u128(reader).map(|value| value as $type),
                    bits => reader.uint(bits).map(|value| value as $type),
                }
            }

            integer_stack_items!();
            integer_json_items!();
        }

        impl Pack for $type {}
        impl Unpack for $type {}
    )*};
}

primitives! {
    i8 u8 store_u8;
    i16 u16 store_u16;
    i32 u32 store_u32;
    i64 u64 store_u64;
    i128 u128 store_u128;
    u8 u8 store_u8;
    u16 u16 store_u16;
    u32 u32 store_u32;
    u64 u64 store_u64;
    u128 u128 store_u128;
}

impl Value for bool {
    // True is -1, so it is the lesser key.
    const LAYOUT: CellLayout = CellLayout::integer(1, true);

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        Ok(builder.store_bit(*self)?)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        reader.bit()
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, _: &StackLayout) -> Result<()> {
        stack.push(Unknown::Int((-i8::from(*self)).into()));
        Ok(())
    }

    /// Takes 1 for true as well: contracts in FunC often return the stored bit.
    fn read_stack(stack: &mut StackReader<'_>, _: &StackLayout) -> Result<Self> {
        let number = stack.int()?;
        match number.to_i8() {
            Some(0) => Ok(false),
            Some(-1 | 1) => Ok(true),
            _ => Err(Error::new(
                ErrorKind::OutOfRange,
                format_args!("{number} is not a `bool`"),
            )),
        }
    }

    fn to_json(&self) -> Result<Json> {
        Ok(Json::Bool(*self))
    }

    fn from_json(json: Json) -> Result<Self> {
        match json {
            Json::Bool(value) => Ok(value),
            other => Err(other.wrong_type("a boolean")),
        }
    }
}

impl Pack for bool {}
impl Unpack for bool {}

const COINS_LENGTH_BITS: u16 = 4;

impl Value for Coins {
    const LAYOUT: CellLayout = CellLayout::bits(COINS_LENGTH_BITS as u32 + Self::RANGE.bits);

    #[inline]
    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        let length = (u128::BITS - self.0.leading_zeros()).div_ceil(8) as u16;
        let bits = length * 8;
        if COINS_LENGTH_BITS + bits <= 64 {
            let whole = u64::from(length) << bits | self.0 as u64;
            return Ok(builder.store_uint(whole, COINS_LENGTH_BITS + bits)?);
        }
        builder.store_small_uint(length as u8, COINS_LENGTH_BITS)?;
        Ok(builder.store_raw(&(self.0 << (128 - bits)).to_be_bytes(), bits)?)
    }

    #[inline]
    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        let bits = reader.uint(COINS_LENGTH_BITS)? as u16 * 8;
        if bits <= 64 {
            return reader.uint(bits).map(Self::from_nano);
        }
        let mut bytes = [0; 16];
        reader.raw(&mut bytes, bits)?;
        Ok(Self(u128::from_be_bytes(bytes) >> (128 - bits)))
    }

    integer_stack_items!();
    integer_json_items!();
}

impl Pack for Coins {}
impl Unpack for Coins {}
crate::__serde!([] Coins);

macro_rules! fixed_point {
    ($type:ident, $raw:ident) => {
        impl Value for $type {
            const LAYOUT: CellLayout = $raw::LAYOUT;

            fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
                self.raw().pack(builder)
            }

            fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
                $raw::unpack(reader).map(Self::from_raw)
            }

            integer_stack_items!();

            fn to_json(&self) -> Result<Json> {
                Ok(Json::String(self.to_string()))
            }

            fn from_json(json: Json) -> Result<Self> {
                json.into_string("a decimal in a string")?.parse()
            }
        }

        impl Pack for $type {}
        impl Unpack for $type {}
        crate::__serde!([] $type);
    };
}

fixed_point!(Fix64, i64);
fixed_point!(UFix64, u64);

macro_rules! fixed_cell_items {
    () => {
        const LAYOUT: CellLayout = CellLayout::integer(Self::RANGE.bits, Self::RANGE.signed);

        #[inline]
        fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
            store(builder, self.to_wide(), Self::RANGE.bits)
        }

        #[inline]
        fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
            load(reader, Self::RANGE).map(Self::from_wide_unchecked)
        }
    };
}

macro_rules! variable_cell_items {
    () => {
        const LAYOUT: CellLayout = CellLayout::bits(N.ilog2() + Self::RANGE.bits);

        fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
            store_variable(builder, self.to_wide(), N.ilog2(), Self::RANGE.signed)
        }

        fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
            load_variable(reader, N.ilog2(), Self::RANGE.signed).map(Self::from_wide_unchecked)
        }
    };
}

macro_rules! sized {
    ($type:ident, $cell_items:ident) => {
        impl<const N: usize> Value for $type<N> {
            $cell_items!();
            integer_stack_items!();
            integer_json_items!();
        }

        impl<const N: usize> Pack for $type<N> {}
        impl<const N: usize> Unpack for $type<N> {}
        crate::__serde!([const N: usize] $type<N>);
    };
}

sized!(Int, fixed_cell_items);
sized!(Uint, fixed_cell_items);
sized!(VarInt, variable_cell_items);
sized!(VarUint, variable_cell_items);

/// Stores the low `bits` bits.
#[inline]
fn store(builder: &mut CellBuilder, value: Wide, bits: u32) -> Result<()> {
    if bits <= 64 {
        return Ok(builder.store_uint(value.to_bits().digits()[0], bits as u16)?);
    }
    Ok(builder.store_raw(&to_bytes(value.shl(Wide::BITS - bits)), bits as u16)?)
}

#[inline]
fn load(reader: &mut Reader<'_>, range: Range) -> Result<Wide> {
    if range.bits == 0 {
        return Ok(Wide::ZERO);
    }
    let mut bytes = [0; BYTES];
    reader.raw(&mut bytes, range.bits as u16)?;
    let (top_aligned, spare) = (from_bytes(&bytes), Wide::BITS - range.bits);
    if range.signed {
        Ok(top_aligned.shr(spare))
    } else {
        Ok(Wide::from_bits(top_aligned.to_bits().shr(spare)))
    }
}

/// Stores a count of bytes in `length_bits` bits, then the fewest bytes that hold `value`.
fn store_variable(
    builder: &mut CellBuilder,
    value: Wide,
    length_bits: u32,
    signed: bool,
) -> Result<()> {
    let length = width_of(value, signed).div_ceil(8);
    builder.store_uint(length.into(), length_bits as u16)?;
    store(builder, value, length * 8)
}

fn load_variable(reader: &mut Reader<'_>, length_bits: u32, signed: bool) -> Result<Wide> {
    let length = reader.uint(length_bits as u16)? as u32;
    load(
        reader,
        Range {
            bits: length * 8,
            signed,
        },
    )
}
