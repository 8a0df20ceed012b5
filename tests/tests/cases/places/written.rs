//! Checks the place of each exception that a `@testcase` expects.
//!
//! The unoptimized build has instructions of its own for each expression. The text at its place
//! must be able to throw the code, and the optimized build must report the same lines.

use std::fs;
use std::path::Path;

use tolk_compiler::{Input, Options, compile};
use tolk_runtime::debug::Frame;

use super::{both_builds, source_map, watch};
use crate::annotations::Annotations;

/// The entry throws it, before any function runs.
const NO_SUCH_METHOD: i32 = 11;

#[test]
fn each_exception_of_a_case_is_reported_where_it_is_thrown() {
    let mut files = Vec::new();
    crate::collect_files(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("cases"),
        &mut files,
    );
    let (mut faults, mut checked) = (Vec::new(), 0);
    for file in &files {
        let mut annotations = Annotations::read(file).unwrap();
        annotations
            .cases
            .retain(|case| case.expected.starts_with("exit code"));
        if annotations.cases.is_empty() {
            continue;
        }
        let mappings = annotations.mappings.iter();
        let options = mappings.fold(Options::new(), |it, (alias, to)| it.path_mapping(alias, to));
        let builds = both_builds(options).map(|(_, options)| {
            let compiled = compile(&Input::file(file), &options).unwrap();
            (source_map(&compiled), compiled)
        });
        for case in annotations.cases {
            let [optimized, plain] = builds.each_ref().map(|(map, compiled)| {
                let run = watch(compiled, map, case.method_id, case.arguments.clone());
                let frames = run.backtrace.map(|it| it.frames().to_vec());
                (run.exit_code, frames.unwrap_or_default())
            });
            checked += 1;
            if let Err(fault) = check(&optimized, &plain) {
                faults.push(format!("{}: {}: {fault}", file.display(), case.title));
            }
        }
    }
    assert!(checked > 0 && faults.is_empty(), "{}", faults.join("\n"));
}

fn check(optimized: &(i32, Vec<Frame>), (code, frames): &(i32, Vec<Frame>)) -> Result<(), String> {
    let Some(place) = frames.first() else {
        return match *code == NO_SUCH_METHOD && optimized.1.is_empty() {
            true => Ok(()),
            false => Err("it has no backtrace".into()),
        };
    };
    let source = String::from_utf8_lossy(&fs::read(place.file).unwrap()).into_owned();
    let line = source.lines().nth(place.line as usize - 1).unwrap();
    let text: String = line.chars().skip(place.column as usize - 1).collect();
    // A `lazy` value is read by the first statement that uses it, whatever that looks like.
    if !may_throw(&text, *code) && !source.contains("= lazy ") {
        return Err(format!("`{text}` cannot throw {code}"));
    }
    let same_line = |(found, due): (&Frame, &Frame)| {
        let lines = found.merged_from.unwrap_or(found.line)..=found.line;
        (found.file, found.function) == (due.file, due.function) && lines.contains(&due.line)
    };
    let found = &optimized.1;
    match found.len() == frames.len() && found.iter().zip(frames).all(same_line) {
        true => Ok(()),
        false => Err(format!("expected {frames:?}\n  found {found:?}")),
    }
}

/// Whether the expression or statement that `text` starts with may throw `code`.
fn may_throw(text: &str, code: i32) -> bool {
    let text = text.split(';').next().unwrap_or(text);
    let starts = |words: &[&str]| words.iter().any(|word| text.starts_with(word));
    // The library has no frames, so its exceptions are those of the call.
    let calls = text.contains(['(', '{']);
    let computes = text.contains(['+', '-', '*', '/', '%', '<', '>', '&', '|', '^']);
    match code {
        _ if starts(&["throw", "assert"]) => true,
        _ if starts(&["return", "if", "while", "try"]) => false,
        2 | 4 | 5 => calls || computes || text.contains("=="),
        7 => calls || computes || text.contains(['.', '[', '?', '=']),
        _ => calls,
    }
}
