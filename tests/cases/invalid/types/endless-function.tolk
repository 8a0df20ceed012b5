fun wrap<T>(value: T): void {
    wrap([value]);
}

fun main() { wrap(1) }

// @compilation_should_fail
// @error 2: instantiations of `wrap` nest deeper than the limit of 64
