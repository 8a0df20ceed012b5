// The receiver of `forceLoadLazyObject` is the variable itself, with no `!` after it.
struct Point { x: int8; y: int8 }

fun main(s: slice) {
    val point = lazy Point.fromSlice(s);
    return point!.forceLoadLazyObject();
}

/**
@compilation_should_fail
@warning `forceLoadLazyObject` is not called on the `lazy` variable itself
 */
