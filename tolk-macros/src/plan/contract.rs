//! Plans what belongs to the contract itself: its handle, getters, messages and constants.

use tolk_compiler::interface::{self, Header, Messages, TypeId, TypeKind, Value};

use super::mapping::Place;
use super::names::{Scope, constant_case, joined_words, snake_case, type_name};
use super::{Body, Item, ItemId, Planner, Runtime, RustType, Variant};

pub(crate) struct Handle<'a> {
    pub name: String,
    /// The contract's name as the user gave it.
    pub label: String,
    pub storage: RustType,
    pub initial_storage: RustType,
    pub getters: Vec<Getter<'a>>,
    pub incoming: Bodies,
    pub external: Bodies,
    pub outgoing: Bodies,
    pub events: Bodies,
}

pub(crate) struct Getter<'a> {
    pub name: String,
    pub source: &'a interface::Getter,
    pub params: Vec<Param<'a>>,
    pub result: RustType,
}

/// A function of `export(…)`.
pub(crate) struct Export<'a> {
    pub function: Getter<'a>,
    pub source: &'a interface::Export,
}

pub(crate) struct Param<'a> {
    pub name: String,
    pub source: &'a interface::Field,
    pub ty: RustType,
}

/// The messages of one direction.
#[derive(Default)]
pub(crate) struct Bodies {
    /// Their enum, unless there are none.
    pub item: Option<ItemId>,
    /// The alias that the directive names them by, if it uses one.
    pub alias: Option<RustType>,
}

pub(crate) struct Constant<'a> {
    pub name: String,
    pub header: &'a Header,
    pub file: String,
    pub ty: RustType,
    pub value: &'a Value,
}

impl<'a> Planner<'a> {
    pub(super) fn name_constants(&mut self) -> Vec<String> {
        let headers = self.interface.constants.iter().map(|it| &it.header);
        let claim = |it: &Header| {
            self.scope
                .claim(constant_case(&it.name), it, &mut self.clashes)
        };
        headers.map(claim).collect()
    }

    pub(super) fn constants(&mut self, names: Vec<String>) -> Vec<Constant<'a>> {
        let pairs = self.interface.constants.iter().zip(names);
        let constants = pairs.map(|(constant, name)| {
            let header = &constant.header;
            let file = self.file_of(header.span);
            let place = Place {
                name: joined_words(&name.to_lowercase()) + "Value",
                description: format!("the constant `{}`", header.name),
                file: Some(file.clone()),
                in_runtime: false,
            };
            Constant {
                ty: self.rust_type(constant.value.ty, &place),
                value: &constant.value,
                name,
                header,
                file,
            }
        });
        constants.collect()
    }

    /// The handle's Rust name and its label. A type of the same name keeps that name.
    pub(super) fn name_handle(&mut self, label: &str) -> (String, String) {
        let name = match type_name(label) {
            name if name.starts_with(char::is_lowercase) => type_name(&joined_words(&name)),
            name => name,
        };
        let name = if self.scope.has(&name) {
            name + "Contract"
        } else {
            name
        };
        (self.scope.invent(&name), label.to_owned())
    }

    pub(super) fn handle(&mut self, (name, label): (String, String)) -> Handle<'a> {
        let interface = self.interface;
        let place = |suffix: &str, property: &str| {
            Place::of_contract(
                format!("{name}{suffix}"),
                format!("the {property} of `{label}`"),
            )
        };
        let storage = match interface.storage {
            Some(ty) => self.rust_type(ty, &place("Storage", "storage")),
            None => Runtime::Slice.into(),
        };
        let initial_storage = match interface.storage_at_deployment {
            Some(ty) => self.rust_type(ty, &place("StorageAtDeployment", "first storage")),
            None => storage.clone(),
        };
        let mut scope = Scope::default();
        let getters = interface
            .getters
            .iter()
            .map(|it| self.getter(it, "getter", &mut scope))
            .collect();
        let mut bodies =
            |messages, suffix, property| self.bodies(messages, &place(suffix, property));
        Handle {
            incoming: bodies(
                &interface.incoming_messages,
                "Incoming",
                "incoming messages",
            ),
            external: bodies(
                &interface.incoming_external,
                "External",
                "external messages",
            ),
            outgoing: bodies(
                &interface.outgoing_messages,
                "Outgoing",
                "outgoing messages",
            ),
            events: bodies(&interface.emitted_events, "Event", "events"),
            name,
            label,
            storage,
            initial_storage,
            getters,
        }
    }

    /// They come last, so that an export changes no name that the contract has without it.
    pub(super) fn exports(&mut self) -> Vec<Export<'a>> {
        let mut scope = Scope::default();
        let exports = self
            .interface
            .exports
            .iter()
            .flatten()
            .map(|source| Export {
                function: self.getter(&source.function, "function", &mut scope),
                source,
            });
        exports.collect()
    }

    fn getter(
        &mut self,
        getter: &'a interface::Getter,
        noun: &str,
        methods: &mut Scope,
    ) -> Getter<'a> {
        let header = &getter.header;
        let place = |part: &str| {
            let name = joined_words(&header.name) + &joined_words(part);
            Place::of_contract(name, format!("the {noun} `{}`", header.name))
        };
        let mut scope = Scope::default();
        let bound = (getter.message.as_ref()).map_or(&getter.params[..], std::slice::from_ref);
        let params = bound.iter().map(|param| {
            // Tolk lets any number of parameters be called `_`.
            let name = match param.header.name.as_str() {
                "" | "_" => scope.invent("_unused"),
                name => scope.claim(snake_case(name), &param.header, &mut self.clashes),
            };
            Param {
                name,
                source: param,
                ty: self.rust_type(param.ty, &place(&param.header.name)),
            }
        });
        Getter {
            params: params.collect(),
            name: methods.claim(snake_case(&header.name), header, &mut self.clashes),
            source: getter,
            result: self.rust_type(getter.bound_result, &place("Result")),
        }
    }

    fn bodies(&mut self, messages: &Messages, place: &Place) -> Bodies {
        let interface = self.interface;
        // The ABI leaves the empty body out of the messages that are sent.
        let declared = messages
            .declared
            .iter()
            .map(|&ty| &interface[interface.unalias(ty)].kind);
        let listed = declared
            .filter(|it| matches!(it, TypeKind::Union(_)))
            .flat_map(TypeKind::children);
        let empty = listed.filter(|&ty| matches!(interface[ty].kind, TypeKind::Void));
        let types = self.in_order_of_trial(messages.bodies.iter().copied().chain(empty));
        if messages.declared.is_none() && types.iter().all(|&ty| self.is_raw(ty)) {
            return Bodies::default();
        }
        let Some(&first) = types.first() else {
            return Bodies::default();
        };
        let name = self.scope.invent(&place.name);
        let inner = Place::of_contract(format!("{name}Body"), place.description.clone());
        let mut variants = self.variants(&types, &inner);
        if messages.declared.is_none() {
            self.read_cells_as_bodies(&mut variants);
        }
        self.items.push(Item {
            doc: format!(
                "Any of {}. `from_cell` finds which one a body is.",
                place.description
            ),
            ty: None,
            packs: types.iter().all(|&ty| self.interface[ty].packs),
            unpacks: true,
            body: Body::Messages(variants),
            ..self.blank_item(name, first)
        });
        let item = Some(ItemId(self.items.len() - 1));
        let alias = messages
            .declared
            .filter(|&ty| self.interface.named(ty).is_some());
        Bodies {
            item,
            alias: alias.map(|ty| self.rust_type(ty, &inner)),
        }
    }

    /// Bodies with a prefix come first, and those that match anything come last.
    fn in_order_of_trial(&self, bodies: impl Iterator<Item = TypeId>) -> Vec<TypeId> {
        let interface = self.interface;
        let mut types = Vec::new();
        for body in bodies {
            match &interface[interface.unalias(body)].kind {
                TypeKind::Null => {}
                kind @ TypeKind::Union(union) if union.has_own_prefixes => {
                    types.extend(kind.children())
                }
                _ => types.push(body),
            }
        }
        let mut seen = std::collections::HashSet::new();
        types.retain(|&ty| seen.insert(ty));
        types.sort_by_key(|&ty| (self.is_raw(ty), interface.prefix(ty).is_none()));
        types
    }

    /// A `cell` or `builder` that is given to `createMessage` is the body, not a field of it.
    fn read_cells_as_bodies(&self, variants: &mut [Variant]) {
        for variant in variants.iter_mut().filter(|it| self.is_raw(it.tolk_type)) {
            variant.ty = Some(Runtime::Slice.into());
        }
    }

    fn is_raw(&self, ty: TypeId) -> bool {
        use TypeKind::{Builder, Cell, Remaining, Slice};
        matches!(self.interface[ty].kind, Cell | Slice | Remaining | Builder)
    }
}
