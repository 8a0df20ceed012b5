//! What `TOLK_COVERAGE` writes, seen by running this very binary with it.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::{env, fs, process};

use super::*;

const TURNS: u64 = 20;

#[test]
fn measured_transactions() {
    for _ in 0..TURNS {
        assert!(send(split(100, 2)).succeeded());
    }
    assert!(!send(split(100, 0)).succeeded());
}

#[test]
fn measured_getters() {
    for _ in 0..TURNS {
        assert!(account().get(vault().share_of(9.into(), 1.into())).is_err());
    }
}

fn start_measured_tests(folder: &Path) -> Child {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["coverage::measured_", "--test-threads=2"]);
    command.env("TOLK_COVERAGE", folder);
    command.stdout(Stdio::null()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

fn finish(child: Child) -> Output {
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    output
}

/// The sum of each count in a folder's files, by what comes before it in its record.
fn totals(folder: &Path) -> BTreeMap<String, u64> {
    let mut totals = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        for record in fs::read_to_string(entry.unwrap().path()).unwrap().lines() {
            let (key, count) = match record.split([':', ',']).collect::<Vec<_>>()[..] {
                ["DA", line, count] => (format!("line {line}"), count),
                ["BRDA", line, _, side, count] => (format!("line {line} side {side}"), count),
                ["FNDA", count, name] => (name.to_owned(), count),
                ["SF", ..] if Path::new(&record[3..]).is_file() => ("files".to_owned(), "1"),
                _ => continue,
            };
            *totals.entry(key).or_default() += count.parse().unwrap_or(0);
        }
    }
    totals
}

#[test]
fn parallel_tests_and_processes_add_up() {
    let folder = env::temp_dir().join(format!("tolk-coverage-{}", process::id()));
    for child in [(); 2].map(|()| start_measured_tests(&folder)) {
        finish(child);
    }
    let totals = totals(&folder);
    fs::remove_dir_all(&folder).unwrap();

    let at = |comment: &str, rest: &str| format!("line {}{rest}", line(comment));
    let in_each_process = [
        ("files".to_owned(), 1),
        ("share".to_owned(), 2 * TURNS + 1),
        ("neverCalled".to_owned(), 0),
        (at("divide", ""), 2 * TURNS + 1),
        (at("assert", ""), 2 * TURNS),
        (at("assert", " side 0"), TURNS),
        (at("assert", " side 1"), TURNS),
        (at("after assert", ""), TURNS),
        (at("getter", ""), TURNS),
        (at("send", ""), 0),
        (at("never run", ""), 0),
    ];
    for (key, count) in in_each_process {
        assert_eq!(totals.get(&key), Some(&(2 * count)), "{key} in {totals:?}");
    }
}

#[test]
fn a_folder_that_cannot_be_made_is_reported_once() {
    let under_a_file = env::current_exe().unwrap().join("coverage");
    let stderr = finish(start_measured_tests(&under_a_file)).stderr;
    let stderr = String::from_utf8(stderr).unwrap();
    assert_eq!(stderr.matches("cannot write coverage to").count(), 1);
}
