//! The `@gen/Name.code` modules, through which one contract gets the code of another.

use std::path::Path;

use tycho_types::boc::Boc;
use tycho_types::cell::Cell;

use super::Unavailable;
use super::loader::Loader;
use crate::api::{Input, InputKind, Sibling};
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::{Span, disk};

/// What follows the contract's name in the name of its module.
pub(super) const SUFFIX: &str = ".code.tolk";

/// The errors of an embedded contract that are quoted at the import.
const QUOTED_ERRORS: usize = 5;

/// A function that returns a contract's code.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Helper {
    pub contract: String,
    pub function: String,
    /// Whether it returns a library cell that refers to the code, and not the code itself.
    pub is_library: bool,
}

impl Helper {
    pub(super) fn embedding(contract: &str) -> Helper {
        Helper {
            contract: contract.to_owned(),
            function: function_name(contract),
            is_library: false,
        }
    }

    fn source(&self, code: &Cell) -> String {
        // Frozen code may be a library cell already.
        let refer = match self.is_library && !code.is_exotic() {
            true => " hashu <b 2 8 u, swap 256 u, b>spec",
            false => "",
        };
        let (name, boc) = (&self.function, Boc::encode_base64(code));
        format!(
            "@pure\nfun `{name}`(): cell asm \"\"\"\n    \"{boc}\" base64>B B>boc{refer} PUSHREF\n\"\"\"\n"
        )
    }
}

/// Acton's name for the function: `child.lib` gives `childLibCompiledCode`.
fn function_name(contract: &str) -> String {
    let starts_with_letter = contract.starts_with(char::is_alphabetic);
    let mut name = String::from(if starts_with_letter { "" } else { "contract" });
    let characters: Vec<char> = contract.chars().collect();
    for (index, &current) in characters.iter().enumerate() {
        let previous = characters[..index].last().copied().unwrap_or('_');
        let next = characters.get(index + 1).copied().unwrap_or('_');
        let starts_word = !previous.is_alphanumeric()
            || current.is_uppercase() && (!previous.is_uppercase() || next.is_lowercase());
        match current.is_alphanumeric() {
            true if starts_word && !name.is_empty() => name.extend(current.to_uppercase()),
            true => name.extend(current.to_lowercase()),
            false => {}
        }
    }
    name + "CompiledCode"
}

impl Loader<'_> {
    /// The helper that `path` stands for, whether or not Acton has left a file there. The entry's
    /// own `depends` comes first.
    pub(super) fn helper_at(&self, path: &Path) -> Option<Helper> {
        let manifest = self.manifest.as_ref()?;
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
        let listed = self
            .manifest
            .iter()
            .flat_map(|manifest| &manifest.contracts);
        let siblings = self.options.siblings.iter().map(|sibling| &*sibling.name);
        siblings.chain(listed.map(|contract| &*contract.name))
    }

    /// The text of a helper's module. Errors point at `import`.
    pub(super) fn generate(&mut self, helper: &Helper, import: Span) -> Result<String, Diagnostic> {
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
            None if is_compiled => self.host.read_code(input.path()).map_err(|why| {
                refusal(&format!(
                    "cannot read `{}`: {why}",
                    disk::shown(input.path())
                ))
            })?,
            None => self.host.code_of(&input).map_err(|why| match why {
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
        let mut listed = self
            .manifest
            .iter()
            .flat_map(|manifest| &manifest.contracts);
        let listed = listed.find(|contract| contract.name == name);
        let paths = listed
            .into_iter()
            .flat_map(|it| [Some(&it.source), it.types.as_ref()]);
        let paths: Vec<_> = paths.flatten().map(|path| disk::identity(path)).collect();
        let siblings = &self.options.siblings;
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

#[cfg(test)]
mod tests {
    #[test]
    fn helpers_have_actons_names() {
        for (contract, function) in [
            ("Wallet", "walletCompiledCode"),
            ("JettonWallet", "jettonWalletCompiledCode"),
            ("child.lib", "childLibCompiledCode"),
            ("123contract", "contract123contractCompiledCode"),
        ] {
            assert_eq!(super::function_name(contract), function);
        }
    }
}
