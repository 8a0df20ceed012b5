// The `T` of `T | bool` is not deduced from a union that has no `bool`.
fun isFlag<T>(value: T | bool) {
    return value is bool;
}

fun main(n: int?) {
    return isFlag(n);
}

/**
@compilation_should_fail
@warning cannot infer the type argument `T` of `isFlag`
 */
