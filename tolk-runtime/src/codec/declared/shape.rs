//! The table that describes a declared type.

use crate::Error;
use crate::codec::Value;
use crate::codec::layout::{CellLayout, Prefix};
use crate::codec::stack::StackLayout;

/// What a declared type is made of.
pub struct Shape {
    /// What errors call it.
    pub(super) name: &'static str,
    pub(super) kind: Kind,
    /// Its fields, or its variants other than `void`.
    pub(super) parts: &'static [Part],
    pub(super) layout: CellLayout,
    /// Whether the type's own functions pack and unpack it.
    pub(crate) is_custom: bool,
}

/// How the parts of a [`Shape`] make up a value.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// All of them, in order.
    Struct,
    /// One of them, or `void`, which comes last and is the absence of data.
    Union {
        /// Whether `void` is a variant.
        has_void: bool,
        /// The width of a variant's number, or `None` where all bring their own prefixes.
        number_bits: Option<u16>,
    },
    /// The first of them that reads a whole message body.
    Messages,
    /// The only one, with nothing around it.
    Wrapper,
}

/// A field or a variant.
pub struct Part {
    /// `Owner.field`, or a variant's tag in JSON.
    pub(super) label: &'static str,
    pub(super) layout: CellLayout,
    pub(super) is_union: bool,
    pub(super) stack_width: fn(&StackLayout) -> usize,
}

impl Part {
    /// A part of the type `T`.
    pub const fn of<T: Value>(label: &'static str) -> Self {
        Self {
            label,
            layout: T::LAYOUT,
            is_union: T::IS_UNION,
            stack_width: T::stack_width,
        }
    }
}

impl Shape {
    const fn new(
        name: &'static str,
        kind: Kind,
        parts: &'static [Part],
        layout: CellLayout,
    ) -> Self {
        Self {
            name,
            kind,
            parts,
            layout,
            is_custom: false,
        }
    }

    /// A struct whose prefix is `value` in so many `bits`.
    pub const fn structure(
        name: &'static str,
        value: u64,
        bits: u16,
        fields: &'static [Part],
    ) -> Self {
        let mut total = CellLayout::bits(bits as u32);
        let mut index = 0;
        while index < fields.len() {
            total = total.then(fields[index].layout);
            index += 1;
        }
        let layout = CellLayout {
            name,
            prefix: Prefix { value, bits },
            // A struct that only wraps an integer is ordered as that integer.
            signed_key: bits == 0 && fields.len() == 1 && fields[0].layout.signed_key,
            ..total
        };
        Self::new(name, Kind::Struct, fields, layout)
    }

    /// A union without its `null`. `variants` leaves `void` out.
    pub const fn union(name: &'static str, has_void: bool, variants: &'static [Part]) -> Self {
        let (mut largest, mut number_bits) = (CellLayout::bits(0), None);
        let mut index = 0;
        while index < variants.len() {
            largest = largest.or(variants[index].layout);
            if variants[index].layout.prefix.bits == 0 {
                number_bits = Some(variants.len().next_power_of_two().ilog2() as u16);
            }
            index += 1;
        }
        if let Some(bits) = number_bits {
            largest = CellLayout::bits(bits as u32).then(largest);
        }
        let kind = Kind::Union {
            has_void,
            number_bits,
        };
        Self::new(name, kind, variants, CellLayout { name, ..largest })
    }

    /// An enum of messages, in the order in which to try them.
    pub const fn messages(name: &'static str, bodies: &'static [Part]) -> Self {
        Self::new(name, Kind::Messages, bodies, CellLayout::UNBOUNDED)
    }

    /// A type with the encodings of another.
    pub const fn wrapper(name: &'static str, inner: &'static [Part; 1]) -> Self {
        Self::new(name, Kind::Wrapper, inner, inner[0].layout)
    }

    /// The same type with a custom serializer, whose size Tolk cannot foresee.
    pub const fn custom(self) -> Self {
        Self {
            layout: CellLayout::UNBOUNDED,
            is_custom: true,
            ..self
        }
    }

    pub(super) const fn is_union(&self) -> bool {
        match self.kind {
            Kind::Union { .. } => true,
            Kind::Wrapper => self.parts[0].is_union,
            Kind::Struct | Kind::Messages => false,
        }
    }

    /// How many variants there are, `void` included. Other kinds have one.
    pub(crate) const fn variant_count(&self) -> usize {
        match self.kind {
            Kind::Union { has_void, .. } => self.parts.len() + has_void as usize,
            Kind::Messages => self.parts.len(),
            Kind::Struct | Kind::Wrapper => 1,
        }
    }

    /// The Tolk name of a field or a variant.
    pub(super) fn part_name(&self, index: usize) -> &'static str {
        match (self.kind, self.parts.get(index)) {
            (Kind::Struct, Some(field)) => &field.label[self.name.len() + 1..],
            (_, Some(variant)) => variant.label,
            (_, None) => "void",
        }
    }

    /// Places the error of a part. Only a field is a step of the path.
    #[cold]
    pub(super) fn locate(&self, index: usize, error: Error) -> Error {
        match self.kind {
            Kind::Struct => error.in_field(self.name, self.part_name(index)),
            _ => error,
        }
    }
}
