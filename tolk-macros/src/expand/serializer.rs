//! Hands a type's custom serializer, compiled, to the runtime.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tolk_compiler::interface::{CustomMethod, StackIds};
use tycho_types::boc::Boc;

use super::Expander;
use crate::plan::Item;

impl Expander<'_> {
    /// The code of all the contract's serializers.
    pub(super) fn serializer_code(&self) -> Option<TokenStream> {
        let code = Literal::byte_string(&Boc::encode(self.contract.compiled.serializer_code()?));
        Some(quote!(const __Serializers: &[u8] = #code;))
    }

    /// `codecs` writes the type's `impl`, given the methods that call its serializer, if it has one.
    pub(super) fn with_serializer(
        &self,
        item: &Item,
        codecs: impl FnOnce(Option<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let named = item
            .ty
            .and_then(|ty| Some((ty, self.plan.interface.named(ty)?)));
        let Some((ty, named)) = named.filter(|(_, it)| it.has_custom_serializer()) else {
            return codecs(None);
        };
        // The serializers are our own code, whatever code the contract runs.
        let own_ids = StackIds::default();
        let mut table = self.layouts.table(&own_ids);
        let layout = table.reference(ty);
        let (table, runtime) = (table.finish(), self.runtime);
        let [pack, unpack] = [named.custom_pack, named.custom_unpack].map(method);
        let code = match self.contract.compiled.serializer_code() {
            Some(_) => quote!(__Serializers),
            None => quote!(&[]),
        };
        let codecs = codecs(Some(quote! {
            fn pack_custom(&self, __builder: &mut #runtime::__private::CellBuilder) -> #runtime::Result<()> {
                SERIALIZER.pack(self, __builder)
            }
            fn unpack_custom(__reader: &mut #runtime::__private::Reader<'_>) -> #runtime::Result<Self> {
                SERIALIZER.unpack(__reader)
            }
        }));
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
