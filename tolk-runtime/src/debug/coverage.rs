//! Counts what runs have passed, and keeps those counts in the folder that `TOLK_COVERAGE` names.
//!
//! Each process has one file for each contract, so test binaries never meet. A process gets no
//! last word, so the file is brought up to date after every run.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, Once, PoisonError};
use std::{env, process, ptr};

use super::lcov::Report;
use super::map::{Map, Row};

/// How often a run has passed each probe of each map.
#[derive(Default)]
pub(super) struct Counts(Vec<(&'static Map, Vec<i64>)>);

impl Counts {
    pub(super) fn add(&mut self, map: &'static Map, trail: Row, change: i64) {
        let known = self.0.iter().position(|(known, _)| ptr::eq(*known, map));
        let index = known.unwrap_or_else(|| {
            self.0.push((map, vec![0; map.probes.len()]));
            self.0.len() - 1
        });
        let counts = &mut self.0[index].1;
        map.trail(trail).for_each(|probe| counts[probe] += change);
    }

    pub(super) fn to_lcov(&self) -> String {
        let report = |map| Report::new(map, str::to_owned);
        let texts = self.0.iter().map(|(map, counts)| report(map).write(counts));
        texts.collect()
    }
}

/// One contract's file.
struct Output {
    map: &'static Map,
    report: Report,
    totals: Vec<i64>,
    file: File,
}

pub(super) fn folder() -> Option<&'static Path> {
    static FOLDER: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
        let given = env::var_os("TOLK_COVERAGE").filter(|given| !given.is_empty())?;
        Some(folder_of_the_command().join(given))
    });
    FOLDER.as_deref()
}

/// Cargo runs each package's tests in that package's folder, which may lie below the shell's.
fn folder_of_the_command() -> PathBuf {
    let here = env::current_dir().unwrap_or_default();
    let shell = env::var_os("PWD").and_then(|folder| fs::canonicalize(folder).ok());
    let is_workspace =
        |shell: &PathBuf| here.starts_with(shell) && shell.join("Cargo.toml").exists();
    shell.filter(is_workspace).unwrap_or(here)
}

pub(super) fn record(counts: Counts) {
    static OUTPUTS: Mutex<Vec<Output>> = Mutex::new(Vec::new());
    static COMPLAINT: Once = Once::new();
    let Some(folder) = folder() else { return };
    let mut outputs = OUTPUTS.lock().unwrap_or_else(PoisonError::into_inner);
    for (map, counts) in counts.0 {
        if let Err(error) = add(&mut outputs, folder, map, &counts) {
            let folder = folder.display();
            // Not `eprintln!`, whose text a passing test would swallow.
            let message = format!("tolk-rs: cannot write coverage to `{folder}`: {error}\n");
            COMPLAINT.call_once(|| drop(io::stderr().write_all(message.as_bytes())));
        }
    }
}

fn add(all: &mut Vec<Output>, folder: &Path, map: &'static Map, counts: &[i64]) -> io::Result<()> {
    let output = match all.iter().position(|output| ptr::eq(output.map, map)) {
        Some(index) => &mut all[index],
        None => all.push_mut(Output {
            map,
            report: Report::new(map, whole_path),
            totals: vec![0; counts.len()],
            file: create(folder, map)?,
        }),
    };
    for (total, count) in output.totals.iter_mut().zip(counts) {
        *total += count.max(&0);
    }
    // Counts only grow, so the new text covers all of the old.
    output.file.rewind()?;
    let text = output.report.write(&output.totals);
    output.file.write_all(text.as_bytes())
}

/// Process ids repeat, so a name may be taken.
fn create(folder: &Path, map: &Map) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    let (code, process) = (hex::encode(&map.code_hash[..4]), process::id());
    let mut attempt = 0;
    loop {
        match File::create_new(folder.join(format!("{code}-{process}-{attempt}.info"))) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            outcome => return outcome,
        }
    }
}

/// A map names files from the root of the workspace, which is at or above the test's package.
fn whole_path(file: &str) -> String {
    let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let starts = [package, env::current_dir().ok()];
    let folders = starts.iter().flatten().flat_map(|start| start.ancestors());
    let mut found = folders.filter_map(|folder| folder.join(file).canonicalize().ok());
    let found = found.next().map(|path| path.display().to_string());
    found.unwrap_or_else(|| file.to_owned())
}
