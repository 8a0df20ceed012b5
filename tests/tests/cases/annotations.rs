//! Reads the annotations of a case, which `tests/reference/README.md` describes.

use std::path::{Path, PathBuf};

use tycho_vm::RcStackValue;

use tolk_tests::argument;

const FIRST_TYPE_ID: u32 = 128;

#[derive(Default)]
pub struct Annotations {
    pub must_fail: bool,
    /// The line and part of the text of each expected error.
    pub errors: Vec<(usize, String)>,
    pub mappings: Vec<(String, PathBuf)>,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub title: String,
    pub method_id: i32,
    pub arguments: Vec<RcStackValue>,
    pub expected: String,
}

impl Annotations {
    pub fn read(file: &Path) -> Result<Annotations, String> {
        let bytes = std::fs::read(file).map_err(|error| error.to_string())?;
        let mut annotations = Annotations::default();
        for line in String::from_utf8_lossy(&bytes).lines() {
            annotations
                .add(line, file)
                .ok_or_else(|| format!("unreadable annotation: {line}"))?;
        }
        if annotations.must_fail == annotations.errors.is_empty() {
            return Err("`@compilation_should_fail` and `@error LINE: text` go together".into());
        }
        Ok(annotations)
    }

    fn add(&mut self, line: &str, file: &Path) -> Option<()> {
        if let Some(case) = line.strip_prefix("@testcase") {
            self.cases.push(Case::parse(case)?);
        }
        let line = line.strip_prefix("// ").unwrap_or(line);
        self.must_fail |= line.starts_with("@compilation_should_fail");
        if let Some(error) = line.strip_prefix("@error ") {
            let (line, text) = error.split_once(':')?;
            self.errors.push((line.parse().ok()?, text.trim().into()));
        } else if let Some(mapping) = line.strip_prefix("@path_mapping ") {
            let (alias, folder) = mapping.split_once('=')?;
            self.mappings.push((
                alias.into(),
                folder.replace("{DIR}", file.parent()?.to_str()?).into(),
            ));
        }
        Some(())
    }
}

impl Case {
    fn parse(text: &str) -> Option<Case> {
        let parts: Vec<_> = text.split('|').map(str::trim).collect();
        let ["", method, input, output] = parts[..] else {
            return None;
        };
        Some(Case {
            title: format!("{method} | {input}").trim_end().into(),
            method_id: method.parse().ok()?,
            arguments: input
                .split_whitespace()
                .map(argument::parse)
                .collect::<Option<_>>()?,
            expected: output
                .split(' ')
                .map(with_type_id)
                .collect::<Vec<_>>()
                .join(" "),
        })
    }
}

fn with_type_id(word: &str) -> String {
    let index = word
        .strip_prefix("typeid-")
        .and_then(|index| index.parse::<u32>().ok());
    index.map_or_else(|| word.into(), |index| (FIRST_TYPE_ID + index).to_string())
}
