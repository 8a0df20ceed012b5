//! Writes a union, and the enum of a contract's messages.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::Expander;
use super::doc::doc;
use crate::plan::{Item, RustType, Variant, identifier};

impl Expander<'_> {
    pub(super) fn union(&self, item: &Item, variants: &[Variant]) -> TokenStream {
        let (runtime, subject, label) = (self.runtime, self.subject(item), &item.label);
        let (definition, descriptions) =
            (self.variant_enum(item, variants), self.describe(variants));
        let void = variants
            .iter()
            .filter(|it| it.ty.is_none())
            .map(|it| identifier(&it.name));
        let codecs = self.with_serializer(item, |custom| {
            quote!(#runtime::__private::value_union! { #subject, #label, #descriptions #(void(#void))* #custom })
        });
        quote!(#definition #codecs)
    }

    pub(super) fn messages(&self, item: &Item, variants: &[Variant]) -> TokenStream {
        let (runtime, name, label) = (self.runtime, identifier(&item.name), &item.label);
        let (definition, descriptions) =
            (self.variant_enum(item, variants), self.describe(variants));
        quote!(#definition #runtime::__private::value_messages! { #name, #label, #descriptions })
    }

    fn variant_enum(&self, item: &Item, variants: &[Variant]) -> TokenStream {
        let definitions = variants.iter().map(|variant| {
            let doc = doc(&format!(
                "`{}`.",
                self.plan.interface.show(variant.tolk_type)
            ));
            let (name, ty) = (
                identifier(&variant.name),
                variant.ty.iter().map(|it| self.ty(it)),
            );
            quote!(#doc #name #((#ty))*)
        });
        let (name, params) = (identifier(&item.name), self.bounded_params(item));
        let conversions = self.conversions(item, variants);
        quote! {
            #[derive(Clone, Debug, PartialEq)]
            pub enum #name #params { #(#definitions,)* }
            #conversions
        }
    }

    fn describe(&self, variants: &[Variant]) -> TokenStream {
        let descriptions = variants.iter().filter_map(|variant| {
            let (name, label) = (identifier(&variant.name), &variant.label);
            let ty = self.ty(variant.ty.as_ref()?);
            Some(quote!(#name #label: #ty))
        });
        quote!({#(#descriptions),*})
    }

    /// `From` for each variant whose type no other variant can have.
    fn conversions(&self, item: &Item, variants: &[Variant]) -> TokenStream {
        let payloads = variants.iter().filter_map(|it| Some((it, it.ty.as_ref()?)));
        let expanded: Vec<RustType> = payloads
            .clone()
            .map(|(_, ty)| self.plan.expanded(ty))
            .collect();
        let mut counts: HashMap<&RustType, usize> = HashMap::new();
        for ty in &expanded {
            *counts.entry(ty).or_default() += 1;
        }
        let is_unique = |ty: &RustType| match item.params.is_empty() {
            true => counts[ty] == 1,
            false => expanded.iter().filter(|it| it.may_equal(ty)).count() == 1,
        };
        let (params, own_type) = (self.bounded_params(item), self.own_type(item));
        let convertible = payloads
            .zip(&expanded)
            .filter(|(_, expanded)| is_unique(expanded));
        let conversions = convertible.map(|((variant, ty), _)| {
            let (name, ty) = (identifier(&variant.name), self.ty(ty));
            quote! {
                impl #params ::core::convert::From<#ty> for #own_type {
                    fn from(value: #ty) -> Self { Self::#name(value) }
                }
            }
        });
        conversions.collect()
    }
}
