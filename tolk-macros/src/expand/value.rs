//! Writes the value of a constant or a default as an expression of its Rust type.

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use tolk_compiler::interface::{TypeId, TypeKind, Value, ValueKind};

use super::Expander;
use super::structure::phantom_field;
use crate::plan::{Body, Field, ItemId, Runtime, RustType, Variant, identifier};

const ADDRESS_BITS: u16 = 267;

pub(super) struct Expression {
    tokens: TokenStream,
    /// Whether a `const` can hold it.
    pub is_const: bool,
}

impl Expression {
    pub(super) fn constant(tokens: TokenStream) -> Self {
        Self {
            tokens,
            is_const: true,
        }
    }

    fn on_heap(tokens: TokenStream) -> Self {
        Self {
            tokens,
            is_const: false,
        }
    }

    /// An expression that only puts `parts` together.
    fn of(parts: &[Expression], tokens: TokenStream) -> Self {
        let is_const = parts.iter().all(|it| it.is_const);
        Self { tokens, is_const }
    }

    fn wrapped(self, constructor: TokenStream) -> Self {
        Self {
            tokens: quote!(#constructor(#self)),
            ..self
        }
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// The value, then each value that it was converted from.
fn conversions(value: &Value) -> impl Iterator<Item = &Value> {
    std::iter::successors(Some(value), |value| match &value.kind {
        ValueKind::Converted(inner) | ValueKind::Cast(inner) => Some(inner),
        _ => None,
    })
}

pub(super) fn unconverted(value: &Value) -> &Value {
    conversions(value).last().unwrap_or(value)
}

impl Expander<'_> {
    /// `None` if the type cannot hold the value.
    pub(super) fn value(&self, value: &Value, ty: &RustType) -> Option<Expression> {
        match (ty, &unconverted(value).kind) {
            (RustType::Item(id, args), _) => self.item_value(value, *id, args),
            (RustType::Runtime(runtime, args), _) => self.runtime_value(value, *runtime, args),
            (RustType::Option(_), ValueKind::Null) => {
                Some(Expression::constant(quote!(::core::option::Option::None)))
            }
            (RustType::Option(inner), _) => Some(
                self.value(value, inner)?
                    .wrapped(quote!(::core::option::Option::Some)),
            ),
            (RustType::Boxed(inner), _) => {
                let inner = self.value(value, inner)?;
                Some(Expression::on_heap(quote!(::std::boxed::Box::new(#inner))))
            }
            (RustType::Primitive { signed, bits }, _) => {
                let number = integer(value).filter(|it| fits(it, *signed, *bits))?;
                Some(Expression::constant(number.to_string().parse().ok()?))
            }
            (RustType::Bool, ValueKind::Bool(flag)) => Some(Expression::constant(quote!(#flag))),
            (RustType::String, ValueKind::String(text)) => Some(Expression::on_heap(
                quote!(::std::borrow::ToOwned::to_owned(#text)),
            )),
            (RustType::Tuple(types), _) => {
                let items = self.items(value, types.iter())?;
                Some(Expression::of(&items, quote!((#(#items,)*))))
            }
            _ => None,
        }
    }

    /// The default of a field with a client type is of the declared type, and so of no use.
    pub(super) fn field_value(
        &self,
        value: &Value,
        field: &Field,
        ty: &RustType,
    ) -> Option<Expression> {
        let is_null = matches!(unconverted(value).kind, ValueKind::Null);
        (field.real_type.is_none() || is_null).then(|| self.value(value, ty))?
    }

    fn items<'t>(
        &self,
        value: &Value,
        types: impl ExactSizeIterator<Item = &'t RustType>,
    ) -> Option<Vec<Expression>> {
        let items = parts(value).filter(|it| it.len() == types.len())?;
        items
            .iter()
            .zip(types)
            .map(|(item, ty)| self.value(item, ty))
            .collect()
    }

    fn runtime_value(&self, value: &Value, ty: Runtime, args: &[RustType]) -> Option<Expression> {
        let path = self.runtime_path(ty);
        let sized = |signed, bits| {
            let digits = integer(value)
                .filter(|it| fits(it, signed, bits))?
                .to_string();
            Some(Expression::constant(quote!(#path::literal(#digits))))
        };
        let fixed_point = |signed| {
            let raw = self
                .items(value, [RustType::integer(signed, 64)].iter())?
                .pop()?;
            Some(raw.wrapped(quote!(#path::from_raw)))
        };
        match ty {
            Runtime::Int(bits) => sized(true, bits),
            Runtime::Uint(bits) => sized(false, bits),
            Runtime::VarInt(bytes) => sized(true, (bytes - 1) * 8),
            Runtime::VarUint(bytes) => sized(false, (bytes - 1) * 8),
            Runtime::Coins => sized(false, 120),
            Runtime::Fix64 => fixed_point(true),
            Runtime::UFix64 => fixed_point(false),
            Runtime::BigInt => {
                let bytes = Literal::byte_string(&integer(value)?.to_signed_bytes_be());
                Some(Expression::on_heap(
                    quote!(#path::from_signed_bytes_be(#bytes)),
                ))
            }
            Runtime::Bits(_) | Runtime::Slice | Runtime::Address | Runtime::AnyAddress => {
                self.bits(value, ty)
            }
            Runtime::Shaped => Some(self.value(value, &args[0])?.wrapped(path)),
            Runtime::Array | Runtime::LispList | Runtime::Map => {
                self.collection(value, path, &args[0])
            }
            Runtime::Unknown => self.unknown(value),
            Runtime::Cell | Runtime::Builder | Runtime::Ref => None,
        }
    }

    fn bits(&self, value: &Value, ty: Runtime) -> Option<Expression> {
        let ValueKind::Bits { bytes, len, .. } = &unconverted(value).kind else {
            return None;
        };
        let (path, literal) = (self.runtime_path(ty), Literal::byte_string(bytes));
        match ty {
            Runtime::Bits(bits) if bits == u32::from(*len) => {
                Some(Expression::constant(quote!(#path::literal(#literal))))
            }
            Runtime::Slice => {
                let len = usize::from(*len);
                Some(Expression::on_heap(quote!(#path::literal(#literal, #len))))
            }
            Runtime::Address if *len == ADDRESS_BITS && bytes[0] >> 5 == 0b100 => {
                let shifted: Vec<u8> = bytes.windows(2).map(|it| it[0] << 3 | it[1] >> 5).collect();
                let (workchain, hash) = (
                    shifted[0].cast_signed(),
                    Literal::byte_string(&shifted[1..]),
                );
                Some(Expression::constant(quote!(#path::new(#workchain, *#hash))))
            }
            Runtime::AnyAddress if *len == 2 && bytes[0] == 0 => {
                Some(Expression::constant(quote!(#path::None)))
            }
            Runtime::AnyAddress => Some(
                self.bits(value, Runtime::Address)?
                    .wrapped(quote!(#path::Internal)),
            ),
            _ => None,
        }
    }

    fn collection(&self, value: &Value, path: TokenStream, item: &RustType) -> Option<Expression> {
        let items = self.items(value, std::iter::repeat_n(item, parts(value)?.len()))?;
        Some(match items.is_empty() {
            true => Expression::constant(quote!(#path::new())),
            false => Expression::on_heap(
                quote!(<#path<_> as ::core::convert::From<_>>::from([#(#items),*])),
            ),
        })
    }

    /// Only what takes one plain slot.
    fn unknown(&self, value: &Value) -> Option<Expression> {
        let (interface, path) = (self.plan.interface, self.runtime_path(Runtime::Unknown));
        if conversions(value).any(|it| interface[it.ty].stack_width != 1) {
            return None;
        }
        let (variant, ty) = match &unconverted(value).kind {
            ValueKind::Null => return Some(Expression::constant(quote!(#path::Null))),
            ValueKind::Int(_) | ValueKind::Bool(_) => (quote!(Int), Runtime::BigInt),
            ValueKind::Bits { .. } => (quote!(Slice), Runtime::Slice),
            _ => return None,
        };
        Some(
            self.runtime_value(value, ty, &[])?
                .wrapped(quote!(#path::#variant)),
        )
    }

    fn item_value(&self, value: &Value, id: ItemId, args: &[RustType]) -> Option<Expression> {
        let (item, path) = (&self.plan[id], self.item_path(id));
        let instantiate = |ty: &RustType| ty.substitute(&item.params, args);
        match &item.body {
            Body::Alias(target) => self.value(value, &instantiate(target)),
            Body::Newtype(inner) => Some(self.value(value, inner)?.wrapped(path)),
            Body::Enum { members, .. } => {
                let number = integer(value)?;
                let name = identifier(&members.iter().find(|it| *it.value == number)?.name);
                Some(Expression::constant(quote!(#path::#name)))
            }
            Body::Tuple(types) => {
                let types: Vec<RustType> = types.iter().map(instantiate).collect();
                let items = self.items(value, types.iter())?;
                Some(Expression::of(&items, quote!(#path(#(#items),*))))
            }
            Body::Struct { fields, .. } => {
                let values = fields
                    .iter()
                    .zip(parts(value).filter(|it| it.len() == fields.len())?);
                let values =
                    values.map(|(field, it)| self.field_value(it, field, &instantiate(&field.ty)));
                let values: Vec<Expression> = values.collect::<Option<_>>()?;
                let names = fields.iter().map(|it| identifier(&it.name));
                let phantom = phantom_field(item, fields).into_iter();
                let phantom = quote!(#(#phantom: ::core::marker::PhantomData)*);
                Some(Expression::of(
                    &values,
                    quote!(#path { #(#names: #values,)* #phantom }),
                ))
            }
            Body::Union(variants) => {
                let variant = self.variant_of(value, variants)?;
                let name = identifier(&variant.name);
                Some(match &variant.ty {
                    Some(ty) => self
                        .value(value, &instantiate(ty))?
                        .wrapped(quote!(#path::#name)),
                    None => Expression::constant(quote!(#path::#name)),
                })
            }
            Body::Messages(_) => None,
        }
    }

    /// The variant that the checker converted the value to: that of its last type before it became
    /// a union, or else the only one of the same family, as `int8` is for an `int`.
    fn variant_of<'v>(&self, value: &Value, variants: &'v [Variant]) -> Option<&'v Variant> {
        let interface = self.plan.interface;
        let mut types = conversions(value).map(|it| interface.unalias(it.ty));
        let own = types.find(|&ty| !matches!(interface[ty].kind, TypeKind::Union(_)))?;
        let exact = variants
            .iter()
            .find(|it| interface.unalias(it.tolk_type) == own);
        let mut related = variants
            .iter()
            .filter(|it| self.are_related(it.tolk_type, own));
        exact.or_else(|| related.next().filter(|_| related.next().is_none()))
    }

    fn are_related(&self, a: TypeId, b: TypeId) -> bool {
        use TypeKind::{Coins, Int, IntN, Named, UintN, VarInt, VarUint};
        let interface = self.plan.interface;
        let is_integer = |kind: &TypeKind| {
            matches!(
                kind,
                Int | IntN(_) | UintN(_) | VarInt(_) | VarUint(_) | Coins
            )
        };
        match [a, b].map(|ty| &interface[interface.unalias(ty)].kind) {
            [Named(a), Named(b)] => a.declaration == b.declaration,
            [a, b] => {
                (is_integer(a) && is_integer(b))
                    || std::mem::discriminant(a) == std::mem::discriminant(b)
            }
        }
    }
}

fn parts(value: &Value) -> Option<&[Value]> {
    match &unconverted(value).kind {
        ValueKind::Items(items) => Some(items),
        ValueKind::Void => Some(&[]),
        _ => None,
    }
}

/// `true` is -1 to TVM.
fn integer(value: &Value) -> Option<BigInt> {
    match &unconverted(value).kind {
        ValueKind::Int(number) => Some(number.clone()),
        ValueKind::Bool(flag) => Some(BigInt::from(-i8::from(*flag))),
        _ => None,
    }
}

fn fits(number: &BigInt, signed: bool, bits: u16) -> bool {
    let needed = match number.sign() {
        Sign::Minus if !signed => return false,
        Sign::Minus => (!number).bits() + 1,
        Sign::NoSign => 0,
        Sign::Plus => number.bits() + u64::from(signed),
    };
    needed.to_u16().is_some_and(|it| it <= bits)
}
