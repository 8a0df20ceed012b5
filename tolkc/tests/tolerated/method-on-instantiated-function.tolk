// `f<int>.name` reads `f<int>` as a type, so a method cannot be called on a generic function that way.
fun same<T>(x: T) {
    return x;
}

fun ((int) -> int).apply(self, x: int) {
    return self(x);
}

fun main(n: int) {
    return same<int>.apply(n);
}

/**
@compilation_should_fail
@warning a function's name stands before a dot
 */
