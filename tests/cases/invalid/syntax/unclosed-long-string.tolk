const TEXT = """one
two

// @compilation_should_fail
// @error 1: never closed
