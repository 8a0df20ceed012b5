//! Writes a union, and the enum of a contract's messages.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Expander;
use super::declared::Description;
use super::doc::doc;
use crate::plan::{Item, RustType, Variant, identifier};

impl Expander<'_> {
    pub(super) fn union(&self, item: &Item, variants: &[Variant]) -> TokenStream {
        let (label, has_void) = (&item.label, variants.iter().any(|it| it.ty.is_none()));
        let parts = self.parts(variants);
        self.variant_enum(item, variants, quote!(union(#label, #has_void, #parts)))
    }

    pub(super) fn messages(&self, item: &Item, variants: &[Variant]) -> TokenStream {
        let (label, parts) = (&item.label, self.parts(variants));
        self.variant_enum(item, variants, quote!(messages(#label, #parts)))
    }

    fn variant_enum(&self, item: &Item, variants: &[Variant], shape: TokenStream) -> TokenStream {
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
        let codecs = self.declared(item, describe(variants, shape));
        quote! {
            pub enum #name #params { #(#definitions,)* }
            #conversions
            #codecs
        }
    }

    fn parts(&self, variants: &[Variant]) -> TokenStream {
        let parts = variants
            .iter()
            .filter_map(|it| Some(self.part(it.ty.as_ref()?, &it.label)));
        quote!(&[#(#parts),*])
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

fn describe(variants: &[Variant], shape: TokenStream) -> Description {
    let (mut writes, mut reads) = (Vec::new(), Vec::new());
    for (index, variant) in variants.iter().enumerate() {
        let (name, number) = (identifier(&variant.name), Literal::usize_unsuffixed(index));
        let pattern = match index + 1 == variants.len() {
            true => quote!(_),
            false => quote!(#number),
        };
        if variant.ty.is_some() {
            writes.push(quote!(Self::#name(__value) => __writer.part(#number, __value)));
            reads.push(quote!(#pattern => __source.part().map(Self::#name)));
        } else {
            writes.push(quote!(Self::#name => __writer.part(#number, &())));
            reads.push(quote!(#pattern => ::core::result::Result::Ok(Self::#name)));
        }
    }
    Description {
        shape,
        write: quote!(match self { #(#writes,)* }),
        read: quote!(match __source.variant() { #(#reads,)* }),
    }
}
