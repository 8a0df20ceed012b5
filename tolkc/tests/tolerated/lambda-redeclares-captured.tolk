// A lambda may not declare, at its top level, a name that it has already captured.
fun main(n: int) {
    val f = fun() {
        val before = n;
        val n = 3;
        return before + n;
    };
    return f();
}

/**
@compilation_should_fail
@warning this lambda has captured `n`, and declares it again
 */
