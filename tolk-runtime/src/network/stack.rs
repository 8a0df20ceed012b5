//! TVM stacks in the API's JSON.

use num_bigint::BigInt;
use serde::Deserialize;
use serde_json::{Value as Json, json};
use tycho_types::boc::Boc;

use super::fields::{Bytes, cell, malformed};
use crate::{ChainError, Pack, Tuple, Unknown};

/// How deep the tuples of an argument may nest: JSON parsers stop at about four times this.
const MAX_DEPTH: usize = 24;

/// How many values the arguments may have in all, as a node counts them. Shared tuples can
/// describe far more.
const MAX_VALUES: usize = 8_000;

/// The arguments as JSON, unless the API cannot carry them.
pub(super) fn encode(stack: &[Unknown]) -> Option<Vec<Json>> {
    encode_all(stack, 0, &mut { MAX_VALUES })
}

fn encode_all(values: &[Unknown], depth: usize, budget: &mut usize) -> Option<Vec<Json>> {
    *budget = budget
        .checked_sub(values.len())
        .filter(|_| depth <= MAX_DEPTH)?;
    let entries = values.iter().map(|value| encode_one(value, depth, budget));
    entries.collect()
}

fn encode_one(value: &Unknown, depth: usize, budget: &mut usize) -> Option<Json> {
    Some(match value {
        Unknown::Int(number) => json!({
            "@type": "tvm.stackEntryNumber",
            "number": { "@type": "tvm.numberDecimal", "number": number.to_string() },
        }),
        Unknown::Cell(cell) => json!({
            "@type": "tvm.stackEntryCell",
            "cell": { "@type": "tvm.cell", "bytes": Boc::encode_base64(cell) },
        }),
        Unknown::Slice(slice) => json!({
            "@type": "tvm.stackEntrySlice",
            "slice": { "@type": "tvm.slice", "bytes": Boc::encode_base64(slice.to_cell().ok()?) },
        }),
        Unknown::Tuple(items) => json!({
            "@type": "tvm.stackEntryTuple",
            "tuple": { "@type": "tvm.tuple", "elements": encode_all(items, depth + 1, budget)? },
        }),
        _ => return None,
    })
}

/// One stack entry. It is not a tagged enum, which serde would buffer once for each level.
#[derive(Deserialize)]
pub(super) struct Entry {
    #[serde(rename = "@type")]
    kind: String,
    number: Option<Decimal>,
    cell: Option<Bytes>,
    slice: Option<Bytes>,
    tuple: Option<Elements>,
    list: Option<Elements>,
}

#[derive(Deserialize)]
struct Decimal {
    number: String,
}

#[derive(Deserialize)]
struct Elements {
    elements: Vec<Entry>,
}

/// The values, unless the server had no form for one of them.
pub(super) fn decode(entries: &[Entry]) -> Result<Option<Vec<Unknown>>, ChainError> {
    entries.iter().map(decode_one).collect()
}

fn decode_one(entry: &Entry) -> Result<Option<Unknown>, ChainError> {
    Ok(match entry.kind.as_str() {
        "tvm.stackEntryNumber" => Some(number(&field(&entry.number, "number")?.number)?),
        "tvm.stackEntryCell" => Some(Unknown::Cell(cell(
            &field(&entry.cell, "cell")?.bytes,
            "cell",
        )?)),
        "tvm.stackEntrySlice" => {
            let cell = cell(&field(&entry.slice, "slice")?.bytes, "slice")?;
            Some(Unknown::Slice(cell.into()))
        }
        "tvm.stackEntryTuple" => decode(&field(&entry.tuple, "tuple")?.elements)?
            .map(tuple)
            .transpose()?,
        "tvm.stackEntryList" => decode(&field(&entry.list, "list")?.elements)?
            .map(list)
            .transpose()?,
        "tvm.stackEntryUnsupported" => None,
        _ => return Err(malformed("a stack entry has an unknown `@type`")),
    })
}

fn field<'a, T>(field: &'a Option<T>, name: &str) -> Result<&'a T, ChainError> {
    let missing = || malformed(format!("a stack entry lacks its `{name}`"));
    field.as_ref().ok_or_else(missing)
}

fn number(text: &str) -> Result<Unknown, ChainError> {
    /// 2²⁵⁶ has 78 digits. Parsing is quadratic, so the length is checked first.
    const MAX_DIGITS: usize = 78;

    if text == "NaN" {
        return Ok(Unknown::Nan);
    }
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_decimal = digits.len() <= MAX_DIGITS && digits.bytes().all(|it| it.is_ascii_digit());
    let number = is_decimal.then(|| text.parse::<BigInt>().ok()).flatten();
    let bound = BigInt::from(1) << 256;
    let number = number.filter(|number| (-&bound..bound).contains(number));
    (number.map(Unknown::Int)).ok_or_else(|| malformed("a number is not a 257-bit decimal"))
}

fn tuple(items: Vec<Unknown>) -> Result<Unknown, ChainError> {
    let tuple = Tuple::new(items).map(Unknown::Tuple);
    tuple.map_err(|_| malformed("a tuple has over 255 items"))
}

/// The server flattens pairs that end in `null` into a list, so `null` is the empty one.
fn list(items: Vec<Unknown>) -> Result<Unknown, ChainError> {
    let mut from_last = items.into_iter().rev();
    from_last.try_fold(Unknown::Null, |tail, head| tuple(vec![head, tail]))
}
