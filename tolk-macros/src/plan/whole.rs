//! The Rust items of one contract.

use std::ops::Index;

use tolk_compiler::interface::Interface;

use super::{Body, Constant, Export, Handle, Item, ItemId, RustType};

/// Everything that goes into one contract's module.
pub(crate) struct Plan<'a> {
    pub interface: &'a Interface,
    pub items: Vec<Item<'a>>,
    pub constants: Vec<Constant<'a>>,
    pub handle: Option<Handle<'a>>,
    pub exports: Vec<Export<'a>>,
}

impl Plan<'_> {
    /// The type as rustc sees it: without aliases.
    pub(crate) fn expanded(&self, ty: &RustType) -> RustType {
        if let RustType::Item(id, args) = ty
            && let Body::Alias(target) = &self[*id].body
        {
            return self.expanded(&target.substitute(&self[*id].params, args));
        }
        ty.map_arguments(|inner| self.expanded(inner))
    }
}

impl<'a> Index<ItemId> for Plan<'a> {
    type Output = Item<'a>;

    fn index(&self, id: ItemId) -> &Item<'a> {
        &self.items[id.0]
    }
}
