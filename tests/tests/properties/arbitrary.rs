//! Random values of the runtime's types, drawn often from the edges of their ranges.

use tolk_runtime::bitvec::prelude::*;
use tolk_runtime::prelude::*;
use tolk_runtime::{ExternalAddress, Value};

use crate::random::Random;

pub trait Arbitrary: Value {
    fn arbitrary(random: &mut Random) -> Self;
}

impl Random {
    pub fn any<T: Arbitrary>(&mut self) -> T {
        T::arbitrary(self)
    }

    /// A number from `min` to `max`: a limit, a neighbour of a power of two, or any of any size.
    fn between(&mut self, min: BigInt, max: BigInt) -> BigInt {
        let bits = self.below(max.bits() as usize + 1);
        let magnitude = match self.below(8) {
            0 => return min,
            1 => return max,
            2 | 3 => (BigInt::from(1) << bits) + self.below(3) - 1,
            _ => BigInt::from_signed_bytes_le(&[self.bytes(33), vec![0]].concat()) >> (264 - bits),
        };
        let negative = min < BigInt::ZERO && self.one_in(2);
        if negative { -magnitude } else { magnitude }.clamp(min, max)
    }

    /// Bits that are sometimes all the same, as a dictionary's labels have a form for that.
    fn bits(&mut self, length: usize) -> BitVec<u8, Msb0> {
        let mut bits = BitVec::from_vec(self.bytes(length.div_ceil(8)));
        bits.truncate(length);
        if self.one_in(4) {
            bits.fill(self.one_in(2));
        }
        bits
    }

    /// A slice of fewer than `bits` bits, and no references.
    pub fn slice_below(&mut self, bits: usize) -> Slice {
        let mut builder = Builder::new();
        for _ in 0..self.below(bits) {
            builder.store(&self.one_in(2)).unwrap();
        }
        builder.build().unwrap().into()
    }

    /// Mostly a few items, and now and then `most`, unless they are collections themselves.
    fn items<T: Arbitrary>(&mut self, most: usize) -> Vec<T> {
        thread_local!(static NESTED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
        let nested = NESTED.replace(true);
        let count = match self.below(12) {
            0 if !nested => most,
            1 if !nested => self.below(most),
            _ => self.below(if nested { 3 } else { 10 }),
        };
        let items = (0..count).map(|_| self.any()).collect();
        NESTED.set(nested);
        items
    }
}

macro_rules! integers {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Arbitrary for $type {
            fn arbitrary(random: &mut Random) -> Self {
                random.between(Self::MIN.into(), Self::MAX.into()).try_into().unwrap()
            }
        }
    )*};
}

integers!([] i8, [] i16, [] i32, [] i64, [] i128, [] u8, [] u16, [] u32, [] u64, [] u128, [] Coins);
integers!([const N: usize] Int<N>, [const N: usize] Uint<N>);
integers!([const N: usize] VarInt<N>, [const N: usize] VarUint<N>);

/// Each line is a type, and how to draw one from the source named first.
macro_rules! recipes {
    ($random:ident; $([$($generics:tt)*] $type:ty = $recipe:expr;)*) => {$(
        impl<$($generics)*> Arbitrary for $type {
            fn arbitrary($random: &mut Random) -> Self {
                $recipe
            }
        }
    )*};
}
pub(crate) use recipes;

recipes! { random;
    [] bool = random.one_in(2);
    [] BigInt = random.any::<Int<257>>().into();
    [] Fix64 = Self::from_raw(random.any());
    [] UFix64 = Self::from_raw(random.any());
    [] Address = Self::new(random.any(), random.any::<Uint<256>>().into());
    [] AnyAddress = match random.below(4) {
        0 => Self::None,
        1 => Self::Internal(random.any()),
        kind => {
            let length = if kind == 2 { 511 } else { random.below(512) };
            ExternalAddress::new(&random.bits(length)).unwrap().into()
        }
    };
    [const N: usize] Bits<N> = random.bits(N).as_bitslice().try_into().unwrap();
    [] Cell = (random.slice_below(40), random.any::<Option<Cell>>()).to_cell().unwrap();
    [] Slice = random.any::<Cell>().into();
    [] String = {
        let length = [0, 5, 127, 300][random.below(4)];
        (0..length).map(|_| ['a', '\0', 'é', '€', '🪙'][random.below(5)]).collect()
    };
    [T: Arbitrary] Option<T> = (!random.one_in(3)).then(|| random.any());
    [T: Arbitrary + Pack] Ref<T> = Self::new(&random.any()).unwrap();
    [T: Arbitrary] Array<T> = random.items(255).try_into().unwrap();
    [T: Arbitrary] LispList<T> = random.items(300).into();
    [K: Arbitrary, V: Arbitrary] Map<K, V> = Self::try_from_iter(random.items(40)).unwrap();
    [T: Arbitrary] Set<T> = Self::try_from_iter(random.items(40)).unwrap();
    [A: Arbitrary, B: Arbitrary] (A, B) = (random.any(), random.any());
    [A: Arbitrary, B: Arbitrary, C: Arbitrary] (A, B, C) = (random.any(), random.any(), random.any());
    [A: Arbitrary, B: Arbitrary] Shaped<(A, B)> = Self(random.any());
    [A: Arbitrary, B: Arbitrary, C: Arbitrary, D: Arbitrary] Shaped<(A, B, C, D)> =
        Self((random.any(), random.any(), random.any(), random.any()));
}

impl Arbitrary for () {
    fn arbitrary(_: &mut Random) {}
}
