//! Writes a constant.

use num_traits::ToPrimitive;
use proc_macro2::TokenStream;
use quote::quote;
use tolk_compiler::interface::ValueKind;

use super::Expander;
use super::doc::doc_or;
use super::value::{Expression, unconverted};
use crate::plan::{Constant, Runtime, RustType, identifier};

impl Expander<'_> {
    /// `None` for a value that its Rust type cannot hold, such as a field out of its range.
    pub(super) fn constant(&self, constant: &Constant) -> Option<TokenStream> {
        let (name, header) = (identifier(&constant.name), constant.header);
        let doc = doc_or(&header.doc, || {
            format!("The Tolk constant `{}`.", header.name)
        });
        let (ty, value) = self.typed_value(constant)?;
        Some(match value.is_const {
            true => quote!(#doc pub const #name: #ty = #value;),
            false => quote! {
                #doc pub static #name: ::std::sync::LazyLock<#ty> = ::std::sync::LazyLock::new(|| #value);
            },
        })
    }

    /// An `int` gets the narrowest type that holds it, and so does a sized integer that is out of
    /// its range, which Tolk allows until it is serialized.
    fn typed_value(&self, constant: &Constant) -> Option<(TokenStream, Expression)> {
        let with_type = |ty: &RustType| Some((self.ty(ty), self.value(constant.value, ty)?));
        match (
            &unconverted(constant.value).kind,
            self.plan.expanded(&constant.ty),
        ) {
            (ValueKind::String(text), RustType::String) => {
                Some((quote!(&str), Expression::constant(quote!(#text))))
            }
            (ValueKind::Int(number), expanded) => {
                let narrowest = match (number.to_i64(), number.to_i128()) {
                    (Some(_), _) => RustType::integer(true, 64),
                    (_, Some(_)) => RustType::integer(true, 128),
                    _ => RustType::integer(true, 257),
                };
                let declared =
                    (expanded != Runtime::BigInt.into()).then(|| with_type(&constant.ty));
                declared.flatten().or_else(|| with_type(&narrowest))
            }
            _ => with_type(&constant.ty),
        }
    }
}
