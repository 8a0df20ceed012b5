struct (0x1) Ping {}
struct (0b0001) Pong {}

fun main(x: Ping | Pong) { return x.toCell(); }

// @compilation_should_fail
// @error 4: `Ping` and `Pong` have the same prefix
