//! An expansion is kept between builds only while nothing that it was made from has changed.
//!
//! The test runs rustc as Cargo does in an incremental build, on a crate whose constant must have
//! the value that the Tolk files give it now.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use tolk_runtime::prelude::*;

use crate::Outcome;

struct Project {
    folder: PathBuf,
    invocation: String,
}

impl Project {
    fn new(name: &str, invocation: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("cache")
            .join(name);
        _ = fs::remove_dir_all(&folder);
        let invocation = invocation.to_owned();
        Self { folder, invocation }
    }

    fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        let path = self.folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// The one entry.
    fn entry(&self) -> PathBuf {
        let only = |folder: PathBuf| {
            fs::read_dir(folder)
                .unwrap()
                .next()
                .unwrap()
                .unwrap()
                .path()
        };
        only(only(self.folder.join("incremental/tolk")))
    }

    /// Checks the crate with `condition` asserted, and says whether the kept expansion was used.
    #[track_caller]
    fn is_kept(&self, condition: &str) -> bool {
        let invocation = &self.invocation;
        let source = format!(
            "use tolk_runtime::prelude::*; tolk! {{ {invocation} }} const _: () = assert!({condition});"
        );
        self.write("lib.rs", source);
        let dependencies = std::env::current_exe().unwrap().with_file_name("");
        let output = Command::new(std::env::var("RUSTC").unwrap_or("rustc".into()))
            .args([
                "lib.rs",
                "--crate-name",
                "user",
                "--crate-type=lib",
                "--edition=2024",
            ])
            .args([
                "--emit=metadata",
                "-C",
                "incremental=incremental",
                "-Ldependency=more",
            ])
            .arg(format!("-Ldependency={}", dependencies.display()))
            .arg(format!(
                "--extern=tolk_runtime={}",
                runtime_in(&dependencies).display()
            ))
            .env("CARGO_MANIFEST_DIR", &self.folder)
            .current_dir(&self.folder)
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );

        // A new entry is a new file, with the present time.
        let entry = File::options().write(true).open(self.entry()).unwrap();
        let is_kept = entry.metadata().unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH;
        entry.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        is_kept
    }
}

/// The latest build of the runtime.
fn runtime_in(folder: &Path) -> PathBuf {
    let files = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let libraries = files.filter(|file| {
        let name = file.file_name().to_string_lossy().into_owned();
        name.starts_with("libtolk_runtime-") && name.ends_with(".rlib")
    });
    let latest = libraries.max_by_key(|file| file.metadata().unwrap().modified().unwrap());
    latest.unwrap().path()
}

#[test]
fn any_change_to_what_is_imported_is_seen() {
    let project = Project::new("imports", r#"contract Main = "src/main.tolk";"#);
    project.write(
        "src/main.tolk",
        "import \"@lib/value\"\nstruct S { x: int8 = -1 }",
    );
    project.write("Acton.toml", "[import-mappings]\nlib = \"one\"");
    project.write("one/value.tolk", "const VALUE = 1");
    project.write("src/two/value.tolk", "const VALUE = 2");
    assert!(!project.is_kept("VALUE == 1"));
    assert!(project.is_kept("1 == VALUE"));

    project.write("one/value.tolk", "const VALUE = 3");
    assert!(!project.is_kept("VALUE == 3"));

    // No file that was read changes: a new one hides one of them.
    project.write("src/Acton.toml", "[import-mappings]\nlib = \"two\"");
    assert!(!project.is_kept("VALUE == 2"));
}

#[test]
fn embedded_and_frozen_code_are_inputs() -> Outcome {
    let project = Project::new(
        "code",
        r#"#[code = "code.boc"] contract Main = "main.tolk";"#,
    );
    let first_byte = |cell: &Cell| format!("Main::CODE_HASH[0] == {}", cell.repr_hash()[0]);
    let (one, two) = (1u8.to_cell()?, 2u8.to_cell()?);
    project.write("main.tolk", "import \"@gen/Child.code\"");
    project.write("Acton.toml", "[contracts.Child]\nsrc = \"child.tolk\"");
    project.write("child.tolk", "fun main() { return 1 }");
    project.write("code.boc", one.to_boc());
    assert!(!project.is_kept(&first_byte(&one)));

    project.write("code.boc", two.to_boc());
    assert!(!project.is_kept(&first_byte(&two)));
    assert!(project.is_kept(&first_byte(&two)));

    project.write("child.tolk", "fun main() { return 2 }");
    assert!(!project.is_kept("true"));
    Ok(())
}

#[test]
fn a_damaged_entry_or_another_build_of_the_macro_is_not_trusted() -> Outcome {
    let mut project = Project::new("damage", "const VALUE = 12345");
    assert!(!project.is_kept("VALUE == 12345"));

    let mut bytes = fs::read(project.entry())?;
    let last = bytes.windows(5).rposition(|it| it == b"12345").unwrap();
    bytes[last] = b'9';
    fs::write(project.entry(), bytes)?;
    assert!(!project.is_kept("VALUE == 12345"));

    project.write(&format!("more/{DLL_PREFIX}tolk_macros-0{DLL_SUFFIX}"), "");
    assert!(!project.is_kept("VALUE == 12345"));

    project.invocation = "const VALUE = 12346".into();
    assert!(!project.is_kept("VALUE == 12346"));
    Ok(())
}
