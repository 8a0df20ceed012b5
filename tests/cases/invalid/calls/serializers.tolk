type Nibble = int
struct Two<A, B> {}

fun Nibble.packToBuilder(self, b: builder) {}
fun Nibble.unpackFromSlice(mutate s: slice) { return true }
fun bool.packToBuilder(self, mutate b: builder) {}

fun Two<A, bool>.packToBuilder(self, mutate b: builder) {}
fun Two<int, B>.packToBuilder(self, mutate b: builder) {}

fun main(two: Two<int, bool>) { return two.toCell() }

// @compilation_should_fail
// @error 4: does not have the signature of a serializer
// @error 5: `fun Nibble.unpackFromSlice(mutate s: slice): Nibble`
// @error 6: cannot be declared for `bool`
// @error 9: more than one serializer applies to `Two<int, bool>`
