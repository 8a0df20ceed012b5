//! TVM stacks in the API's two forms: the typed one, and the older one of pairs.

use serde_json::{Value as Json, json};
use tolk_runtime::Tuple;
use tolk_runtime::prelude::*;

pub(super) fn write_typed(value: &Unknown) -> Json {
    let elements = |items: &[Unknown]| items.iter().map(write_typed).collect::<Vec<_>>();
    if let Some(items) = as_list(value) {
        let list = json!({ "@type": "tvm.list", "elements": elements(&items) });
        return json!({ "@type": "tvm.stackEntryList", "list": list });
    }
    match value {
        Unknown::Int(number) => json!({
            "@type": "tvm.stackEntryNumber",
            "number": { "@type": "tvm.numberDecimal", "number": number.to_string() },
        }),
        Unknown::Cell(cell) => json!({
            "@type": "tvm.stackEntryCell",
            "cell": { "@type": "tvm.cell", "bytes": cell.to_base64() },
        }),
        Unknown::Slice(slice) => json!({
            "@type": "tvm.stackEntrySlice",
            "slice": { "@type": "tvm.slice", "bytes": slice.to_cell().unwrap().to_base64() },
        }),
        Unknown::Tuple(items) => json!({
            "@type": "tvm.stackEntryTuple",
            "tuple": { "@type": "tvm.tuple", "elements": elements(items) },
        }),
        _ => json!({ "@type": "tvm.stackEntryUnsupported" }),
    }
}

/// A node shows any chain of pairs that ends in null as a list.
fn as_list(mut value: &Unknown) -> Option<Vec<Unknown>> {
    let mut items = Vec::new();
    loop {
        match value {
            Unknown::Null => return Some(items),
            Unknown::Tuple(pair) if pair.len() == 2 => {
                items.push(pair[0].clone());
                value = &pair[1];
            }
            _ => return None,
        }
    }
}

pub(super) fn write_legacy(value: &Unknown) -> Json {
    let typed = write_typed(value);
    let bytes = |field: &str| json!(["cell", { "bytes": typed[field]["bytes"] }]);
    match value {
        Unknown::Int(number) => json!(["num", format!("{number:#x}")]),
        Unknown::Cell(_) => bytes("cell"),
        Unknown::Slice(_) => bytes("slice"),
        _ if typed["list"].is_object() => json!(["list", typed["list"]]),
        _ => json!(["tuple", typed["tuple"]]),
    }
}

pub(super) fn read_typed(entry: &Json) -> Option<Unknown> {
    match entry["@type"].as_str()? {
        "tvm.stackEntryNumber" => read_legacy(&json!(["num", entry["number"]["number"]])),
        "tvm.stackEntryCell" => read_legacy(&json!(["tvm.Cell", entry["cell"]["bytes"]])),
        "tvm.stackEntrySlice" => read_legacy(&json!(["tvm.Slice", entry["slice"]["bytes"]])),
        "tvm.stackEntryTuple" => {
            let elements = entry["tuple"]["elements"].as_array()?;
            let items: Option<Vec<_>> = elements.iter().map(read_typed).collect();
            Tuple::new(items?).ok().map(Unknown::Tuple)
        }
        _ => None,
    }
}

pub(super) fn read_legacy(entry: &Json) -> Option<Unknown> {
    let text = entry[1].as_str()?;
    let cell = || Cell::from_boc(text).ok();
    match entry[0].as_str()? {
        "num" => text.parse().ok().map(Unknown::Int),
        "tvm.Cell" => cell().map(Unknown::Cell),
        "tvm.Slice" => cell().map(|cell| Unknown::Slice(cell.into())),
        _ => None,
    }
}
