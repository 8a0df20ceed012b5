//! Writes the getters, as methods of the handle.

use proc_macro2::TokenStream;
use quote::quote;

use super::Expander;
use super::doc::{doc, doc_or};
use super::layout::Table;
use crate::plan::{Getter, Handle, identifier};

impl Expander<'_> {
    pub(super) fn getters(&self, handle: &Handle) -> TokenStream {
        let mut table = self.layouts.table(&self.contract.stack_ids);
        let methods: TokenStream = handle
            .getters
            .iter()
            .map(|it| self.getter(it, &mut table))
            .collect();
        let (name, table) = (identifier(&handle.name), table.finish());
        quote!(const _: () = { #table impl #name { #methods } };)
    }

    fn getter(&self, getter: &Getter, table: &mut Table) -> TokenStream {
        let (runtime, name) = (self.runtime, identifier(&getter.name));
        let (doc, params) = (doc_with_params(getter, "getter"), self.parameters(getter));
        let (result, layout) = (self.ty(&getter.result), table.result(getter.source));
        let call = call(getter, table);
        quote! {
            #doc
            #[inline]
            pub fn #name(&self, #params) -> #runtime::Getter<#result> {
                self.handle.#call.returning(#layout)
            }
        }
    }

    pub(super) fn parameters(&self, getter: &Getter) -> TokenStream {
        let params = getter.params.iter().map(|param| {
            let (name, ty) = (identifier(&param.name), self.ty(&param.ty));
            quote!(#name: #ty)
        });
        quote!(#(#params),*)
    }
}

/// The comment of a getter or a function, and then those of its parameters.
pub(super) fn doc_with_params(getter: &Getter, noun: &str) -> TokenStream {
    let header = &getter.source.header;
    let own = doc_or(&header.doc, || format!("The {noun} `{}`.", header.name));
    let documented = (getter.params.iter()).filter(|it| !it.source.header.doc.is_empty());
    let params = documented.map(|it| doc(&format!("\n`{}`: {}", it.name, it.source.header.doc)));
    quote!(#own #(#params)*)
}

/// `call(…)` with each `.argument(…)`.
pub(super) fn call(getter: &Getter, table: &mut Table) -> TokenStream {
    let (label, method_id) = (&getter.source.header.name, getter.source.method_id);
    let params = getter.params.iter().zip(&getter.source.params);
    let arguments = params.map(|(param, passed)| {
        let (name, label) = (identifier(&param.name), &param.source.header.name);
        let body = getter.source.message.as_ref().map(|_| quote!(.body));
        let layout = table.reference(passed.ty);
        quote!(.argument(#label, &#name #body, #layout))
    });
    quote!(call(#label, #method_id) #(#arguments)*)
}
