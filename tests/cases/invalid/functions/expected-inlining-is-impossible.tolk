// @compilation_should_fail
// @error 4: cannot be inlined: it returns before its end
fun clamp(n: int) {
    __expect_inline(true);
    if (n < 0) { return 0; }
    return n;
}

fun main(n: int) { return clamp(n); }
