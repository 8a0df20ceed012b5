type Tally = int

fun Tally.packToBuilder(self, mutate b: builder) {
    if (self == 0) { return; }
    b.storeUint(self, 4);
}

fun main(t: Tally) { return t.toCell(); }

// @compilation_should_fail
// @error 8: `Tally.packToBuilder` cannot be inlined
