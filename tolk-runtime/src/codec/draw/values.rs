//! Random values of the runtime's own types. What has no fixed size is small, so that it fits a cell.

use bitvec::prelude::*;
use num_bigint::{BigInt, Sign};

use super::dice::{Dice, Draw};
use crate::codec::tensor::Tensor;
use crate::codec::{Value, pack_cell};
use crate::value::number::Integer;
use crate::value::number::wide::{self, Range};
use crate::{
    Address, AnyAddress, Array, Bits, Builder, Cell, Coins, ExternalAddress, Fix64, Int, LispList,
    Map, Ref, Set, Shaped, Slice, UFix64, Uint, Unknown, VarInt, VarUint,
};

/// The most bits of a slice, a builder, an external address or one cell of a tree.
const LOOSE_BITS: usize = 64;
/// The most items of a collection. Seven in eight have at most `FEW_ITEMS`.
const MANY_ITEMS: usize = 20;
const FEW_ITEMS: usize = 3;
/// How many values to try for the contents of a `Cell<T>`, which may not all fit.
const TRIES: usize = 4;

fn integer(dice: &mut Dice<'_>, range: Range) -> BigInt {
    let (sign, limit) = match range.signed && dice.below(2) == 1 {
        true => (Sign::Minus, range.min()),
        false => (Sign::Plus, range.max()),
    };
    BigInt::from_biguint(sign, dice.magnitude(wide::to_big(limit).magnitude()))
}

macro_rules! integers {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Draw for $type {
            fn draw(dice: &mut Dice<'_>) -> Option<Self> {
                Self::from_wide(wide::from_big(&integer(dice, Self::RANGE)).ok()?).ok()
            }
        }
    )*};
}

integers!([] i8, [] i16, [] i32, [] i64, [] i128, [] u8, [] u16, [] u32, [] u64, [] u128);
integers!([] Coins, [] Fix64, [] UFix64);
integers!([const N: usize] Int<N>, [const N: usize] Uint<N>);
integers!([const N: usize] VarInt<N>, [const N: usize] VarUint<N>);

impl Draw for BigInt {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        Some(integer(dice, Range::TVM))
    }
}

impl Draw for bool {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        Some(dice.below(2) == 1)
    }
}

/// In the basechain, or at times in the masterchain.
impl Draw for Address {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        let is_masterchain = dice.count(1, |word| usize::from(word.is_multiple_of(8))) == 1;
        Some(Self::new(
            -i8::from(is_masterchain),
            dice.bits(256).try_into().ok()?,
        ))
    }
}

impl Draw for AnyAddress {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        match dice.below(3) {
            0 => Some(Self::None),
            1 => dice.draw().map(Self::Internal),
            _ => {
                let slice: Slice = dice.draw()?;
                let bytes = slice.to_bytes();
                ExternalAddress::new(&bytes.view_bits()[..slice.bit_len()])
                    .map(Self::External)
                    .ok()
            }
        }
    }
}

impl<const N: usize> Draw for Bits<N> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        Some(Self::literal(&dice.bits(N)))
    }
}

impl Draw for Slice {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        let length = dice.below(LOOSE_BITS + 1);
        Some(Self::literal(&dice.bits(length), length))
    }
}

impl Draw for Builder {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        Self::new().store(&dice.draw::<Slice>()?).ok().cloned()
    }
}

impl Draw for Cell {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        dice.unless_too_deep(|dice| {
            let mut builder: Builder = dice.draw()?;
            for _ in 0..dice.below(3) {
                if let Some(child) = dice.draw::<Self>() {
                    builder.store(&child).ok()?;
                }
            }
            builder.build().ok()
        })
    }
}

/// Mostly ASCII, and at times longer than one cell holds.
impl Draw for String {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        const CHARACTERS: [char; 12] = [
            'a', 'b', 'Z', '0', '7', ' ', '"', '\n', '\0', 'é', '€', '🪙',
        ];
        let length = dice.count(200, |word| {
            word / 8 % if word.is_multiple_of(8) { 201 } else { 12 }
        });
        Some(
            (0..length)
                .map(|_| CHARACTERS[dice.below(CHARACTERS.len())])
                .collect(),
        )
    }
}

impl Draw for Unknown {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        match dice.below(4) {
            0 => Some(Self::Null),
            1 => dice.draw().map(Self::Int),
            2 => dice.draw().map(Self::Slice),
            _ => dice.draw().map(Self::Cell),
        }
    }
}

impl<T: Value> Draw for Option<T> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        let value = dice.present_but_once_in(3).then(|| dice.draw::<T>());
        // Tolk has one null, so `Some(None)` is no value.
        let is_null =
            |value: &T| T::IS_UNION && Unknown::new(value).is_ok_and(|it| it == Unknown::Null);
        Some(value.flatten().filter(|value| !is_null(value)))
    }
}

impl<T: Tensor> Draw for Shaped<T> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        dice.draw().map(Self)
    }
}

/// An empty cell, where no `T` fits one.
impl<T: Value> Draw for Ref<T> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        for _ in 0..TRIES {
            if let Ok(cell) = pack_cell(&dice.draw::<T>()?) {
                return Some(cell.into());
            }
        }
        Some(
            pack_cell(&dice.simplest(T::draw)?)
                .unwrap_or_default()
                .into(),
        )
    }
}

fn items<T: Draw>(dice: &mut Dice<'_>) -> Vec<T> {
    let most = |word: usize| {
        if word.is_multiple_of(8) {
            MANY_ITEMS
        } else {
            FEW_ITEMS
        }
    };
    let count = dice.count(MANY_ITEMS, |word| word / 8 % (most(word) + 1));
    // Each item has a choice that keeps it, so that shrinking can drop any one.
    let item = |dice: &mut Dice<'_>| (dice.count(1, |_| 1) == 1).then(|| dice.draw())?;
    (0..count).filter_map(|_| dice.within(item)).collect()
}

impl<T: Value> Draw for Array<T> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        items(dice).try_into().ok()
    }
}

impl<T: Value> Draw for LispList<T> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        Some(items(dice).into())
    }
}

/// Without the entries that do not fit their cell.
impl<K: Value, V: Value> Draw for Map<K, V> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        let mut map = Self::new();
        for (key, value) in items::<(K, V)>(dice) {
            // A change that fails leaves the map as it was.
            _ = map.insert(key, value);
        }
        Some(map)
    }
}

impl<T: Value> Draw for Set<T> {
    fn draw(dice: &mut Dice<'_>) -> Option<Self> {
        dice.draw::<Map<T, ()>>().map(Self::from)
    }
}
