//! The macro for an enum.

/// Describes an enum and the integer type that stores it: `Role, "Role", u8, {Admin "Admin" = "0"}`.
#[doc(hidden)]
#[macro_export]
macro_rules! __value_enum {
    (
        $self:ty, $name:literal, $stored:ty,
        {$($member:ident $label:literal = $number:literal),* $(,)?} $(custom($custom:expr))?
    ) => {
        impl $crate::__private::Enum for $self {
            const NAME: &'static str = $name;
            const MEMBERS: &'static [$crate::__private::Member<Self>] =
                &[$($crate::__private::Member::new(Self::$member, $label, $number)),*];
        }

        impl $crate::Value for $self {
            $crate::__cell_items! { $name {
                const LAYOUT: $crate::__private::CellLayout =
                    <$stored as $crate::Value>::LAYOUT.enumeration($name);

                fn pack(&self, builder: &mut $crate::__private::CellBuilder) -> $crate::Result<()> {
                    $crate::__private::enumeration::pack::<Self, $stored>(self, builder)
                }

                fn unpack(reader: &mut $crate::__private::Reader<'_>) -> $crate::Result<Self> {
                    $crate::__private::enumeration::unpack::<Self, $stored>(reader)
                }
            } $($custom)? }

            fn write_stack(
                &self,
                stack: &mut ::std::vec::Vec<$crate::Unknown>,
                _: &$crate::__private::StackLayout,
            ) -> $crate::Result<()> {
                $crate::__private::enumeration::write_stack(self, stack)
            }

            fn read_stack(
                stack: &mut $crate::__private::StackReader<'_>,
                _: &$crate::__private::StackLayout,
            ) -> $crate::Result<Self> {
                $crate::__private::enumeration::read_stack(stack)
            }

            fn to_json(&self) -> $crate::Result<$crate::__private::Json> {
                $crate::__private::enumeration::to_json(self)
            }

            fn from_json(json: $crate::__private::Json) -> $crate::Result<Self> {
                $crate::__private::enumeration::from_json(json)
            }
        }

        $crate::__serde!([] $self);
    };
}
