//! The macro for a struct.

/// An item of `Value` for a field, which `@abi.clientType` may have given a second type.
#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    ($item:ident, $type:ty) => {
        <$type as $crate::Value>::$item
    };
    (write_stack, $client:ty, $real:ty) => {
        $crate::__private::write_client_field::<$client, $real>
    };
    (read_stack, $client:ty, $real:ty) => {
        $crate::__private::read_client_field::<$client, $real>
    };
    ($item:ident, $client:ty, $real:ty) => {
        <$real as $crate::Value>::$item
    };
}

/// Describes a struct:
/// `[T] Pair<T>, "Pair", prefix(0x12, 8), {first_item "firstItem": T, rest "rest": Client [as Real]}`,
/// then `phantom(field)` if it has one.
#[doc(hidden)]
#[macro_export]
macro_rules! __value_struct {
    (
        [$($param:ident),*] $self:ty, $name:literal, prefix($prefix:expr, $prefix_bits:expr),
        {$($field:ident $label:literal: $type:ty $([as $real:ty])?),* $(,)?}
        $(phantom($phantom:ident))? $(custom($custom:expr))?
    ) => {
        #[allow(unused_variables, unused_mut)]
        impl<$($param: $crate::Value),*> $crate::Value for $self {
            $crate::__cell_items! { $name {
                const LAYOUT: $crate::__private::CellLayout = $crate::__private::CellLayout::structure(
                    $name,
                    $crate::__private::Prefix { value: $prefix, bits: $prefix_bits },
                    &[$($crate::__field!(LAYOUT, $type $(, $real)?)),*],
                );

                #[inline]
                fn pack(&self, builder: &mut $crate::__private::CellBuilder) -> $crate::Result<()> {
                    <Self as $crate::Value>::LAYOUT.prefix().write(builder)
                        .map_err(|error| error.in_type($name))?;
                    $($crate::Value::pack(&self.$field, builder)
                        .map_err(|error| error.in_field($name, $label))?;)*
                    $crate::Result::Ok(())
                }

                #[inline]
                fn unpack(reader: &mut $crate::__private::Reader<'_>) -> $crate::Result<Self> {
                    reader.prefix(<Self as $crate::Value>::LAYOUT.prefix())
                        .map_err(|error| error.in_type($name))?;
                    $crate::Result::Ok(Self {
                        $($field: reader.field($name, ::core::concat!($name, ".", $label))?,)*
                        $($phantom: ::core::marker::PhantomData,)?
                    })
                }
            } $($custom)? }

            fn stack_width(layout: &$crate::__private::StackLayout) -> usize {
                let mut parts = layout.parts();
                0 $(+ $crate::__field!(stack_width, $type $(, $real)?)(parts.next_part()))*
            }

            fn write_stack(
                &self,
                stack: &mut ::std::vec::Vec<$crate::Unknown>,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<()> {
                let mut parts = layout.parts();
                $(($crate::__field!(write_stack, $type $(, $real)?))(&self.$field, stack, parts.next_part())
                    .map_err(|error| error.in_field($name, $label))?;)*
                $crate::Result::Ok(())
            }

            fn read_stack(
                stack: &mut $crate::__private::StackReader<'_>,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<Self> {
                let mut parts = layout.parts();
                $crate::Result::Ok(Self {
                    $($field: $crate::__field!(read_stack, $type $(, $real)?)(stack, parts.next_part())
                        .map_err(|error| error.in_field($name, $label))?,)*
                    $($phantom: ::core::marker::PhantomData,)?
                })
            }

            fn to_json(&self) -> $crate::Result<$crate::__private::Json> {
                $crate::Result::Ok($crate::__private::Json::object([$((
                    $label,
                    $crate::Value::to_json(&self.$field).map_err(|error| error.in_field($name, $label))?,
                )),*]))
            }

            fn from_json(json: $crate::__private::Json) -> $crate::Result<Self> {
                let mut members = json.into_members($name, &[$($label),*])?;
                $crate::Result::Ok(Self {
                    $($field: members.field($label)?,)*
                    $($phantom: ::core::marker::PhantomData,)?
                })
            }
        }

        $crate::__serde!([$($param: $crate::Value),*] $self);
    };
}
