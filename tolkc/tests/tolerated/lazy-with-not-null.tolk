// The operand of `lazy` is the loading call itself, with no `!` after it.
struct Point { x: int8; y: int8 }

fun main(s: slice) {
    val point = lazy Point.fromSlice(s)!;
    return point.y;
}

/**
@compilation_should_fail
@warning the call after `lazy` is under `!` or `as`
 */
