//! The macros that generated code calls, for what depends on this crate's features.

/// Implements serde through [`Value`](crate::Value), for each `[generics] Type`.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($([$($generics:tt)*] $self:ty),*) => {$(
        impl<$($generics)*> $crate::__private::Serialize for $self {
            fn serialize<__S: $crate::__private::Serializer>(
                &self,
                serializer: __S,
            ) -> $crate::Result<__S::Ok, __S::Error> {
                $crate::json::serialize(self, serializer)
            }
        }

        impl<'de, $($generics)*> $crate::__private::Deserialize<'de> for $self {
            fn deserialize<__D: $crate::__private::Deserializer<'de>>(
                deserializer: __D,
            ) -> $crate::Result<Self, __D::Error> {
                $crate::json::deserialize(deserializer)
            }
        }
    )*};
}

/// Implements nothing: the `serde` feature is off.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __serde {
    ($($ignored:tt)*) => {};
}

/// Implements proptest's `Arbitrary`, for each `[generics] Type`.
#[cfg(feature = "proptest")]
#[doc(hidden)]
#[macro_export]
macro_rules! __arbitrary {
    ($([$($generics:tt)*] $self:ty),*) => {$(
        impl<$($generics)*> $crate::__private::Arbitrary for $self {
            type Parameters = ();
            type Strategy = $crate::random::Any<Self>;

            fn arbitrary_with((): ()) -> $crate::random::Any<Self> {
                $crate::random::any()
            }
        }
    )*};
}

/// Implements nothing: the `proptest` feature is off, as it is where only tests turn it on.
#[cfg(not(feature = "proptest"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __arbitrary {
    ($($ignored:tt)*) => {};
}

/// Implements `Draw` for a tensor, with the arguments of `__tensor!`.
#[cfg(feature = "proptest")]
#[doc(hidden)]
#[macro_export]
macro_rules! __draw_tensor {
    ([$($param:ident),*] $self:ty, [$($constructor:tt)*], $($item:ty),*) => {
        impl<$($param: $crate::Value),*> $crate::__private::Draw for $self {
            fn draw(_dice: &mut $crate::__private::Dice<'_>) -> ::core::option::Option<Self> {
                ::core::option::Option::Some($($constructor)*($(_dice.draw::<$item>()?,)*))
            }
        }
    };
}

/// Implements nothing: the `proptest` feature is off.
#[cfg(not(feature = "proptest"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __draw_tensor {
    ($($ignored:tt)*) => {};
}
