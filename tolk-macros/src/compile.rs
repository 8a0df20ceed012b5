//! Compiles each contract of an invocation, and joins it with any frozen code.

use std::path::{Path, PathBuf};

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Error, LitStr, Result};
use tolk_compiler::interface::{Artifact, StackIds};
use tolk_compiler::{Compiled, Goal, Input, Options};

use crate::input::{Invocation, Request, Source};
use crate::plan::upper_camel_case;
use crate::report;

/// What stands for the file name of inline source.
const INLINE_FILE: &str = "<tolk!>";

/// The handle of inline source that has getters or code, and no `contract` directive.
pub(crate) const UNNAMED_CONTRACT: &str = "InlineContract";

/// The artifact that `#[code]` names, with its path and that of any `#[abi]`.
type Frozen = Option<(Artifact, Vec<PathBuf>)>;

/// A compiled contract.
pub(crate) struct Contract<'a> {
    pub request: &'a Request,
    pub compiled: Compiled,
    pub frozen: Frozen,
    /// The type ids of the code that getters will run.
    pub stack_ids: StackIds,
}

impl Contract<'_> {
    /// `None` for inline source that holds only types and constants.
    pub(crate) fn name(&self) -> Option<String> {
        let interface = self.compiled.interface();
        match (
            &self.request.source,
            &self.request.name,
            &interface.contract,
        ) {
            (Source::File(_), None, Some(directive)) | (Source::Inline(_), _, Some(directive)) => {
                Some(directive.name.clone())
            }
            (Source::Inline(_), ..) if self.code().is_none() && interface.getters.is_empty() => {
                None
            }
            _ => Some(given_name(self.request)),
        }
    }

    pub(crate) fn artifact(&self) -> Option<&Artifact> {
        self.frozen.as_ref().map(|(artifact, _)| artifact)
    }

    pub(crate) fn code(&self) -> Option<&tycho_types::cell::Cell> {
        self.artifact().map(|it| &it.code).or(self.compiled.code())
    }

    /// The files whose change must rebuild the user's crate.
    pub(crate) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let artifact = self.frozen.iter().flat_map(|(_, paths)| paths);
        self.compiled.report().files_read().iter().chain(artifact)
    }
}

/// Paths start from `folder`. The errors of all contracts are reported together.
pub(crate) fn compile<'a>(invocation: &'a Invocation, folder: &Path) -> Result<Vec<Contract<'a>>> {
    let requests = &invocation.contracts;
    let (options, frozen) = shared_options(invocation, folder)?;
    report::all(requests.iter().zip(frozen).map(|(request, frozen)| {
        let goal = if frozen.is_some() {
            Goal::Interface
        } else {
            Goal::CodeIfEntryPoint
        };
        let exports = request.exports.iter().map(|it| it.text.clone()).collect();
        let options = options.clone().goal(goal).exports(exports);
        let input = input(request, folder);
        let compiled = match &frozen {
            Some((artifact, _)) => tolk_compiler::compile_for(artifact, &input, &options),
            None => tolk_compiler::compile(&input, &options),
        };
        let compiled = compiled.map_err(|failure| report::diagnostics(request, &failure))?;
        report::refused_exports(request, compiled.interface())?;
        let stack_ids = match (&frozen, &request.code) {
            (Some((artifact, _)), Some(path)) => agree(artifact, &compiled, path)?,
            _ => StackIds::default(),
        };
        Ok(Contract {
            request,
            compiled,
            frozen,
            stack_ids,
        })
    }))
}

/// All that [`compile`] would read of the contracts, as bytes to compare. `None` if it would fail.
pub(crate) fn inputs(invocation: &Invocation, folder: &Path) -> Option<Vec<u8>> {
    let (options, _) = shared_options(invocation, folder).ok()?;
    let of_request = |request| tolk_compiler::inputs(&input(request, folder), &options);
    let inputs: Option<Vec<_>> = invocation.contracts.iter().map(of_request).collect();
    Some(inputs?.join(&b'\n'))
}

/// The options that every contract is compiled with, and each one's frozen code.
fn shared_options(invocation: &Invocation, folder: &Path) -> Result<(Options, Vec<Frozen>)> {
    let requests = &invocation.contracts;
    let frozen = report::all(requests.iter().map(|it| frozen_code(it, folder)))?;
    let mut options = mappings(invocation, folder)?.serializer_code();
    for (request, frozen) in requests.iter().zip(&frozen) {
        let code = frozen.as_ref().map(|(artifact, _)| artifact.code.clone());
        options = options.sibling(given_name(request), input(request, folder), code);
    }
    Ok((options, frozen))
}

/// The name that the invocation itself shows.
fn given_name(request: &Request) -> String {
    match (&request.name, &request.source) {
        (Some(name), _) => name.unraw().to_string(),
        (None, Source::Inline(_)) => UNNAMED_CONTRACT.to_owned(),
        (None, Source::File(path)) => {
            let path = PathBuf::from(path.value());
            upper_camel_case(&path.file_prefix().unwrap_or_default().to_string_lossy())
        }
    }
}

fn input(request: &Request, folder: &Path) -> Input {
    match &request.source {
        Source::File(path) => Input::file(as_rustc_shows(folder.join(path.value()))),
        Source::Inline(inline) => Input::inline(folder.join(INLINE_FILE), inline.text.as_str()),
    }
}

/// Relative to the working folder where it lies below that, like the paths in rustc's own errors.
fn as_rustc_shows(path: PathBuf) -> PathBuf {
    let working_folder = std::env::current_dir().ok();
    let relative = working_folder.and_then(|it| Some(path.strip_prefix(it).ok()?.to_owned()));
    relative.unwrap_or(path)
}

fn mappings(invocation: &Invocation, folder: &Path) -> Result<Options> {
    let mut options = Options::new();
    for (alias, path) in &invocation.mappings {
        let target = folder.join(path.value());
        if !target.is_dir() {
            let message = format!("there is no folder `{}`", path.value());
            return Err(with_path_hint(path.span(), &message));
        }
        options = options.path_mapping(alias.value(), target);
    }
    Ok(options)
}

fn frozen_code(request: &Request, folder: &Path) -> Result<Frozen> {
    let Some(code) = &request.code else {
        return Ok(None);
    };
    let mut artifact = read(code, folder, Artifact::read)?;
    if let Some(abi) = &request.abi {
        read(abi, folder, |file| artifact.read_abi(file))?;
    }
    let files = request.code.iter().chain(&request.abi);
    Ok(Some((
        artifact,
        files.map(|it| folder.join(it.value())).collect(),
    )))
}

fn read<T>(
    path: &LitStr,
    folder: &Path,
    reader: impl FnOnce(&Path) -> std::result::Result<T, String>,
) -> Result<T> {
    let file = folder.join(path.value());
    reader(&file).map_err(|reason| {
        let message = format!("cannot read `{}`: {reason}", path.value());
        match file.exists() {
            true => Error::new(path.span(), message),
            false => with_path_hint(path.span(), &message),
        }
    })
}

fn with_path_hint(span: Span, message: &str) -> Error {
    Error::new(span, format!("{message}\n{}", report::PATH_HINT))
}

fn agree(artifact: &Artifact, compiled: &Compiled, path: &LitStr) -> Result<StackIds> {
    artifact.agree(compiled.interface()).map_err(|faults| {
        let message = format!(
            "the source no longer agrees with the code in `{}`\n- {}\n\
             help: restore the source that was deployed, or deploy again and freeze the new artifact",
            path.value(),
            faults.join("\n- "),
        );
        Error::new(path.span(), message)
    })
}
