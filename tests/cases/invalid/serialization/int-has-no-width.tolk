struct Inner { count: int }
struct Outer { inner: Inner? }

fun main(o: Outer) { return o.toCell(); }

// @compilation_should_fail
// @error 4: `int` does not say how many bits it takes
