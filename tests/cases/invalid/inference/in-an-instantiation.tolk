fun next<T>(value: T) {
    return value + 1;
}

fun main() {
    next(1);
    next(true);
}

// @compilation_should_fail
// @error 2: `+` does not apply to `bool` and `int`
// @error 2: in `next<bool>`, instantiated here
