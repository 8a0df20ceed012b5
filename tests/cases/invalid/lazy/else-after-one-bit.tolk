struct Ping {}
struct Pong {}
type Signal = Ping | Pong

fun main(s: slice) {
    match (val signal = lazy Signal.fromSlice(s)) {
        Ping => return 1,
        Pong => return 2,
        else => return 3,
    }
}

// @compilation_should_fail
// @error 9: `else` cannot be reached
