//! Looks types up in an ABI that may come from anywhere, and so may lack anything.

use rustc_hash::FxHashMap;
use serde_json::Value as Json;

/// How deep a type is spelled out in a message.
const SHOWN_DEPTH: usize = 4;

/// The items of an array; nothing for any other value.
pub(super) fn items(json: &Json) -> &[Json] {
    json.as_array().map_or(&[], Vec::as_slice)
}

pub(super) fn text(json: &Json) -> &str {
    json.as_str().unwrap_or("?")
}

/// An index into `unique_types`; out of range if it is missing.
pub(super) fn index(json: &Json) -> usize {
    let index = json.as_u64().and_then(|it| usize::try_from(it).ok());
    index.unwrap_or(usize::MAX)
}

pub(super) struct View<'a> {
    pub(super) abi: &'a Json,
    declarations: FxHashMap<&'a str, &'a Json>,
    instantiations: FxHashMap<usize, &'a Json>,
}

impl<'a> View<'a> {
    pub(super) fn new(abi: &'a Json) -> Self {
        let declarations = items(&abi["declarations"]).iter();
        let structs = items(&abi["struct_instantiations"]).iter();
        let instantiations = structs.chain(items(&abi["alias_instantiations"]));
        Self {
            abi,
            declarations: declarations.map(|it| (text(&it["name"]), it)).collect(),
            instantiations: instantiations
                .map(|it| (index(&it["ty_idx"]), it))
                .collect(),
        }
    }

    pub(super) fn entry(&self, ty: usize) -> &'a Json {
        &self.abi["unique_types"][ty]
    }

    pub(super) fn declaration_named(&self, name: &str) -> Option<&'a Json> {
        self.declarations.get(name).copied()
    }

    fn name(&self, ty: usize) -> Option<&'a str> {
        let keys = ["struct_name", "alias_name", "enum_name"];
        keys.iter().find_map(|key| self.entry(ty)[key].as_str())
    }

    pub(super) fn declaration(&self, ty: usize) -> &'a Json {
        let declaration = self.name(ty).and_then(|name| self.declaration_named(name));
        declaration.unwrap_or(&Json::Null)
    }

    pub(super) fn has_custom_serializer(&self, ty: usize) -> bool {
        let owner = self.instantiations.get(&ty).copied();
        owner.unwrap_or_else(|| self.declaration(ty))["custom_pack_unpack"].is_object()
    }

    pub(super) fn alias_target(&self, ty: usize) -> usize {
        match self.instantiations.get(&ty) {
            Some(instantiation) => index(&instantiation["monomorphic_target_ty_idx"]),
            None => index(&self.declaration(ty)["target_ty_idx"]),
        }
    }

    /// The type behind all aliases that have no serializer of their own. An ABI also marks an
    /// alias that inherits one, so of several marked types the innermost stands for all.
    pub(super) fn resolve(&self, mut ty: usize) -> usize {
        for _ in items(&self.abi["unique_types"]) {
            if self.entry(ty)["kind"] != "AliasRef" {
                break;
            }
            let target = self.alias_target(ty);
            if self.has_custom_serializer(ty) && !self.has_custom_serializer(target) {
                break;
            }
            ty = target;
        }
        ty
    }

    /// A struct's fields, each with its name and its type in this instantiation.
    pub(super) fn fields(&self, ty: usize) -> Vec<(&'a str, usize)> {
        let instantiation = self.instantiations.get(&ty);
        let field = |(position, field): (usize, &'a Json)| {
            let ty = instantiation.map(|it| &it["monomorphic_fields_ty_idx"][position]);
            (text(&field["name"]), index(ty.unwrap_or(&field["ty_idx"])))
        };
        items(&self.declaration(ty)["fields"])
            .iter()
            .enumerate()
            .map(field)
            .collect()
    }

    /// The types that a type other than a named one is made of.
    pub(super) fn parts(&self, ty: usize) -> Vec<usize> {
        let entry = self.entry(ty);
        let keys = ["inner_ty_idx", "key_ty_idx", "value_ty_idx"];
        let single = keys.iter().filter_map(|key| entry.get(key));
        let variants = items(&entry["variants"])
            .iter()
            .map(|it| &it["variant_ty_idx"]);
        single
            .chain(items(&entry["items_ty_idx"]))
            .chain(variants)
            .map(index)
            .collect()
    }

    /// The type in Tolk's syntax.
    pub(super) fn show(&self, ty: usize) -> String {
        self.show_within(ty, SHOWN_DEPTH)
    }

    fn show_within(&self, ty: usize, depth: usize) -> String {
        let entry = self.entry(ty);
        let list = |separator: &str| match depth.checked_sub(1) {
            Some(depth) => {
                let parts = self.parts(ty).into_iter().take(16);
                parts
                    .map(|it| self.show_within(it, depth))
                    .collect::<Vec<_>>()
                    .join(separator)
            }
            None => "…".to_owned(),
        };
        match text(&entry["kind"]) {
            "StructRef" | "AliasRef" | "EnumRef" => self.name(ty).unwrap_or("?").to_owned(),
            "nullable" => format!("{}?", list("")),
            "cellOf" => format!("Cell<{}>", list("")),
            "arrayOf" => format!("array<{}>", list("")),
            "lispListOf" => format!("lisp_list<{}>", list("")),
            "mapKV" => format!("map<{}>", list(", ")),
            "tensor" => format!("({})", list(", ")),
            "shapedTuple" => format!("[{}]", list(", ")),
            "union" => list(" | "),
            "addressOpt" => "address?".to_owned(),
            "addressAny" => "any_address".to_owned(),
            "nullLiteral" => "null".to_owned(),
            "remaining" => "RemainingBitsAndRefs".to_owned(),
            kind => match kind.strip_suffix('N') {
                Some(stem) => format!("{stem}{}", entry["n"]),
                None => kind.to_owned(),
            },
        }
    }
}
