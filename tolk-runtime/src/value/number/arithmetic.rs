//! The operations that every number type of the runtime has, written once.

use super::Integer;
use super::wide::Wide;

pub(super) fn checked<T: Integer>(exact: Option<Wide>) -> Option<T> {
    exact
        .filter(|value| T::RANGE.contains(*value))
        .map(T::from_wide_unchecked)
}

pub(super) fn saturated<T: Integer>(exact: Wide) -> T {
    T::from_wide_unchecked(exact.clamp(T::RANGE.min(), T::RANGE.max()))
}

pub(super) fn wrapped<T: Integer>(exact: Wide) -> T {
    T::from_wide_unchecked(T::RANGE.wrap(exact))
}

/// Division as TVM does it, rounding towards minus infinity.
pub(super) fn floor_quotient(dividend: Wide, divisor: Wide) -> Option<Wide> {
    let (quotient, remainder) = (
        dividend.checked_div(divisor)?,
        dividend.checked_rem(divisor)?,
    );
    let rounded_up = !remainder.is_zero() && remainder.is_negative() != divisor.is_negative();
    Some(if rounded_up {
        quotient - Wide::ONE
    } else {
        quotient
    })
}

/// Limits, addition, subtraction, bytes and operators, for a type with a `const fn of(Wide)`,
/// and with `checked_mul` and `checked_div` that take a `$factor`.
macro_rules! number {
    ([$($generics:tt)*] $self:ty, $factor:ty) => {
        impl<$($generics)*> $self {
            /// The least value.
            pub const MIN: Self = Self::of(Self::RANGE.min());
            /// The greatest value.
            pub const MAX: Self = Self::of(Self::RANGE.max());
            /// Zero.
            pub const ZERO: Self = Self::of(Wide::ZERO);

            /// A constant of generated code, from its decimal digits.
            #[doc(hidden)]
            pub const fn literal(digits: &str) -> Self {
                let value = Wide::parse_str_radix(digits, 10);
                assert!(Self::RANGE.contains(value), "the constant does not fit its type");
                Self::of(value)
            }

            /// Whether this is zero.
            pub fn is_zero(self) -> bool {
                self == Self::ZERO
            }

            /// The sum, or `None` if it is out of range.
            pub fn checked_add(self, other: Self) -> Option<Self> {
                checked(Some(self.to_wide() + other.to_wide()))
            }

            /// The difference, or `None` if it is out of range.
            pub fn checked_sub(self, other: Self) -> Option<Self> {
                checked(Some(self.to_wide() - other.to_wide()))
            }

            /// The negation, or `None` if it is out of range.
            pub fn checked_neg(self) -> Option<Self> {
                checked(Some(-self.to_wide()))
            }

            /// The sum, or the nearer limit.
            #[must_use]
            pub fn saturating_add(self, other: Self) -> Self {
                saturated(self.to_wide() + other.to_wide())
            }

            /// The difference, or the nearer limit.
            #[must_use]
            pub fn saturating_sub(self, other: Self) -> Self {
                saturated(self.to_wide() - other.to_wide())
            }

            /// The sum, wrapped around at the type's width.
            #[must_use]
            pub fn wrapping_add(self, other: Self) -> Self {
                wrapped(self.to_wide() + other.to_wide())
            }

            /// The difference, wrapped around at the type's width.
            #[must_use]
            pub fn wrapping_sub(self, other: Self) -> Self {
                wrapped(self.to_wide() - other.to_wide())
            }

            /// The stored integer, big-endian, in as many bytes as the type's widest value needs.
            pub fn to_be_bytes(self) -> Vec<u8> {
                wide::to_be_bytes(self.to_wide(), Self::RANGE)
            }

            /// Reads any number of big-endian bytes: in two's complement, if the type is signed.
            pub fn from_be_bytes(bytes: &[u8]) -> Result<Self> {
                Self::from_wide(wide::from_be_bytes(bytes, Self::RANGE.signed)?)
            }
        }

        impl<$($generics)*> Default for $self {
            fn default() -> Self {
                Self::ZERO
            }
        }

        operator!([$($generics)*] $self, Add add, AddAssign add_assign, Self, checked_add);
        operator!([$($generics)*] $self, Sub sub, SubAssign sub_assign, Self, checked_sub);
        operator!([$($generics)*] $self, Mul mul, MulAssign mul_assign, $factor, checked_mul);
        operator!([$($generics)*] $self, Div div, DivAssign div_assign, $factor, checked_div);

        /// Panics if the sum is out of range.
        impl<$($generics)*> std::iter::Sum for $self {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::ZERO, |sum, term| sum + term)
            }
        }
    };
}

/// An operator and its assigning form.
macro_rules! operator {
    (
        [$($generics:tt)*] $self:ty, $trait:ident $method:ident,
        $assign_trait:ident $assign_method:ident, $right:ty, $checked:ident
    ) => {
        /// Panics where the checked method gives `None`, in release builds too.
        impl<$($generics)*> std::ops::$trait<$right> for $self {
            type Output = Self;

            #[track_caller]
            fn $method(self, right: $right) -> Self {
                self.$checked(right).expect(concat!("`", stringify!($method), "` has no result in range"))
            }
        }

        impl<$($generics)*> std::ops::$assign_trait<$right> for $self {
            #[track_caller]
            fn $assign_method(&mut self, right: $right) {
                *self = std::ops::$trait::$method(*self, right);
            }
        }
    };
}

/// [`number!`], with the multiplication, division and conversions of a whole number.
macro_rules! whole_number {
    ([$($generics:tt)*] $self:ty, $factor:ty) => {
        number!([$($generics)*] $self, $factor);
        operator!([$($generics)*] $self, Rem rem, RemAssign rem_assign, $factor, checked_rem);

        impl<$($generics)*> $self {
            /// The product, or `None` if it is out of range.
            pub fn checked_mul(self, factor: $factor) -> Option<Self> {
                checked(self.to_wide().checked_mul(factor.to_wide()))
            }

            /// The product, or the nearer limit.
            #[must_use]
            pub fn saturating_mul(self, factor: $factor) -> Self {
                saturated(self.to_wide().saturating_mul(factor.to_wide()))
            }

            /// The product, wrapped around at the type's width.
            #[must_use]
            pub fn wrapping_mul(self, factor: $factor) -> Self {
                wrapped(self.to_wide().wrapping_mul(factor.to_wide()))
            }

            /// The quotient rounded towards zero, as in Rust; `None` for a zero divisor or out of range.
            pub fn checked_div(self, divisor: $factor) -> Option<Self> {
                checked(self.to_wide().checked_div(divisor.to_wide()))
            }

            /// The quotient rounded down, as in Tolk; `None` for a zero divisor or out of range.
            pub fn checked_div_floor(self, divisor: $factor) -> Option<Self> {
                checked(floor_quotient(self.to_wide(), divisor.to_wide()))
            }

            /// The remainder of [`checked_div`](Self::checked_div); `None` for a zero divisor.
            pub fn checked_rem(self, divisor: $factor) -> Option<Self> {
                checked(self.to_wide().checked_rem(divisor.to_wide()))
            }
        }

        impl<$($generics)*> From<$self> for BigInt {
            fn from(value: $self) -> Self {
                wide::to_big(value.to_wide())
            }
        }

        impl<$($generics)*> TryFrom<&BigInt> for $self {
            type Error = Error;

            fn try_from(value: &BigInt) -> Result<Self> {
                Self::from_wide(wide::from_big(value)?)
            }
        }

        impl<$($generics)*> TryFrom<BigInt> for $self {
            type Error = Error;

            fn try_from(value: BigInt) -> Result<Self> {
                Self::try_from(&value)
            }
        }

        primitive_conversions!([$($generics)*] $self: i8 i16 i32 i64 i128 u8 u16 u32 u64 u128);
    };
}

macro_rules! primitive_conversions {
    ([$($generics:tt)*] $self:ty:) => {};
    ([$($generics:tt)*] $self:ty: $primitive:ident $($rest:ident)*) => {
        impl<$($generics)*> TryFrom<$primitive> for $self {
            type Error = Error;

            fn try_from(value: $primitive) -> Result<Self> {
                Self::from_wide(value.to_wide())
            }
        }

        impl<$($generics)*> TryFrom<$self> for $primitive {
            type Error = Error;

            fn try_from(value: $self) -> Result<Self> {
                Self::from_wide(value.to_wide())
            }
        }

        primitive_conversions!([$($generics)*] $self: $($rest)*);
    };
}

pub(super) use {number, operator, primitive_conversions, whole_number};
