//! Writes a type.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Expander;
use crate::plan::{Item, ItemId, Runtime, RustType, identifier, type_name};

impl Expander<'_> {
    pub(super) fn ty(&self, ty: &RustType) -> TokenStream {
        let args = ty.arguments().iter().map(|it| self.ty(it));
        let path = match ty {
            RustType::Primitive { signed, bits } => {
                let name = format_ident!("{}{bits}", if *signed { "i" } else { "u" });
                quote!(#name)
            }
            RustType::Bool => quote!(bool),
            RustType::String => quote!(::std::string::String),
            RustType::Option(_) => quote!(::core::option::Option),
            RustType::Boxed(_) => quote!(::std::boxed::Box),
            RustType::Runtime(runtime, _) => self.runtime_path(*runtime),
            RustType::Item(id, _) => self.item_path(*id),
            RustType::Tuple(_) => return quote!((#(#args,)*)),
            RustType::Param(name) => {
                let name = self.param(name);
                quote!(#name)
            }
        };
        match ty.arguments() {
            [] => path,
            _ => quote!(#path<#(#args),*>),
        }
    }

    /// The path without type arguments, which also serves in an expression.
    pub(super) fn item_path(&self, id: ItemId) -> TokenStream {
        let (runtime, name) = (self.runtime, identifier(&self.plan[id].name));
        match self.plan[id].in_runtime {
            true => quote!(#runtime::stdlib::#name),
            false => quote!(#name),
        }
    }

    /// The path with its size, if it has one, and without type arguments.
    pub(super) fn runtime_path(&self, ty: Runtime) -> TokenStream {
        let sized = |name: TokenStream, size: u32| {
            let size = Literal::u32_unsuffixed(size);
            quote!(#name::<#size>)
        };
        let name = match ty {
            Runtime::Int(bits) => sized(quote!(Int), bits.into()),
            Runtime::Uint(bits) => sized(quote!(Uint), bits.into()),
            Runtime::VarInt(bytes) => sized(quote!(VarInt), bytes.into()),
            Runtime::VarUint(bytes) => sized(quote!(VarUint), bytes.into()),
            Runtime::Bits(bits) => sized(quote!(Bits), bits),
            Runtime::BigInt => quote!(BigInt),
            Runtime::Coins => quote!(Coins),
            Runtime::Fix64 => quote!(Fix64),
            Runtime::UFix64 => quote!(UFix64),
            Runtime::Address => quote!(Address),
            Runtime::AnyAddress => quote!(AnyAddress),
            Runtime::Cell => quote!(Cell),
            Runtime::Slice => quote!(Slice),
            Runtime::Builder => quote!(Builder),
            Runtime::Unknown => quote!(Unknown),
            Runtime::Ref => quote!(Ref),
            Runtime::Array => quote!(Array),
            Runtime::LispList => quote!(LispList),
            Runtime::Map => quote!(Map),
            Runtime::Shaped => quote!(Shaped),
        };
        let runtime = self.runtime;
        quote!(#runtime::#name)
    }

    pub(super) fn params(&self, item: &Item) -> Vec<Ident> {
        item.params.iter().map(|it| self.param(it)).collect()
    }

    /// A type parameter must not hide a type, whose name may be one of our own making.
    pub(super) fn param(&self, name: &str) -> Ident {
        let mut name = type_name(name);
        while self.plan.items.iter().any(|item| item.name == name) {
            name.push('_');
        }
        identifier(&name)
    }
}
