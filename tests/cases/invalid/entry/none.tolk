fun helper() {}

// @compilation_should_fail
// @error 1: the contract has no entry point
