//! Writes the planned items as Rust, a file for each kind of item.
//!
//! Paths are absolute and the items live in a module of their own, so nothing that the user has
//! imported can change them. Tolk text gets in only as an identifier or a literal.

mod alias;
mod constant;
mod contract;
mod declared;
mod derive;
mod doc;
mod enumeration;
mod export;
mod getter;
mod layout;
mod modules;
mod serializer;
mod source_map;
mod structure;
mod ty;
mod union;
mod value;

use proc_macro2::TokenStream;
use quote::quote;

pub(crate) use modules::expand;

use self::doc::doc;
use crate::compile::Contract;
use crate::input::Derives;
use crate::plan::{Body, Item, Plan, identifier};

/// Writes the items of one contract.
struct Expander<'a> {
    contract: &'a Contract<'a>,
    plan: &'a Plan<'a>,
    /// The path of `tolk-runtime`.
    runtime: &'a TokenStream,
    derives: &'a Derives,
    layouts: layout::Layouts<'a>,
}

impl<'a> Expander<'a> {
    fn new(
        contract: &'a Contract<'a>,
        plan: &'a Plan<'a>,
        runtime: &'a TokenStream,
        derives: &'a Derives,
    ) -> Self {
        Self {
            contract,
            plan,
            runtime,
            derives,
            layouts: layout::Layouts::new(plan.interface, runtime),
        }
    }

    fn item(&self, item: &Item, derive: &TokenStream) -> TokenStream {
        let definition = match &item.body {
            Body::Struct { prefix, fields } => self.structure(item, *prefix, fields),
            Body::Enum { stored, members } => self.enumeration(item, stored, members),
            Body::Union(variants) => self.union(item, variants),
            Body::Messages(variants) => self.messages(item, variants),
            Body::Newtype(inner) => self.newtype(item, inner),
            Body::Tuple(items) => self.tuple(item, items),
            Body::Alias(target) => return self.alias(item, target),
        };
        let doc = doc(&item.doc);
        let pack = item.packs.then(|| self.marker(item, quote!(Pack)));
        let unpack = item.unpacks.then(|| self.marker(item, quote!(Unpack)));
        quote!(#doc #derive #definition #pack #unpack)
    }

    /// `impl Pack` or `impl Unpack`, for as long as the type arguments have it too.
    fn marker(&self, item: &Item, marker: TokenStream) -> TokenStream {
        let runtime = self.runtime;
        let params = item.params.iter().map(|param| {
            let name = self.param(param);
            match item.phantoms.contains(param) {
                true => quote!(#name: #runtime::Value),
                false => quote!(#name: #runtime::#marker),
            }
        });
        let own_type = self.own_type(item);
        quote!(impl<#(#params),*> #runtime::#marker for #own_type {})
    }

    /// `<T: Value>`, for a definition or an `impl`.
    fn bounded_params(&self, item: &Item) -> TokenStream {
        let (runtime, params) = (self.runtime, self.params(item));
        match params.is_empty() {
            true => TokenStream::new(),
            false => quote!(<#(#params: #runtime::Value),*>),
        }
    }

    /// `Name<T>`.
    fn own_type(&self, item: &Item) -> TokenStream {
        let (name, params) = (identifier(&item.name), self.params(item));
        match params.is_empty() {
            true => quote!(#name),
            false => quote!(#name<#(#params),*>),
        }
    }
}
