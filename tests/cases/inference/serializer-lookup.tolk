// Which custom serializer a type gets. Each one here writes its own number of bits.
struct Plain {}
struct Pack<T> { item: T }
type Named<T> = Pack<T>
type Byte = int8
type AlsoByte = Byte

fun T.packToBuilder(self, mutate b: builder) { b.storeUint(0, 10) }
fun Byte.packToBuilder(self, mutate b: builder) { b.storeUint(0, 20) }
fun Pack<bool>.packToBuilder(self, mutate b: builder) { b.storeUint(0, 30) }
fun Named<T>.packToBuilder(self, mutate b: builder) { b.storeUint(0, 40) }
fun array<T>.packToBuilder(self, mutate b: builder) { b.storeUint(0, 50) }

fun bits<X>(value: X) { return beginCell().storeAny<X>(value).bitsCount() }

@method_id(101)
fun forAnyDeclaration() {
    return (bits(Plain {}), bits(1 as int8), bits(createEmptyCell() as Cell<Plain>), bits([true]));
}

@method_id(102)
fun alongAliases() {
    return (bits(1 as AlsoByte), bits<Named<bool>>({ item: true }), bits<Named<int8>>({ item: 1 }));
}

fun main() {}

/**
@testcase | 101 | | 10 8 0 9
@testcase | 102 | | 20 30 40
*/
