//! Random values of the types in `contracts/types.tolk`.

use tolk_runtime::prelude::*;
use tolk_runtime::stdlib::*;

use crate::arbitrary::{Arbitrary, recipes};
use crate::bindings::*;
use crate::random::Random;

macro_rules! structs {
    ($($name:ident {$($field:ident)*})*) => {
        recipes! { random; $([] $name = Self { $($field: random.any()),* };)* }
    };
}

structs! {
    Point { x y }
    Id { value }
    MaybeId { value }
    Open { at }
    Close { reason level }
    Span { start end }
    Primitives { a b c d e f g h i j k }
    Widths { a b c d e f g h i }
    Variable { a b c d e }
    Addresses { a b c }
    Blobs { a b c d e f g rest }
    Nullables { a b c d e f g h i j k l }
    Enums { a b c }
    Unions { a b c d e }
    NullableTrailer { a }
    Tensors { a b c }
    Arrays { a b c d }
    WideArrays { a b c d }
    Lists { a b c }
    Maps { a b c d }
    Custom { a b c d e f g h i j }
    OptionalTiny { value }
    Chain { label next }
    Standard { a b c d e }
    Viewed { id payload }
    StateInit { fixed_prefix_length special code data library }
    ContractState { code data }
    AddressShardingOptions { fixed_prefix_length close_to }
    AutoDeployAddress { workchain state_init to_shard }
    RichBounceBody { original_body original_info bounced_by_phase exit_code compute_phase }
    RichBounceComputePhaseInfo { gas_used vm_steps }
    RichBounceOriginalMsgInfo { value_coins value_extra created_lt created_at }
}

/// A variant with data is marked with `(any)`.
macro_rules! enums {
    ($($name:ident {$($variant:ident $(($draw:ident))?)*})*) => {
        recipes! { random; $([] $name = {
            let variants: &[fn(&mut Random) -> Self] = &[$(|_random| Self::$variant $((_random.$draw()))?),*];
            variants[random.below(variants.len())](random)
        };)* }
    };
}

enums! {
    Color { Red Green Blue }
    Level { Low High }
    Digest { Small Large }
    BounceMode { NoBounce Only256BitsOfBody RichBounce RichBounceOnlyRootCell }
    Event { Open(any) Close(any) Ping(any) }
    Number { Int8(any) Uint64(any) Point(any) }
    Trailer { Int8(any) Uint64(any) Void }
    Tiny { Bool(any) Int4(any) }
    OptionalTinyValue { Bool(any) Int4(any) }
    CustomG { Bool(any) Int4(any) }
    ChainLabel { Int8(any) Point(any) }
    TreeLabel { Int8(any) Point(any) }
    AutoDeployAddressStateInit { ContractState(any) Cell(any) }
}

impl Arbitrary for Nothing {
    fn arbitrary(_: &mut Random) -> Self {
        Self {}
    }
}

impl Arbitrary for Ping {
    fn arbitrary(_: &mut Random) -> Self {
        Self {}
    }
}

recipes! { random;
    [] Short = Self(random.slice_below(64));
    [] Sparse = Self(random.any());
    [] Tree = Self {
        label: random.any(),
        children: Array::try_from_iter((0..random.below(5) / 3 * 2).map(|_| random.any())).unwrap(),
    };
    [A: Arbitrary, B: Arbitrary] Pair<A, B> = Self { first: random.any(), second: random.any() };
    [T: Arbitrary] Optional<T> = Self { value: random.any() };
    [L: Arbitrary, R: Arbitrary] Either<L, R> =
        if random.any() { Self::L(random.any()) } else { Self::R(random.any()) };
    [] Generics = Self {
        a: random.any(),
        b: random.any(),
        c: Optional { value: random.any::<Option<i8>>().map(Some) },
        d: random.any(),
        e: random.any(),
        f: random.any(),
        g: random.any(),
    };
    [] TensorsC = {
        let [a, b, c, d, e, f, g, h, i, j, k, l] = std::array::from_fn(|_| random.any());
        Self(a, b, c, d, e, f, g, h, i, j, k, l, random.any())
    };
}

/// Calls `$test!` with the test's name, the type and its getter, for each group of types.
macro_rules! for_each_group {
    ($test:ident) => {
        $test!(primitives, Primitives, cross_primitives);
        $test!(widths, Widths, cross_widths);
        $test!(variable, Variable, cross_variable);
        $test!(addresses, Addresses, cross_addresses);
        $test!(blobs, Blobs, cross_blobs);
        $test!(nullables, Nullables, cross_nullables);
        $test!(enums, Enums, cross_enums);
        $test!(unions, Unions, cross_unions);
        $test!(nullable_trailer, NullableTrailer, cross_nullable_trailer);
        $test!(generics, Generics, cross_generics);
        $test!(tensors, Tensors, cross_tensors);
        $test!(arrays, Arrays, cross_arrays);
        $test!(wide_arrays, WideArrays, cross_wide_arrays);
        $test!(lists, Lists, cross_lists);
        $test!(maps, Maps, cross_maps);
        $test!(custom, Custom, cross_custom);
        $test!(chain, Chain, cross_chain);
        $test!(standard, Standard, cross_standard);
        $test!(viewed, Viewed, cross_viewed);
    };
}
pub(crate) use for_each_group;
