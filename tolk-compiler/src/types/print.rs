//! Types as Tolk spells them. `reflect.typeNameOf` and the ABI show this text.

use std::fmt::{self, Display, Formatter};

use super::{Ty, TyKind, Types};

impl Types {
    /// The type in Tolk's syntax.
    pub(crate) fn show(&self, ty: Ty) -> String {
        Shown(self, ty).to_string()
    }

    /// The type as it is written before a `?` or a `.`: in parentheses where it needs them.
    pub(crate) fn show_as_operand(&self, ty: Ty) -> String {
        match self.kind(ty) {
            TyKind::Function(..) => format!("({})", Shown(self, ty)),
            TyKind::Union(_) if self.optional_inner(ty).is_none() => {
                format!("({})", Shown(self, ty))
            }
            _ => self.show(ty),
        }
    }

    /// `<A, B>`, or nothing without arguments.
    pub(crate) fn show_arguments(&self, args: &[Ty]) -> String {
        match args {
            [] => String::new(),
            _ => format!("<{}>", self.show_list(args)),
        }
    }

    fn show_list(&self, items: &[Ty]) -> String {
        let items: Vec<String> = items.iter().map(|&item| self.show(item)).collect();
        items.join(", ")
    }
}

struct Shown<'a>(&'a Types, Ty);

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Shown(types, ty) = *self;
        let sign = |signed: &bool| if *signed { "" } else { "u" };
        let name = || types.header(ty).map_or("", |header| &header.name);
        match types.kind(ty) {
            TyKind::Int => f.write_str("int"),
            TyKind::IntN { signed, bits } => write!(f, "{}int{bits}", sign(signed)),
            TyKind::VarInt { signed, bytes } => write!(f, "var{}int{bytes}", sign(signed)),
            TyKind::Coins => f.write_str("coins"),
            TyKind::Bool => f.write_str("bool"),
            TyKind::Cell => f.write_str("cell"),
            TyKind::Slice => f.write_str("slice"),
            TyKind::Builder => f.write_str("builder"),
            TyKind::Continuation => f.write_str("continuation"),
            TyKind::String => f.write_str("string"),
            TyKind::Address => f.write_str("address"),
            TyKind::AnyAddress => f.write_str("any_address"),
            TyKind::Bits(bits) => write!(f, "bits{bits}"),
            TyKind::Bytes(bytes) => write!(f, "bytes{bytes}"),
            TyKind::Null => f.write_str("null"),
            TyKind::Void => f.write_str("void"),
            TyKind::Never => f.write_str("never"),
            TyKind::Unknown => f.write_str("unknown"),
            TyKind::Tensor(items) => write!(f, "({})", types.show_list(items)),
            TyKind::Shaped(items) => write!(f, "[{}]", types.show_list(items)),
            TyKind::Array(item) => write!(f, "array<{}>", Shown(types, *item)),
            TyKind::Map(key, value) => write!(f, "map{}", types.show_arguments(&[*key, *value])),
            TyKind::Function(params, result) => {
                write!(
                    f,
                    "({}) -> {}",
                    types.show_list(params),
                    Shown(types, *result)
                )
            }
            TyKind::Union(variants) => match types.optional_inner(ty) {
                Some(inner) => write!(f, "{}?", types.show_as_operand(inner)),
                None => {
                    let shown = variants
                        .iter()
                        .map(|&variant| types.show_as_operand(variant));
                    f.write_str(&shown.collect::<Vec<_>>().join(" | "))
                }
            },
            TyKind::Struct(_, args) | TyKind::Alias(_, args) => {
                write!(f, "{}{}", name(), types.show_arguments(args))
            }
            TyKind::Enum(_) => f.write_str(name()),
            TyKind::Param(name) => f.write_str(name),
            TyKind::Error => f.write_str("?"),
        }
    }
}
