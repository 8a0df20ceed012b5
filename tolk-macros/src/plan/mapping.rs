//! The Rust type for each Tolk type.

use tolk_compiler::interface::{DeclarationKind, Named, TypeId, TypeKind, Union};

use super::names::{joined_words, type_name};
use super::recursion::holds_itself;
use super::{Body, Item, ItemId, Planner, Runtime, RustType};

/// The longest tuple that the standard library implements its traits for.
pub(crate) const MAX_TUPLE: usize = 12;

/// The import that declares `Fix64` and `UFix64`.
const FIXED_POINT_MODULE: &str = "@tolk-rs/fixed-point";

/// Where a type is written, which names the anonymous types in it.
#[derive(Clone)]
pub(super) struct Place {
    /// The Rust name for an anonymous type: its owner's and its field's.
    pub name: String,
    /// The place in words, for documentation.
    pub description: String,
    /// The owner's [`Item::file`].
    pub file: Option<String>,
    /// The owner's [`Item::in_runtime`].
    pub in_runtime: bool,
}

impl Place {
    pub(super) fn of_contract(name: String, description: String) -> Self {
        Self {
            name,
            description,
            file: None,
            in_runtime: false,
        }
    }

    pub(super) fn in_item(owner: &Item, part: &str, description: String) -> Self {
        Self {
            name: format!("{}{}", owner.name, joined_words(part)),
            description,
            file: owner.file.clone(),
            in_runtime: owner.in_runtime,
        }
    }
}

impl<'a> Planner<'a> {
    pub(super) fn rust_type(&mut self, ty: TypeId, place: &Place) -> RustType {
        match &self.interface[ty].kind {
            TypeKind::Int => Runtime::BigInt.into(),
            TypeKind::IntN(bits) => RustType::integer(true, *bits),
            TypeKind::UintN(bits) => RustType::integer(false, *bits),
            TypeKind::VarInt(bytes) => Runtime::VarInt(*bytes).into(),
            TypeKind::VarUint(bytes) => Runtime::VarUint(*bytes).into(),
            TypeKind::Bits(bits) => Runtime::Bits(*bits).into(),
            TypeKind::Coins => Runtime::Coins.into(),
            TypeKind::Bool => RustType::Bool,
            TypeKind::String => RustType::String,
            TypeKind::Cell => Runtime::Cell.into(),
            TypeKind::Slice | TypeKind::Remaining => Runtime::Slice.into(),
            TypeKind::Builder => Runtime::Builder.into(),
            TypeKind::Address => Runtime::Address.into(),
            TypeKind::AnyAddress => Runtime::AnyAddress.into(),
            TypeKind::Callable | TypeKind::Null | TypeKind::Unknown => Runtime::Unknown.into(),
            TypeKind::Void => RustType::UNIT,
            TypeKind::CellOf(inner) => self.applied(Runtime::Ref, &[*inner], place),
            TypeKind::Array(item) => self.applied(Runtime::Array, &[*item], place),
            TypeKind::List(item) => self.applied(Runtime::LispList, &[*item], place),
            TypeKind::Map(key, value) => self.applied(Runtime::Map, &[*key, *value], place),
            TypeKind::Tensor(items) => self.tuple(ty, items, place),
            TypeKind::Shaped(items) => self.shaped(ty, items, place),
            TypeKind::Union(union) => self.union(ty, union, place),
            TypeKind::Named(named) => self.named(ty, named, place),
            TypeKind::Param(name) => RustType::Param(name.clone()),
        }
    }

    pub(super) fn rust_types(&mut self, types: &[TypeId], place: &Place) -> Vec<RustType> {
        types.iter().map(|&ty| self.rust_type(ty, place)).collect()
    }

    fn applied(&mut self, runtime: Runtime, args: &[TypeId], place: &Place) -> RustType {
        RustType::Runtime(runtime, self.rust_types(args, place))
    }

    fn tuple(&mut self, ty: TypeId, items: &[TypeId], place: &Place) -> RustType {
        match items.len() {
            ..=MAX_TUPLE => RustType::Tuple(self.rust_types(items, place)),
            _ => self.anonymous(ty, place),
        }
    }

    fn shaped(&mut self, ty: TypeId, items: &[TypeId], place: &Place) -> RustType {
        let shaped = RustType::Runtime(Runtime::Shaped, vec![self.tuple(ty, items, place)]);
        match holds_itself(self.interface, ty) {
            true => RustType::Boxed(Box::new(shaped)),
            false => shaped,
        }
    }

    fn union(&mut self, ty: TypeId, union: &Union, place: &Place) -> RustType {
        let present = self.interface.present_variants(union);
        if present.len() == union.variants.len() {
            return self.anonymous(ty, place);
        }
        let inner = match present[..] {
            [only] => self.rust_type(only, place),
            _ => match self.alias_of(&present, place) {
                Some(alias) => RustType::Item(alias, Vec::new()),
                None => self.anonymous(ty, place),
            },
        };
        RustType::Option(Box::new(inner))
    }

    /// Tolk forgets the alias in `Alias?`, so it is found again by its variants. One that is
    /// declared in some third file is passed over: another contract might not import that file.
    fn alias_of(&self, variants: &[TypeId], place: &Place) -> Option<ItemId> {
        let named = variants.iter().filter_map(|&ty| self.interface.named(ty));
        let items = named.filter_map(|it| self.declared.get(&it.declaration));
        let files: Vec<_> = items.map(|id| &self.items[id.0].file).collect();
        let mut aliases = self
            .union_aliases
            .get(variants)?
            .iter()
            .map(|it| self.declared[it]);
        aliases.find(|alias| {
            let file = &self.items[alias.0].file;
            place.file.is_none() || *file == place.file || files.contains(&file)
        })
    }

    /// A new item for a union or a long tuple.
    fn anonymous(&mut self, ty: TypeId, place: &Place) -> RustType {
        let name = match place.in_runtime {
            true => place.name.clone(),
            false => self.scope.invent(&type_name(&place.name)),
        };
        let params = self.generics.params_in(ty);
        let args = params.iter().cloned().map(RustType::Param).collect();
        let item = Item {
            label: name.clone(),
            doc: format!("`{}` in {}.", self.interface.show(ty), place.description),
            file: place.file.clone(),
            in_runtime: place.in_runtime,
            params,
            ..self.blank_item(name, ty)
        };
        RustType::Item(self.add_undefined(item, ty), args)
    }

    fn named(&mut self, ty: TypeId, named: &Named, place: &Place) -> RustType {
        if let Some(builtin) = self.fixed_point(named) {
            return builtin.into();
        }
        let Some(&item) = self.declared.get(&named.declaration) else {
            return match self.interface[named.declaration].kind {
                DeclarationKind::Alias(target) => self.rust_type(target, place),
                _ => Runtime::Unknown.into(),
            };
        };
        match self.generics.is_regular(ty) {
            true => RustType::Item(
                item,
                self.rust_types(&self.generics.rust_args(named), place),
            ),
            false => RustType::Item(self.specialization(ty, named, item), Vec::new()),
        }
    }

    pub(super) fn fixed_point(&self, named: &Named) -> Option<Runtime> {
        let header = &self.interface[named.declaration].header;
        let file = self.sources.file(header.span.file());
        match header.name.as_str() {
            _ if !file.name().starts_with(FIXED_POINT_MODULE) => None,
            "Fix64" => Some(Runtime::Fix64),
            "UFix64" => Some(Runtime::UFix64),
            _ => None,
        }
    }

    fn specialization(&mut self, ty: TypeId, named: &Named, generic: ItemId) -> ItemId {
        if let Some(&known) = self.specialized.get(&ty) {
            return known;
        }
        let name = self.scope.invent(&type_name(&self.long_name(ty)));
        let generic = &self.items[generic.0];
        let item = Item {
            label: named.spelling.clone(),
            doc: format!("`{}`, which has an encoding of its own.", named.spelling),
            file: generic
                .file
                .as_ref()
                .map(|file| format!("{file} {}", named.spelling)),
            ..self.blank_item(name, ty)
        };
        let id = self.add_undefined(item, ty);
        self.specialized.insert(ty, id);
        id
    }

    /// An item for `ty` that knows no more than its name and whether it goes into cells.
    pub(super) fn blank_item(&self, name: String, ty: TypeId) -> Item<'a> {
        Item {
            label: name.clone(),
            name,
            doc: String::new(),
            file: None,
            in_runtime: false,
            ty: Some(ty),
            params: Vec::new(),
            phantoms: Vec::new(),
            packs: self.generics.encodes(ty, |it| it.packs),
            unpacks: self.generics.encodes(ty, |it| it.unpacks),
            body: Body::Alias(RustType::UNIT),
        }
    }

    pub(super) fn add_undefined(&mut self, item: Item<'a>, ty: TypeId) -> ItemId {
        let id = ItemId(self.items.len());
        self.items.push(item);
        self.undefined.push((id, ty));
        id
    }
}
