//! Each `tests/abi/NAME.tolk` has the ABI that the official compiler wrote to `NAME.json`.

use serde_json::Value as Json;
use tolk_compiler::{Input, Options, compile};

use crate::folder::sources_in;

/// One section of an ABI as lines of text, with each type spelled out in place of its index.
fn lines(abi: &Json, section: &str) -> Vec<String> {
    fn write(abi: &Json, is_index: bool, node: &Json) -> String {
        let parts: Vec<String> = match node {
            Json::Number(index) if is_index => {
                let entry = &abi["unique_types"][index.as_u64().unwrap() as usize];
                return write(abi, false, entry);
            }
            Json::Array(items) => items.iter().map(|it| write(abi, is_index, it)).collect(),
            Json::Object(fields) => (fields.iter())
                .map(|(key, it)| format!("{key}: {}", write(abi, key.ends_with("ty_idx"), it)))
                .collect(),
            _ => return node.to_string(),
        };
        format!("[{}]", parts.join(", "))
    }
    let items = abi[section].as_array().map(Vec::as_slice);
    let items = items.unwrap_or(std::slice::from_ref(&abi[section]));
    let mut lines: Vec<String> = items.iter().map(|it| write(abi, false, it)).collect();
    if section == "declarations" || section.ends_with("_instantiations") {
        lines.sort();
    }
    lines
}

#[test]
fn each_abi_is_the_official_one() {
    for source in sources_in("abi") {
        let recorded = std::fs::read(source.with_extension("json")).unwrap();
        let official: Json = serde_json::from_slice(&recorded).unwrap();
        let compiled = compile(&Input::file(&source), &Options::new()).unwrap();
        let ours = compiled.interface().abi();
        let sections = [&ours, &official].map(|abi| abi.as_object().unwrap().keys());
        for section in sections.into_iter().flatten() {
            if !section.starts_with("compiler_") && section != "unique_types" {
                let place = source.display();
                assert_eq!(
                    lines(&ours, section),
                    lines(&official, section),
                    "{section} of {place}"
                );
            }
        }
    }
}
