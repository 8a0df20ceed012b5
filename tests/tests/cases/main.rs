//! Compiles every file under `tests/cases` and runs its `@testcase` lines on the embedded TVM.
//!
//! `TOLK_CASES=text` keeps to the paths that contain `text`. `TOLK_GAS=rewrite` records the gas of
//! each case in `tests/cases/gas.tsv`; otherwise a case fails if it needs more than is recorded.

mod annotations;
mod baseline;
mod generated;
mod places;

use std::fs;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use tolk_compiler::{Input, Options, Report, Severity, compile};
use tolk_tests::machine;

use crate::annotations::Annotations;
use crate::baseline::Baseline;

/// What came of one file.
#[derive(Default)]
struct Outcome {
    failures: Vec<String>,
    /// The title and gas of each case that passed.
    gas: Vec<(String, u64)>,
}

#[test]
fn tolk_cases() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("cases");
    let filter = std::env::var("TOLK_CASES").unwrap_or_default();
    let mut files = Vec::new();
    collect_files(&root, &mut files);
    let name = |file: &Path| {
        file.strip_prefix(&root)
            .unwrap()
            .to_string_lossy()
            .replace('\\', "/")
    };
    files.retain(|file| name(file).contains(&filter));
    assert!(!files.is_empty(), "no case has `{filter}` in its path");

    let mut failures = Vec::new();
    let mut measured = Baseline::default();
    for (file, outcome) in files.iter().zip(check_all(&files)) {
        let name = name(file);
        failures.extend(
            outcome
                .failures
                .iter()
                .map(|failure| format!("{name}: {failure}")),
        );
        measured.record(&name, outcome.gas);
    }
    let table = root.join("gas.tsv");
    if std::env::var("TOLK_GAS").is_ok_and(|mode| mode == "rewrite") {
        assert!(failures.is_empty(), "{}", failures.join("\n"));
        Baseline::read(&table)
            .replacing(&filter, measured)
            .write(&table);
    } else {
        failures.extend(Baseline::read(&table).rises_in(&measured));
        assert!(
            failures.is_empty(),
            "{} failures:\n{}",
            failures.len(),
            failures.join("\n")
        );
    }
}

fn collect_files(folder: &Path, files: &mut Vec<PathBuf>) {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    for path in paths {
        if path.is_dir() {
            collect_files(&path, files);
        } else if path
            .extension()
            .is_some_and(|extension| extension == "tolk")
        {
            files.push(path);
        }
    }
}

/// The outcomes, in the order of `files`.
fn check_all(files: &[PathBuf]) -> Vec<Outcome> {
    let next = AtomicUsize::new(0);
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let outcome = |index: usize| {
            let checked =
                catch_unwind(|| check(&files[index])).unwrap_or_else(|_| Err("panicked".into()));
            (
                index,
                checked.unwrap_or_else(|failure| Outcome {
                    failures: vec![failure],
                    gas: Vec::new(),
                }),
            )
        };
        indices
            .take_while(|&index| index < files.len())
            .map(outcome)
            .collect::<Vec<_>>()
    };
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    let mut outcomes: Vec<_> = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().unwrap())
            .collect()
    });
    outcomes.sort_by_key(|(index, _)| *index);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}

fn check(file: &Path) -> Result<Outcome, String> {
    let annotations = Annotations::read(file)?;
    let mut outcome = Outcome::default();
    if !annotations.must_fail && annotations.cases.is_empty() {
        // Another case imports it.
        return Ok(outcome);
    }
    let mappings = annotations.mappings.iter();
    let options = mappings.fold(Options::new(), |options, (alias, folder)| {
        options.path_mapping(alias, folder)
    });
    let compiled = match compile(&Input::file(file), &options) {
        Ok(_) if annotations.must_fail => return Err("it compiles, but should not".into()),
        Err(report) if annotations.must_fail => {
            return check_errors(&annotations, &report).map(|()| outcome);
        }
        Err(report) => return Err(format!("it does not compile:\n{report}")),
        Ok(compiled) => compiled,
    };
    let code = compiled.code().ok_or("it has no code")?;
    for case in annotations.cases {
        let (printed, gas) = machine::run(code, case.method_id, case.arguments);
        if printed == case.expected {
            outcome.gas.push((case.title, gas));
        } else {
            outcome.failures.push(format!(
                "{}\n  expected {}\n  got      {printed}",
                case.title, case.expected
            ));
        }
    }
    Ok(outcome)
}

/// Each expected error must be reported, with its text in the message, a label, a note or the help.
fn check_errors(annotations: &Annotations, report: &Report) -> Result<(), String> {
    for (line, text) in &annotations.errors {
        let found = report.diagnostics().iter().any(|error| {
            let labels = error.labels.iter().map(|label| &label.message);
            let mut texts = [&error.message]
                .into_iter()
                .chain(labels)
                .chain(&error.notes)
                .chain(&error.help);
            error.severity == Severity::Error
                && report.sources().position(error.span).line == *line
                && texts.any(|said| said.contains(text))
        });
        if !found {
            return Err(format!("no error on line {line} says `{text}`:\n{report}"));
        }
    }
    Ok(())
}
