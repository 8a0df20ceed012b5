//! Writes down all that a compilation would read, without compiling.
//!
//! It runs the real loader, so it needs no second idea of how an import is found: a new file that
//! hides another, a changed `Acton.toml` and a moved link all show in what the loader ends up with.

use std::io::Write;
use std::path::{Path, PathBuf};

use tycho_types::cell::Cell;

use super::thread;
use crate::api::{Input, Options};
use crate::diagnostic::Diagnostics;
use crate::interface::Artifact;
use crate::project::{self, Host, Unavailable};
use crate::source::{Sources, disk};

/// Bytes that are equal for two compilations of `input` with `options` only if this compiler gives
/// both the same outcome. `None` if the project does not load.
pub fn inputs(input: &Input, options: &Options) -> Option<Vec<u8>> {
    let mut recorder = Recorder {
        options,
        record: Vec::new(),
        seen: vec![input.clone()],
        is_complete: true,
    };
    recorder.load(input);
    recorder.is_complete.then_some(recorder.record)
}

struct Recorder<'a> {
    options: &'a Options,
    record: Vec<u8>,
    /// The contracts that are in the record, or on their way there.
    seen: Vec<Input>,
    is_complete: bool,
}

impl Recorder<'_> {
    fn load(&mut self, input: &Input) {
        let (options, mut sources) = (self.options, Sources::default());
        let loaded = thread::isolated(0, &mut Diagnostics::default(), |diagnostics| {
            project::load(input, options, self, &mut sources, diagnostics)
        });
        let Ok(project) = loaded else {
            self.is_complete = false;
            return;
        };
        for module in &project.modules {
            let file = sources.file(module.file);
            self.add(format!("{:?}", (file.name(), file.path(), &module.imports)).as_bytes());
            // The standard library is part of the compiler.
            self.add(if module.is_stdlib {
                &[]
            } else {
                file.text().as_bytes()
            });
        }
        let tokens = project
            .modules
            .iter()
            .map(|module| module.syntax.tokens)
            .sum();
        // Dropping a deep tree recurses.
        _ = thread::isolated(tokens, &mut Diagnostics::default(), move |_| {
            drop(project);
            Ok(())
        });
    }

    /// Its length keeps a piece apart from the next.
    fn add(&mut self, piece: &[u8]) {
        _ = write!(self.record, "{}:", piece.len());
        self.record.extend_from_slice(piece);
    }
}

impl Host for Recorder<'_> {
    fn depend_on(&mut self, path: PathBuf) {
        self.add(path.as_os_str().as_encoded_bytes());
        match disk::read(&path) {
            Ok(bytes) => self.add(&bytes),
            Err(_) => self.is_complete = false,
        }
    }

    fn read_code(&mut self, path: &Path) -> Result<Cell, String> {
        self.depend_on(path.to_owned());
        Ok(Artifact::read(path)?.code)
    }

    /// The other contract's inputs stand for its code.
    fn code_of(&mut self, input: &Input) -> Result<Cell, Unavailable> {
        self.add(format!("{input:?}").as_bytes());
        if !self.seen.contains(input) {
            self.seen.push(input.clone());
            self.load(input);
        }
        Ok(Cell::default())
    }
}
