// `var (a,)` is a tensor pattern, so a plain `int` does not fit it.
fun main(n: int) {
    var (a,) = n;
    return a;
}

/**
@compilation_should_fail
@warning with its comma, this is a tensor of one, which no value is
 */
