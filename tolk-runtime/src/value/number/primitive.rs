//! The integers that are Rust primitives: those of 8, 16, 32, 64 and 128 bits.

use bnum::cast::As;

use super::Integer;
use super::wide::{Range, Wide};

macro_rules! primitives {
    ($($type:ident $name:literal;)*) => {$(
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
    )*};
}

primitives! {
    i8 "int8";
    i16 "int16";
    i32 "int32";
    i64 "int64";
    i128 "int128";
    u8 "uint8";
    u16 "uint16";
    u32 "uint32";
    u64 "uint64";
    u128 "uint128";
}
