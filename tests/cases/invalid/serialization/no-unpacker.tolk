type Tally = int

fun Tally.packToBuilder(self, mutate b: builder) { b.storeUint(self, 4); }

fun main(s: slice) { return Tally.fromSlice(s); }

// @compilation_should_fail
// @error 5: no `unpackFromSlice`
