fun main(m: map<(uint8, string), bool>) {}

// @compilation_should_fail
// @error 1: it can hold a reference
