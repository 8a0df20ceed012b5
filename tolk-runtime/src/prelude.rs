//! All that most programs need: `use tolk_runtime::prelude::*;`.
//!
//! It leaves out [`Error`](crate::Error) and [`Result`](crate::Result), so that it shadows neither.

pub use crate::{
    Address, AnyAddress, Array, BigInt, Bits, Builder, Cell, CellExt, Coins, Fix64, Int, LispList,
    Map, Pack, Ref, Set, Shaped, Slice, UFix64, Uint, Unknown, Unpack, VarInt, VarUint,
};
