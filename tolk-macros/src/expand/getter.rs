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
        let (runtime, name, source) = (self.runtime, identifier(&getter.name), getter.source);
        let (label, method_id) = (&source.header.name, source.method_id);
        let own_doc = doc_or(&source.header.doc, || format!("The getter `{label}`."));
        let documented = getter
            .params
            .iter()
            .filter(|it| !it.source.header.doc.is_empty());
        let param_docs =
            documented.map(|it| doc(&format!("\n`{}`: {}", it.name, it.source.header.doc)));
        let params = getter.params.iter().map(|param| {
            let (name, ty) = (identifier(&param.name), self.ty(&param.ty));
            quote!(#name: #ty)
        });
        let (result, result_layout) = (self.ty(&getter.result), table.reference(source.result));
        let arguments = getter.params.iter().map(|param| {
            let (name, label) = (identifier(&param.name), &param.source.header.name);
            let layout = table.reference(param.source.ty);
            quote!(.argument(#label, &#name, #layout))
        });
        quote! {
            #own_doc
            #(#param_docs)*
            pub fn #name(&self, #(#params),*) -> #runtime::Getter<#result> {
                self.handle.call(#label, #method_id) #(#arguments)* .returning(#result_layout)
            }
        }
    }
}
