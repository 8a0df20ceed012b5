fun main(m: map<address?, bool>) {}

// @compilation_should_fail
// @error 1: its width varies from 2 to 267 bits
