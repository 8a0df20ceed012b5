struct Holder { inner: Cell<int>? }

fun main(h: Holder) { return h.toCell(); }

// @compilation_should_fail
// @error 3: `int` does not say how many bits it takes
