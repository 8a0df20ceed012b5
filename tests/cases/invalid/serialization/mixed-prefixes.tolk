struct (0x1) Ping {}

fun main(x: Ping | bool) { return x.toCell(); }

// @compilation_should_fail
// @error 3: `Ping` has a prefix and `bool` has none
