import "library/getter"

contract Shop {}

fun main() {}

// @compilation_should_fail
// @error 1: `stray` must be in the file that declares `contract Shop`
