//! A finished map, and its form in an artifact.

use std::path::{Component, Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use crc::{CRC_32_ISCSI, Crc};
use serde_json::{Value as Json, json};
use tycho_types::cell::Cell;

use crate::source::{FileId, Sources};

/// Tells our maps from those of other tools, and from those of a later release.
const FORMAT: &str = "tolk-rs 1";

/// Ties the positions in some code to its source.
#[derive(Clone, Debug)]
pub struct SourceMap {
    /// The files that `data` refers to by number.
    pub files: Vec<MappedFile>,
    /// The code's hash, and then the tables.
    pub data: Vec<u8>,
}

/// A file that has places in a map.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MappedFile {
    /// Its path from the folder of the entry file, with `/` between the parts.
    path: String,
    /// The CRC-32C of its text, if the compiler read it.
    checksum: Option<u32>,
}

impl MappedFile {
    pub(super) fn of(id: FileId, sources: &Sources) -> MappedFile {
        let (file, entry) = (sources.file(id), sources.entry_path());
        MappedFile {
            path: match (file.path(), entry.parent()) {
                (Some(path), Some(folder)) => path_from(folder, path),
                _ => sources.portable_name(id),
            },
            checksum: Some(crc_32c(file.text().as_bytes())),
        }
    }

    pub(super) fn elsewhere(path: String) -> MappedFile {
        let checksum = None;
        MappedFile { path, checksum }
    }

    /// The name to show, and whether a file of that name has the very text that was compiled.
    /// `sources` are those of the contract as it is today.
    pub fn find_in(&self, sources: &Sources) -> (String, bool) {
        if self.checksum.is_none() {
            return (self.path.clone(), true);
        }
        let on_disk = sources
            .ids()
            .filter(|&id| sources.file(id).path().is_some());
        let same_name = |id: &FileId| {
            sources.file(*id).path().and_then(Path::file_name) == Path::new(&self.path).file_name()
        };
        let today: Vec<_> = on_disk
            .filter(same_name)
            .map(|id| (sources.file(id).name(), MappedFile::of(id, sources)))
            .collect();
        let unchanged = today.iter().find(|(_, file)| file == self);
        let moved = || today.iter().find(|(_, it)| it.checksum == self.checksum);
        let edited = || today.iter().find(|(_, file)| file.path == self.path);
        match unchanged.or_else(moved).or_else(edited) {
            Some((name, file)) => ((*name).to_owned(), file.checksum == self.checksum),
            None => (self.path.clone(), false),
        }
    }
}

fn crc_32c(bytes: &[u8]) -> u32 {
    static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISCSI);
    CRC.checksum(bytes)
}

/// Both paths are absolute. The result names no folder above the one that they share.
fn path_from(folder: &Path, path: &Path) -> String {
    let pairs = folder.components().zip(path.components());
    let shared = pairs.take_while(|(a, b)| a == b).count();
    let up = folder
        .components()
        .skip(shared)
        .map(|_| Component::ParentDir);
    let relative: PathBuf = up.chain(path.components().skip(shared)).collect();
    relative.to_string_lossy().replace('\\', "/")
}

impl SourceMap {
    pub(crate) fn to_json(&self) -> Json {
        let file = |file: &MappedFile| json!({ "path": file.path, "crc32c": file.checksum });
        json!({
            "format": FORMAT,
            "files": self.files.iter().map(file).collect::<Json>(),
            "data": STANDARD.encode(&self.data),
            "crc32c": crc_32c(&self.data),
        })
    }

    /// `None` for a map in another format, and for that of other code.
    pub(crate) fn from_json(json: &Json, code: &Cell) -> Result<Option<SourceMap>, String> {
        if json["format"] != FORMAT {
            return Ok(None);
        }
        let map = Self::parse(json)
            .ok_or("its `sourceMap` is damaged; remove that key to use the code without a map")?;
        Ok(Some(map).filter(|map| map.data.starts_with(code.repr_hash().as_slice())))
    }

    fn parse(json: &Json) -> Option<SourceMap> {
        let file = |file: &Json| {
            Some(MappedFile {
                path: file["path"].as_str()?.to_owned(),
                checksum: Some(file["crc32c"].as_u64()?.try_into().ok()?),
            })
        };
        let files = json["files"].as_array()?.iter().map(file);
        let files = files.collect::<Option<_>>()?;
        let data = STANDARD.decode(json["data"].as_str()?).ok()?;
        (json["crc32c"] == crc_32c(&data)).then_some(SourceMap { files, data })
    }
}
