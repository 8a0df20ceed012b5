//! Writes a struct, with its defaults.

use num_traits::ToPrimitive;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use tolk_compiler::interface::Prefix;

use super::Expander;
use super::declared::Description;
use super::doc::{doc, doc_or};
use crate::plan::{Field, Item, MAX_TUPLE, identifier};

impl Expander<'_> {
    pub(super) fn structure(
        &self,
        item: &Item,
        prefix: Option<&Prefix>,
        fields: &[Field],
    ) -> TokenStream {
        let (name, params) = (identifier(&item.name), self.bounded_params(item));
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
        let description = Description {
            shape: self.shape(item, prefix, fields),
            write: self.write_fields(fields),
            read: self.read_fields(fields, phantom.as_ref()),
        };
        let (codecs, defaults) = (
            self.declared(item, description),
            self.defaults(item, fields),
        );
        quote! {
            pub struct #name #params { #(#definitions,)* #(#phantom_definition,)* }
            #codecs
            #defaults
        }
    }

    fn shape(&self, item: &Item, prefix: Option<&Prefix>, fields: &[Field]) -> TokenStream {
        let label = &item.label;
        let value = Literal::u64_unsuffixed(prefix.and_then(|it| it.value.to_u64()).unwrap_or(0));
        let bits = Literal::u16_unsuffixed(prefix.map_or(0, |it| it.bits));
        let parts = fields.iter().map(|field| {
            let declared = field.real_type.as_ref().unwrap_or(&field.ty);
            self.part(declared, &format!("{label}.{}", field.label))
        });
        quote!(structure(#label, #value, #bits, &[#(#parts),*]))
    }

    /// The method of the writer and of the source for one field.
    fn part_method(&self, field: &Field) -> TokenStream {
        match field.real_type.as_ref().map(|it| self.ty(it)) {
            Some(real) => quote!(client_part::<#real, _>),
            None => quote!(part),
        }
    }

    fn write_fields(&self, fields: &[Field]) -> TokenStream {
        let writes = fields.iter().enumerate().map(|(index, field)| {
            let (method, name) = (self.part_method(field), identifier(&field.name));
            let index = Literal::usize_unsuffixed(index);
            quote!(__writer.#method(#index, &self.#name);)
        });
        writes.collect()
    }

    /// Takes the fields in runs, each as one tuple: a `?` for every field is dear to check.
    fn read_fields(&self, fields: &[Field], phantom: Option<&Ident>) -> TokenStream {
        let runs = fields.chunk_by(|a, b| a.real_type.is_none() && b.real_type.is_none());
        let (mut reads, mut values) = (Vec::new(), Vec::new());
        for run in runs.flat_map(|run| run.chunks(MAX_TUPLE)) {
            let taken: Vec<Ident> = (values.len()..values.len() + run.len())
                .map(|index| format_ident!("__field{index}"))
                .collect();
            reads.push(match run {
                [field] => {
                    let method = self.part_method(field);
                    quote!(let #(#taken)* = __source.#method()?;)
                }
                _ => quote!(let (#(#taken),*) = __source.parts()?;),
            });
            values.extend(taken);
        }
        let (names, phantom) = (fields.iter().map(|it| identifier(&it.name)), phantom.iter());
        quote! {
            #(#reads)*
            ::core::result::Result::Ok(Self { #(#names: #values,)* #(#phantom: ::core::marker::PhantomData)* })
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
