enum Nothing {}

fun main(n: Nothing) { return n.toCell(); }

// @compilation_should_fail
// @error 3: enum `Nothing` has no members
