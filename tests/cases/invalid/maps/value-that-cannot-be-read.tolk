fun main(m: map<uint8, (bool, slice)>) {}

// @compilation_should_fail
// @error 1: cannot be a map's value
