//! Writes an enum.

use std::collections::HashMap;

use num_traits::ToPrimitive;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Expander;
use super::declared::Description;
use super::doc::doc_or;
use crate::plan::{Item, Member, RustType, identifier};

impl Expander<'_> {
    /// A member that repeats an earlier one's value becomes a constant that names it.
    pub(super) fn enumeration(
        &self,
        item: &Item,
        stored: &RustType,
        members: &[Member],
    ) -> TokenStream {
        let (representation, has_discriminants) = representation(members);
        let runtime = self.runtime;
        let mut first_by_value = HashMap::new();
        let (mut variants, mut descriptions, mut repeats) = (Vec::new(), Vec::new(), Vec::new());
        for member in members {
            let (name, label, value) = (
                identifier(&member.name),
                member.label,
                member.value.to_string(),
            );
            let doc = doc_or(member.doc, || format!("{value}."));
            let first = first_by_value
                .entry(member.value)
                .or_insert_with(|| name.clone());
            if *first != name {
                repeats.push(quote!(#doc pub const #name: Self = Self::#first;));
                continue;
            }
            let discriminant = member.value.to_i128().filter(|_| has_discriminants);
            let discriminant = discriminant.map(Literal::i128_unsuffixed).into_iter();
            variants.push(quote!(#doc #name #(= #discriminant)*));
            descriptions
                .push(quote!(#runtime::__private::Member::new(Self::#name, #label, #value)));
        }
        let (name, label) = (identifier(&item.name), &item.label);
        let stored = self.ty(stored);
        let repeats = (!repeats.is_empty()).then(|| quote!(impl #name { #(#repeats)* }));
        let numbered = quote!(#runtime::__private::Numbered);
        let description = Description {
            shape: quote!(wrapper(#label, &[__Part::of::<#numbered<Self>>("")])),
            write: quote!(__writer.part(0, &#numbered(*self))),
            read: quote!(__source.part::<#numbered<Self>>().map(|__member| __member.0)),
        };
        let codecs = self.declared(item, description);
        quote! {
            #representation
            pub enum #name { #(#variants,)* }
            #repeats
            impl #runtime::__private::Enum for #name {
                type Stored = #stored;
                const NAME: &'static str = #label;
                const MEMBERS: &'static [#runtime::__private::Member<Self>] = &[#(#descriptions),*];
            }
            #codecs
        }
    }
}

/// The `repr` that lets `as` give each member's value, and whether there is one.
fn representation(members: &[Member]) -> (TokenStream, bool) {
    let all = |fits: fn(&Member) -> bool| members.iter().all(fits);
    if all(|it| it.value.to_i32().is_some()) {
        (TokenStream::new(), true)
    } else if all(|it| it.value.to_i64().is_some()) {
        (quote!(#[repr(i64)]), true)
    } else if all(|it| it.value.to_i128().is_some()) {
        (quote!(#[repr(i128)]), true)
    } else {
        (TokenStream::new(), false)
    }
}
