//! The syntax of the attributes that are addressed to the macro.

use proc_macro2::{Group, Ident, TokenTree};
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
