struct (0x1) Ping {}
struct (0x2) Pong {}
type Signal = Ping | Pong

fun Signal.flip(mutate self) { self = Pong {}; }

fun main(s: slice) {
    var signal = lazy Signal.fromSlice(s);
    match (signal) {
        Ping => signal.flip(),
        Pong => {}
    }
}

// @compilation_should_fail
// @error 8: handed to a function as the whole union
