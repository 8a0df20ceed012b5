//! Decides what each generated type derives: what all have, and what `#![derive(…)]` asks for.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::input::{Derives, Standard};
use crate::plan::{Body, Item, Plan, Runtime, RustType};

/// How deep the structs of a map's key may nest and still derive `Ord`.
const KEY_DEPTH: usize = 8;

/// What an enum and a map's key have unasked.
const OF_KEYS: [Standard; 4] = [
    Standard::Eq,
    Standard::PartialOrd,
    Standard::Ord,
    Standard::Hash,
];

/// The `#[derive]` of each item of a plan.
pub(super) fn attributes(plan: &Plan, asked: &Derives) -> Vec<TokenStream> {
    let is_key = ordered_items(plan);
    let able: Vec<(Standard, Vec<bool>)> = (asked.standard.iter())
        .map(|&wanted| (wanted, able_items(plan, wanted)))
        .collect();
    let own: Vec<_> = (0..asked.own.len()).map(own_name).collect();
    let attributes = plan.items.iter().enumerate().map(|(index, item)| {
        let mut traits = BTreeSet::new();
        traits.extend(OF_KEYS.into_iter().filter(|_| is_key[index]));
        traits.extend(matches!(item.body, Body::Enum { .. }).then_some(Standard::Copy));
        traits.extend(
            able.iter()
                .filter(|(_, items)| items[index])
                .map(|(it, _)| *it),
        );
        let traits = traits.into_iter().map(Standard::name);
        quote!(#[derive(Clone, Debug, PartialEq #(, #traits)* #(, super::__derives::#own)*)])
    });
    attributes.collect()
}

/// What the handle derives besides `Eq`. It is compared by its address.
pub(super) fn of_handle(asked: &Derives) -> TokenStream {
    let traits = (asked.standard.iter()).filter(|it| !matches!(it, Standard::Eq | Standard::Copy));
    let traits = traits.map(|it| it.name());
    quote!(#(, #traits)*)
}

fn own_name(index: usize) -> proc_macro2::Ident {
    format_ident!("Derive{index}")
}

/// A module that looks the user's derives up as the calling module would. The modules of the
/// contracts must not see that scope themselves.
pub(super) fn own_derives(asked: &Derives) -> Option<TokenStream> {
    let imports = asked.own.iter().enumerate().map(|(index, path)| {
        let name = own_name(index);
        let start = path.segments.first().map(|it| it.ident.to_string());
        let rest = path.segments.iter().skip(1);
        match start.as_deref() {
            Some("self") => quote!(pub(super) use super::super #(::#rest)* as #name;),
            Some("super") => quote!(pub(super) use super::super::#path as #name;),
            _ => quote!(pub(super) use #path as #name;),
        }
    });
    (!asked.own.is_empty()).then(
        || quote!(mod __derives { #[allow(unused_imports)] pub(super) use super::super::*; #(#imports)* }),
    )
}

/// For each item, whether all its parts have `wanted`. A type that contains itself starts as able.
fn able_items(plan: &Plan, wanted: Standard) -> Vec<bool> {
    let mut able = vec![true; plan.items.len()];
    loop {
        let is_able = |item: &Item| match &item.body {
            Body::Enum { .. } => true,
            _ if item.in_runtime => wanted == Standard::Eq,
            Body::Struct { fields, .. } => fields.iter().all(|it| has(&it.ty, wanted, &able)),
            _ => item.parts().into_iter().all(|it| has(it, wanted, &able)),
        };
        let next: Vec<bool> = plan.items.iter().map(is_able).collect();
        if next == able {
            return able;
        }
        able = next;
    }
}

/// A type parameter counts as able, since a derive bounds it.
fn has(ty: &RustType, wanted: Standard, items: &[bool]) -> bool {
    use Runtime::{Array, BigInt, Builder, Cell, LispList, Map, Ref, Slice, Unknown};
    let own = match ty {
        // These are compared by their cells, whatever the cells hold.
        RustType::Runtime(Ref | Map | Slice | Builder, _) => {
            return matches!(wanted, Standard::Eq | Standard::Hash);
        }
        RustType::Runtime(Cell | Unknown, _) => wanted == Standard::Eq,
        RustType::Runtime(BigInt | Array | LispList, _) | RustType::String | RustType::Boxed(_) => {
            wanted != Standard::Copy
        }
        RustType::Item(id, _) => items[id.0],
        _ => true,
    };
    own && ty.arguments().iter().all(|it| has(it, wanted, items))
}

/// For each item, whether it could be a map's key, and so should be fit for a `BTreeMap`'s.
fn ordered_items(plan: &Plan) -> Vec<bool> {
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
