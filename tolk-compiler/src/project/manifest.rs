//! The parts of an `Acton.toml` that bear on imports: mappings, contracts and what they embed.

use std::ops::Range;
use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::helper::Helper;

pub(super) const FILE_NAME: &str = "Acton.toml";

/// Every path is absolute.
#[derive(Default)]
pub(super) struct Manifest {
    /// Each alias has its `@`.
    pub mappings: Vec<(String, PathBuf)>,
    /// Where Acton writes the files that hold other contracts' code.
    pub generated_folder: Option<PathBuf>,
    pub contracts: Vec<Contract>,
}

pub(super) struct Contract {
    pub name: String,
    /// Tolk source, or a compiled `.boc`.
    pub source: PathBuf,
    /// The Tolk interface of a `.boc`.
    pub types: Option<PathBuf>,
    /// Each with the path of its file, where that is not the usual one.
    pub depends: Vec<(Helper, Option<PathBuf>)>,
}

/// The bytes at fault, and what is wrong with them.
pub(super) type Fault = (Range<usize>, String);

type Value<'a> = Spanned<DeValue<'a>>;

pub(super) fn parse(text: &str, root: &Path) -> Result<Manifest, Fault> {
    let document = DeTable::parse(text).map_err(|error| {
        let message = format!("this is not valid TOML: {}", error.message());
        (error.span().unwrap_or(0..0), message)
    })?;
    let section = |name: &str| document.get_ref().get(name).map(table).transpose();
    let mut manifest = Manifest::default();
    for (alias, folder) in section("import-mappings")?.into_iter().flatten() {
        let alias = format!("@{}", alias.get_ref().trim_start_matches('@'));
        manifest.mappings.push((alias, root.join(string(folder)?)));
    }
    let folder = section("build")?.map(|build| optional(build, "gen-dir"));
    let folder = folder.transpose()?.flatten().filter(|it| !it.is_empty());
    manifest.generated_folder = Some(root.join(folder.unwrap_or("gen")));
    for (name, value) in section("contracts")?.into_iter().flatten() {
        manifest
            .contracts
            .push(contract(name.get_ref(), value, root)?);
    }
    Ok(manifest)
}

fn contract(name: &str, value: &Value, root: &Path) -> Result<Contract, Fault> {
    let fields = table(value)?;
    let depends = match fields.get("depends") {
        Some(list) => &list
            .get_ref()
            .as_array()
            .ok_or_else(|| wrong(list, "a list"))?[..],
        None => &[],
    };
    let depends = depends.iter().map(|entry| dependency(entry, root));
    Ok(Contract {
        name: name.to_owned(),
        source: root.join(required(value, "src")?),
        types: optional(fields, "types")?.map(|path| root.join(path)),
        depends: depends.collect::<Result<_, _>>()?,
    })
}

fn dependency(value: &Value, root: &Path) -> Result<(Helper, Option<PathBuf>), Fault> {
    if let Some(name) = value.get_ref().as_str() {
        return Ok((Helper::embedding(name), None));
    }
    let fields = table(value)?;
    let mut helper = Helper::embedding(required(value, "name")?);
    helper.function = optional(fields, "function")?.map(str::to_owned);
    if let Some(kind) = fields.get("kind") {
        helper.is_library = match string(kind)? {
            "embed_code" => false,
            "library_ref" => true,
            _ => return Err(wrong(kind, "`embed_code` or `library_ref`")),
        };
    }
    Ok((
        helper,
        optional(fields, "path")?.map(|path| root.join(path)),
    ))
}

fn wrong(value: &Value, expected: &str) -> Fault {
    (value.span(), format!("expected {expected} here"))
}

fn table<'a, 'text>(value: &'a Value<'text>) -> Result<&'a DeTable<'text>, Fault> {
    value
        .get_ref()
        .as_table()
        .ok_or_else(|| wrong(value, "a table"))
}

fn string<'a>(value: &'a Value) -> Result<&'a str, Fault> {
    value
        .get_ref()
        .as_str()
        .ok_or_else(|| wrong(value, "a string"))
}

fn optional<'a>(table: &'a DeTable, key: &str) -> Result<Option<&'a str>, Fault> {
    table.get(key).map(string).transpose()
}

fn required<'a>(value: &'a Value, key: &str) -> Result<&'a str, Fault> {
    optional(table(value)?, key)?.ok_or_else(|| wrong(value, &format!("the key `{key}`")))
}
