enum Level: uint2 { Low, High = 4 }

fun main() {}

// @compilation_should_fail
// @error 1: `High` is 4, which does not fit in `uint2`
