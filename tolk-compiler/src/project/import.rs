//! Decides what the path in an `import` names.

use std::path::{Path, PathBuf};

use super::generated::Contracts;
use super::helper::{Helper, SUFFIX};
use crate::diagnostic::Diagnostic;
use crate::source::{Span, disk};
use crate::syntax::ast::StrLit;

const STDLIB: &str = "@stdlib";
const EXTENSIONS: &str = "@tolk-rs";
const GENERATED: &str = "@gen";

/// A module, such that two imports of it compare equal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Target {
    /// `@stdlib/common`, which is always loaded.
    Common,
    /// Its name as imported, and its source.
    Library(String, &'static str),
    Generated(Helper),
    File(PathBuf),
}

/// Checks the mappings that the caller gave, and gives each alias its `@`.
pub(super) fn mappings(given: &[(String, PathBuf)]) -> Result<Vec<(String, PathBuf)>, Diagnostic> {
    let mut mappings: Vec<(String, PathBuf)> = Vec::new();
    for (alias, folder) in given {
        let alias = format!("@{}", alias.strip_prefix('@').unwrap_or(alias));
        let fault = if alias == "@" || alias.contains(['/', '\\']) {
            "an alias is one word, such as `@contracts`"
        } else if alias == STDLIB || alias == EXTENSIONS {
            "that alias belongs to the standard library"
        } else if folder.as_os_str().is_empty() {
            "it names no folder"
        } else if mappings.iter().any(|(earlier, _)| *earlier == alias) {
            "it is given twice"
        } else {
            mappings.push((alias, folder.clone()));
            continue;
        };
        let message = format!("invalid path mapping `{alias}`: {fault}");
        return Err(Diagnostic::error(Span::ENTRY, message));
    }
    Ok(mappings)
}

/// The path in an `import`, with `/` between its parts and without its extension.
pub(super) struct Written {
    stem: String,
    span: Span,
}

impl Written {
    pub(super) fn new(path: &StrLit) -> Result<Written, Diagnostic> {
        // A project must build on every system, whichever one it was written on.
        let written = path.value.replace('\\', "/");
        let stem = written.strip_suffix(".tolk").unwrap_or(&written);
        if stem.is_empty()
            || stem.ends_with('/')
            || stem.ends_with("/.")
            || (stem.starts_with('@') && !stem.contains('/'))
        {
            let error = Diagnostic::error(path.span, "an import names a file, not a folder");
            return Err(error.help("add the file's name: `import \"folder/file\"`"));
        }
        let (stem, span) = (stem.to_owned(), path.span);
        Ok(Written { stem, span })
    }

    /// The module of the standard library, if the path leads there. That needs no manifest.
    pub(super) fn library(&self) -> Option<Result<Target, Diagnostic>> {
        let (alias, name) = self.aliased()?;
        matches!(alias, STDLIB | EXTENSIONS).then(|| library(alias, &normalized(name), self.span))
    }

    fn aliased(&self) -> Option<(&str, &str)> {
        self.stem
            .split_once('/')
            .filter(|(first, _)| first.starts_with('@'))
    }
}

/// Finds the files and generated modules of one project.
pub(super) struct Finder<'a> {
    /// The caller's own, which come before the manifest's.
    pub mappings: &'a [(String, PathBuf)],
    pub contracts: Contracts<'a>,
}

impl Finder<'_> {
    /// `folder` is that of the importing file.
    pub(super) fn find(&self, path: &Written, folder: &Path) -> Result<Target, Diagnostic> {
        if let Some((alias, rest)) = path.aliased() {
            return self.find_mapped(alias, rest, path.span);
        }
        let file = disk::identity(&folder.join(format!("{}.tolk", path.stem)));
        let helper = self.contracts.helper_at(&file);
        Ok(helper.map_or(Target::File(file), Target::Generated))
    }

    /// A file under the caller's own mapping comes first, then a generated module, then a file
    /// under the manifest's mapping.
    fn find_mapped(&self, alias: &str, stem: &str, span: Span) -> Result<Target, Diagnostic> {
        let name = format!("{}.tolk", stem.trim_start_matches('/'));
        let file = self
            .mapped(alias)
            .map(|folder| disk::identity(&folder.join(&name)));
        let is_explicit = self.mappings.iter().any(|(given, _)| given == alias);
        if let Some(file) = file.as_ref().filter(|file| is_explicit && file.exists()) {
            return Ok(Target::File(file.clone()));
        }
        let contract = name.strip_suffix(SUFFIX).filter(|_| alias == GENERATED);
        let declared = file
            .as_deref()
            .and_then(|file| self.contracts.helper_at(file));
        let helper = declared.or_else(|| self.contracts.helper_named(contract?));
        let target = helper.map(Target::Generated).or(file.map(Target::File));
        target.ok_or_else(|| self.unmapped(alias, contract, span))
    }

    fn all_mappings(&self) -> impl Iterator<Item = &(String, PathBuf)> {
        self.mappings
            .iter()
            .chain(&self.contracts.manifest.mappings)
    }

    fn mapped(&self, alias: &str) -> Option<&Path> {
        match self.all_mappings().find(|(known, _)| known == alias) {
            Some((_, folder)) => Some(folder),
            None if alias == GENERATED => self.contracts.manifest.generated_folder.as_deref(),
            None => None,
        }
    }

    /// `contract` is the name in `@gen/NAME.code`.
    fn unmapped(&self, alias: &str, contract: Option<&str>, span: Span) -> Diagnostic {
        if let Some(name) = contract {
            return Diagnostic::error(span, format!("there is no contract `{name}` to embed"))
                .help("list it in `Acton.toml`, or in the same `tolk!`")
                .suggest(name, self.contracts.known_contracts());
        }
        let known = self.all_mappings().map(|(known, _)| known.as_str());
        Diagnostic::error(span, format!("no path mapping is given for `{alias}`"))
            .help(format!(
                "add `--path-mapping {alias}=FOLDER` to `tolkc`, `#![path_mapping(\"{alias}\" = \
                 \"FOLDER\")]` to `tolk!`, or a line to `[import-mappings]` in `Acton.toml`"
            ))
            .suggest(alias, known.chain([STDLIB, EXTENSIONS]))
    }
}

/// A path without its empty and `.` segments, and without those that a `..` takes back.
fn normalized(path: &str) -> String {
    let mut segments = Vec::new();
    for segment in path.split('/') {
        match segment {
            "" | "." => {}
            ".." if segments.last().is_some_and(|last| *last != "..") => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    segments.join("/")
}

fn library(alias: &str, name: &str, span: Span) -> Result<Target, Diagnostic> {
    if alias == STDLIB && name == "common" {
        return Ok(Target::Common);
    }
    let files = match alias {
        STDLIB => tolk_stdlib::MODULES,
        _ => tolk_stdlib::EXTENSIONS,
    };
    if let Some(file) = files.iter().find(|file| file.name == name) {
        return Ok(Target::Library(format!("{alias}/{name}.tolk"), file.source));
    }
    let names: Vec<&str> = files.iter().map(|file| file.name).collect();
    Err(
        Diagnostic::error(span, format!("`{alias}` has no module `{name}`"))
            .help(format!("its modules are {}", names.join(", ")))
            .suggest(name, names),
    )
}
