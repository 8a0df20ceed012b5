//! Writes `impl Declared`, from which the runtime gives a type all its encodings.
//!
//! rustc reads this text on every build of the user's crate, so it is kept short: a table, two
//! small functions, and paths of one word.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Expander;
use crate::plan::{Item, RustType};

/// The bodies of the items of `Declared`.
pub(super) struct Description {
    /// A call of one of `Shape`'s constructors.
    pub shape: TokenStream,
    /// Gives the parts to `__writer`.
    pub write: TokenStream,
    /// Takes them from `__source`.
    pub read: TokenStream,
}

/// The short names that a contract's module uses. A Tolk type that starts with `__` ends with `_`.
pub(super) fn imports(runtime: &TokenStream) -> TokenStream {
    quote! {
        use #runtime::__private::{
            Declared as __Declared, Input as __Input, Output as __Output, Part as __Part,
            Shape as __Shape, Source as __Source, Writer as __Writer,
        };
    }
}

impl Expander<'_> {
    pub(super) fn declared(&self, item: &Item, description: Description) -> TokenStream {
        let Description { shape, write, read } = description;
        let (runtime, params) = (self.runtime, self.bounded_params(item));
        let own_type = self.own_type(item);
        self.with_serializer(item, |methods| {
            let custom = methods.is_some().then(|| quote!(.custom()));
            quote! {
                impl #params __Declared for #own_type {
                    const SHAPE: &'static __Shape = &__Shape::#shape #custom;
                    #[inline]
                    fn write(&self, __writer: &mut __Writer<impl __Output>) { #write }
                    #[inline]
                    fn read(__source: &mut __Source<impl __Input>) -> #runtime::Result<Self> { #read }
                    #methods
                }
            }
        })
    }

    /// One row of a shape's table.
    pub(super) fn part(&self, ty: &RustType, label: &str) -> TokenStream {
        let ty = self.ty(ty);
        quote!(__Part::of::<#ty>(#label))
    }

    /// One call of a macro of the runtime that takes `[generics] Type` for each item.
    pub(super) fn for_each_type(&self, name: Ident, items: &[&Item]) -> TokenStream {
        let runtime = self.runtime;
        let types = items.iter().map(|item| {
            let (params, own_type) = (self.params(item), self.own_type(item));
            quote!([#(#params: #runtime::Value),*] #own_type)
        });
        quote!(#runtime::#name! { #(#types),* })
    }
}
