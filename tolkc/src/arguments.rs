//! Reads the command line.

use std::path::PathBuf;

use lexopt::prelude::*;
use tolk_compiler::{Input, Listing, Options};

pub const HELP: &str = "\
Compiles a Tolk contract to TVM bytecode and ABI.

Usage: tolkc FILE [OPTIONS]

Options:
  -o, --output FILE              Write the artifact there, not to standard output
      --path-mapping @ALIAS=DIR  Make `import \"@ALIAS/file\"` read from DIR; may be repeated
      --allow-no-entrypoint      Accept a file with neither `onInternalMessage` nor `main`
      --emit asm|ir              Print the instructions, or the optimized IR
      --check-only               Report errors and warnings, and write nothing
      --json-errors              Report errors and warnings as one line of JSON
  -h, --help                     Print this
  -V, --version                  Print the version

Exit status: 0 on success, 1 if the contract is refused, 2 for any other failure.
";

pub enum Command {
    Compile(Job),
    Help,
    Version,
}

pub struct Job {
    pub input: Input,
    pub options: Options,
    pub output: Option<PathBuf>,
    pub check_only: bool,
    pub json_errors: bool,
}

pub fn parse() -> Result<Command, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let mut options = Options::new();
    let (mut file, mut output) = (None::<PathBuf>, None::<PathBuf>);
    let (mut check_only, mut json_errors, mut emits) = (false, false, false);
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Command::Help),
            Short('V') | Long("version") => return Ok(Command::Version),
            Short('o') | Long("output") => output = Some(parser.value()?.into()),
            Long("path-mapping") => {
                let mapping = parser.value()?.string()?;
                let (alias, folder) = mapping.split_once('=').unwrap_or((&mapping, ""));
                options = options.path_mapping(alias, folder);
            }
            Long("allow-no-entrypoint") => options = options.allow_no_entrypoint(true),
            Long("emit") => {
                options = options.listing(parser.value()?.parse_with(listing)?);
                emits = true;
            }
            // For tests of the optimizer, so the help does not list it.
            Long("unoptimized") => options = options.unoptimized(),
            Long("check-only") => check_only = true,
            Long("json-errors") => json_errors = true,
            Value(path) if file.is_none() => file = Some(path.into()),
            Value(_) => return Err("give one file: it imports the others".into()),
            _ => return Err(argument.unexpected()),
        }
    }
    let file = file.ok_or("no file is given")?;
    if output
        .as_ref()
        .is_some_and(|path| path.extension() == Some("tolk".as_ref()))
    {
        return Err("the output is JSON, and must not replace a `.tolk` file".into());
    }
    if check_only && emits {
        return Err("`--check-only` prints nothing, so it cannot go with `--emit`".into());
    }
    Ok(Command::Compile(Job {
        input: Input::file(file),
        options,
        output: output.filter(|_| !check_only),
        check_only,
        json_errors,
    }))
}

fn listing(name: &str) -> Result<Listing, &'static str> {
    match name {
        "asm" => Ok(Listing::Asm),
        "ir" => Ok(Listing::Ir),
        _ => Err("`--emit` takes `asm` or `ir`"),
    }
}
