//! Writes an alias, the newtype of one with a custom serializer, and the struct of a long tensor.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Expander;
use super::doc::doc;
use crate::plan::{Item, RustType, identifier};

impl Expander<'_> {
    pub(super) fn alias(&self, item: &Item, target: &RustType) -> TokenStream {
        let (doc, own_type, target) = (doc(&item.doc), self.own_type(item), self.ty(target));
        quote!(#doc pub type #own_type = #target;)
    }

    pub(super) fn newtype(&self, item: &Item, inner: &RustType) -> TokenStream {
        let (runtime, name, label) = (self.runtime, identifier(&item.name), &item.label);
        let inner = self.ty(inner);
        let codecs = self.with_serializer(item, |custom| {
            quote!(#runtime::__private::value_newtype! { [] #name, #label, #inner, #custom })
        });
        quote! {
            #[derive(Clone, Debug, PartialEq)]
            pub struct #name(pub #inner);

            impl ::core::convert::From<#inner> for #name {
                fn from(value: #inner) -> Self { Self(value) }
            }
            #codecs
        }
    }

    pub(super) fn tuple(&self, item: &Item, items: &[RustType]) -> TokenStream {
        let (runtime, name) = (self.runtime, identifier(&item.name));
        let (params, subject) = (self.bounded_params(item), self.subject(item));
        let types: Vec<TokenStream> = items.iter().map(|it| self.ty(it)).collect();
        let indices = (0..items.len()).map(Literal::usize_unsuffixed);
        quote! {
            #[derive(Clone, Debug, PartialEq)]
            pub struct #name #params(#(pub #types),*);
            #runtime::__private::value_tuple! { #subject, {#(#indices: #types),*} }
        }
    }
}
