//! Decides what Rust items stand for a contract's interface, and what each is called.

mod contract;
mod declaration;
mod generics;
mod item;
mod mapping;
mod names;
mod recursion;
mod rust_type;
mod share;
mod variants;
mod whole;

use std::collections::HashMap;

use tolk_compiler::interface::{DeclarationId, Interface, TypeId};
use tolk_compiler::{Sources, Span};

pub(crate) use contract::{Bodies, Constant, Export, Getter, Handle};
pub(crate) use item::{Body, Field, Item, Member, Variant};
pub(crate) use mapping::MAX_TUPLE;
pub(crate) use names::{Clash, identifier, snake_case, type_name, upper_camel_case};
pub(crate) use rust_type::{ItemId, Runtime, RustType};
pub(crate) use share::homes;
pub(crate) use whole::Plan;

use self::generics::Generics;
use self::names::Scope;

/// Plans the items of one contract. Without a `name` there are types and constants, but no handle.
pub(crate) fn plan<'a>(
    interface: &'a Interface,
    sources: &'a Sources,
    name: Option<&str>,
) -> Result<Plan<'a>, Vec<Clash>> {
    let mut planner = Planner {
        interface,
        sources,
        generics: Generics::new(interface),
        scope: Scope::default(),
        clashes: Vec::new(),
        items: Vec::new(),
        declared: HashMap::new(),
        specialized: HashMap::new(),
        union_aliases: HashMap::new(),
        undefined: Vec::new(),
    };
    planner.declare_all();
    let constant_names = planner.name_constants();
    let name = name.map(|name| planner.name_handle(name));
    planner.define_pending();
    let constants = planner.constants(constant_names);
    let handle = name.map(|name| planner.handle(name));
    planner.define_pending();
    let exports = planner.exports();
    planner.define_pending();
    match planner.clashes.is_empty() {
        true => Ok(Plan {
            interface,
            items: planner.items,
            constants,
            handle,
            exports,
        }),
        false => Err(planner.clashes),
    }
}

struct Planner<'a> {
    interface: &'a Interface,
    sources: &'a Sources,
    generics: Generics<'a>,
    /// The names of the contract's module.
    scope: Scope,
    clashes: Vec<Clash>,
    items: Vec<Item<'a>>,
    declared: HashMap<DeclarationId, ItemId>,
    /// The instantiations that their generic Rust type cannot stand for.
    specialized: HashMap<TypeId, ItemId>,
    /// The aliases of unions without `null`, by their variants.
    union_aliases: HashMap<Vec<TypeId>, Vec<DeclarationId>>,
    /// Items that have a name and no body yet, each with the type that it stands for. The list
    /// takes the place of recursion, since types may be recursive or form long chains.
    undefined: Vec<(ItemId, TypeId)>,
}

impl Planner<'_> {
    /// What tells a file from the others in every contract of one `tolk!`.
    fn file_of(&self, span: Span) -> String {
        let file = self.sources.file(span.file());
        match file.path() {
            Some(path) => {
                let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
                real.display().to_string()
            }
            None => file.name().to_owned(),
        }
    }
}
