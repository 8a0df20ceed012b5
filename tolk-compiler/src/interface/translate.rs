//! Turns the checker's types, declarations and values into the interface's, adding their layouts.

use rustc_hash::FxHashMap;

use super::{
    CustomMethod, Declaration, DeclarationId, DeclarationKind, Field, Header, Interface, Member,
    Named, Prefix, Type, TypeId, TypeKind, Union, Value, ValueKind, Variant,
};
use crate::hir::{self, FuncId, Program};
use crate::layout::cell::{CellLayout, Direction, Encoding, IntEncoding, UnionStyle};
use crate::layout::{StackLayout, UnionForm};
use crate::official::{Layout, TypeIds};
use crate::types::{self, AliasId, EnumId, FieldDef, StructId, Ty, TyKind, Types};

/// Constants share their parts, so a few lines can describe a value too large to spell out.
const MAX_VALUE_PARTS: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Declared {
    Struct(StructId),
    Alias(AliasId),
    Enum(EnumId),
}

/// Where an interface type comes from. The checker need not have met the last two.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Origin {
    Checked(Ty),
    /// A declaration applied to its own parameters.
    Declaration(Declared),
    /// A type without parts.
    Leaf(TyKind),
}

/// Hands out ids at once and fills in their entries at the end, so that recursive and long chains
/// of types need no recursion.
pub(super) struct Translator<'a, 'p> {
    program: &'a Program,
    types: &'a Types,
    stack: &'a StackLayout<'a>,
    ids: &'a TypeIds<'a>,
    cells: &'a CellLayout<'p>,
    origins: Vec<Origin>,
    type_ids: FxHashMap<Origin, TypeId>,
    declared: Vec<Declared>,
    declaration_ids: FxHashMap<Declared, DeclarationId>,
    serializers: Vec<(FuncId, i32)>,
}

impl<'a, 'p> Translator<'a, 'p> {
    pub(super) fn new(layout: &'a Layout<'p>) -> Self {
        Self {
            program: layout.program,
            types: &layout.program.types,
            stack: &layout.stack,
            ids: &layout.type_ids,
            cells: &layout.cells,
            origins: Vec::new(),
            type_ids: FxHashMap::default(),
            declared: Vec::new(),
            declaration_ids: FxHashMap::default(),
            serializers: Vec::new(),
        }
    }

    pub(super) fn ty(&mut self, ty: Ty) -> TypeId {
        self.type_id(Origin::Checked(ty))
    }

    pub(super) fn all(&mut self, types: &[Ty]) -> Vec<TypeId> {
        types.iter().map(|&ty| self.ty(ty)).collect()
    }

    /// Completes the interface with its types and declarations.
    pub(super) fn finish(mut self, mut interface: Interface) -> (Interface, Vec<(FuncId, i32)>) {
        let types = self.types;
        let structs = types.struct_ids().map(Declared::Struct);
        let aliases = types.alias_ids().map(Declared::Alias);
        for declared in structs
            .chain(aliases)
            .chain(types.enum_ids().map(Declared::Enum))
        {
            if !self.heading(declared).0.in_stdlib {
                self.declaration_id(declared);
            }
        }
        loop {
            if let Some(origin) = self.origins.get(interface.types.len()).cloned() {
                interface.types.push(self.describe(origin));
            } else if let Some(&declared) = self.declared.get(interface.declarations.len()) {
                interface.declarations.push(self.declaration(declared));
            } else {
                return (interface, self.serializers);
            }
        }
    }

    fn type_id(&mut self, origin: Origin) -> TypeId {
        *self.type_ids.entry(origin).or_insert_with_key(|origin| {
            self.origins.push(origin.clone());
            TypeId(self.origins.len() - 1)
        })
    }

    fn leaf(&mut self, kind: TyKind) -> TypeId {
        self.type_id(
            self.types
                .find(&kind)
                .map_or(Origin::Leaf(kind), Origin::Checked),
        )
    }

    fn declaration_id(&mut self, declared: Declared) -> DeclarationId {
        *self.declaration_ids.entry(declared).or_insert_with(|| {
            self.declared.push(declared);
            DeclarationId(self.declared.len() - 1)
        })
    }

    fn describe(&mut self, origin: Origin) -> Type {
        let without_layout = |kind, is_generic| Type {
            kind,
            is_generic,
            stack_width: 0,
            packs: false,
            unpacks: false,
        };
        match origin {
            Origin::Checked(ty) if self.types.is_generic(ty) => without_layout(self.kind(ty), true),
            Origin::Checked(ty) => Type {
                kind: self.kind(ty),
                is_generic: false,
                stack_width: self.stack.width(ty),
                packs: self.cells.is_serializable(ty, Direction::Pack),
                unpacks: self.cells.is_serializable(ty, Direction::Unpack),
            },
            Origin::Leaf(kind) => {
                without_layout(leaf_kind(&kind), matches!(kind, TyKind::Param(_)))
            }
            Origin::Declaration(declared) => {
                let (header, params) = self.heading(declared);
                let args = params.iter().map(|it| self.leaf(TyKind::Param(it.clone())));
                let named = Named {
                    args: args.collect(),
                    declaration: self.declaration_id(declared),
                    spelling: header.name.clone(),
                    parts: Vec::new(),
                    custom_pack: None,
                    custom_unpack: None,
                };
                without_layout(TypeKind::Named(named), !params.is_empty())
            }
        }
    }

    fn kind(&mut self, ty: Ty) -> TypeKind {
        let types = self.types;
        match types.kind(ty) {
            TyKind::Struct(id, args) => match (types.cell_payload(ty), types.list_item(ty)) {
                (Some(payload), _) => TypeKind::CellOf(self.ty(payload)),
                (_, Some(item)) => TypeKind::List(self.ty(item)),
                _ => self.named(ty, Declared::Struct(*id), args, types.fields(ty)),
            },
            TyKind::Alias(..) if types.is_stdlib(ty, "RemainingBitsAndRefs") => TypeKind::Remaining,
            TyKind::Alias(id, args) => self.named(
                ty,
                Declared::Alias(*id),
                args,
                types.alias_target(ty).as_slice(),
            ),
            TyKind::Enum(id) => self.named(ty, Declared::Enum(*id), &[], &[]),
            TyKind::Union(variants) => TypeKind::Union(self.union(ty, variants)),
            TyKind::Tensor(items) => TypeKind::Tensor(self.all(items)),
            TyKind::Shaped(items) => TypeKind::Shaped(self.all(items)),
            TyKind::Array(item) => TypeKind::Array(self.ty(*item)),
            TyKind::Map(key, value) => TypeKind::Map(self.ty(*key), self.ty(*value)),
            leaf => leaf_kind(leaf),
        }
    }

    fn named(&mut self, ty: Ty, declared: Declared, args: &[Ty], parts: &[Ty]) -> TypeKind {
        let is_generic = self.types.is_generic(ty);
        let own = self.program.serializers.get(&ty).filter(|_| !is_generic);
        let own = own.copied().unwrap_or_default();
        TypeKind::Named(Named {
            declaration: self.declaration_id(declared),
            spelling: self.types.show(ty),
            args: self.all(args),
            parts: self.all(if is_generic { &[] } else { parts }),
            custom_pack: own.declares_pack.then(|| self.custom(own.pack)),
            custom_unpack: own.declares_unpack.then(|| self.custom(own.unpack)),
        })
    }

    fn custom(&mut self, function: Option<FuncId>) -> CustomMethod {
        let method_id = function.map(|function| {
            let known = self
                .serializers
                .iter()
                .find(|(known, _)| *known == function);
            known.map(|&(_, id)| id).unwrap_or_else(|| {
                let id = self.serializers.len() as i32 + 1;
                self.serializers.push((function, id));
                id
            })
        });
        CustomMethod { method_id }
    }

    fn union(&mut self, ty: Ty, variants: &[Ty]) -> Union {
        let is_generic = self.types.is_generic(ty);
        let (prefixes, has_own_prefixes) = match self.cells.encoding(ty) {
            Some(Encoding::Union(union)) if !is_generic => {
                let prefixes = union.variants.iter().map(|it| prefix(&it.prefix));
                (prefixes.collect(), union.style == UnionStyle::Declared)
            }
            _ => (self.nominal_prefixes(variants), false),
        };
        let is_tagged =
            !is_generic && matches!(self.stack.union_form(ty), Some(UnionForm::Tagged { .. }));
        let variants = variants.iter().zip(prefixes).map(|(&ty, prefix)| Variant {
            ty: self.ty(ty),
            prefix,
            stack_id: if is_tagged { self.ids.of(ty) } else { 0 },
        });
        Union {
            variants: variants.collect(),
            has_own_prefixes,
            is_tagged,
        }
    }

    /// The ABI numbers the variants even of a union that no cell can hold.
    fn nominal_prefixes(&self, variants: &[Ty]) -> Vec<Prefix> {
        let is_void = |ty: Ty| self.types.unalias(ty) == Ty::VOID;
        let null_bit = variants.contains(&Ty::NULL);
        let numbered = variants
            .iter()
            .filter(|&&ty| ty != Ty::NULL && !is_void(ty));
        let index_bits = numbered.count().next_power_of_two().ilog2() as u16;
        let mut numbers = usize::from(null_bit) << index_bits..;
        let prefixes = variants.iter().map(|&ty| {
            let (value, bits) = match ty {
                Ty::NULL => (0, 1),
                _ if is_void(ty) => (0, 0),
                _ => (
                    numbers.next().unwrap_or(0),
                    index_bits + u16::from(null_bit),
                ),
            };
            let value = value.into();
            Prefix { value, bits }
        });
        prefixes.collect()
    }

    fn heading(&self, declared: Declared) -> (&'a types::Header, Vec<String>) {
        let types = self.types;
        let (header, params): (_, &[_]) = match declared {
            Declared::Struct(id) => (&types.struct_def(id).header, &types.struct_def(id).params),
            Declared::Alias(id) => (&types.alias_def(id).header, &types.alias_def(id).params),
            Declared::Enum(id) => (&types.enum_def(id).header, &[]),
        };
        (header, params.iter().map(|it| it.name.clone()).collect())
    }

    fn declaration(&mut self, declared: Declared) -> Declaration {
        let (heading, params) = self.heading(declared);
        let (plain, kind) = match declared {
            Declared::Struct(id) => (TyKind::Struct(id, Vec::new()), self.structure(id)),
            Declared::Alias(id) => {
                let target = self.ty(self.types.alias_def(id).target);
                (
                    TyKind::Alias(id, Vec::new()),
                    DeclarationKind::Alias(target),
                )
            }
            Declared::Enum(id) => (TyKind::Enum(id), self.enumeration(id)),
        };
        let checked = self.types.find(&plain).filter(|_| params.is_empty());
        Declaration {
            header: header(heading),
            in_stdlib: heading.in_stdlib,
            has_custom_serializer: self.program.serializer_owners.contains(&heading.span),
            ty: self.type_id(checked.map_or(Origin::Declaration(declared), Origin::Checked)),
            params,
            kind,
        }
    }

    fn structure(&mut self, id: StructId) -> DeclarationKind {
        let def = self.types.struct_def(id);
        let fields = def.fields.iter().enumerate();
        DeclarationKind::Struct {
            prefix: def.prefix.as_ref().map(prefix),
            fields: fields
                .map(|(index, it)| self.field(id, index, it))
                .collect(),
        }
    }

    fn field(&mut self, owner: StructId, index: usize, field: &FieldDef) -> Field {
        let program = self.program;
        let default = match self.types.find(&TyKind::Struct(owner, Vec::new())) {
            Some(plain) => program.field_defaults.get(&(plain, index)),
            None => program.generic_defaults.get(&(owner, index)),
        };
        Field {
            header: Header {
                name: field.name.clone(),
                span: field.span,
                doc: field.doc.clone(),
            },
            ty: self.ty(field.ty),
            client_type: field.client_type.map(|(ty, _)| self.ty(ty)),
            default: default.and_then(|value| self.value(value)),
        }
    }

    fn enumeration(&mut self, id: EnumId) -> DeclarationKind {
        let def = self.types.enum_def(id);
        let encoding = match (def.serialized_as, self.cells.enum_encoding(def)) {
            (Some(declared), _) => self.ty(declared),
            (None, Some(IntEncoding::Fixed { signed, bits })) => {
                self.leaf(TyKind::IntN { signed, bits })
            }
            (None, _) => self.leaf(TyKind::IntN {
                signed: false,
                bits: 1,
            }),
        };
        let members = def.members.iter().map(|member| Member {
            header: Header {
                name: member.name.clone(),
                span: member.span,
                doc: member.doc.clone(),
            },
            value: member.value.clone(),
        });
        DeclarationKind::Enum {
            encoding,
            members: members.collect(),
        }
    }

    /// `None` for a value of more than [`MAX_VALUE_PARTS`] parts.
    pub(super) fn value(&mut self, value: &hir::Value) -> Option<Value> {
        self.value_within(value, &mut { MAX_VALUE_PARTS })
    }

    fn value_within(&mut self, value: &hir::Value, parts_left: &mut usize) -> Option<Value> {
        *parts_left = parts_left.checked_sub(1)?;
        let mut part = |part| self.value_within(part, parts_left);
        let kind = match &value.kind {
            hir::ValueKind::Int(number) => ValueKind::Int(number.clone()),
            hir::ValueKind::Bool(flag) => ValueKind::Bool(*flag),
            hir::ValueKind::Null => ValueKind::Null,
            hir::ValueKind::Void => ValueKind::Void,
            hir::ValueKind::String(text) => ValueKind::String(text.to_string()),
            hir::ValueKind::Slice(literal) => ValueKind::Bits {
                bytes: literal.bits.bytes().to_vec(),
                len: literal.bits.len() as u16,
                spelling: literal.spelling.clone(),
            },
            hir::ValueKind::Items(items) => {
                ValueKind::Items(items.iter().map(part).collect::<Option<_>>()?)
            }
            hir::ValueKind::Converted(inner) => ValueKind::Converted(Box::new(part(inner)?)),
            hir::ValueKind::Cast(inner) => ValueKind::Cast(Box::new(part(inner)?)),
        };
        let ty = self.ty(value.ty);
        Some(Value { ty, kind })
    }
}

fn leaf_kind(kind: &TyKind) -> TypeKind {
    match *kind {
        TyKind::Int => TypeKind::Int,
        TyKind::IntN { signed: true, bits } => TypeKind::IntN(bits),
        TyKind::IntN { bits, .. } => TypeKind::UintN(bits),
        TyKind::VarInt {
            signed: true,
            bytes,
        } => TypeKind::VarInt(bytes),
        TyKind::VarInt { bytes, .. } => TypeKind::VarUint(bytes),
        TyKind::Coins => TypeKind::Coins,
        TyKind::Bool => TypeKind::Bool,
        TyKind::Cell => TypeKind::Cell,
        TyKind::Slice => TypeKind::Slice,
        TyKind::Builder => TypeKind::Builder,
        TyKind::Continuation | TyKind::Function(..) => TypeKind::Callable,
        TyKind::String => TypeKind::String,
        TyKind::Address => TypeKind::Address,
        TyKind::AnyAddress => TypeKind::AnyAddress,
        TyKind::Bits(bits) => TypeKind::Bits(bits.into()),
        TyKind::Bytes(bytes) => TypeKind::Bits(u32::from(bytes) * 8),
        TyKind::Null => TypeKind::Null,
        TyKind::Void | TyKind::Never => TypeKind::Void,
        TyKind::Param(ref name) => TypeKind::Param(name.clone()),
        _ => TypeKind::Unknown,
    }
}

pub(super) fn header(header: &types::Header) -> Header {
    Header {
        name: header.name.clone(),
        span: header.span,
        doc: header.doc.clone(),
    }
}

fn prefix(prefix: &types::Prefix) -> Prefix {
    Prefix {
        value: prefix.value.clone(),
        bits: prefix.bits,
    }
}
