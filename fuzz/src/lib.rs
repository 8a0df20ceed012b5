//! What the fuzz targets share.

pub mod samples;

use tolk_compiler::{Input, Options};
use tolk_runtime::{Value, json, with_walk_limit};

/// libFuzzer stops at any panic, even one that the compiler would catch and report.
pub fn compile(text: &str) {
    let options = Options::new().allow_no_entrypoint(true);
    let shown = match tolk_compiler::compile(&Input::inline("fuzz.tolk", text), &options) {
        Ok(compiled) => compiled.artifact_json() + &compiled.report().to_string(),
        Err(report) => report.to_string(),
    };
    assert!(!shown.is_empty());
}

/// Walks all of a value, which decodes its maps and references too.
pub fn display<T: Value>(value: &T) {
    with_walk_limit(1_000, || {
        assert!(!format!("{value:?}").is_empty());
        let _ = json::serialize(value, serde_json::value::Serializer);
    });
}
