//! Reads the macro's tokens: path mappings, contracts in files, and inline source.

mod attribute;
mod derive;
mod inline;
mod manifest;
mod rebuilt;
mod written;

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitStr, Result};

pub(crate) use attribute::ExportedName;
use attribute::{attribute_name, attribute_value, exports, mappings, string};
pub(crate) use derive::{Derives, Standard};
pub(crate) use inline::Inline;
pub(crate) use manifest::{crate_folder, runtime_name};

/// One `tolk!`.
#[derive(Default)]
pub(crate) struct Invocation {
    /// Each alias with its folder.
    pub mappings: Vec<(LitStr, LitStr)>,
    pub derives: Derives,
    pub contracts: Vec<Request>,
}

/// One contract to generate.
pub(crate) struct Request {
    /// The name in `contract Name = "…"`, or in an inline `contract Name { … }`.
    pub name: Option<Ident>,
    /// The `///` lines above `contract Name = "…"`.
    pub doc: String,
    pub source: Source,
    /// `#[code = "…"]`.
    pub code: Option<LitStr>,
    pub exports: Vec<ExportedName>,
    /// `#[abi = "…"]`, which goes with `#[code]`.
    pub abi: Option<LitStr>,
}

pub(crate) enum Source {
    File(LitStr),
    Inline(Inline),
}

impl Request {
    /// Where to report what concerns the whole contract.
    pub(crate) fn span(&self) -> Span {
        match (&self.source, &self.name) {
            (Source::File(path), _) => path.span(),
            (_, Some(name)) => name.span(),
            (_, None) => Span::call_site(),
        }
    }
}

/// Takes out what is addressed to the macro; all that remains is inline Tolk.
pub(crate) fn read(input: TokenStream) -> Result<Invocation> {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let mut reader = Reader {
        tokens: &tokens,
        at: 0,
        is_tolk: vec![true; tokens.len()],
        invocation: Invocation::default(),
        inline_name: None,
        inline_code: None,
        inner_exports: Vec::new(),
        inline_abi: None,
    };
    while reader.at < tokens.len() {
        reader.step()?;
    }
    reader.finish()
}

struct Reader<'a> {
    tokens: &'a [TokenTree],
    at: usize,
    is_tolk: Vec<bool>,
    invocation: Invocation,
    inline_name: Option<Ident>,
    inline_code: Option<LitStr>,
    /// Those of `#![export]`, and of an `#[export]` above an inline `contract`.
    inner_exports: Vec<ExportedName>,
    inline_abi: Option<LitStr>,
}

/// The attributes above an item.
#[derive(Default)]
struct Attributes {
    doc: Vec<String>,
    /// The path, and the tokens that give it.
    code: Option<(LitStr, Range<usize>)>,
    exports: Vec<ExportedName>,
    abi: Option<(LitStr, Range<usize>)>,
}

impl Reader<'_> {
    fn step(&mut self) -> Result<()> {
        let start = self.at;
        if let [
            TokenTree::Punct(hash),
            TokenTree::Punct(bang),
            TokenTree::Group(group),
            ..,
        ] = &self.tokens[start..]
            && (hash.as_char(), bang.as_char(), group.delimiter()) == ('#', '!', Delimiter::Bracket)
        {
            self.at += 3;
            return self.inner_attribute(group, start);
        }
        let attributes = self.outer_attributes()?;
        let is_first = !self.is_tolk[..start].iter().rev().any(|&it| it);
        match &self.tokens[self.at..] {
            [
                TokenTree::Ident(keyword),
                name,
                TokenTree::Punct(equals),
                ..,
            ] if keyword == "contract" && equals.as_char() == '=' => {
                self.at += 3;
                self.file(Some(syn::parse2(name.clone().into())?), attributes, start)
            }
            [path, ..] if is_first && string(path).is_some() => self.file(None, attributes, start),
            [
                TokenTree::Ident(keyword),
                TokenTree::Ident(name),
                TokenTree::Group(_),
                ..,
            ] if keyword == "contract" => {
                self.at += 3;
                self.inline_name.get_or_insert_with(|| name.clone());
                if let Some((path, tokens)) = attributes.code {
                    self.is_tolk[tokens].fill(false);
                    self.inline_code = Some(path);
                }
                self.inner_exports.extend(attributes.exports);
                if let Some((path, tokens)) = attributes.abi {
                    self.is_tolk[tokens].fill(false);
                    self.inline_abi = Some(path);
                }
                Ok(())
            }
            _ if !attributes.exports.is_empty() => Err(Error::new(
                attributes.exports[0].spans.0,
                "`#[export]` goes above a `contract`; for inline source, write `#![export(…)]`",
            )),
            _ => match attributes.code {
                Some((path, _)) => {
                    Err(Error::new(path.span(), "`#[code]` goes above a `contract`"))
                }
                None => {
                    self.at += 1;
                    Ok(())
                }
            },
        }
    }

    fn inner_attribute(&mut self, group: &Group, start: usize) -> Result<()> {
        let name = attribute_name(group)?;
        match name.to_string().as_str() {
            "doc" => return Ok(()),
            "path_mapping" => (self.invocation.mappings).extend(mappings.parse2(group.stream())?),
            "export" => self.inner_exports.extend(exports.parse2(group.stream())?),
            "derive" => {
                let derives = |input: ParseStream| self.invocation.derives.read(input);
                derives.parse2(group.stream())?;
            }
            _ => {
                let message = "unknown attribute; `tolk!` takes `#![derive(…)]`, `#![export(…)]` \
                               and `#![path_mapping(\"@alias\" = \"folder\")]`";
                return Err(Error::new(name.span(), message));
            }
        }
        self.is_tolk[start..self.at].fill(false);
        Ok(())
    }

    fn outer_attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while let [TokenTree::Punct(hash), TokenTree::Group(group), ..] = &self.tokens[self.at..]
            && (hash.as_char(), group.delimiter()) == ('#', Delimiter::Bracket)
        {
            let name = attribute_name(group)?;
            let value = || attribute_value.parse2(group.stream());
            match name.to_string().as_str() {
                "doc" => attributes.doc.push(value()?.value()),
                "code" if attributes.code.is_some() => {
                    return Err(Error::new(name.span(), "a contract has one `#[code]`"));
                }
                "code" => attributes.code = Some((value()?, self.at..self.at + 2)),
                "export" => {
                    attributes.exports.extend(exports.parse2(group.stream())?);
                    self.is_tolk[self.at..self.at + 2].fill(false);
                }
                "derive" => {
                    let message = "a derive serves every type: write `#![derive(…)]`";
                    return Err(Error::new(name.span(), message));
                }
                "abi" if attributes.abi.is_some() => {
                    return Err(Error::new(name.span(), "a contract has one `#[abi]`"));
                }
                "abi" => attributes.abi = Some((value()?, self.at..self.at + 2)),
                "path_mapping" => {
                    let message = "a mapping serves every contract: write `#![path_mapping(…)]`";
                    return Err(Error::new(name.span(), message));
                }
                _ => {
                    let message = "unknown attribute; `tolk!` takes `#[code = \"file\"]` and `#[export(…)]` above a contract";
                    return Err(Error::new(name.span(), message));
                }
            }
            self.at += 2;
        }
        match (&attributes.abi, &attributes.code) {
            (Some((path, _)), None) => Err(Error::new(
                path.span(),
                "`#[abi]` describes frozen code, so it needs a `#[code]`",
            )),
            _ => Ok(attributes),
        }
    }

    /// The path of a contract in a file, and the `;` after it.
    fn file(&mut self, name: Option<Ident>, attributes: Attributes, start: usize) -> Result<()> {
        let Some(path) = self.tokens.get(self.at).and_then(string) else {
            let found = self
                .tokens
                .get(self.at)
                .unwrap_or(&self.tokens[self.at - 1]);
            return Err(Error::new(
                found.span(),
                "expected the path of a `.tolk` file, in quotes",
            ));
        };
        self.at += 1;
        match self.tokens.get(self.at) {
            Some(TokenTree::Punct(end)) if matches!(end.as_char(), ';' | ',') => self.at += 1,
            Some(other) => return Err(Error::new(other.span(), "expected `;` after the path")),
            None => {}
        }
        self.is_tolk[start..self.at].fill(false);
        let lines = attributes
            .doc
            .iter()
            .map(|it| it.strip_prefix(' ').unwrap_or(it));
        self.invocation.contracts.push(Request {
            name,
            doc: lines.collect::<Vec<_>>().join("\n"),
            source: Source::File(path),
            code: attributes.code.map(|(path, _)| path),
            exports: attributes.exports,
            abi: attributes.abi.map(|(path, _)| path),
        });
        Ok(())
    }

    fn finish(mut self) -> Result<Invocation> {
        if self.is_tolk.contains(&true) {
            self.invocation.contracts.push(Request {
                name: self.inline_name,
                doc: String::new(),
                source: Source::Inline(inline_source(self.tokens, &self.is_tolk)?),
                code: self.inline_code,
                exports: self.inner_exports,
                abi: self.inline_abi,
            });
        } else if let [only] = &mut self.invocation.contracts[..] {
            only.exports.extend(self.inner_exports);
        } else if let Some(name) = self.inner_exports.first() {
            let message =
                "`#![export]` is for inline source; write `#[export(…)]` above a contract";
            return Err(Error::new(name.spans.0, message));
        }
        match self.invocation.contracts.is_empty() {
            true => Err(Error::new(
                Span::call_site(),
                "expected Tolk source, or the path of a `.tolk` file",
            )),
            false => Ok(self.invocation),
        }
    }
}

/// Rust and Tolk do not split text alike, so the text is the one that the user wrote wherever
/// rustc can give it. Only those of `tokens` that `is_tolk` marks become part of it.
fn inline_source(tokens: &[TokenTree], is_tolk: &[bool]) -> Result<Inline> {
    let invocation = Span::call_site().source_text().unwrap_or_default();
    match written::align(&invocation, tokens, is_tolk) {
        Some(inline) => Ok(inline),
        None => rebuilt::rebuild(&invocation, tokens, is_tolk),
    }
}
