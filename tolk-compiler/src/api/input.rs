//! Where a contract's source comes from.

use std::path::PathBuf;

/// A contract's entry file, or text that stands for it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Input(pub(crate) InputKind);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum InputKind {
    File(PathBuf),
    Inline { path: PathBuf, text: String },
}

impl Input {
    /// A file on disk.
    pub fn file(path: impl Into<PathBuf>) -> Input {
        Input(InputKind::File(path.into()))
    }

    /// Text that is compiled as if it were the file at `path`, which need not exist. The path
    /// names the text in messages, and its folder is where imports start from.
    ///
    /// Spans in [`FileId::ENTRY`](crate::FileId::ENTRY) are byte ranges of this very `text`.
    pub fn inline(path: impl Into<PathBuf>, text: impl Into<String>) -> Input {
        let (path, text) = (path.into(), text.into());
        Input(InputKind::Inline { path, text })
    }

    pub(crate) fn path(&self) -> &std::path::Path {
        match &self.0 {
            InputKind::File(path) | InputKind::Inline { path, .. } => path,
        }
    }
}
