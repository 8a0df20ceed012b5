struct Tally { n: uint4 }

fun Tally.packToBuilder(self, mutate b: builder) { b.storeAny((true, self)); }

fun main(t: Tally) { return t.toCell(); }

// @compilation_should_fail
// @error 3: serializes its own type
