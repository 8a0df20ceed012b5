// Calling a function value that returns `never` does not end the path for smart casts.
fun positive(n: int): int? {
    return n > 0 ? n : null;
}

fun main(n: int) {
    val fail = fun(code: int): never { throw code };
    val x = positive(n);
    if (x == null) {
        fail(77);
    }
    return x + 1;
}

/**
@compilation_should_fail
@warning `+` does not apply to `int?` and `int`
 */
