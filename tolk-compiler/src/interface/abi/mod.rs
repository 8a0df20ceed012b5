//! Writes an interface as the ABI JSON of the official compiler.

mod declaration;
mod ty;
mod value;

use rustc_hash::FxHashMap;
use serde_json::{Map, Value as Json};

use super::comment::summary;
use super::{DeclarationId, ErrorName, Field, Getter, Interface, ThrownError, TypeId};

const SCHEMA_VERSION: &str = "1.0";
pub(super) const COMPILER_NAME: &str = "tolk-rs";

impl Interface {
    /// The ABI: all that a client needs, and no type that it does not.
    pub fn abi(&self) -> Json {
        Writer::new(self).finish()
    }
}

/// A JSON object under construction.
#[derive(Default)]
struct Object(Map<String, Json>);

impl Object {
    fn of_kind(kind: &str) -> Self {
        Self::default().with("kind", kind)
    }

    fn with(mut self, key: &str, value: impl Into<Json>) -> Self {
        self.0.insert(key.to_owned(), value.into());
        self
    }

    fn with_some(self, key: &str, value: Option<impl Into<Json>>) -> Self {
        match value {
            Some(value) => self.with(key, value),
            None => self,
        }
    }

    /// The ABI leaves out an empty text.
    fn with_text(self, key: &str, text: &str) -> Self {
        self.with_some(key, Some(text).filter(|text| !text.is_empty()))
    }

    /// A struct, an enum or a part of one has a description if it has a comment, even an empty one.
    fn with_comment(self, doc: &str) -> Self {
        self.with_some("description", (!doc.is_empty()).then(|| summary(doc)))
    }
}

impl From<Object> for Json {
    fn from(object: Object) -> Json {
        Json::Object(object.0)
    }
}

struct Writer<'a> {
    interface: &'a Interface,
    unique_types: Vec<Json>,
    /// Types that the ABI spells alike share an index: `bytes4` and `bits32`, say.
    index_by_text: FxHashMap<String, usize>,
    index_by_id: FxHashMap<TypeId, usize>,
    /// Named types that have an index, and whose declarations may not be written yet.
    undescribed: Vec<TypeId>,
    declarations: FxHashMap<DeclarationId, Json>,
    struct_instantiations: Vec<Json>,
    alias_instantiations: Vec<Json>,
}

impl<'a> Writer<'a> {
    fn new(interface: &'a Interface) -> Self {
        let mut writer = Self {
            interface,
            unique_types: Vec::new(),
            index_by_text: FxHashMap::default(),
            index_by_id: FxHashMap::default(),
            undescribed: Vec::new(),
            declarations: FxHashMap::default(),
            struct_instantiations: Vec::new(),
            alias_instantiations: Vec::new(),
        };
        writer.add_common_types();
        writer
    }

    fn finish(mut self) -> Json {
        let interface = self.interface;
        let contents = &interface.abi_contents;
        let abi = Object::default()
            .with("abi_schema_version", SCHEMA_VERSION)
            .with("contract_name", contents.name.as_str())
            .with_text("author", &contents.author)
            .with_text("version", &contents.version)
            .with_text("description", &contents.description)
            .with(
                "incoming_messages",
                self.messages(&contents.incoming_messages),
            )
            .with(
                "incoming_external",
                self.messages(&contents.incoming_external),
            )
            .with(
                "outgoing_messages",
                self.messages(&contents.outgoing_messages),
            )
            .with("emitted_events", self.messages(&contents.emitted_events))
            .with("storage", self.storage())
            .with("get_methods", self.getters())
            .with(
                "thrown_errors",
                Json::from_iter(contents.errors.iter().map(error)),
            )
            .with("compiler_name", COMPILER_NAME)
            .with("compiler_version", env!("CARGO_PKG_VERSION"));
        self.indices(&contents.also_exported);
        while let Some(ty) = self.undescribed.pop() {
            self.describe(ty);
        }
        let mut declarations: Vec<_> = self.declarations.into_iter().collect();
        declarations.sort_by_key(|&(id, _)| interface[id].header.span);
        let declarations = declarations.into_iter().map(|(_, json)| json);
        abi.with("unique_types", self.unique_types)
            .with("struct_instantiations", self.struct_instantiations)
            .with("alias_instantiations", self.alias_instantiations)
            .with("declarations", Json::from_iter(declarations))
            .into()
    }

    fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T) -> Object) -> Json {
        items.iter().map(|item| write(self, item)).collect()
    }

    /// `main` comes first.
    fn getters(&mut self) -> Json {
        let mut getters: Vec<&Getter> = self.interface.getters.iter().collect();
        getters.sort_by_key(|getter| getter.method_id != 0);
        self.list(&getters, |this, getter| this.getter(getter))
    }

    fn storage(&mut self) -> Object {
        let contents = &self.interface.abi_contents;
        let storage = contents.storage.map(|ty| self.index(ty));
        let initial = contents.storage_at_deployment.map(|ty| self.index(ty));
        Object::default()
            .with_some("storage_ty_idx", storage)
            .with_some("storage_at_deployment_ty_idx", initial)
    }

    fn messages(&mut self, bodies: &[TypeId]) -> Json {
        self.list(bodies, |writer, &body| {
            Object::default().with("body_ty_idx", writer.index(body))
        })
    }

    fn getter(&mut self, getter: &Getter) -> Object {
        let params = self.list(&getter.params, |writer, param| {
            writer
                .field(param, true)
                .with("name", parameter_name(&param.header.name))
                .with_text("description", &param.header.doc)
        });
        Object::default()
            .with("tvm_method_id", getter.method_id)
            .with("name", getter.header.name.as_str())
            .with("parameters", params)
            .with("return_ty_idx", self.index(getter.result))
            .with_text("description", &getter.header.doc)
    }

    fn field(&mut self, field: &Field, with_default: bool) -> Object {
        let default = field.default.as_ref().filter(|_| with_default);
        Object::default()
            .with("name", field.header.name.as_str())
            .with("ty_idx", self.index(field.ty))
            .with_some("client_ty_idx", field.client_type.map(|ty| self.index(ty)))
            .with_some("default_value", default.map(|value| self.value(value)))
    }
}

/// A parameter called `_` has no name.
pub(super) fn parameter_name(name: &str) -> &str {
    if name == "_" { "" } else { name }
}

fn error(error: &ThrownError) -> Object {
    let (kind, name) = match &error.name {
        ErrorName::None => ("plain_int", ""),
        ErrorName::Constant(name) => ("constant", name.as_str()),
        ErrorName::Member(name) => ("enum_member", name.as_str()),
    };
    Object::of_kind(kind)
        .with_text("name", name)
        .with_text("description", &summary(&error.doc))
        .with("err_code", error.code)
}
