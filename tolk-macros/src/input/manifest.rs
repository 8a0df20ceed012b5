//! What the user's `Cargo.toml` says: where paths start, and what `tolk-runtime` is called.

use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

const RUNTIME: &str = "tolk-runtime";
const DEPENDENCY_TABLES: [&str; 3] = ["dependencies", "dev-dependencies", "build-dependencies"];

/// The folder of the `Cargo.toml` that is being built.
pub(crate) fn crate_folder() -> PathBuf {
    let folder = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    folder
        .or_else(|| std::env::current_dir().ok())
        .unwrap_or_default()
}

/// The name by which the crate in `folder` refers to `tolk-runtime`.
pub(crate) fn runtime_name(folder: &Path) -> String {
    let read = |folder: &Path| std::fs::read_to_string(folder.join("Cargo.toml")).ok();
    let workspaces = || folder.ancestors().filter_map(read).collect();
    let name = read(folder).and_then(|manifest| renamed(&manifest, workspaces));
    name.as_deref().unwrap_or(RUNTIME).replace('-', "_")
}

/// `workspaces` gives the manifests that may be the workspace's, nearest first.
fn renamed(manifest: &str, workspaces: impl FnOnce() -> Vec<String>) -> Option<String> {
    let manifest = DeValue::Table(DeTable::parse(manifest).ok()?.into_inner());
    let targets = entries(get(&manifest, "target")).map(|(_, target)| target);
    let sections = std::iter::once(&manifest).chain(targets);
    let tables = sections.flat_map(|section| DEPENDENCY_TABLES.map(|name| get(section, name)));
    let dependencies: Vec<_> = tables.flat_map(entries).collect();
    if let Some((name, _)) = dependencies.iter().find(|(name, it)| is_runtime(name, it)) {
        return Some((*name).to_owned());
    }
    workspaces().iter().find_map(|root| {
        let root = DeValue::Table(DeTable::parse(root).ok()?.into_inner());
        let mut shared = entries(get(get(&root, "workspace")?, "dependencies"));
        let is_inherited = |name| dependencies.iter().any(|(own, _)| *own == name);
        let (name, _) = shared.find(|&(name, it)| is_runtime(name, it) && is_inherited(name))?;
        Some(name.to_owned())
    })
}

fn is_runtime(name: &str, dependency: &DeValue) -> bool {
    get(dependency, "package")
        .and_then(DeValue::as_str)
        .unwrap_or(name)
        == RUNTIME
}

fn get<'a, 'i>(table: &'a DeValue<'i>, key: &str) -> Option<&'a DeValue<'i>> {
    Some(table.get(key)?.get_ref())
}

fn entries<'a, 'i>(
    table: Option<&'a DeValue<'i>>,
) -> impl Iterator<Item = (&'a str, &'a DeValue<'i>)> {
    let entries = table.and_then(DeValue::as_table).into_iter().flatten();
    entries.map(|(key, value)| (&**key.get_ref(), value.get_ref()))
}

#[cfg(test)]
mod tests {
    use super::renamed;

    #[test]
    fn finds_the_runtime_under_any_name() {
        let workspace = r#"workspace.dependencies.shared = { package = "tolk-runtime" }"#;
        for (manifest, name) in [
            ("[dependencies]\ntolk-runtime = '1'", Some("tolk-runtime")),
            (
                "[dependencies]\nton = { package = 'tolk-runtime' }",
                Some("ton"),
            ),
            (
                "[dev-dependencies.my-ton]\npackage = 'tolk-runtime'",
                Some("my-ton"),
            ),
            (
                "[target.'cfg(unix)'.dependencies]\nton.package = 'tolk-runtime'",
                Some("ton"),
            ),
            ("[dependencies]\nshared.workspace = true", Some("shared")),
            ("[dependencies]\nserde = '1'", None),
        ] {
            assert_eq!(
                renamed(manifest, || vec![workspace.to_owned()]).as_deref(),
                name
            );
        }
    }
}
