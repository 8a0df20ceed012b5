import "library/vault"

fun peek() { return locked() }

fun main() {}

// @compilation_should_fail
// @error 3: `locked` belongs to an imported contract
