struct (0x1) Ping {}
struct (0x2) Pong {}
struct Frame { signal: Ping | Pong, crc: uint8 }

fun main(s: slice) {
    val frame = lazy Frame.fromSlice(s);
    match (frame.signal) {
        Ping => return 1,
        Pong => return 2,
        else => return 3,
    }
}

// @compilation_should_fail
// @error 10: this `match` cannot have `else`
