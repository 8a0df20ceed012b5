//! The ABI is the official compiler's, field for field.

use serde_json::Value as Json;
use tolk_runtime::prelude::*;

tolk!("tests/bindings/contracts/described.tolk");

/// Each type index replaced by its type, since two ABIs may number their types differently.
fn spelled_out(abi: &Json, key: &str, node: &Json) -> Json {
    match node {
        Json::Array(items) => items
            .iter()
            .map(|item| spelled_out(abi, key, item))
            .collect(),
        Json::Object(fields) => {
            let fields = fields
                .iter()
                .map(|(key, it)| (key.clone(), spelled_out(abi, key, it)));
            Json::Object(fields.collect())
        }
        Json::Number(index) if key.ends_with("ty_idx") => spelled_out(
            abi,
            "",
            &abi["unique_types"][index.as_u64().unwrap() as usize],
        ),
        _ => node.clone(),
    }
}

#[test]
fn every_section_equals_the_official_one() -> crate::Outcome {
    let official: Json = serde_json::from_str(include_str!("contracts/described.abi.json"))?;
    let ours: Json = serde_json::from_str(Described::ABI)?;
    let keys = |abi: &Json| abi.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    assert_eq!(keys(&ours), keys(&official));
    for key in keys(&official) {
        if !["compiler_name", "compiler_version", "unique_types"].contains(&key.as_str()) {
            let [ours, official] = [&ours, &official].map(|abi| spelled_out(abi, &key, &abi[&key]));
            assert_eq!(ours, official, "{key}");
        }
    }
    Ok(())
}
