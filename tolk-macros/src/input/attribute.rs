//! The syntax of the attributes that are addressed to the macro.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

pub(super) fn attribute_name(group: &Group) -> Result<Ident> {
    match group.stream().into_iter().next() {
        Some(TokenTree::Ident(name)) => Ok(name),
        _ => Err(Error::new(
            group.span(),
            "expected the name of an attribute",
        )),
    }
}

/// `name = "value"`.
pub(super) fn attribute_value(input: ParseStream) -> Result<LitStr> {
    input.parse::<Ident>()?;
    input.parse::<Token![=]>()?;
    input.parse()
}

/// `path_mapping("@alias" = "folder", …)`.
pub(super) fn mappings(input: ParseStream) -> Result<Vec<(LitStr, LitStr)>> {
    input.parse::<Ident>()?;
    let list;
    syn::parenthesized!(list in input);
    let mapping = |input: ParseStream| {
        let alias = input.parse()?;
        input.parse::<Token![=]>()?;
        Ok((alias, input.parse()?))
    };
    Ok(list
        .parse_terminated(mapping, Token![,])?
        .into_iter()
        .collect())
}

/// A function that `export(…)` names.
pub(crate) struct ExportedName {
    /// As Tolk spells it, white space apart: `feeOf`, `Order.digest`, `Pair<int, int>.sum`.
    pub text: String,
    /// Its first token and its last.
    pub spans: (Span, Span),
}

/// `export(name, Type.method, "any name", …)`.
pub(super) fn exports(input: ParseStream) -> Result<Vec<ExportedName>> {
    let keyword: Ident = input.parse()?;
    let list;
    syn::parenthesized!(list in input);
    let tokens: Vec<TokenTree> = list.parse::<TokenStream>()?.into_iter().collect();
    let mut depth = 0usize;
    let names = tokens.split(|token| {
        let TokenTree::Punct(punct) = token else {
            return false;
        };
        match punct.as_char() {
            '<' => depth += 1,
            '>' => depth = depth.saturating_sub(1),
            _ => {}
        }
        punct.as_char() == ',' && depth == 0
    });
    let names = names.filter_map(|tokens| {
        let spans = (tokens.first()?.span(), tokens.last()?.span());
        let spelled = |token: &TokenTree| match string(token) {
            Some(quoted) => quoted.value(),
            None => token.to_string(),
        };
        let text = tokens.iter().map(spelled).collect();
        Some(ExportedName { text, spans })
    });
    let names: Vec<ExportedName> = names.collect();
    match names.is_empty() {
        true => Err(Error::new(
            keyword.span(),
            "`export` takes the names of functions",
        )),
        false => Ok(names),
    }
}

pub(super) fn string(token: &TokenTree) -> Option<LitStr> {
    match token {
        TokenTree::Ident(_) | TokenTree::Punct(_) => None,
        TokenTree::Group(group) if group.delimiter() != Delimiter::None => None,
        _ => syn::parse2(token.clone().into()).ok(),
    }
}
