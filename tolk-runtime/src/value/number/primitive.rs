//! The Tolk types that are Rust primitives: `bool`, and integers of 8, 16, 32, 64 and 128 bits.

use bnum::cast::As;
use num_traits::ToPrimitive;
use tycho_types::cell::CellBuilder;

use super::wide::{Range, Wide};
use super::{Integer, integer_json_items, integer_stack_items};
use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::{Error, ErrorKind, Pack, Result, Unknown, Unpack, Value};

#[inline]
fn read_u128(reader: &mut Reader<'_>) -> Result<u128> {
    let mut bytes = [0; 16];
    reader
        .raw(&mut bytes, 128)
        .map(|()| u128::from_be_bytes(bytes))
}

macro_rules! primitives {
    ($($type:ident $name:literal $unsigned:ident $store:ident;)*) => {$(
        impl Integer for $type {
            const RANGE: Range = Range { bits: $type::BITS, signed: $type::MIN != 0 };

            fn name() -> String {
                $name.to_owned()
            }

            fn to_wide(self) -> Wide {
                self.into()
            }

            fn from_wide_unchecked(value: Wide) -> Self {
                value.as_()
            }
        }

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
    i8 "int8" u8 store_u8;
    i16 "int16" u16 store_u16;
    i32 "int32" u32 store_u32;
    i64 "int64" u64 store_u64;
    i128 "int128" u128 store_u128;
    u8 "uint8" u8 store_u8;
    u16 "uint16" u16 store_u16;
    u32 "uint32" u32 store_u32;
    u64 "uint64" u64 store_u64;
    u128 "uint128" u128 store_u128;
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
