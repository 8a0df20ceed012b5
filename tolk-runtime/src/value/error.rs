//! The error of every operation on values: what went wrong, and where in the value.

use std::fmt::{self, Display};

/// The result of an operation on values.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A value could not be encoded, decoded, parsed or changed.
///
/// It prints with the path to the fault, such as
/// `Storage.positions[7].owner: expected 267 bits, found 12`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// The path is gathered as the error travels outwards, so success pays nothing for it.
#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    /// What was being done with the value, if its path does not tell.
    context: Option<String>,
    root: &'static str,
    steps_innermost_first: Vec<String>,
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The data ended before the value did.
    Truncated,
    /// Data was left over after the value.
    TrailingData,
    /// The data begins with no prefix that the type has.
    WrongPrefix,
    /// The number or name is no member of the enum.
    BadEnumValue,
    /// A pruned branch, library or Merkle cell stands where data should be.
    ExoticCell,
    /// An array, tuple, stack or bit string has the wrong length.
    WrongLength,
    /// A number does not fit its type.
    OutOfRange,
    /// A stack slot or JSON value is of another type.
    WrongType,
    /// The value does not fit a cell's 1023 bits and 4 references.
    CellOverflow,
    /// The data is not a well-formed address, string, dictionary or bag of cells.
    Malformed,
    /// The text is not a number or an address.
    Syntax,
    /// A walk visited too many entries, or went too deep. See [`set_walk_limit`](crate::set_walk_limit).
    LimitExceeded,
    /// The value has no encoding, as `int` has none in a cell.
    NotEncodable,
    /// A custom serializer threw an exception.
    CustomSerializer,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.to_string(),
            context: None,
            root: "",
            steps_innermost_first: Vec::new(),
        }))
    }

    /// The commonest message: `expected A, found B`.
    #[cold]
    pub(crate) fn expected(kind: ErrorKind, expected: impl Display, found: impl Display) -> Self {
        Self::new(kind, format_args!("expected {expected}, found {found}"))
    }

    /// What kind of fault this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the path.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where it went wrong, in Tolk's names: `Storage.positions[7].owner`. May be empty.
    pub fn path(&self) -> String {
        let mut path = self.0.root.to_owned();
        path.extend(
            self.0
                .steps_innermost_first
                .iter()
                .rev()
                .map(String::as_str),
        );
        path.trim_start_matches('.').to_owned()
    }

    /// Places the error in a field of `owner`.
    #[doc(hidden)]
    #[cold]
    pub fn in_field(self, owner: &'static str, field: &str) -> Self {
        self.after_step(format!(".{field}")).in_type(owner)
    }

    /// Starts the path at `name`, until an enclosing value takes its place.
    #[doc(hidden)]
    #[cold]
    pub fn in_type(mut self, name: &'static str) -> Self {
        if !name.is_empty() {
            self.0.root = name;
        }
        self
    }

    /// Places the error at an index or key of a collection.
    #[cold]
    pub(crate) fn at(self, index: impl fmt::Debug) -> Self {
        self.after_step(format!("[{index:?}]"))
    }

    /// Says what was being done with the value.
    #[cold]
    pub(crate) fn during(mut self, context: String) -> Self {
        self.0.context = Some(context);
        self
    }

    fn after_step(mut self, step: String) -> Self {
        self.0.root = "";
        self.0.steps_innermost_first.push(step);
        self
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(context) = &self.0.context {
            write!(f, "{context}: ")?;
        }
        match self.path().as_str() {
            "" => f.write_str(self.message()),
            path => write!(f, "{path}: {}", self.message()),
        }
    }
}

/// Reads as a sentence, because this is what `unwrap` and `main` show.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

impl std::error::Error for Error {}

impl From<tycho_types::error::Error> for Error {
    #[cold]
    fn from(error: tycho_types::error::Error) -> Self {
        use tycho_types::error::Error as Cause;
        match error {
            Cause::CellOverflow => Self::new(
                ErrorKind::CellOverflow,
                "does not fit: a cell holds 1023 bits and 4 references",
            ),
            Cause::DepthOverflow => Self::new(ErrorKind::CellOverflow, "the cells nest too deeply"),
            Cause::CellUnderflow => Self::new(ErrorKind::Truncated, "the cell ends too early"),
            Cause::UnexpectedExoticCell => Self::new(ErrorKind::ExoticCell, error),
            Cause::IntOverflow => Self::new(ErrorKind::OutOfRange, error),
            _ => Self::new(ErrorKind::Malformed, error),
        }
    }
}

/// A count with its noun: `1 bit`, `12 bits`.
pub(crate) fn counted(count: impl Into<usize>, noun: &str) -> String {
    match count.into() {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

/// The start of some input in backticks, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST: usize = 80;
    let start: String = text.chars().take(MOST).collect();
    let rest = if start.len() < text.len() { "…" } else { "" };
    format!("`{}{rest}`", start.escape_debug())
}
