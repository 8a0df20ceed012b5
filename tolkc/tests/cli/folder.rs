//! A scratch project, and runs of `tolkc` inside it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::Value;

pub const TOLKC: &str = env!("CARGO_BIN_EXE_tolkc");

pub struct Folder(PathBuf);

pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Folder {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let count = COUNT.fetch_add(1, Ordering::Relaxed);
        let name = format!("cli-{}-{count}", std::process::id());
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        Folder(path.canonicalize().unwrap())
    }

    /// A folder with just `main.tolk`.
    pub fn with_main(contents: impl AsRef<[u8]>) -> Folder {
        let folder = Folder::new();
        folder.write("main.tolk", contents);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Folder {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn tolkc(&self, arguments: &[&str]) -> Run {
        self.run(Command::new(TOLKC).args(arguments))
    }

    pub fn run(&self, command: &mut Command) -> Run {
        let output = command.current_dir(&self.0).output().unwrap();
        Run {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}

impl Run {
    #[track_caller]
    pub fn artifact(&self) -> Value {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }

    #[track_caller]
    pub fn hash(&self) -> String {
        self.artifact()["codeHashHex"].as_str().unwrap().to_owned()
    }

    #[track_caller]
    pub fn assert_refused(&self, reason: &str) {
        assert_eq!(self.status, Some(1), "{}", self.stderr);
        assert!(
            self.stderr.contains(reason),
            "no `{reason}` in:\n{}",
            self.stderr
        );
    }
}

/// The Tolk files directly in a folder of `tests/`.
pub fn sources_in(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(folder);
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut sources: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|it| it == "tolk"))
        .collect();
    assert!(!sources.is_empty());
    sources.sort();
    sources
}
