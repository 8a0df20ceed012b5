//! Source files as people save and arrange them.

use tolk_compiler::{FileId, Input, Options, compile};

use crate::folder::{Folder, Run};

const CLEAN: &str = "// Привет, 世界\nfun main() {\n    return \"\"\"один\nдва 🙂\"\"\";\n}\n";

fn build(contents: impl AsRef<[u8]>) -> Run {
    Folder::with_main(contents).tolkc(&["main.tolk"])
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_code() {
    let (marked, windows) = (format!("\u{feff}{CLEAN}"), CLEAN.replace('\n', "\r\n"));
    let variants: [(&str, Vec<u8>); 11] = [
        ("BOM", marked.clone().into()),
        ("CRLF", windows.clone().into()),
        ("CR", CLEAN.replace('\n', "\r").into()),
        ("tabs", CLEAN.replace("    ", "\t").into()),
        ("no final newline", CLEAN.trim_end().into()),
        ("Ctrl-Z", format!("{windows}\x1a").into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16 LE", utf16(&windows, u16::to_le_bytes)),
        ("unmarked UTF-16 BE", utf16(CLEAN, u16::to_be_bytes)),
        (
            "a comment in Windows-1251",
            [b"// \xcf\xf0\xe8\n", CLEAN.as_bytes()].concat(),
        ),
    ];
    let clean = build(CLEAN).hash();
    for (name, contents) in variants {
        assert_eq!(build(contents).hash(), clean, "{name}");
    }
    for text in [CLEAN, &windows] {
        let inline = compile(&Input::inline("main.tolk", text), &Options::new()).unwrap();
        assert_eq!(
            inline
                .code()
                .unwrap()
                .repr_hash()
                .to_string()
                .to_uppercase(),
            clean
        );
    }
}

#[test]
fn what_would_be_a_guess_is_refused_with_the_cause() {
    build(b"fun main() {\n return \"\xcf\xf0\" }")
        .assert_refused("2:9: error: this text is not UTF-8");
    build(&utf16(CLEAN, u16::to_le_bytes)[..21]).assert_refused("cut short");
    build(b"\xff\xfe\0\0f\0\0\0").assert_refused("UTF-32");
    build(b"\xb5\xee\x9c\x72\x01").assert_refused("compiled BoC");
    build("fun\u{a0}main() {}").assert_refused("U+00A0");
    build("").assert_refused("no entry point");
}

#[test]
fn places_count_lines_and_characters_whatever_the_encoding() {
    let text = "\u{feff}// é\r\nfun main() { val s = \"é\" ) }";
    build(text).assert_refused("main.tolk:2:26: error");
    build(utf16(text, u16::to_be_bytes)).assert_refused("main.tolk:2:26: error");
}

#[test]
fn source_cannot_send_escapes_to_the_terminal() {
    let run = build("fun main() { `\x1b[2J` }");
    run.assert_refused("cannot find");
    assert!(!run.stderr.contains('\x1b'));
}

#[test]
fn spans_of_inline_source_index_the_given_text() {
    let text = "/* é */ fun main() {\r\n return missing }";
    let report = compile(&Input::inline("inline.tolk", text), &Options::new()).unwrap_err();
    let span = report.diagnostics()[0].span;
    assert_eq!(
        (span.file(), &text[span.range()]),
        (FileId::ENTRY, "missing")
    );
}

#[test]
fn imports_cross_odd_folders_and_each_file_is_listed_once() {
    let folder = Folder::new();
    folder
        .write(
            "мой проект/main.tolk",
            r#"import "../lib dir/a" import "..\\lib dir\\b.tolk" fun main() { return A + B }"#,
        )
        .write(
            "lib dir/a.tolk",
            r#"import "b" import "../мой проект/main" const A = B + 1"#,
        )
        .write("lib dir/b.tolk", r#"import "./a" import "b" const B = 2"#);
    let expected = build("fun main() { return 5 }").hash();
    assert_eq!(folder.tolkc(&["мой проект/main.tolk"]).hash(), expected);

    let names = ["lib dir/a.tolk", "lib dir/b.tolk", "мой проект/main.tolk"];
    let compiled = compile(&Input::file(folder.path(names[2])), &Options::new()).unwrap();
    assert_eq!(
        compiled.report().files_read(),
        names.map(|name| folder.path(name))
    );
}

#[test]
fn source_locations_do_not_depend_on_where_the_project_lies() {
    let here = "reflect.sourceLocationAsString()";
    let main = format!(
        "import \"@stdlib/reflection\" import \"lib/a\"\nfun main() {{ return (A,\n{here}) }}"
    );
    let folder = Folder::with_main(main);
    folder.write(
        "lib/a.tolk",
        format!("import \"@stdlib/reflection\" const A =\n{here}"),
    );
    let expected = build(r#"fun main() { return ("lib/a.tolk:2:1", "main.tolk:3:1") }"#).hash();
    assert_eq!(folder.tolkc(&["main.tolk"]).hash(), expected);
    assert_eq!(
        folder
            .tolkc(&[folder.path("main.tolk").to_str().unwrap()])
            .hash(),
        expected
    );
}

#[test]
fn an_unreadable_file_is_named() {
    let folder = Folder::with_main("import \"erors\"\nimport \"lib\"");
    folder
        .write("errors.tolk", "")
        .write("lib.tolk/inner.tolk", "");
    let run = folder.tolkc(&["main.tolk"]);
    run.assert_refused("main.tolk:1:8: error: cannot read `erors.tolk`: there is no such file");
    run.assert_refused("did you mean `errors`?");
    run.assert_refused("cannot read `lib.tolk`: it is a folder");
    folder
        .tolkc(&["absent.tolk"])
        .assert_refused("cannot read `absent.tolk`");
}

#[cfg(unix)]
#[test]
fn symbolic_links_lead_to_the_one_real_file() {
    use std::os::unix::fs::symlink;

    let source = r#"import "linked/a" import "real/deep/a" import "linked/../b" fun main() { return A + B }"#;
    let folder = Folder::with_main(source);
    folder
        .write("real/deep/a.tolk", r#"import "../b" const A = B + 1"#)
        .write("real/b.tolk", "const B = 2");
    symlink("real/deep", folder.path("linked")).unwrap();
    assert_eq!(
        folder.tolkc(&["main.tolk"]).hash(),
        build("fun main() { return 5 }").hash()
    );

    symlink("loop.tolk", folder.path("loop.tolk")).unwrap();
    folder.write("main.tolk", r#"import "loop""#);
    folder
        .tolkc(&["main.tolk"])
        .assert_refused("cannot read `loop.tolk`");
}
