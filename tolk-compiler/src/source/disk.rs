//! Reads files within the size limit, and names them for messages.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};

use crate::limits;

/// The error completes "cannot read `file`: …".
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, String> {
    // Opening a pipe could block for ever.
    let metadata = fs::metadata(path).map_err(reason)?;
    if !metadata.is_file() {
        let what = if metadata.is_dir() {
            "a folder"
        } else {
            "not a regular file"
        };
        return Err(format!("it is {what}"));
    }
    let mut bytes = Vec::new();
    let mut file = File::open(path)
        .map_err(reason)?
        .take(limits::FILE_BYTES as u64 + 1);
    file.read_to_end(&mut bytes).map_err(reason)?;
    match bytes.len() > limits::FILE_BYTES {
        true => Err(too_large()),
        false => Ok(bytes),
    }
}

pub(crate) fn too_large() -> String {
    let limit = limits::FILE_BYTES >> 20;
    format!("it is larger than the limit of {limit} MiB for one file")
}

fn reason(error: io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        _ => error.to_string(),
    }
}

/// The one absolute path of a file, whatever links and `..` lead to it. For a file that does not
/// exist, links are followed as far as they go.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let parts: Vec<Component> = absolute.components().collect();
    if let Ok(real) = absolute.canonicalize() {
        return real;
    }
    let mut resolved = PathBuf::new();
    let mut exists = true;
    for part in parts {
        match part {
            Component::ParentDir => drop(resolved.pop()),
            _ => resolved.push(part),
        }
        if exists && matches!(part, Component::Normal(_)) {
            match resolved.canonicalize() {
                Ok(real) => resolved = real,
                Err(_) => exists = false,
            }
        }
    }
    resolved.canonicalize().unwrap_or(resolved)
}

/// A path relative to the working folder where it lies below that, and otherwise as it is.
pub(crate) fn shown(path: &Path) -> String {
    let here = Path::new(".").canonicalize().ok();
    let relative = here.and_then(|here| path.strip_prefix(here).ok());
    relative.unwrap_or(path).display().to_string()
}

/// The names, without `.tolk`, of the source files beside `path`.
pub(crate) fn neighbours(path: &Path) -> Vec<String> {
    let entries = path.parent().and_then(|folder| folder.read_dir().ok());
    let names = entries
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.file_name());
    names
        .filter_map(|name| Some(name.to_str()?.strip_suffix(".tolk")?.to_owned()))
        .collect()
}
