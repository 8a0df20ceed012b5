//! Tests of the compiler as its users meet it: files, projects, limits and the command line.

mod abi;
mod acton;
mod agreement;
mod command_line;
mod diagnostics;
mod files;
mod folder;
#[cfg(unix)]
mod limits;
mod mutants;
mod recovery;
mod tolerated;
mod type_ids;
