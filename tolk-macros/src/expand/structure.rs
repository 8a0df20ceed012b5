//! Writes a struct, with its defaults.

use num_traits::ToPrimitive;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use tolk_compiler::interface::Prefix;

use super::Expander;
use super::doc::{doc, doc_or};
use crate::plan::{Body, Field, Item, ItemId, Plan, Runtime, RustType, identifier};

/// How deep the structs of a map's key may nest and still derive `Ord`.
const KEY_DEPTH: usize = 8;

impl Expander<'_> {
    pub(super) fn structure(
        &self,
        id: ItemId,
        prefix: Option<&Prefix>,
        fields: &[Field],
    ) -> TokenStream {
        let (item, runtime) = (&self.plan[id], self.runtime);
        let (name, params) = (identifier(&item.name), self.bounded_params(item));
        let ordering = self.is_ordered[id.0].then(|| quote!(, Eq, PartialOrd, Ord, Hash));
        let definitions = fields.iter().map(|field| {
            let doc = doc_or(field.doc, || format!("The field `{}`.", field.label));
            let (name, ty) = (identifier(&field.name), self.ty(&field.ty));
            quote!(#doc pub #name: #ty)
        });
        let phantom = phantom_field(item, fields);
        let phantom_definition = phantom.iter().map(|phantom| {
            let doc = doc("Holds the type parameters that no other field does.");
            let params = item.phantoms.iter().map(|it| self.param(it));
            quote!(#doc pub #phantom: ::core::marker::PhantomData<(#(#params,)*)>)
        });
        let descriptions = fields.iter().map(|field| {
            let (name, label, ty) = (identifier(&field.name), field.label, self.ty(&field.ty));
            let real = field.real_type.iter().map(|it| self.ty(it));
            quote!(#name #label: #ty #([as #real])*)
        });
        let (subject, label, phantom) = (self.subject(item), &item.label, phantom.iter());
        let value = Literal::u64_unsuffixed(prefix.and_then(|it| it.value.to_u64()).unwrap_or(0));
        let bits = Literal::u16_unsuffixed(prefix.map_or(0, |it| it.bits));
        let codecs = self.with_serializer(item, |custom| {
            quote! {
                #runtime::__private::value_struct! {
                    #subject, #label, prefix(#value, #bits), {#(#descriptions),*}
                    #(phantom(#phantom))* #custom
                }
            }
        });
        let defaults = self.defaults(item, fields);
        quote! {
            #[derive(Clone, Debug, PartialEq #ordering)]
            pub struct #name #params { #(#definitions,)* #(#phantom_definition,)* }
            #codecs
            #defaults
        }
    }

    /// `new`, which takes the fields without a default; and `Default` if there are none such.
    fn defaults(&self, item: &Item, fields: &[Field]) -> TokenStream {
        let mut required = Vec::new();
        let mut values = Vec::new();
        for field in fields {
            let name = identifier(&field.name);
            match field
                .default
                .and_then(|it| self.field_value(it, field, &field.ty))
            {
                Some(default) => values.push(quote!(#name: #default)),
                None => {
                    let ty = self.ty(&field.ty);
                    required.push(quote!(#name: #ty));
                    values.push(quote!(#name));
                }
            }
        }
        let (params, own_type) = (self.bounded_params(item), self.own_type(item));
        let phantom = phantom_field(item, fields);
        let has_constructor = required.len() < fields.len() || phantom.is_some();
        let phantom = phantom.iter();
        let literal = quote!(Self { #(#values,)* #(#phantom: ::core::marker::PhantomData)* });
        let doc =
            doc("Takes the fields that have no default in Tolk, and gives the others theirs.");
        let new = has_constructor.then(|| {
            quote!(impl #params #own_type { #doc pub fn new(#(#required),*) -> Self { #literal } })
        });
        let default = required.is_empty().then(|| {
            quote!(impl #params ::core::default::Default for #own_type { fn default() -> Self { #literal } })
        });
        quote!(#new #default)
    }
}

/// The name of the field that holds unused type parameters, if there are any.
pub(super) fn phantom_field(item: &Item, fields: &[Field]) -> Option<Ident> {
    let mut name = String::from("_marker");
    while fields.iter().any(|field| field.name == name) {
        name.push('_');
    }
    (!item.phantoms.is_empty()).then(|| format_ident!("{name}"))
}

/// For each item, whether it could be a map's key, and so should be fit for a `BTreeMap`'s.
pub(super) fn ordered_items(plan: &Plan) -> Vec<bool> {
    let mut known = vec![false; plan.items.len()];
    for _ in 0..KEY_DEPTH {
        let is_key = |item: &Item| match &item.body {
            _ if item.in_runtime => false,
            Body::Enum { .. } => true,
            Body::Struct { prefix: None, .. } | Body::Alias(_) => {
                item.parts().into_iter().all(|it| is_ordered(it, &known))
            }
            _ => false,
        };
        known = plan.items.iter().map(is_key).collect();
    }
    known
}

fn is_ordered(ty: &RustType, items: &[bool]) -> bool {
    let own = match ty {
        RustType::Primitive { .. } | RustType::Bool | RustType::Tuple(_) | RustType::Param(_) => {
            true
        }
        RustType::Runtime(runtime, _) => matches!(
            runtime,
            Runtime::Int(_)
                | Runtime::Uint(_)
                | Runtime::Bits(_)
                | Runtime::Address
                | Runtime::Fix64
                | Runtime::UFix64
        ),
        RustType::Item(id, _) => items[id.0],
        _ => false,
    };
    own && ty.arguments().iter().all(|it| is_ordered(it, items))
}
