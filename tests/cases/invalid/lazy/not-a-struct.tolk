fun main(s: slice) {
    val n = lazy uint8.fromSlice(s);
}

// @compilation_should_fail
// @error 2: `uint8` is not a struct or a union of structs
