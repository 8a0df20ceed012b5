//! The macros for a union and for an enum of messages.

/// The JSON items of `Value` for an enum with data, given `__Variant`, which numbers its variants.
#[doc(hidden)]
#[macro_export]
macro_rules! __variant_json_items {
    ($name:literal, {$($variant:ident $label:literal),*} $($void:ident)?) => {
        fn to_json(&self) -> $crate::Result<$crate::__private::Json> {
            $crate::Result::Ok(match *self {
                $(Self::$variant(ref value) => $crate::__private::Json::variant(
                    $label,
                    ::core::option::Option::Some($crate::Value::to_json(value)?),
                ),)*
                $(Self::$void => $crate::__private::Json::variant("void", ::core::option::Option::None),)?
            })
        }

        fn from_json(json: $crate::__private::Json) -> $crate::Result<Self> {
            let names = [$($label,)* $({ let _ = __Variant::$void; "void" })?];
            match json.into_variant($name, &names)? {
                $((index, value) if index == __Variant::$variant as usize => {
                    $crate::Value::from_json(value).map(Self::$variant)
                })*
                $((index, $crate::__private::Json::Null) if index == __Variant::$void as usize => {
                    $crate::Result::Ok(Self::$void)
                })?
                (_, value) => $crate::Result::Err(value.wrong_type("no value").in_type($name)),
            }
        }
    };
}

/// Describes a union without its null: `[T] Either<T>, "Either", {Int8 "int8": i8, Other "T": T}`,
/// then `void(Variant)` if it has one.
#[doc(hidden)]
#[macro_export]
macro_rules! __value_union {
    (
        [$($param:ident),*] $self:ty, $name:literal,
        {$($variant:ident $label:literal: $type:ty),* $(,)?} $(void($void:ident))? $(custom($custom:expr))?
    ) => { const _: () = {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        enum __Variant { $($variant,)* $($void)? }

        impl<$($param: $crate::Value),*> $crate::__private::Union for $self {
            const PREFIXES: $crate::__private::UnionPrefixes = $crate::__private::UnionPrefixes::new(
                &[$(<$type as $crate::Value>::LAYOUT),*],
                <[__Variant]>::len(&[$(__Variant::$void)?]) == 1,
            );

            fn is_void(&self) -> bool {
                false $(|| ::core::matches!(self, Self::$void))?
            }
        }

        impl<$($param: $crate::Value),*> $crate::Value for $self {
            const IS_UNION: bool = true;

            $crate::__cell_items! { $name {
                const LAYOUT: $crate::__private::CellLayout =
                    <Self as $crate::__private::Union>::PREFIXES.layout($name);

                #[inline]
                fn pack(&self, builder: &mut $crate::__private::CellBuilder) -> $crate::Result<()> {
                    let prefixes = <Self as $crate::__private::Union>::PREFIXES;
                    match self {
                        $(Self::$variant(value) => prefixes.pack(__Variant::$variant as usize, value, builder),)*
                        $(Self::$void => $crate::Result::Ok(()),)?
                    }
                }

                #[inline]
                fn unpack(reader: &mut $crate::__private::Reader<'_>) -> $crate::Result<Self> {
                    let prefixes = <Self as $crate::__private::Union>::PREFIXES;
                    match prefixes.select(reader).map_err(|error| error.in_type($name))? {
                        $(index if index == __Variant::$variant as usize => {
                            $crate::Value::unpack(reader).map(Self::$variant)
                        })*
                        $(index if index == __Variant::$void as usize => $crate::Result::Ok(Self::$void),)?
                        _ => $crate::Result::Err($crate::__private::layout_mismatch()),
                    }
                }

                fn pack_option(
                    value: ::core::option::Option<&Self>,
                    builder: &mut $crate::__private::CellBuilder,
                ) -> $crate::Result<()> {
                    $crate::__private::pack_nullable_union(value, builder)
                }

                fn unpack_option(
                    reader: &mut $crate::__private::Reader<'_>,
                ) -> $crate::Result<::core::option::Option<Self>> {
                    $crate::__private::unpack_nullable_union(reader)
                }
            } $($custom)? }

            fn stack_width(layout: &$crate::__private::StackLayout) -> usize {
                $crate::__private::tagged_width(layout)
            }

            fn write_stack(
                &self,
                stack: &mut ::std::vec::Vec<$crate::Unknown>,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<()> {
                match self {
                    $(Self::$variant(value) => {
                        $crate::__private::write_variant(__Variant::$variant as usize, value, stack, layout)
                    })*
                    $(Self::$void => $crate::__private::write_variant(__Variant::$void as usize, &(), stack, layout),)?
                }
            }

            fn read_stack(
                stack: &mut $crate::__private::StackReader<'_>,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<Self> {
                let variant = $crate::__private::StackVariant::select(stack, layout)
                    .map_err(|error| error.in_type($name))?;
                match variant.index {
                    $(index if index == __Variant::$variant as usize => variant.read().map(Self::$variant),)*
                    $(index if index == __Variant::$void as usize => $crate::Result::Ok(Self::$void),)?
                    _ => $crate::Result::Err($crate::__private::layout_mismatch()),
                }
            }

            $crate::__variant_json_items!($name, {$($variant $label),*} $($void)?);
        }

        $crate::__serde!([$($param: $crate::Value),*] $self);
    }; };
}

/// Describes an enum of messages, in the order in which to try them: `Out, "Out", {Paid "Paid": Paid}`.
#[doc(hidden)]
#[macro_export]
macro_rules! __value_messages {
    ($self:ty, $name:literal, {$($variant:ident $label:literal: $type:ty),* $(,)?}) => { const _: () = {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        enum __Variant { $($variant),* }

        impl $crate::Value for $self {
            const LAYOUT: $crate::__private::CellLayout = $crate::__private::CellLayout::UNBOUNDED;

            fn pack(&self, builder: &mut $crate::__private::CellBuilder) -> $crate::Result<()> {
                match *self {
                    $(Self::$variant(ref value) => $crate::Value::pack(value, builder),)*
                }
            }

            fn unpack(reader: &mut $crate::__private::Reader<'_>) -> $crate::Result<Self> {
                $crate::__private::unpack_first_match(reader, $name, &[$((
                    <$type as $crate::Value>::LAYOUT.prefix(),
                    |reader| reader.read_all().map(Self::$variant),
                )),*])
            }

            fn write_stack(
                &self,
                _: &mut ::std::vec::Vec<$crate::Unknown>,
                _: &$crate::__private::StackLayout,
            ) -> $crate::Result<()> {
                $crate::Result::Err($crate::__private::no_stack_form($name))
            }

            fn read_stack(
                _: &mut $crate::__private::StackReader<'_>,
                _: &$crate::__private::StackLayout,
            ) -> $crate::Result<Self> {
                $crate::Result::Err($crate::__private::no_stack_form($name))
            }

            $crate::__variant_json_items!($name, {$($variant $label),*});
        }

        $crate::__serde!([] $self);
    }; };
}
