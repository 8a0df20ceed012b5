//! Options, exit statuses, and the formats that other programs read.

use std::fs;

use serde_json::{Value, json};

use crate::folder::Folder;

const VALID: &str = "fun main(a: int, b: int) { return a * b }";

#[test]
fn the_artifact_has_its_published_keys() {
    let folder = Folder::with_main(VALID);
    let artifact = folder.tolkc(&["main.tolk"]).artifact();
    let mut keys: Vec<_> = artifact.as_object().unwrap().keys().collect();
    keys.sort();
    let published = [
        "abiJson",
        "artifactVersion",
        "codeBoc64",
        "codeHashHex",
        "compiler",
        "sourceMap",
        "tolkVersion",
    ];
    assert_eq!(keys, published);
    assert_eq!(artifact["artifactVersion"], 1);
    assert!(artifact["abiJson"].is_object());

    let run = folder.tolkc(&["main.tolk", "-o", "out.json"]);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (Some(0), "", ""));
    let written = fs::read(folder.path("out.json")).unwrap();
    assert_eq!(serde_json::from_slice::<Value>(&written).unwrap(), artifact);
}

#[test]
fn listings_go_to_standard_output() {
    let folder = Folder::with_main(VALID);
    assert!(
        folder
            .tolkc(&["main.tolk", "--emit", "asm"])
            .stdout
            .contains("MUL")
    );
    assert!(
        folder
            .tolkc(&["main.tolk", "--emit=ir"])
            .stdout
            .contains("main")
    );
}

#[test]
fn an_error_starts_with_its_place_and_writes_no_artifact() {
    let folder = Folder::with_main("fun main() {\n    val n = 1;\n    n = 2;\n}\n");
    let run = folder.tolkc(&["main.tolk", "-o", "out.json"]);
    let expected = "\
main.tolk:3:5: error: cannot change `n`: it is immutable
  |
2 |     val n = 1;
  |         - declared here
3 |     n = 2;
  |     ^
  |
  = help: only a `var` or a parameter can change

";
    assert_eq!((run.status, &*run.stderr), (Some(1), expected));
    assert!(!folder.path("out.json").exists());
}

#[test]
fn json_errors_have_their_published_form() {
    let folder = Folder::with_main("enum Side { Buy,\n  Buy }");
    let run = folder.tolkc(&["main.tolk", "--json-errors"]);
    let expected = json!({ "version": 1, "diagnostics": [{
        "severity": "error",
        "message": "the member `Buy` is given twice",
        "file": "main.tolk",
        "start": { "line": 2, "column": 3 },
        "end": { "line": 2, "column": 6 },
        "labels": [{
            "message": "first here",
            "file": "main.tolk",
            "start": { "line": 1, "column": 13 },
            "end": { "line": 1, "column": 16 },
        }],
        "notes": [],
        "help": null,
    }]});
    assert_eq!(run.status, Some(1));
    assert_eq!(
        serde_json::from_str::<Value>(&run.stderr).unwrap(),
        expected
    );
}

#[test]
fn check_only_prints_warnings_and_writes_nothing() {
    let source = format!("tolk 0.6\ncontract A {{}}\ncontract B {{}}\n{VALID}\n/* open");
    let folder = Folder::with_main(source);
    let run = folder.tolkc(&["main.tolk", "--check-only", "-o", "out.json"]);
    assert_eq!((run.status, &*run.stdout), (Some(0), ""));
    for warning in [
        "main.tolk:1:1: warning: this file is for Tolk 0.6",
        "main.tolk:3:10: warning: this file has several `contract` directives",
        "main.tolk:5:1: warning: this comment is never closed",
    ] {
        assert!(run.stderr.contains(warning), "{}", run.stderr);
    }
    assert!(!folder.path("out.json").exists());
}

#[test]
fn an_entry_point_is_required_unless_waived() {
    let folder = Folder::with_main("get fun answer() { return 42 }");
    folder
        .tolkc(&["main.tolk"])
        .assert_refused("no entry point");
    assert_eq!(
        folder
            .tolkc(&["main.tolk", "--allow-no-entrypoint"])
            .hash()
            .len(),
        64
    );
}

#[test]
fn malformed_path_mappings_are_refused() {
    let folder = Folder::with_main(VALID);
    let with = |first, second| {
        folder.tolkc(&[
            "main.tolk",
            "--path-mapping",
            first,
            "--path-mapping",
            second,
        ])
    };
    with("@a=x", "@a=y").assert_refused("given twice");
    with("@a=x", "@b").assert_refused("names no folder");
    with("@a=x", "@b/c=y").assert_refused("one word");
    with("@a=x", "@stdlib=y").assert_refused("belongs to the standard library");
}

#[test]
fn misuse_has_its_own_status() {
    let folder = Folder::with_main(VALID);
    for (arguments, reason) in [
        (&[][..], "no file is given"),
        (&["main.tolk", "other.tolk"], "give one file"),
        (&["main.tolk", "--fast"], "--fast"),
        (&["main.tolk", "--emit", "fift"], "`asm` or `ir`"),
        (&["main.tolk", "-o", "main.tolk"], "must not replace"),
        (&["main.tolk", "-o", "missing/out.json"], "cannot write"),
    ] {
        let run = folder.tolkc(arguments);
        assert_eq!(run.status, Some(2), "{arguments:?}");
        assert!(run.stderr.contains(reason), "{}", run.stderr);
    }
    assert!(folder.tolkc(&["--help"]).stdout.contains("--path-mapping"));
    assert!(folder.tolkc(&["--version"]).stdout.contains("Tolk 1.4"));
}
