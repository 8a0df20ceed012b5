//! Reads from rustc's command line where an entry may be kept, and which build of this macro runs.

use std::any::TypeId;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Where one invocation's entry goes.
pub(super) struct Place {
    pub file: PathBuf,
    /// Differs between any two builds of this macro, and so of the compiler inside it.
    pub macro_build: &'static str,
}

/// What all the invocations of one crate share.
struct Build {
    folder: PathBuf,
    macro_build: String,
}

impl Place {
    /// `None` unless rustc itself runs the macro, in an incremental build. An editor does not.
    ///
    /// Entries are numbered as they are expanded, so a crate has no more of them than invocations.
    pub(super) fn of_next_invocation() -> Option<Self> {
        static BUILD: LazyLock<Option<Build>> = LazyLock::new(Build::find);
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let build = BUILD.as_ref()?;
        Some(Self {
            file: build
                .folder
                .join(COUNT.fetch_add(1, Ordering::Relaxed).to_string()),
            macro_build: &build.macro_build,
        })
    }
}

impl Build {
    fn find() -> Option<Self> {
        let arguments = std::env::args_os().map(|it| it.into_string().ok());
        let arguments: Vec<String> = arguments.collect::<Option<_>>()?;
        let values = |flag, key| values(&arguments, flag, key);
        let mut unit = DefaultHasher::new();
        values("-C", "metadata=")
            .collect::<Vec<_>>()
            .hash(&mut unit);
        let name = format!(
            "{}-{:016x}",
            values("--crate-name", "").next()?,
            unit.finish()
        );

        let folders = values("-L", "dependency=").map(Path::new);
        let mut libraries: Vec<String> = folders.flat_map(own_libraries).collect();
        libraries.sort();
        if libraries.is_empty() {
            return None;
        }
        Some(Self {
            folder: Path::new(values("-C", "incremental=").last()?)
                .join("tolk")
                .join(name),
            // The libraries' times tell a rebuild in place. A type's id tells two that lie side by side.
            macro_build: format!("{:?} {libraries:?}", TypeId::of::<Self>()),
        })
    }
}

/// What follows each `FLAG KEY` or `FLAGKEY`.
fn values<'a>(
    arguments: &'a [String],
    flag: &'a str,
    key: &'a str,
) -> impl Iterator<Item = &'a str> {
    let after_flag =
        arguments
            .iter()
            .enumerate()
            .filter_map(
                move |(index, argument)| match argument.strip_prefix(flag)? {
                    "" => arguments.get(index + 1).map(String::as_str),
                    joined => Some(joined),
                },
            );
    after_flag.filter_map(move |it| it.strip_prefix(key))
}

/// The name, size and time of each build of this macro in `folder`, where rustc looks for it.
fn own_libraries(folder: &Path) -> impl Iterator<Item = String> {
    use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
    let start = format!("{DLL_PREFIX}{}-", env!("CARGO_CRATE_NAME"));
    let files = folder.read_dir().into_iter().flatten().flatten();
    files.filter_map(move |file| {
        let name = file.file_name().into_string().ok()?;
        let is_own = name.starts_with(&start) && name.ends_with(DLL_SUFFIX);
        let metadata = is_own.then(|| file.path().metadata())?.ok()?;
        Some(format!(
            "{name} {} {:?}",
            metadata.len(),
            metadata.modified().ok()?
        ))
    })
}
