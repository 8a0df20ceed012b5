struct X8<T> { a: T, b: T, c: T, d: T, e: T, f: T, g: T, h: T }

fun main(huge: X8<X8<X8<X8<X8<X8<int>>>>>>) {}

// @compilation_should_fail
// @error 1: more parts than the limit of 65536
