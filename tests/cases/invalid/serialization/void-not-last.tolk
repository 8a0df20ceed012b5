fun main(x: int8 | void | bool) { return x.toCell(); }

// @compilation_should_fail
// @error 1: `void` must be the last variant
