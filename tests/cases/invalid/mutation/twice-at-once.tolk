struct Range { from: int, to: int }

fun Range.shift(mutate self, by: int) { self.from += by }
fun swap(mutate a: int, mutate b: int) { (a, b) = (b, a) }

fun main(s: slice, b: builder, range: Range, n: int) {
    s.skipBits(s.loadUint(8));
    b.storeUint(1, 1).storeBuilder(b.storeUint(0, 1));
    range.shift(range.to += 1);
    swap(mutate n, mutate n);
    (n, n) = (1, 2);
    n += n += 1;
}

// @compilation_should_fail
// @error 7: `s` is changed twice
// @error 8: `b` is changed twice
// @error 9: `range.to` is changed twice
// @error 10: `n` is changed twice
// @error 11: `n` is changed twice
// @error 12: `n` is changed twice
