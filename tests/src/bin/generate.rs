//! Compares our build of random programs with another build. `tests/grammar/README.md` has the guide.

use std::path::PathBuf;
use std::process::ExitCode;

use lexopt::prelude::*;
use tolk_tests::generator::Program;
use tolk_tests::oracle::{Finding, Official, Ours, Pair, Run};

const USAGE: &str =
    "usage: generate [--official] [--never-dearer] [--seed N] [--count N] [--shrink]
                [--out FOLDER] [--compiler TOLKC] [--print]";

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("{error}\n{USAGE}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode, lexopt::Error> {
    let mut pair = Pair {
        ours: Ours::Linked,
        official: None,
        never_dearer: false,
    };
    let (mut first, mut count) = (0_u64, 160_u64);
    let (mut shrinks, mut prints) = (false, false);
    let mut folder = std::env::temp_dir().join("tolk-generated");
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("official") => pair.official = Some(Official::start()),
            Long("never-dearer") => pair.never_dearer = true,
            Long("compiler") => pair.ours = Ours::Command(parser.value()?.into()),
            Long("seed") => first = parser.value()?.parse()?,
            Long("count") => count = parser.value()?.parse()?,
            Long("out") => folder = PathBuf::from(parser.value()?),
            Long("shrink") => shrinks = true,
            Long("print") => prints = true,
            _ => return Err(argument.unexpected()),
        }
    }
    if prints {
        print!("{}", Program::new(first).tree.source());
        return Ok(ExitCode::SUCCESS);
    }
    let report = &mut |finding| match finding {
        Finding::Skipped { seed, reason } => println!("SKIP seed {seed}: {reason}"),
        Finding::Failed { seeds, fault, file } => {
            let seeds: Vec<_> = seeds.iter().map(u64::to_string).collect();
            let path = folder.join(format!("seed-{}.tolk", seeds.join("+")));
            std::fs::create_dir_all(&folder).unwrap();
            std::fs::write(&path, file).unwrap();
            println!("FAIL {}: {fault}", path.display());
        }
    };
    let mut run = Run {
        pair,
        shrinks,
        report,
    };
    let tally = run.seeds(first..first.saturating_add(count));
    println!("{tally}");
    Ok(ExitCode::from(u8::from(
        tally.failed > 0 || tally.agreed == 0,
    )))
}
