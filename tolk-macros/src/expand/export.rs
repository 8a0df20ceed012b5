//! Writes the exported functions, and the code of their own that they run.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tolk_compiler::interface::StackIds;
use tycho_types::boc::Boc;

use super::Expander;
use super::contract::named_errors;
use super::doc::doc;
use super::getter::{call, doc_with_params};
use super::layout::Table;
use crate::plan::{Export, identifier};

impl Expander<'_> {
    pub(super) fn exports(&self) -> Option<TokenStream> {
        let (runtime, code) = (self.runtime, self.contract.compiled.export_code()?);
        // These functions are our own code, whatever code the contract runs.
        let own_ids = StackIds::default();
        let mut table = self.layouts.table(&own_ids);
        let functions = self
            .plan
            .exports
            .iter()
            .map(|it| self.export(it, &mut table));
        let functions: TokenStream = functions.collect();
        let table = table.finish();

        let label = self.plan.handle.as_ref().map_or("", |it| &it.label);
        let errors = named_errors(&self.plan.interface.export_errors);
        let errors = errors.map(|(code, name)| quote!((#code, #name)));
        let map = self.source_map(self.contract.compiled.export_map(&|it| self.in_rust(it)));
        let hash = Literal::byte_string(code.repr_hash().as_slice());
        let code = Literal::byte_string(&Boc::encode(code));
        let contract_code = match (&self.plan.handle, self.contract.code()) {
            (Some(handle), Some(_)) => {
                let handle = identifier(&handle.name);
                quote!(::core::option::Option::Some(<#handle as #runtime::Deployable>::CODE))
            }
            _ => quote!(::core::option::Option::None),
        };
        Some(quote! {
            static __Exports: #runtime::__private::Exports = #runtime::__private::Exports {
                code: #code,
                contract_code: #contract_code,
                interface: #runtime::__private::Interface {
                    name: #label,
                    code_hash: ::core::option::Option::Some(*#hash),
                    source_map: #map,
                    errors: &[#(#errors),*],
                    incoming: &[],
                    outgoing: &[],
                    siblings: &[],
                },
            };
            #table
            #functions
        })
    }

    /// Its result is each `mutate` parameter and then what it returns: a tuple, unless that is one.
    fn export(&self, export: &Export, table: &mut Table) -> TokenStream {
        let (runtime, Export { function, source }) = (self.runtime, export);
        let mutated = source.mutated.iter().map(|&index| &function.params[index]);
        let mut results: Vec<_> = mutated.clone().map(|it| (&it.ty, it.source.ty)).collect();
        let mut names: Vec<_> = mutated
            .map(|it| format!("`{}`", it.source.header.name))
            .collect();
        if source.has_result {
            results.push((&function.result, function.source.result));
            names.push("its result".to_owned());
        }
        let types = results.iter().map(|(ty, _)| self.ty(ty));
        let layouts: Vec<_> = results.iter().map(|&(_, ty)| table.reference(ty)).collect();
        let stack_layout = quote!(#runtime::__private::StackLayout);
        let (result, layout) = match &layouts[..] {
            [only] => (quote!(#(#types)*), only.clone()),
            _ => (
                quote!((#(#types),*)),
                quote!(&#stack_layout::Parts(&[#(#layouts),*])),
            ),
        };

        let own_doc = doc_with_params(function, "function");
        let gives = format!("\nIt gives {}.", names.join(", then "));
        let gives = (!source.mutated.is_empty()).then(|| doc(&gives));
        let (name, params) = (identifier(&function.name), self.parameters(function));
        let call = call(function, table);
        quote! {
            #own_doc
            #gives
            pub fn #name(#params) -> #runtime::export::Function<#result> {
                static __Results: &#stack_layout = #layout;
                __Exports.#call.exported(__Results)
            }
        }
    }
}
