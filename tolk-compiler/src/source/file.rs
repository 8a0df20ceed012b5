//! The text of every file in a compilation.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::{FileId, Span, disk};

/// Every file that a compilation loaded: what a [`Span`] points into.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

/// One file's name and decoded text.
#[derive(Clone, Debug)]
pub struct SourceFile {
    name: String,
    path: Option<PathBuf>,
    text: Cow<'static, str>,
    line_starts: OnceLock<Vec<usize>>,
}

/// A place as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
}

impl Sources {
    pub(crate) fn add(
        &mut self,
        name: String,
        path: Option<PathBuf>,
        text: Cow<'static, str>,
    ) -> FileId {
        self.files.push(SourceFile {
            name,
            path,
            text,
            line_starts: OnceLock::new(),
        });
        FileId(self.files.len() as u32 - 1)
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = FileId> {
        (0..self.files.len() as u32).map(FileId)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// The file with this id.
    ///
    /// # Panics
    ///
    /// May panic if the id comes from another compilation.
    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.index()]
    }

    /// The one absolute path of the entry file, or of the file that inline text stands for.
    pub(crate) fn entry_path(&self) -> PathBuf {
        let entry = self.file(FileId::ENTRY);
        entry
            .path
            .clone()
            .unwrap_or_else(|| disk::identity(entry.name.as_ref()))
    }

    /// A name for a file that does not depend on where the project lies, and so may go into code:
    /// its path from the entry's folder, or the bare name of a file outside that.
    pub(crate) fn portable_name(&self, id: FileId) -> String {
        let (file, entry) = (self.file(id), self.entry_path());
        let path = match file.path() {
            Some(path) => path,
            None if id == FileId::ENTRY => &entry,
            None => return file.name.clone(),
        };
        let below = entry
            .parent()
            .and_then(|folder| path.strip_prefix(folder).ok());
        let shown = below.or(path.file_name().map(Path::new)).unwrap_or(path);
        shown.to_string_lossy().replace('\\', "/")
    }

    /// Where a span of this compilation starts.
    pub fn position(&self, span: Span) -> Position {
        self.file(span.file).position(span.range().start)
    }

    /// The text under a span of this compilation.
    pub(crate) fn snippet(&self, span: Span) -> &str {
        self.file(span.file).text.get(span.range()).unwrap_or("")
    }
}

impl SourceFile {
    /// The name to show in messages: a path, or an import such as `@stdlib/common.tolk`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where the file is on disk; `None` for inline, generated and standard library text.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The text. That of a file on disk has lost its byte-order mark, and its lines end in `\n`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and column of a byte offset; an offset past the end counts as the end.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let starts = self.line_starts.get_or_init(|| {
            let after_newlines = self.text.match_indices('\n').map(|(at, _)| at + 1);
            std::iter::once(0).chain(after_newlines).collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        let column = self.text[starts[line - 1]..offset].chars().count() + 1;
        Position { line, column }
    }
}
