//! Hands a type's custom serializer, compiled, to the runtime.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tolk_compiler::interface::{CustomMethod, StackIds};
use tycho_types::boc::Boc;

use super::Expander;
use crate::plan::Item;

impl Expander<'_> {
    /// The code of all the contract's serializers. No Tolk constant has a name in small letters.
    pub(super) fn serializer_code(&self) -> Option<TokenStream> {
        let code = Literal::byte_string(&Boc::encode(self.contract.compiled.serializer_code()?));
        Some(quote!(const fn serializer_code() -> &'static [u8] { #code }))
    }

    /// `codecs` writes the call of the runtime's macro, given the words that end it.
    pub(super) fn with_serializer(
        &self,
        item: &Item,
        codecs: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let named = item
            .ty
            .and_then(|ty| Some((ty, self.plan.interface.named(ty)?)));
        let Some((ty, named)) = named.filter(|(_, it)| it.has_custom_serializer()) else {
            return codecs(TokenStream::new());
        };
        // The serializers are our own code, whatever code the contract runs.
        let own_ids = StackIds::default();
        let mut table = self.layouts.table(&own_ids);
        let layout = table.reference(ty);
        let (table, runtime) = (table.finish(), self.runtime);
        let [pack, unpack] = [named.custom_pack, named.custom_unpack].map(method);
        let code = match self.contract.compiled.serializer_code() {
            Some(_) => quote!(serializer_code()),
            None => quote!(&[]),
        };
        let codecs = codecs(quote!(custom(SERIALIZER)));
        quote! {
            const _: () = {
                #table
                static SERIALIZER: #runtime::__private::CustomSerializer =
                    #runtime::__private::CustomSerializer {
                        code: #code, pack: #pack, unpack: #unpack, layout: #layout,
                    };
                #codecs
            };
        }
    }
}

fn method(method: Option<CustomMethod>) -> TokenStream {
    match method.and_then(|it| it.method_id) {
        Some(id) => quote!(::core::option::Option::Some(#id)),
        None => quote!(::core::option::Option::None),
    }
}
