//! Tensors as Rust tuples, and shaped tuples as [`Shaped`].

use tycho_types::cell::CellBuilder;

use super::json::Json;
use super::layout::CellLayout;
use super::reader::Reader;
use super::stack::{StackLayout, StackReader};
use super::{Pack, Unpack, Value};
use crate::value::error::counted;
use crate::{Error, ErrorKind, Result, Shaped, Tuple, Unknown};

/// A Rust tuple, or the tuple struct that stands for a longer one.
pub trait Tensor: Value {
    /// The number of items.
    const LEN: usize;

    /// One slot for each item.
    fn to_items(&self, layout: &StackLayout) -> Result<Vec<Unknown>>;

    /// The reverse of `to_items`, given exactly `LEN` slots.
    fn from_items(items: &[Unknown], layout: &StackLayout) -> Result<Self>;
}

/// Implements the traits for a tensor. `$constructor` is empty for a Rust tuple.
#[doc(hidden)]
#[macro_export]
macro_rules! __tensor {
    ([$($param:ident),*] $self:ty, [$($constructor:tt)*], {$($index:tt: $item:ty),*}) => {
        $crate::__draw_tensor!([$($param),*] $self, [$($constructor)*], $($item),*);

        #[allow(unused_variables, unused_mut)]
        impl<$($param: $crate::Value),*> $crate::Value for $self {
            const LAYOUT: $crate::__private::CellLayout =
                $crate::__private::CellLayout::sequence(&[$(<$item as $crate::Value>::LAYOUT),*]);

            fn pack(&self, builder: &mut $crate::__private::CellBuilder) -> $crate::Result<()> {
                $($crate::Value::pack(&self.$index, builder)
                    .map_err(|error| error.in_field("", ::core::stringify!($index)))?;)*
                $crate::Result::Ok(())
            }

            fn unpack(reader: &mut $crate::__private::Reader<'_>) -> $crate::Result<Self> {
                $crate::Result::Ok($($constructor)*($(
                    $crate::Value::unpack(reader)
                        .map_err(|error| error.in_field("", ::core::stringify!($index)))?,
                )*))
            }

            fn stack_width(layout: &$crate::__private::StackLayout) -> usize {
                0 $(+ <$item as $crate::Value>::stack_width(layout.part($index)))*
            }

            fn write_stack(
                &self,
                stack: &mut ::std::vec::Vec<$crate::Unknown>,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<()> {
                $($crate::Value::write_stack(&self.$index, stack, layout.part($index))
                    .map_err(|error| error.in_field("", ::core::stringify!($index)))?;)*
                $crate::Result::Ok(())
            }

            fn read_stack(
                stack: &mut $crate::__private::StackReader<'_>,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<Self> {
                $crate::Result::Ok($($constructor)*($(
                    $crate::Value::read_stack(stack, layout.part($index))
                        .map_err(|error| error.in_field("", ::core::stringify!($index)))?,
                )*))
            }

            fn to_json(&self) -> $crate::Result<$crate::__private::Json> {
                $crate::Result::Ok($crate::__private::Json::Array(::std::vec![$(
                    $crate::Value::to_json(&self.$index)
                        .map_err(|error| error.in_field("", ::core::stringify!($index)))?
                ),*]))
            }

            fn from_json(json: $crate::__private::Json) -> $crate::Result<Self> {
                let mut items = json.into_items(<Self as $crate::__private::Tensor>::LEN)?;
                $crate::Result::Ok($($constructor)*($(items.item::<$item>()?,)*))
            }
        }

        #[allow(unused_variables, unused_mut)]
        impl<$($param: $crate::Value),*> $crate::__private::Tensor for $self {
            const LEN: usize = <[usize]>::len(&[$($index),*]);

            fn to_items(
                &self,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<::std::vec::Vec<$crate::Unknown>> {
                $crate::Result::Ok(::std::vec![$(
                    $crate::__private::to_item(&self.$index, layout.part($index))
                        .map_err(|error| error.in_field("", ::core::stringify!($index)))?
                ),*])
            }

            fn from_items(
                items: &[$crate::Unknown],
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<Self> {
                $crate::Result::Ok($($constructor)*($(
                    $crate::__private::from_item(&items[$index], layout.part($index))
                        .map_err(|error| error.in_field("", ::core::stringify!($index)))?,
                )*))
            }
        }
    };
}

macro_rules! tuples {
    ($(($($index:tt $param:ident)*))*) => {$(
        __tensor!([$($param),*] ($($param,)*), [], {$($index: $param),*});
        impl<$($param: Pack),*> Pack for ($($param,)*) {}
        impl<$($param: Unpack),*> Unpack for ($($param,)*) {}
    )*};
}

tuples! {
    ()
    (0 A)
    (0 A 1 B)
    (0 A 1 B 2 C)
    (0 A 1 B 2 C 3 D)
    (0 A 1 B 2 C 3 D 4 E)
    (0 A 1 B 2 C 3 D 4 E 5 F)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L)
}

impl<T: Tensor> Value for Shaped<T> {
    const LAYOUT: CellLayout = T::LAYOUT;

    fn pack(&self, builder: &mut CellBuilder) -> Result<()> {
        self.0.pack(builder)
    }

    fn unpack(reader: &mut Reader<'_>) -> Result<Self> {
        T::unpack(reader).map(Self)
    }

    fn write_stack(&self, stack: &mut Vec<Unknown>, layout: &StackLayout) -> Result<()> {
        stack.push(Unknown::Tuple(Tuple::new(self.0.to_items(layout)?)?));
        Ok(())
    }

    fn read_stack(stack: &mut StackReader<'_>, layout: &StackLayout) -> Result<Self> {
        let items = stack.tuple()?;
        if items.len() != T::LEN {
            let expected = counted(T::LEN, "item");
            return Err(Error::expected(
                ErrorKind::WrongLength,
                expected,
                items.len(),
            ));
        }
        T::from_items(items, layout).map(Self)
    }

    fn to_json(&self) -> Result<Json> {
        self.0.to_json()
    }

    fn from_json(json: Json) -> Result<Self> {
        T::from_json(json).map(Self)
    }
}

impl<T: Tensor + Pack> Pack for Shaped<T> {}
impl<T: Tensor + Unpack> Unpack for Shaped<T> {}
crate::__serde!([T: Tensor] Shaped<T>);
