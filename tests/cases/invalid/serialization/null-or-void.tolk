fun main(x: void | null) { return x.toCell(); }

// @compilation_should_fail
// @error 1: only `null` and `void`
