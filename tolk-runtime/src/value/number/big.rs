//! `int` as `BigInt`, checked against TVM's 257 bits.

use num_bigint::BigInt;
use tycho_types::cell::CellBuilder;

use super::{wide, wide_from_json};
use crate::codec::json::Json;
use crate::codec::layout::CellLayout;
use crate::codec::reader::Reader;
use crate::codec::stack::{StackLayout, StackReader};
use crate::{Error, ErrorKind, Result, Unknown, Value};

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
