type Tally = int

fun Tally.unpackFromSlice(mutate s: slice): Tally { return s.loadUint(4); }

fun main(t: Tally) { return t.toCell(); }

// @compilation_should_fail
// @error 5: no `packToBuilder`
