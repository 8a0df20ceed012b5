fun main(x: RemainingBitsAndRefs | void) { return x.toCell(); }

// @compilation_should_fail
// @error 1: would then be read as `void`
