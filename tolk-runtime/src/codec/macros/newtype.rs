//! The macros for tuple structs: a long tensor, and an alias with its own serializers.

/// Describes the tuple struct that stands for a long tensor: `[] Long, {0: u8, 1: bool}`.
#[doc(hidden)]
#[macro_export]
macro_rules! __value_tuple {
    ([$($param:ident),*] $self:ty, {$($index:tt: $item:ty),* $(,)?}) => {
        $crate::__tensor!([$($param),*] $self, [Self], {$($index: $item),*});
        $crate::__serde!([$($param: $crate::Value),*] $self);
    };
}

/// Describes the newtype that stands for an alias: `[] Short, "Short", Slice, custom(serializer)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __value_newtype {
    (
        [$($param:ident),*] $self:ty, $name:literal, $inner:ty
        $(, phantom($phantom:tt))? $(, custom($custom:expr))?
    ) => {
        #[allow(clippy::init_numbered_fields)]
        impl<$($param: $crate::Value),*> $crate::Value for $self {
            const IS_UNION: bool = <$inner as $crate::Value>::IS_UNION;

            $crate::__cell_items! { $name {
                const LAYOUT: $crate::__private::CellLayout = <$inner as $crate::Value>::LAYOUT;

                fn pack(&self, builder: &mut $crate::__private::CellBuilder) -> $crate::Result<()> {
                    $crate::Value::pack(&self.0, builder)
                }

                fn unpack(reader: &mut $crate::__private::Reader<'_>) -> $crate::Result<Self> {
                    let inner = $crate::Value::unpack(reader)?;
                    $crate::Result::Ok(Self { 0: inner, $($phantom: ::core::marker::PhantomData)? })
                }
            } $($custom)? }

            fn stack_width(layout: &$crate::__private::StackLayout) -> usize {
                <$inner as $crate::Value>::stack_width(layout)
            }

            fn write_stack(
                &self,
                stack: &mut ::std::vec::Vec<$crate::Unknown>,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<()> {
                $crate::Value::write_stack(&self.0, stack, layout)
            }

            fn read_stack(
                stack: &mut $crate::__private::StackReader<'_>,
                layout: &$crate::__private::StackLayout,
            ) -> $crate::Result<Self> {
                let inner = $crate::Value::read_stack(stack, layout)?;
                $crate::Result::Ok(Self { 0: inner, $($phantom: ::core::marker::PhantomData)? })
            }

            fn to_json(&self) -> $crate::Result<$crate::__private::Json> {
                $crate::Value::to_json(&self.0)
            }

            fn from_json(json: $crate::__private::Json) -> $crate::Result<Self> {
                let inner = $crate::Value::from_json(json)?;
                $crate::Result::Ok(Self { 0: inner, $($phantom: ::core::marker::PhantomData)? })
            }
        }

        $crate::__serde!([$($param: $crate::Value),*] $self);
    };
}
