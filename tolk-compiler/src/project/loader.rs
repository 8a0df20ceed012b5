//! Walks the imports, reading and parsing each module once.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::generated::Contracts;
use super::helper::SUFFIX;
use super::host::Host;
use super::import::{self, Finder, Target, Written};
use super::manifest::{self, Manifest};
use super::module::{Module, Project};
use crate::api::{Input, InputKind, Options};
use crate::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::limits;
use crate::source::{FileId, Sources, Span, decode, disk};
use crate::syntax::{self, ast};

struct Loader<'a> {
    options: &'a Options,
    host: &'a mut dyn Host,
    /// The identity of the entry file, or the path that inline text stands for.
    entry: PathBuf,
    mappings: Vec<(String, PathBuf)>,
    /// Empty until an import needs it, and if there is none.
    manifest: Manifest,
    has_sought_manifest: bool,
    sources: &'a mut Sources,
    diagnostics: &'a mut Diagnostics,
    modules: Vec<Module>,
    loaded: FxHashMap<Target, FileId>,
    bytes: usize,
}

/// Fails if a file cannot be had, or has a syntax error.
pub(crate) fn load(
    input: &Input,
    options: &Options,
    host: &mut dyn Host,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Result<Project, Reported> {
    let mut loader = Loader {
        options,
        host,
        entry: disk::identity(input.path()),
        mappings: Vec::new(),
        manifest: Manifest::default(),
        has_sought_manifest: false,
        sources,
        diagnostics,
        modules: Vec::new(),
        loaded: FxHashMap::default(),
        bytes: 0,
    };
    loader.read_entry(input)?;
    let mappings = import::mappings(&options.path_mappings);
    loader.mappings = mappings.map_err(|error| loader.diagnostics.push(error))?;
    loader.load_common();
    loader.parse(FileId::ENTRY, None);
    loader.follow_imports();
    loader.diagnostics.stop_on_errors()?;
    let modules = loader.modules;
    Ok(Project { modules })
}

impl Loader<'_> {
    /// Registers [`FileId::ENTRY`], even if it cannot be read: every error needs a place.
    fn read_entry(&mut self, input: &Input) -> Result<(), Reported> {
        let name = input.path().display().to_string();
        let outcome = match &input.0 {
            InputKind::File(_) => {
                let path = self.entry.clone();
                self.loaded
                    .insert(Target::File(path.clone()), FileId::ENTRY);
                self.read(name.clone(), path)
            }
            InputKind::Inline { text, .. } if text.len() > limits::FILE_BYTES => {
                Err(disk::too_large())
            }
            InputKind::Inline { text, .. } => {
                self.bytes = text.len();
                Ok(self.sources.add(name.clone(), None, text.clone().into()))
            }
        };
        outcome.map(drop).map_err(|why| {
            let message = format!("cannot read `{name}`: {why}");
            self.sources.add(name, None, "".into());
            self.diagnostics.error(Span::ENTRY, message)
        })
    }

    /// The error completes "cannot read `file`: …".
    fn read(&mut self, name: String, path: PathBuf) -> Result<FileId, String> {
        let bytes = disk::read(&path)?;
        self.host.depend_on(path.clone());
        if self.bytes + bytes.len() > limits::PROJECT_BYTES {
            let limit = limits::PROJECT_BYTES >> 20;
            return Err(format!(
                "the contract's files pass the limit of {limit} MiB in all"
            ));
        }
        self.bytes += bytes.len();
        let decoded = decode(bytes)?;
        let file = self.sources.add(name, Some(path), decoded.text.into());
        if decoded.is_lossy {
            self.refuse_lost_bytes(file);
        }
        Ok(file)
    }

    /// A legacy code page is harmless in comments. Anywhere else, reading it would be a guess.
    fn refuse_lost_bytes(&mut self, file: FileId) {
        let text = self.sources.file(file).text();
        let lost = char::REPLACEMENT_CHARACTER;
        let in_code = syntax::first_token_with(lost, file, text);
        let first = text.find(lost).unwrap_or(0);
        let message = "this text is not UTF-8";
        let diagnostic = match in_code {
            Some(span) => Diagnostic::error(span, message),
            None => Diagnostic::warning(Span::new(file, first..first + lost.len_utf8()), message),
        };
        let help = "the file is in a legacy code page, such as Windows-1251; save it as UTF-8";
        self.diagnostics.push(diagnostic.help(help));
    }

    /// `common` always gets the same file ids, so one parse serves the whole process.
    fn load_common(&mut self) {
        static PARSED: [OnceLock<Arc<ast::File>>; tolk_stdlib::COMMON.len()] =
            [const { OnceLock::new() }; tolk_stdlib::COMMON.len()];
        for (common, parsed) in tolk_stdlib::COMMON.iter().zip(&PARSED) {
            let name = format!("@stdlib/{}.tolk", common.name);
            let file = self.sources.add(name, None, Cow::Borrowed(common.source));
            let parse = || Arc::new(syntax::parse(file, common.source, self.diagnostics));
            self.loaded.entry(Target::Common).or_insert(file);
            self.modules.push(Module {
                file,
                syntax: parsed.get_or_init(parse).clone(),
                imports: Vec::new(),
                is_stdlib: true,
                is_generated: false,
            });
        }
    }

    fn parse(&mut self, file: FileId, target: Option<&Target>) {
        let syntax = syntax::parse(file, self.sources.file(file).text(), self.diagnostics);
        self.modules.push(Module {
            file,
            syntax: Arc::new(syntax),
            imports: Vec::new(),
            is_stdlib: matches!(target, Some(Target::Library(..))),
            is_generated: matches!(target, Some(Target::Generated(_))),
        });
    }

    /// Depth first from the last module, and without recursion: a chain of imports may be long.
    fn follow_imports(&mut self) {
        let mut pending = vec![(self.modules.len() - 1, 0)];
        while let Some((module, next)) = pending.pop().filter(|_| !self.diagnostics.is_full()) {
            let Module { file, syntax, .. } = &self.modules[module];
            let Some(import) = syntax.imports.get(next).cloned() else {
                continue;
            };
            pending.push((module, next + 1));
            let importer = self.sources.file(*file).path().unwrap_or(&self.entry);
            let folder = importer.parent().unwrap_or(importer).to_owned();
            let known = self.modules.len();
            match self.import(&import, &folder) {
                Ok(file) => self.modules[module].imports.push(file),
                Err(error) => drop(self.diagnostics.push(error)),
            }
            if self.modules.len() > known {
                pending.push((known, 0));
            }
        }
    }

    fn import(&mut self, import: &ast::Import, folder: &Path) -> Result<FileId, Diagnostic> {
        let path = Written::new(&import.path)?;
        let library = path.library();
        if library.is_none() {
            self.load_manifest()?;
        }
        let contracts = Contracts {
            manifest: &self.manifest,
            siblings: &self.options.siblings,
            entry: &self.entry,
        };
        let mappings = &self.mappings;
        let finder = Finder {
            mappings,
            contracts,
        };
        let target = library.unwrap_or_else(|| finder.find(&path, folder))?;
        if let Some(&file) = self.loaded.get(&target) {
            return Ok(file);
        }
        let span = import.path.span;
        let file = match &target {
            Target::Common => unreachable!("`common` is loaded before any import"),
            Target::Library(name, source) => self.sources.add(name.clone(), None, (*source).into()),
            Target::Generated(helper) => {
                let text = contracts.generate(helper, span, self.host)?;
                let name = format!("@gen/{}{SUFFIX}", helper.contract);
                self.sources.add(name, None, text.into())
            }
            Target::File(path) => (self.read(disk::shown(path), path.clone()))
                .map_err(|why| unreadable(path, &why, span))?,
        };
        self.parse(file, Some(&target));
        self.loaded.insert(target, file);
        Ok(file)
    }

    /// Reads the nearest `Acton.toml` above the entry, once.
    fn load_manifest(&mut self) -> Result<(), Diagnostic> {
        if std::mem::replace(&mut self.has_sought_manifest, true) {
            return Ok(());
        }
        let mut folders = self.entry.ancestors().skip(1);
        let Some(root) = folders.find(|folder| folder.join(manifest::FILE_NAME).is_file()) else {
            return Ok(());
        };
        let path = root.join(manifest::FILE_NAME);
        let bytes = disk::read(&path).map_err(|why| unreadable(&path, &why, Span::ENTRY))?;
        self.host.depend_on(path.clone());
        let decoded = decode(bytes).map_err(|why| unreadable(&path, why, Span::ENTRY))?;
        self.manifest = manifest::parse(&decoded.text, root).map_err(|(range, message)| {
            let name = disk::shown(&path);
            let file = self
                .sources
                .add(name, Some(path), decoded.text.clone().into());
            Diagnostic::error(Span::new(file, range), message)
        })?;
        Ok(())
    }
}

fn unreadable(path: &Path, why: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(span, format!("cannot read `{}`: {why}", disk::shown(path)));
    match path.file_stem().and_then(|stem| stem.to_str()) {
        Some(stem) if !path.exists() => {
            error.suggest(stem, disk::neighbours(path).iter().map(String::as_str))
        }
        _ => error,
    }
}
