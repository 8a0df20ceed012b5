//! The two compilers, behind one kind of result.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tolk_compiler::{Input, Options};
use tycho_types::boc::Boc;
use tycho_types::cell::Cell;

pub(super) struct Build {
    pub(super) code: Cell,
    /// The JSON text with the ABI in it. Empty if that was not asked for.
    pub(super) artifact: String,
}

/// What to make of a source.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Code,
    CodeAndAbi,
    UnoptimizedCode,
}

/// Our compiler.
pub enum Ours {
    /// The one that this program was built with.
    Linked,
    /// Any build of `tolkc`.
    Command(PathBuf),
}

impl Ours {
    pub(super) fn build(&self, source: &str, goal: Goal) -> Result<Build, String> {
        let Ours::Command(tolkc) = self else {
            let options = match goal {
                Goal::UnoptimizedCode => Options::new().unoptimized(),
                _ => Options::new(),
            };
            let compiled =
                tolk_compiler::compile(&Input::inline("generated.tolk", source), &options);
            let compiled = compiled.map_err(|report| report.to_string())?;
            let artifact = (goal == Goal::CodeAndAbi).then(|| compiled.artifact_json());
            return Ok(Build {
                code: compiled.code().expect("there is an entry point").clone(),
                artifact: artifact.unwrap_or_default(),
            });
        };
        let file = std::env::temp_dir().join(format!("tolk-generated-{}.tolk", std::process::id()));
        std::fs::write(&file, source).unwrap();
        let flags = (goal == Goal::UnoptimizedCode).then_some("--unoptimized");
        let output = Command::new(tolkc).arg(&file).args(flags).output();
        std::fs::remove_file(&file).unwrap();
        let output = output.unwrap_or_else(|error| panic!("{}: {error}", tolkc.display()));
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        let artifact = String::from_utf8(output.stdout).unwrap();
        let code = code_in(&serde_json::from_str(&artifact).unwrap());
        Ok(Build { code, artifact })
    }
}

fn code_in(artifact: &Value) -> Cell {
    Boc::decode_base64(artifact["codeBoc64"].as_str().unwrap()).unwrap()
}

/// The official compiler, in a Node process that answers one line of JSON with another.
pub struct Official {
    server: Child,
    replies: BufReader<ChildStdout>,
}

pub(super) struct OfficialBuild {
    pub(super) code: Cell,
    /// The first thing in which our ABI differs from the official one.
    pub(super) abi_difference: Option<String>,
}

/// Why a compiler refuses a source.
pub(super) struct Refusal {
    pub(super) message: String,
    pub(super) line: Option<usize>,
}

impl Official {
    /// Starts `ref serve`.
    pub fn start() -> Official {
        let harness = Path::new(env!("CARGO_MANIFEST_DIR")).join("reference/ref");
        let mut command = Command::new(harness);
        command
            .arg("serve")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut server = command.spawn().expect("the harness starts");
        let replies = BufReader::new(server.stdout.take().unwrap());
        Official { server, replies }
    }

    /// ABIs are compared if our `artifact` is not empty.
    pub(super) fn build(&mut self, source: &str, artifact: &str) -> Result<OfficialBuild, Refusal> {
        let request = json!({ "source": source, "artifact": artifact }).to_string() + "\n";
        let requests = self.server.stdin.as_mut().unwrap();
        requests.write_all(request.as_bytes()).unwrap();
        let mut line = String::new();
        self.replies.read_line(&mut line).unwrap();
        let reply: Value = serde_json::from_str(&line).expect("the harness answers");
        match reply["message"].as_str() {
            Some(message) => Err(Refusal {
                message: message.into(),
                line: reply["line"].as_u64().map(|line| line as usize),
            }),
            None => Ok(OfficialBuild {
                code: code_in(&reply),
                abi_difference: reply["abiDifference"].as_str().map(String::from),
            }),
        }
    }
}

impl Drop for Official {
    fn drop(&mut self) {
        // Waiting closes its input, at which it ends.
        let _ = self.server.wait();
    }
}
