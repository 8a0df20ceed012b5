// `batch!` reads all of `batch`, so the `match` cannot meet an unknown prefix.
struct (0x01) Start {}
struct (0x02) Stop {}
struct Batch { size: uint8; order: Start | Stop }

fun main(s: slice) {
    val batch = lazy Batch.fromSlice(s);
    match (batch!.order) {
        Start => { return 1; }
        Stop => { return 2; }
        else => { return 0; }
    }
}

/**
@compilation_should_fail
@warning this `match` cannot have `else`
 */
