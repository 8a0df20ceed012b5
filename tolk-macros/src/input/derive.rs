//! Reads `#![derive(…)]`.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span};
use syn::parse::ParseStream;
use syn::{Error, Path, Result, Token};

/// What the generated types should derive, besides what all of them do.
#[derive(Default)]
pub(crate) struct Derives {
    /// Each goes on the types that can have it.
    pub standard: BTreeSet<Standard>,
    /// proptest's `Arbitrary`, which the runtime implements.
    pub arbitrary: bool,
    /// The user's own, which go on every type.
    pub own: Vec<Path>,
}

/// A trait of Rust's own that some Tolk types cannot have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standard {
    Copy,
    Eq,
    PartialOrd,
    Ord,
    Hash,
}

impl Standard {
    pub(crate) fn name(self) -> Ident {
        Ident::new(&format!("{self:?}"), Span::call_site())
    }
}

impl Derives {
    /// Adds those of one `derive(A, b::C, …)`.
    pub(super) fn read(&mut self, input: ParseStream) -> Result<()> {
        input.parse::<Ident>()?;
        let list;
        syn::parenthesized!(list in input);
        let paths = list.parse_terminated(Path::parse_mod_style, Token![,])?;
        paths.into_iter().try_for_each(|path| self.add(path))
    }

    fn add(&mut self, path: Path) -> Result<()> {
        let words = words(&path);
        let name = match &words[..] {
            [name] => name,
            [library, .., name] if library == "std" || library == "core" => name,
            _ => "",
        };
        match name {
            "Clone" | "Debug" | "PartialEq" => {}
            "Copy" => self.standard.extend([Standard::Copy]),
            "Eq" => self.standard.extend([Standard::Eq]),
            "Hash" => self.standard.extend([Standard::Hash]),
            "PartialOrd" => self.standard.extend([Standard::PartialOrd]),
            "Ord" => self
                .standard
                .extend([Standard::Eq, Standard::PartialOrd, Standard::Ord]),
            "Arbitrary" => self.arbitrary = true,
            "Default" => {
                let message = "`Default` cannot be asked for: it would ignore the defaults in Tolk\n\
                               help: a struct has it once each of its fields has a default there";
                return Err(Error::new_spanned(path, message));
            }
            _ if self.own.iter().any(|known| self::words(known) == words) => {}
            _ => self.own.push(path),
        }
        Ok(())
    }
}

fn words(path: &Path) -> Vec<String> {
    path.segments
        .iter()
        .map(|it| it.ident.to_string())
        .collect()
}
