//! The `@gen/Name.code` modules, through which one contract gets the code of another.

use std::path::Path;

use super::helper::{Helper, SUFFIX};
use super::host::{Host, Unavailable};
use super::manifest::Manifest;
use crate::api::{Input, InputKind, Sibling};
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::{Span, disk};

/// The errors of an embedded contract that are quoted at the import.
const QUOTED_ERRORS: usize = 5;

/// The contracts whose code can be embedded: the manifest's, and those that the caller names.
#[derive(Clone, Copy)]
pub(super) struct Contracts<'a> {
    pub manifest: &'a Manifest,
    pub siblings: &'a [Sibling],
    /// The identity of the file that is being compiled.
    pub entry: &'a Path,
}

impl Contracts<'_> {
    /// The helper that `path` stands for, whether or not Acton has left a file there. The entry's
    /// own `depends` comes first.
    pub(super) fn helper_at(&self, path: &Path) -> Option<Helper> {
        let manifest = self.manifest;
        let name = path.file_name()?.to_str()?.strip_suffix(SUFFIX);
        let folder = manifest.generated_folder.as_deref();
        let usual = name.filter(|_| folder.map(disk::identity).as_deref() == path.parent());
        let mut declared = Vec::new();
        for contract in &manifest.contracts {
            let found = contract
                .depends
                .iter()
                .find(|(helper, custom)| match custom {
                    Some(custom) => disk::identity(custom) == path,
                    None => usual == Some(&helper.contract),
                });
            declared.extend(found.map(|(helper, _)| (contract, helper)));
        }
        let own = (declared.iter()).find(|(owner, _)| disk::identity(&owner.source) == self.entry);
        match own.or(declared.first()) {
            Some((_, helper)) => Some((*helper).clone()),
            None => self.helper_named(usual?),
        }
    }

    /// The usual helper of a contract that the caller or the manifest knows.
    pub(super) fn helper_named(&self, name: &str) -> Option<Helper> {
        let is_known = self.known_contracts().any(|known| known == name);
        is_known.then(|| Helper::embedding(name))
    }

    pub(super) fn known_contracts(&self) -> impl Iterator<Item = &str> {
        let listed = self.manifest.contracts.iter();
        let siblings = self.siblings.iter().map(|sibling| &*sibling.name);
        siblings.chain(listed.map(|contract| &*contract.name))
    }

    /// The text of a helper's module. Errors point at `import`.
    pub(super) fn generate(
        &self,
        helper: &Helper,
        import: Span,
        host: &mut dyn Host,
    ) -> Result<String, Diagnostic> {
        let name = &helper.contract;
        let refusal = |why: &str| {
            Diagnostic::error(import, format!("cannot embed the code of `{name}`: {why}"))
        };
        let Some(Sibling { input, frozen, .. }) = self.contract_named(name) else {
            let error = refusal("`Acton.toml` lists no such contract");
            return Err(error.suggest(name, self.known_contracts()));
        };
        let is_compiled = input.path().extension().is_some_and(|it| it == "boc");
        let code = match frozen {
            Some(code) => code,
            None if is_compiled => host.read_code(input.path()).map_err(|why| {
                refusal(&format!(
                    "cannot read `{}`: {why}",
                    disk::shown(input.path())
                ))
            })?,
            None => host.code_of(&input).map_err(|why| match why {
                Unavailable::Cycle => refusal("it would contain itself")
                    .help("a contract reads its own code with `contract.getCode()`"),
                Unavailable::Failed(report) => (report.diagnostics().iter())
                    .filter(|diagnostic| diagnostic.severity == Severity::Error)
                    .take(QUOTED_ERRORS)
                    .fold(refusal("it does not compile"), |error, cause| {
                        let headline = format!("{}: {}", report.place(cause.span), cause.message);
                        cause
                            .notes
                            .iter()
                            .fold(error.note(headline), Diagnostic::note)
                    }),
            })?,
        };
        Ok(helper.source(&code))
    }

    /// A sibling stands in for the manifest's contract, so that both have the very same code.
    fn contract_named(&self, name: &str) -> Option<Sibling> {
        let mut listed = self.manifest.contracts.iter();
        let listed = listed.find(|contract| contract.name == name);
        let paths = listed
            .into_iter()
            .flat_map(|it| [Some(&it.source), it.types.as_ref()]);
        let paths: Vec<_> = paths.flatten().map(|path| disk::identity(path)).collect();
        let siblings = self.siblings;
        let by_path = siblings.iter().find(|sibling| match &sibling.input.0 {
            InputKind::File(path) => paths.contains(&disk::identity(path)),
            InputKind::Inline { .. } => false,
        });
        let sibling = by_path.or_else(|| siblings.iter().find(|sibling| sibling.name == name));
        // The interface of a `.boc` has no code of its own.
        let is_precompiled = listed.is_some_and(|contract| contract.types.is_some());
        let sibling = sibling.filter(|sibling| sibling.frozen.is_some() || !is_precompiled);
        sibling.cloned().or_else(|| {
            Some(Sibling {
                name: name.to_owned(),
                input: Input::file(disk::identity(&listed?.source)),
                frozen: None,
            })
        })
    }
}
