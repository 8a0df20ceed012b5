fun first(a: int) {
    if (a > 0) {
        return 1;
    return 2;
}

fun main() {}

// @compilation_should_fail
// @error 7: this `{` is never closed
