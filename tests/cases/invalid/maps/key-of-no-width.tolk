fun main(m: map<slice, bool>) {}

// @compilation_should_fail
// @error 1: it has no fixed width
