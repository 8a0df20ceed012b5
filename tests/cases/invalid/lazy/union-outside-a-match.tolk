struct (0x1) Ping {}
struct (0x2) Pong {}
type Signal = Ping | Pong

fun main(s: slice) {
    val signal = lazy Signal.fromSlice(s);
    return signal is Ping;
}

// @compilation_should_fail
// @error 6: it is used outside the one `match`
