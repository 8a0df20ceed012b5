//! Writes a contract's handle and the traits that give it its methods.

use std::collections::HashSet;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tolk_compiler::interface::{ErrorName, Messages, ThrownError, TypeKind};
use tycho_types::boc::Boc;

use super::doc::doc_or;
use super::{Expander, derive};
use crate::plan::{Bodies, Body, Handle, RustType, Variant, identifier};

impl Expander<'_> {
    /// `siblings` are the paths of the other handles of the same `tolk!`.
    pub(super) fn handle(&self, handle: &Handle, siblings: &[TokenStream]) -> TokenStream {
        let (runtime, name) = (self.runtime, identifier(&handle.name));
        let interface = self.plan.interface;
        let doc = doc_or(self.handle_doc(), || {
            format!("The contract `{}`.", handle.label)
        });
        let (storage, description) = (self.ty(&handle.storage), self.description(handle, siblings));
        let abi = match self.contract.artifact().and_then(|it| it.abi.as_ref()) {
            Some(frozen) => frozen.to_string(),
            None => interface.abi().to_string(),
        };
        let deployable = self.deployable(handle);
        let internal = self.accepts(
            handle,
            quote!(Accepts),
            &interface.incoming_messages,
            &handle.incoming,
        );
        let external = self.accepts(
            handle,
            quote!(AcceptsExternal),
            &interface.incoming_external,
            &handle.external,
        );
        let (getters, derives) = (self.getters(handle), derive::of_handle(self.derives));
        quote! {
            #doc
            #[derive(Clone, Debug, PartialEq, Eq #derives)]
            pub struct #name { handle: #runtime::__private::Handle }

            impl #runtime::Contract for #name {
                type Storage = #storage;
                const ABI: &'static str = #abi;

                fn interface() -> &'static #runtime::__private::Interface {
                    static INTERFACE: #runtime::__private::Interface = #description;
                    &INTERFACE
                }

                fn from_handle(handle: #runtime::__private::Handle) -> Self { Self { handle } }

                fn handle(&self) -> &#runtime::__private::Handle { &self.handle }
            }
            #deployable #internal #external #getters
        }
    }

    fn handle_doc(&self) -> &str {
        let interface = self.plan.interface;
        let directive = interface.contract.as_ref().map(|it| &it.doc);
        let texts = [
            Some(&self.contract.request.doc),
            directive,
            interface.description.as_ref(),
        ];
        texts
            .into_iter()
            .flatten()
            .find(|it| !it.is_empty())
            .map_or("", |it| it)
    }

    fn code_hash(&self) -> Option<TokenStream> {
        let hash = Literal::byte_string(self.contract.code()?.repr_hash().as_slice());
        Some(quote!(*#hash))
    }

    fn deployable(&self, handle: &Handle) -> Option<TokenStream> {
        let (runtime, name) = (self.runtime, identifier(&handle.name));
        let code = Literal::byte_string(&Boc::encode(self.contract.code()?));
        let (storage, hash) = (self.ty(&handle.initial_storage), self.code_hash());
        Some(quote! {
            impl #runtime::Deployable for #name {
                type InitialStorage = #storage;
                const CODE: &'static [u8] = #code;
                const CODE_HASH: [u8; 32] = #hash;
            }
        })
    }

    /// The declared bodies and their enums; with none declared, anything.
    fn accepts(
        &self,
        handle: &Handle,
        marker: TokenStream,
        declared: &Messages,
        bodies: &Bodies,
    ) -> TokenStream {
        let (runtime, name) = (self.runtime, identifier(&handle.name));
        if declared.declared.is_none() {
            return quote!(impl<__Body: #runtime::Pack> #runtime::#marker<__Body> for #name {});
        }
        let own_enum = bodies.item.map(|id| RustType::Item(id, Vec::new()));
        let each = self
            .variants_of(bodies)
            .iter()
            .filter_map(|it| it.ty.as_ref());
        let items = self.tensor_items(declared, bodies);
        let mut seen = HashSet::new();
        let distinct = each
            .chain(&items)
            .chain(&own_enum)
            .chain(&bodies.alias)
            .filter(|it| seen.insert(self.plan.expanded(it)));
        let types = distinct.map(|it| self.ty(it));
        quote!(#(impl #runtime::#marker<#types> for #name {})*)
    }

    /// A tensor in the directive lists messages, so each of its items is accepted by itself too.
    fn tensor_items(&self, declared: &Messages, bodies: &Bodies) -> Vec<RustType> {
        let interface = self.plan.interface;
        let kind = declared
            .declared
            .map(|ty| &interface[interface.unalias(ty)].kind);
        let tensor = self
            .variants_of(bodies)
            .first()
            .and_then(|it| it.ty.as_ref());
        match (kind, tensor.map(|it| self.plan.expanded(it))) {
            (Some(TypeKind::Tensor(_)), Some(RustType::Tuple(items))) => items,
            _ => Vec::new(),
        }
    }

    fn variants_of(&self, bodies: &Bodies) -> &[Variant] {
        match bodies.item.map(|id| &self.plan[id].body) {
            Some(Body::Messages(variants)) => variants,
            _ => &[],
        }
    }

    /// What lets a trace name the contract, its messages and its errors.
    fn description(&self, handle: &Handle, siblings: &[TokenStream]) -> TokenStream {
        let (runtime, label) = (self.runtime, &handle.label);
        let code_hash = match self.code_hash() {
            Some(hash) => quote!(::core::option::Option::Some(#hash)),
            None => quote!(::core::option::Option::None),
        };
        let errors = self
            .error_names()
            .into_iter()
            .map(|(code, name)| quote!((#code, #name)));
        let source_map = self.contract_map();
        let incoming = self.message_kinds([&handle.incoming, &handle.external]);
        let outgoing = self.message_kinds([&handle.outgoing, &handle.events]);
        quote! {
            #runtime::__private::Interface {
                name: #label,
                code_hash: #code_hash,
                source_map: #source_map,
                errors: &[#(#errors),*],
                incoming: &[#(#incoming),*],
                outgoing: &[#(#outgoing),*],
                siblings: &[#(<#siblings as #runtime::Contract>::interface),*],
            }
        }
    }

    /// Frozen code throws what its own ABI says, so those names come first.
    fn error_names(&self) -> Vec<(i32, &str)> {
        let mut names = self
            .contract
            .artifact()
            .map_or_else(Vec::new, |it| it.error_names());
        names.extend(named_errors(&self.plan.interface.errors));
        let mut seen = HashSet::new();
        names.retain(|(code, _)| seen.insert(*code));
        names
    }

    /// Only declared types have a name to show.
    fn message_kinds(&self, directions: [&Bodies; 2]) -> Vec<TokenStream> {
        let (runtime, interface) = (self.runtime, self.plan.interface);
        let mut variants: Vec<&Variant> = directions
            .iter()
            .flat_map(|it| self.variants_of(it))
            .collect();
        variants.retain(|it| {
            let ty = &interface[it.tolk_type];
            ty.unpacks && matches!(ty.kind, TypeKind::Named(_))
        });
        variants.sort_by_key(|it| interface.prefix(it.tolk_type).is_none());
        let kinds = variants.iter().filter_map(|variant| {
            let (ty, label) = (self.ty(variant.ty.as_ref()?), &variant.label);
            Some(quote!(#runtime::__private::MessageKind::of::<#ty>(#label)))
        });
        kinds.collect()
    }
}

/// The codes that the source calls by a name, with that name.
pub(super) fn named_errors(errors: &[ThrownError]) -> impl Iterator<Item = (i32, &str)> {
    errors.iter().filter_map(|error| match &error.name {
        ErrorName::Constant(name) | ErrorName::Member(name) => Some((error.code, name.as_str())),
        ErrorName::None => None,
    })
}
