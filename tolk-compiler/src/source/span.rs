//! Places in source text.

use std::ops::Range;

/// Names one file of a compilation's [`Sources`](super::Sources).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub(super) u32);

impl FileId {
    /// The file, or the inline text, that the compiler was asked to compile.
    pub const ENTRY: FileId = FileId(0);

    /// Files are numbered from zero, in the order in which they were loaded.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A range of bytes in the text of one file.
///
/// Inline source is never rewritten, so its spans index the very text that the caller gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub(crate) file: FileId,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    /// The empty span at the start of the entry file, for what concerns the whole contract.
    pub(crate) const ENTRY: Span = Span {
        file: FileId::ENTRY,
        start: 0,
        end: 0,
    };

    /// The limit on a file's size keeps every offset within 32 bits.
    pub(crate) fn new(file: FileId, range: Range<usize>) -> Span {
        Span {
            file,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    /// The file that the span lies in.
    pub fn file(self) -> FileId {
        self.file
    }

    /// The bytes of [`SourceFile::text`](super::SourceFile::text) that the span covers.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The smallest span that covers both, or `self` if they lie in different files.
    pub(crate) fn to(self, other: Span) -> Span {
        if self.file != other.file {
            return self;
        }
        Span {
            file: self.file,
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }
}

impl Default for Span {
    fn default() -> Span {
        Span::ENTRY
    }
}
