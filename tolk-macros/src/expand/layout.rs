//! Writes the table that tells the runtime which type ids a contract's unions have on the stack.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tolk_compiler::interface::{Getter, Interface, StackIds, TypeId, TypeKind, Union, Variant};

pub(super) struct Layouts<'a> {
    interface: &'a Interface,
    runtime: &'a TokenStream,
    /// The types with a type id somewhere in them. All others need no table.
    tagged: HashSet<TypeId>,
}

impl<'a> Layouts<'a> {
    pub(super) fn new(interface: &'a Interface, runtime: &'a TokenStream) -> Self {
        let mut holders: HashMap<TypeId, Vec<TypeId>> = HashMap::new();
        let mut pending = Vec::new();
        for (ty, it) in interface.all_types() {
            for part in stack_parts(interface, ty) {
                holders.entry(part).or_default().push(ty);
            }
            if matches!(&it.kind, TypeKind::Union(union) if union.is_tagged) {
                pending.push(ty);
            }
        }
        let mut tagged = HashSet::new();
        while let Some(ty) = pending.pop() {
            if tagged.insert(ty) {
                pending.extend(holders.remove(&ty).unwrap_or_default());
            }
        }
        Self {
            interface,
            runtime,
            tagged,
        }
    }

    pub(super) fn table(&'a self, ids: &'a StackIds) -> Table<'a> {
        Table {
            layouts: self,
            ids,
            types: Vec::new(),
            indices: HashMap::new(),
        }
    }
}

/// The types whose values a value of `ty` has on the stack, or in its tuples.
fn stack_parts(interface: &Interface, ty: TypeId) -> Vec<TypeId> {
    match &interface[ty].kind {
        TypeKind::Named(named) => named.parts.clone(),
        TypeKind::Union(union) => interface.present_variants(union),
        TypeKind::CellOf(_) | TypeKind::Map(..) => Vec::new(),
        kind => kind.children(),
    }
}

/// A `static __Layouts`, whose entries refer to each other.
pub(super) struct Table<'a> {
    layouts: &'a Layouts<'a>,
    ids: &'a StackIds,
    types: Vec<TypeId>,
    indices: HashMap<TypeId, usize>,
}

impl Table<'_> {
    /// An expression for the `&'static StackLayout` of a type.
    pub(super) fn reference(&mut self, ty: TypeId) -> TokenStream {
        let Layouts {
            interface,
            runtime,
            tagged,
        } = self.layouts;
        let ty = interface.unalias(ty);
        match &interface[ty].kind {
            _ if !tagged.contains(&ty) => quote!(&#runtime::__private::StackLayout::Plain),
            TypeKind::Union(union) if !union.is_tagged => {
                self.reference(stack_parts(interface, ty)[0])
            }
            _ => {
                let index = *self.indices.entry(ty).or_insert_with(|| {
                    self.types.push(ty);
                    self.types.len() - 1
                });
                quote!(&__Layouts[#index])
            }
        }
    }

    /// The same for a getter's result.
    pub(super) fn result(&mut self, getter: &Getter) -> TokenStream {
        let (runtime, bound) = (self.layouts.runtime, self.reference(getter.bound_result));
        if getter.recasts.is_empty() {
            return bound;
        }
        let runs = getter.recasts.iter().map(|run| {
            let tag = match run.stack_id.map(|id| self.ids.translate(id)) {
                Some(id) => quote!(::core::option::Option::Some(#id as i32)),
                None => quote!(::core::option::Option::None),
            };
            let (width, bound_width) = (run.width, run.bound_width);
            let bound_is_tagged = run.bound_is_tagged;
            quote!(#runtime::__private::Recast {
                width: #width,
                tag: #tag,
                bound_width: #bound_width,
                bound_is_tagged: #bound_is_tagged,
            })
        });
        let layout = quote!(#runtime::__private::StackLayout);
        quote!({
            static __Recast: #layout = #layout::Recast(&[#(#runs),*], #bound);
            &__Recast
        })
    }

    /// The definition of the table, if anything refers to it.
    pub(super) fn finish(mut self) -> Option<TokenStream> {
        let mut entries = Vec::new();
        while let Some(&ty) = self.types.get(entries.len()) {
            entries.push(self.entry(ty));
        }
        let (runtime, count) = (self.layouts.runtime, entries.len());
        let layout = quote!(#runtime::__private::StackLayout);
        (count > 0).then(|| quote!(static __Layouts: [#layout; #count] = [#(#layout::#entries),*];))
    }

    fn entry(&mut self, ty: TypeId) -> TokenStream {
        let interface = self.layouts.interface;
        if let TypeKind::Union(union) = &interface[ty].kind {
            return self.union(union, interface[ty].stack_width);
        }
        let parts = stack_parts(interface, ty)
            .into_iter()
            .map(|it| self.reference(it));
        quote!(Parts(&[#(#parts),*]))
    }

    fn union(&mut self, union: &Union, width: usize) -> TokenStream {
        let interface = self.layouts.interface;
        let is_present = |it: &&Variant| !matches!(interface[it.ty].kind, TypeKind::Null);
        let variants = union.variants.iter().filter(is_present).map(|variant| {
            let id = Literal::u32_unsuffixed(self.ids.translate(variant.stack_id));
            let layout = self.reference(variant.ty);
            quote!((#id, #layout))
        });
        quote!(Union { width: #width, variants: &[#(#variants),*] })
    }
}
