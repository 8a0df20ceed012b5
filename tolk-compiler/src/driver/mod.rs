//! Runs a compilation: loads the project, runs the stages, and gathers the outcome.

mod analysis;
mod exports;
mod inputs;
mod stages;
mod thread;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use tycho_types::cell::Cell;

pub use inputs::inputs;

use crate::api::{Compiled, Input, Options};
use crate::diagnostic::{Diagnostics, Report, Reported};
use crate::hir::Rules;
use crate::interface::Artifact;
use crate::project::{self, Host, Unavailable};
use crate::source::Sources;

/// Compiles one contract.
///
/// # Errors
///
/// The report holds every error that was found. A fault in the compiler itself is one of them: this
/// function does not panic.
pub fn compile(input: &Input, options: &Options) -> Result<Compiled, Report> {
    let mut session = Session {
        options,
        files_read: BTreeSet::new(),
        embedded: FxHashMap::default(),
    };
    session.compile(input, options)
}

/// Compiles the source of frozen code. Release 0.1.0 read a few programs differently, so if its
/// artifact disagrees with the source as it is read today, the source is read as it was then.
///
/// # Errors
///
/// As for [`compile`]. A source that disagrees with the artifact is no error here.
#[doc(hidden)]
pub fn compile_for(
    artifact: &Artifact,
    input: &Input,
    options: &Options,
) -> Result<Compiled, Report> {
    let agrees = |compiled: &Compiled| artifact.agree(&compiled.interface).is_ok();
    let compiled = compile(input, options)?;
    if !artifact.is_ours() || agrees(&compiled) {
        return Ok(compiled);
    }
    let options = Options {
        rules: Rules::FirstRelease,
        ..options.clone()
    };
    Ok(compile(input, &options)
        .ok()
        .filter(agrees)
        .unwrap_or(compiled))
}

/// What a contract shares with those whose code it embeds.
struct Session<'a> {
    options: &'a Options,
    files_read: BTreeSet<PathBuf>,
    /// The outcome for each embedded contract; `None` while it is being compiled.
    embedded: FxHashMap<Input, Option<Result<Cell, Report>>>,
}

impl Session<'_> {
    fn compile(&mut self, input: &Input, options: &Options) -> Result<Compiled, Report> {
        let (mut sources, mut diagnostics) = (Sources::default(), Diagnostics::default());
        let products = self.run(input, options, &mut sources, &mut diagnostics);
        if sources.is_empty() {
            sources.add(input.path().display().to_string(), None, "".into());
        }
        let report = Report {
            diagnostics: diagnostics.into_vec(),
            sources,
            files_read: self.files_read.iter().cloned().collect(),
        };
        match products {
            Ok(products) => Ok(products.with(report)),
            Err(Reported) => Err(report),
        }
    }

    fn run(
        &mut self,
        input: &Input,
        options: &Options,
        sources: &mut Sources,
        diagnostics: &mut Diagnostics,
    ) -> Result<stages::Products, Reported> {
        let project = thread::isolated(0, diagnostics, |diagnostics| {
            project::load(input, options, self, sources, diagnostics)
        })?;
        let own_modules = project.modules.iter().filter(|module| !module.is_stdlib);
        let tokens = own_modules.map(|module| module.syntax.tokens).sum();
        let sources = &*sources;
        thread::isolated(tokens, diagnostics, move |diagnostics| {
            // Dropping a deep tree recurses too, so the project ends on this thread.
            let project = project;
            stages::run(&project, sources, options, diagnostics)
        })
    }
}

impl Host for Session<'_> {
    fn depend_on(&mut self, path: PathBuf) {
        self.files_read.insert(path);
    }

    fn read_code(&mut self, path: &Path) -> Result<Cell, String> {
        let artifact = Artifact::read(path)?;
        self.depend_on(path.to_owned());
        Ok(artifact.code)
    }

    fn code_of(&mut self, input: &Input) -> Result<Cell, Unavailable> {
        if let Some(known) = self.embedded.get(input) {
            return known
                .clone()
                .ok_or(Unavailable::Cycle)?
                .map_err(Unavailable::Failed);
        }
        self.embedded.insert(input.clone(), None);
        let options = Options {
            path_mappings: self.options.path_mappings.clone(),
            siblings: self.options.siblings.clone(),
            ..Options::default()
        };
        let compiled = self.compile(input, &options);
        let code = compiled.and_then(|compiled| compiled.code.ok_or(compiled.report));
        self.embedded.insert(input.clone(), Some(code.clone()));
        code.map_err(Unavailable::Failed)
    }
}
