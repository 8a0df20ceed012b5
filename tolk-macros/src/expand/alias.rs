//! Writes an alias, the newtype of one with a custom serializer, and the struct of a long tensor.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Expander;
use super::declared::Description;
use super::doc::doc;
use crate::plan::{Item, RustType, identifier};

impl Expander<'_> {
    pub(super) fn alias(&self, item: &Item, target: &RustType) -> TokenStream {
        let (doc, own_type, target) = (doc(&item.doc), self.own_type(item), self.ty(target));
        quote!(#doc pub type #own_type = #target;)
    }

    pub(super) fn newtype(&self, item: &Item, inner: &RustType) -> TokenStream {
        let (name, label, part) = (identifier(&item.name), &item.label, self.part(inner, ""));
        let inner = self.ty(inner);
        let description = Description {
            shape: quote!(wrapper(#label, &[#part])),
            write: quote!(__writer.part(0, &self.0)),
            read: quote!(__source.part().map(Self)),
        };
        let codecs = self.declared(item, description);
        quote! {
            pub struct #name(pub #inner);

            impl ::core::convert::From<#inner> for #name {
                fn from(value: #inner) -> Self { Self(value) }
            }
            #codecs
        }
    }

    pub(super) fn tuple(&self, item: &Item, items: &[RustType]) -> TokenStream {
        let (runtime, name) = (self.runtime, identifier(&item.name));
        let (params, names) = (self.bounded_params(item), self.params(item));
        let own_type = self.own_type(item);
        let types: Vec<TokenStream> = items.iter().map(|it| self.ty(it)).collect();
        let indices = (0..items.len()).map(Literal::usize_unsuffixed);
        quote! {
            pub struct #name #params(#(pub #types),*);
            #runtime::__tensor! { [#(#names),*] #own_type, [Self], {#(#indices: #types),*} }
        }
    }
}
