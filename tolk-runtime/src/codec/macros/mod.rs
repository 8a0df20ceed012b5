//! The macros that generated code calls, one for each kind of declared type.
//!
//! Each takes a short description of the type and implements [`Value`](crate::Value) and serde.
//! A call may end with `custom(serializer)`, which replaces the type's encoding in cells.

mod enumeration;
mod newtype;
mod structure;
mod union;

/// Implements serde through [`Value`](crate::Value).
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ([$($generics:tt)*] $self:ty) => {
        impl<$($generics)*> $crate::__private::serde::Serialize for $self {
            fn serialize<__S: $crate::__private::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::json::serialize(self, serializer)
            }
        }

        impl<'de, $($generics)*> $crate::__private::serde::Deserialize<'de> for $self {
            fn deserialize<__D: $crate::__private::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::json::deserialize(deserializer)
            }
        }
    };
}

/// Implements nothing: the `serde` feature is off.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($($ignored:tt)*) => {};
}

/// The cell items of `Value`: those in braces, unless a custom serializer follows.
#[doc(hidden)]
#[macro_export]
macro_rules! __cell_items {
    ($name:literal {$($standard:tt)*}) => { $($standard)* };
    ($name:literal {$($standard:tt)*} $custom:expr) => {
        const LAYOUT: $crate::__private::CellLayout = $crate::__private::CellLayout::UNBOUNDED;

        fn pack(&self, builder: &mut $crate::__private::CellBuilder) -> $crate::Result<()> {
            $crate::__private::CustomSerializer::pack(&$custom, self, builder)
                .map_err(|error| error.in_type($name))
        }

        fn unpack(reader: &mut $crate::__private::Reader<'_>) -> $crate::Result<Self> {
            $crate::__private::CustomSerializer::unpack(&$custom, reader)
                .map_err(|error| error.in_type($name))
        }
    };
}
