//! The command line of the compiler.

mod arguments;
mod json;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::{env, fs};

use arguments::{Command, Job};
use tolk_compiler::{Compiled, LANGUAGE_VERSION, Report};

const REFUSED: u8 = 1;
const MISUSED: u8 = 2;

fn main() -> ExitCode {
    let outcome = match arguments::parse() {
        Ok(Command::Compile(job)) => run(&job),
        Ok(Command::Help) => print(arguments::HELP),
        Ok(Command::Version) => print(&format!(
            "tolkc {} (Tolk {LANGUAGE_VERSION})\n",
            env!("CARGO_PKG_VERSION")
        )),
        Err(error) => Err(format!("{error}\nTry `tolkc --help`.")),
    };
    outcome.unwrap_or_else(|message| {
        complain(&format!("tolkc: error: {message}"));
        ExitCode::from(MISUSED)
    })
}

fn run(job: &Job) -> Result<ExitCode, String> {
    match tolk_compiler::compile(&job.input, &job.options) {
        Ok(compiled) => {
            show(compiled.report(), job);
            deliver(&compiled, job)
        }
        Err(report) => {
            show(&report, job);
            Ok(ExitCode::from(REFUSED))
        }
    }
}

fn show(report: &Report, job: &Job) {
    if job.json_errors {
        return complain(&json::report(report).to_string());
    }
    let color = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none();
    for diagnostic in report.diagnostics() {
        complain(&report.render(diagnostic, color));
    }
}

/// A listing goes to standard output. So does the artifact, if it has nowhere else to go.
fn deliver(compiled: &Compiled, job: &Job) -> Result<ExitCode, String> {
    if let Some(path) = &job.output {
        let written = fs::write(path, compiled.artifact_json());
        written.map_err(|error| format!("cannot write `{}`: {error}", path.display()))?;
    }
    match compiled.listing() {
        Some(listing) => print(listing),
        None if job.check_only || job.output.is_some() => Ok(ExitCode::SUCCESS),
        None => print(&compiled.artifact_json()),
    }
}

fn print(text: &str) -> Result<ExitCode, String> {
    match io::stdout().write_all(text.as_bytes()) {
        // The reader, such as `head`, has seen enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}

fn complain(text: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "{text}");
}
